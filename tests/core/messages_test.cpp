#include "core/case/parameter_table.h"
#include "core/case/validation.h"
#include "core/edit/edits.h"
#include "core/exact/exact_solution.h"
#include "core/io/presets.h"
#include "core/study/remedy.h"
#include "core/support/range.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"

namespace mixtube::test {

TEST(MessagesTest, rounding_is_no_cause_for_a_warning) {
  ASSERT_TRUE(run_warnings(case_with("A"), {.least_y = -1e-168, .least_p = -1e-7}).empty());
  ASSERT_EQ(run_warnings(case_with("A"), {.least_y = -1e-9, .least_p = -1}).size(), 2U);
  ASSERT_EQ(run_warnings(case_with("sod"), {.least_p = -1e-7}).size(), 1U);
}

TEST(MessagesTest, an_expansion_into_a_near_vacuum_finishes) {
  const Case setup = fault_case("expansion-into-near-vacuum");
  const RunResult result = run(setup);
  ASSERT_EQ(result.status, RunStatus::finished);
  CHECK_RELATIVE(result.profile[Field::rho][200], std::pow(2 / 2.4, 5), 0.1);  // the sonic point of the fan
}

TEST(MessagesTest, a_collapse_names_the_place_that_sets_the_step) {
  Case setup = fault_case("expansion-into-near-vacuum");
  setup.scheme.a = 100;
  setup.scheme.a_Pr = 1000;
  setup.scheme.N = 40;
  const Breakdown breakdown = run(setup).progress.breakdown.value();
  ASSERT_EQ(breakdown.quantity(), "dt");
  ASSERT_TRUE(breakdown.x > 0);  // the fastest sound is on the left
}

TEST(MessagesTest, a_breakdown_is_blamed_only_on_what_is_known) {
  for (const char* mesh : {"N=1000", "N=1300"}) {
    const Case setup = case_with("B", {"a=0.001", mesh});
    const Breakdown breakdown = run(setup).progress.breakdown.value();
    ASSERT_EQ(breakdown.cause, Breakdown::Cause::sound_speed);
    ASSERT_EQ(explain(setup, breakdown),
              "A cell of air was left in a state that has no real speed of sound. The parameter a = 0.001 is "
              "below its usual range, 0.02 to 5.");
    ASSERT_TRUE(parameter("a").usual.contains(find_remedy(setup).value().a));
  }
  using enum Breakdown::Cause;
  for (const auto cause :
       {not_finite, density, discriminant, temperature, sound_speed, time_step, covolume}) {
    const std::string text = explain(case_with("B"), {cause, 1, 0, 0, -1});
    const auto says = [&](const char* words) { return text.find(words) != std::string::npos; };
    ASSERT_TRUE(says("absolute zero") == (cause == temperature) && !says("usual range"));
  }
}

TEST(MessagesTest, a_heat_sink_is_named_when_the_temperature_falls_to_zero) {
  const Case setup = case_with("sod", {"method=muscl", "regions.0.Q=-1e13"});
  const Breakdown breakdown = run(setup).progress.breakdown.value();
  CHECK_CONTAINS(explain(setup, breakdown), "heat source Q");
  ASSERT_EQ(explain(case_with("sod", {"regions.0.Q=1"}), breakdown).find("heat source"), std::string::npos);
}

TEST(MessagesTest, a_vacuum_is_drawn_as_nothing) {
  const ExactSolution exact(fault_case("vacuum-generation"));
  const ExactSolution::Outline density = exact.outline(Field::rho, 0.07);
  const auto front = std::ranges::find(density.y, 0.0) - density.y.begin();
  CHECK_NEAR(density.x.at(front) / 0.07, -4.08392, 1e-5);
  ASSERT_EQ(exact.behind(exact.riemann().left, Field::p), 0.0);
  ASSERT_TRUE(std::ranges::any_of(exact.outline(Field::u, 0.07).y, [](double u) { return std::isnan(u); }));
  ASSERT_TRUE(range_of(exact.outline(Field::mach, 0.07).y).high < 1e3);
}

TEST(MessagesTest, a_broken_symmetry_is_explained_and_the_mesh_it_names_is_symmetric) {
  const Case setup = fault_case("centred-blast");
  CHECK_CONTAINS(case_warnings(setup).at(0), "N = 401 is symmetric");
  ASSERT_TRUE(case_warnings(with_mesh(setup, 401)).empty());
  const Profile profile = run(with_mesh(setup, 401)).profile;
  for (std::size_t i = 0; i <= 401; ++i) {
    CHECK_RELATIVE(profile[Field::p][i], profile[Field::p][401 - i], 1e-9);
  }
  Case lopsided = setup;
  lopsided.regions[2].p.number = 0.2;
  Case uniform = setup;
  uniform.regions[1].p.number = 0.1;
  ASSERT_TRUE(case_warnings(lopsided).empty() && case_warnings(uniform).empty());
}

TEST(MessagesTest, an_absurd_temperature_is_pointed_out) {
  CHECK_CONTAINS(case_warnings(fault_case("epoxy-spinel")).at(0), "24000 K in regions[1]");
  Case sod_in_air = case_with("sod");
  ASSERT_TRUE(case_warnings(sod_in_air).empty());
  sod_in_air.fluids[0].cv = 717.5;
  CHECK_CONTAINS(case_warnings(sod_in_air).at(0), "0.0035 K");
  Case by_density = case_with("A");
  express_by(by_density, 0, Thermal::rho);
  ASSERT_TRUE(case_warnings(by_density).empty());
}

}  // namespace mixtube::test
