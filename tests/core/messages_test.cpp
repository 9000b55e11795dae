#include "core/case/parameter_table.h"
#include "core/case/validation.h"
#include "core/edit/edits.h"
#include "core/exact/exact_solution.h"
#include "core/io/presets.h"
#include "core/study/remedy.h"
#include "core/support/range.h"
#include "tests/support/cases.h"
#include "tests/support/suite.h"

namespace mixtube::test {

class MessagesTest : public QObject {
  Q_OBJECT

 private slots:
  void rounding_is_no_cause_for_a_warning() {
    QVERIFY(run_warnings(case_with("A"), {.least_y = -1e-168, .least_p = -1e-7}).empty());
    QCOMPARE(run_warnings(case_with("A"), {.least_y = -1e-9, .least_p = -1}).size(), 2U);
    QCOMPARE(run_warnings(case_with("sod"), {.least_p = -1e-7}).size(), 1U);
  }

  void an_expansion_into_a_near_vacuum_finishes() {
    const Case setup = fault_case("expansion-into-near-vacuum");
    const RunResult result = run(setup);
    QCOMPARE(result.status, RunStatus::finished);
    CHECK_RELATIVE(result.profile[Field::rho][200], std::pow(2 / 2.4, 5), 0.1);  // the sonic point of the fan
  }

  void a_collapse_names_the_place_that_sets_the_step() {
    Case setup = fault_case("expansion-into-near-vacuum");
    setup.scheme.a = 100;
    setup.scheme.a_Pr = 1000;
    setup.scheme.N = 40;
    const Breakdown breakdown = run(setup).progress.breakdown.value();
    QCOMPARE(breakdown.quantity(), "dt");
    QVERIFY(breakdown.x > 0);  // the fastest sound is on the left
  }

  void a_breakdown_is_blamed_only_on_what_is_known() {
    for (const char* mesh : {"N=1000", "N=1300"}) {
      const Case setup = case_with("B", {"a=0.001", mesh});
      const Breakdown breakdown = run(setup).progress.breakdown.value();
      QCOMPARE(breakdown.cause, Breakdown::Cause::sound_speed);
      QCOMPARE(
          QString::fromStdString(explain(setup, breakdown)),
          "A cell of air was left in a state that has no real speed of sound. The parameter a = 0.001 is "
          "below its usual range, 0.02 to 5.");
      QVERIFY(parameter("a").usual.contains(find_remedy(setup).value().a));
    }
    using enum Breakdown::Cause;
    for (const auto cause :
         {not_finite, density, discriminant, temperature, sound_speed, time_step, covolume}) {
      const QString text = explain(case_with("B"), {cause, 1, 0, 0, -1}).c_str();
      QVERIFY(text.contains("absolute zero") == (cause == temperature) && !text.contains("usual range"));
    }
  }

  void a_vacuum_is_drawn_as_nothing() {
    const ExactSolution exact(fault_case("vacuum-generation"));
    const ExactSolution::Outline density = exact.outline(Field::rho, 0.07);
    const auto front = std::ranges::find(density.y, 0.0) - density.y.begin();
    CHECK_NEAR(density.x.at(front) / 0.07, -4.08392, 1e-5);
    QCOMPARE(exact.behind(exact.riemann().left, Field::p), 0.0);
    QVERIFY(std::ranges::any_of(exact.outline(Field::u, 0.07).y, [](double u) { return std::isnan(u); }));
    QVERIFY(range_of(exact.outline(Field::mach, 0.07).y).high < 1e3);
  }

  void a_broken_symmetry_is_explained_and_the_mesh_it_names_is_symmetric() {
    const Case setup = fault_case("centred-blast");
    CHECK_CONTAINS(case_warnings(setup).at(0).c_str(), "N = 401 is symmetric");
    QVERIFY(case_warnings(with_mesh(setup, 401)).empty());
    const Profile profile = run(with_mesh(setup, 401)).profile;
    for (std::size_t i = 0; i <= 401; ++i) {
      CHECK_RELATIVE(profile[Field::p][i], profile[Field::p][401 - i], 1e-9);
    }
    Case lopsided = setup;
    lopsided.regions[2].p.number = 0.2;
    Case uniform = setup;
    uniform.regions[1].p.number = 0.1;
    QVERIFY(case_warnings(lopsided).empty() && case_warnings(uniform).empty());
  }

  void an_absurd_temperature_is_pointed_out() {
    CHECK_CONTAINS(case_warnings(fault_case("epoxy-spinel")).at(0).c_str(), "24000 K in regions[1]");
    Case sod_in_air = case_with("sod");
    QVERIFY(case_warnings(sod_in_air).empty());
    sod_in_air.fluids[0].cv = 717.5;
    CHECK_CONTAINS(case_warnings(sod_in_air).at(0).c_str(), "0.0035 K");
    Case by_density = case_with("A");
    express_by(by_density, 0, Thermal::rho);
    QVERIFY(case_warnings(by_density).empty());
  }
};

MIXTUBE_SUITE(messages, MessagesTest)

}  // namespace mixtube::test

#include "messages_test.moc"
