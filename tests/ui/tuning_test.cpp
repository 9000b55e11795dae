#include <QSlider>
#include "core/case/parameter_table.h"
#include "core/study/measures.h"
#include "core/support/units.h"
#include "tests/support/window.h"
#include "ui/figure/label.h"
#include "ui/views/study_view.h"

namespace mixtube::test {

class TuningTest : public QObject {
  Q_OBJECT

 private slots:
  void a_wrong_interface_is_reported_and_compared_in_one_click() {
    Window window("water-hits-air");
    QVERIFY(window.settle_at(1) && !window.banner("interface").isVisible());
    window.click("hllc");
    QTRY_VERIFY_WITH_TIMEOUT(window.banner("interface").isVisible(), 60'000);
    CHECK_CONTAINS(window.banner("interface").text(), "the pressure in the liquid is off");
    window.click("compare_moving");
    QVERIFY(window.settle() && window.session().scene().pins.at(0).pin.setup == case_with("water-hits-air"));
    window.click("lagrange");
    QVERIFY(!window.banner("interface").isVisible());
  }

  void one_click_gives_a_planes_fluids_their_own_temperatures() {
    Window window(data_path("solver/surface.json").toStdString());
    QVERIFY(window.settle_at(1));
    QTRY_VERIFY_WITH_TIMEOUT(window.banner("interface").isVisible(), 60'000);
    window.click("use_separate");
    QVERIFY(window.settle_at(1) && !window.banner("interface").isVisible());
    QVERIFY(window.setup().has_separate_temperatures() && window.setup().scheme.method == Method::muscl);
    window.session().document().history().undo();
    QVERIFY(window.setup() == case_with(stored_path("solver/surface.json")));
  }

  void draws_the_exact_solution_or_says_why_not() {
    Window window("B");
    QVERIFY(window.settle_at(1));
    QVERIFY(window.legend().contains("exact"));
    const Profile exact =
        ExactSolution(window.setup()).profile(window.setup().mesh(), window.setup().t_final);
    const double error = mean_error(window.frame().snapshot->profile[Field::p], exact[Field::p]);
    const std::vector<ui::Aside> aside = window.figure().panels[3].aside;
    QCOMPARE(aside.at(1).text + aside.at(2).text, QString("%1kPa").arg(error / 1000, 0, 'f', 0));
    window.click("difference");
    QVERIFY(window.settle());
    QCOMPARE(window.figure().panels[3].curves.back().y->at(200),
             window.frame().snapshot->profile[Field::p][200] - exact[Field::p][200]);

    window.session().document().edit(case_with("B", {"t_final=0.03"}), {});
    QVERIFY(window.settle_at(1));
    QVERIFY(window.legend().contains("exact, until 16.16 ms"));
    QCOMPARE(window.figure().panels[3].curves.size(), 1U);
    CHECK_CONTAINS(child<QLabel>(window, "remark").text(), "reached an end");
  }

  void pinned_runs_follow_the_time_and_name_what_differs() {
    Window window("D");
    window.click("pin");
    window.type("a_box", "0.5");
    window.click("compare");
    QVERIFY(window.settle_at(0.5));
    QCOMPARE(window.legend(), (QStringList{"QGD, N = 100, a = 0.5", "QGD, N = 100, a = 0.2",
                                           "QHD, N = 100, a = 0.5", "exact"}));
    QCOMPARE(window.figure().panels[3].aside.at(3).stroke.ink, ui::Ink::pin2);
    CHECK_RELATIVE(window.session().scene().pins.at(0).frame.snapshot->progress.t,
                   0.5 * window.setup().t_final, 0.02);
    window.click("pin2_shown");
    window.click("pin1_use");
    QVERIFY(window.settle());
    QCOMPARE(window.setup().scheme.a, 0.2);
    QCOMPARE(window.legend(), (QStringList{"QGD, N = 100", "QGD, N = 100 (pinned)", "exact"}));
    window.click("pin1_remove");
    for (int N = 50; N < 60; ++N) window.session().pins().add(with_mesh(window.setup(), N));
    QCOMPARE(window.session().pins().pins().size(), 6U);
  }

  void only_the_methods_own_parameters_are_shown() {
    Window window("D");
    for (const MethodInfo& method : methods) {
      window.click(ui::qt(method.key));
      for (const Parameter& each : parameters()) {
        QCOMPARE(child<QWidget>(window, ui::qt(each.key)).isVisible(), method.has(each.key));
      }
      QCOMPARE(child<QWidget>(window, "tune").isEnabled(), method.has("a"));
    }
  }

  void the_map_reads_and_loads_a_point() {
    Window window("D");
    QVERIFY(window.open_view("map"));
    QCOMPARE(window.legend(),
             (QStringList{"current: a = 0.2, β = 0.2", "the paper's", "linear stability limit", "breaks down",
                          "QGD, N = 100", "exact"}));
    const auto& view = static_cast<ui::StudyView&>(window.stage().current_view());
    window.hover(window.point_in_panel(0, 4, 0.9));
    CHECK_CONTAINS(view.message(), "breaks down");
    QTest::mouseClick(&window.canvas(), Qt::LeftButton, {}, window.point_in_panel(0, 1, 0.05));
    CHECK_RELATIVE(window.setup().scheme.a, 1.0, 0.15);
    CHECK_RELATIVE(window.setup().scheme.beta, 0.05, 0.15);
    QCOMPARE(window.setup().scheme.a, rounded(window.setup().scheme.a, 2));
    QVERIFY(view.ready());  // the map itself stands
    QCOMPARE(parse_csv(window.csv().c_str()).at("a").size(), 576U);
  }

  void convergence_runs_and_can_be_cancelled() {
    Window window("D");
    QVERIFY(window.open_view("convergence"));
    const auto& view = static_cast<ui::StudyView&>(window.stage().current_view());
    QCOMPARE(parse_csv(window.csv().c_str()).at("N").size(), 5U);
    window.session().pins().add(case_with("D", {"method=muscl"}));
    QVERIFY(window.settle());
    QCOMPARE(window.legend(), (QStringList{"QGD", "MUSCL", "slopes of given orders"}));
    const Columns curves = parse_csv(window.csv().c_str());
    QVERIFY(curves.at("error: MUSCL").back() < curves.at("error: QGD").back() &&
            curves.at("seconds: MUSCL").back() > 0);
    window.type("reference", "1000");
    QTRY_VERIFY(view.message().contains("finer"));
    window.type("reference", "900000");
    QTRY_VERIFY(child<QWidget>(window, "convergence_cancel").isVisible());
    window.click("convergence_cancel");
    QCOMPARE(view.message(), "Cancelled.");
  }

  void the_tuner_finds_what_the_map_shows_darkest() {
    Window window("D");
    QVERIFY(window.open_view("map") && child<QSlider>(window, "sharpness").isVisible());
    child<QSlider>(window, "sharpness").setValue(6);
    CHECK_CONTAINS(window.figure().panels[0].colour_bar.value().axis.title, "error + 1.6 × oscillation");
    const Columns map = parse_csv(window.csv().c_str());
    double darkest = HUGE_VAL;
    for (std::size_t i = 0; i < 576; ++i) {
      darkest = std::fmin(darkest, map.at("error")[i] + 1.6 * map.at("oscillation")[i]);
    }
    window.click("tune_a_S");
    window.click("tune_a_Pr");
    window.click("tune");
    QTRY_VERIFY_WITH_TIMEOUT(window.banner("tuning").text().contains("After"), 120'000);
    QVERIFY(window.setup().scheme.a_S == 1 && window.setup().scheme.a_Pr == 1);
    const Measures tuned =
        measure(run(window.setup()).profile, Reference::exact(window.setup()).on(window.setup().mesh()));
    CHECK_RELATIVE(tuned.error + 1.6 * tuned.oscillation, darkest, 0.1);
  }

  void auto_tune_applies_and_undoes() {
    Window window("D");
    window.click("tune");
    QTRY_VERIFY_WITH_TIMEOUT(window.banner("tuning").text().contains("After"), 120'000);
    QVERIFY(window.setup() != case_with("D"));
    window.click("tune_undo");
    QVERIFY(window.setup() == case_with("D"));
  }
};

MIXTUBE_SUITE(tuning, TuningTest)

}  // namespace mixtube::test

#include "tuning_test.moc"
