#include "core/case/parameter_table.h"
#include "tests/support/window.h"
#include "ui/controls/shaded_slider.h"
#include "ui/figure/label.h"

namespace mixtube::test {

class StabilityWindowTest : public QObject {
  Q_OBJECT

  static bool settle(Window& window) {
    return window.settle_at(1) &&
           QTest::qWaitFor([&] { return window.session().stability().settled(); }, 60'000);
  }
  static QString text_of(Window& window, const char* label) { return child<QLabel>(window, label).text(); }

 private slots:
  void the_sliders_show_the_limit_and_the_status_bar_warns_past_it() {
    Window window("B");
    const auto& beta = child<ui::ShadedSlider>(window, "beta_slider");
    QVERIFY(settle(window));
    QCOMPARE(text_of(window, "beta_limit"), "Limit 0.196, set by the diffusion");
    CHECK_NEAR(beta.shaded().at(0).low, parameter("beta").usual_position(0.196), 1e-3);
    QCOMPARE(child<ui::ShadedSlider>(window, "a_slider").shaded().size(), 2U);
    QVERIFY(!child<QLabel>(window, "warnings").isVisible());

    window.type("a_box", "0.001");
    QVERIFY(settle(window));
    CHECK_CONTAINS(text_of(window, "beta_limit"), "damping of sound");
    CHECK_CONTAINS(text_of(window, "warnings"), "unstable");
    QCOMPARE(beta.shaded().at(0).low, 0.0);

    window.click("lagrange");
    QVERIFY(settle(window) && !child<QLabel>(window, "warnings").isVisible());
    QCOMPARE(text_of(window, "cfl_limit"), "");
  }

  void the_view_follows_the_sliders() {
    Window window("B");
    const auto fastest_growth = [&] {
      return range_of(parse_csv(window.csv().c_str()).at("growth_forward")).high;
    };
    QVERIFY(window.open_view("stability") && settle(window));
    QVERIFY(window.figure().panels.size() == 4 && fastest_growth() < 1);
    window.type("a_box", "0.02");
    QVERIFY(settle(window) && fastest_growth() > 1.0005);
    window.type("adapt_box", "1");
    QVERIFY(settle(window) && window.legend().contains("carried at u, where smooth"));
  }

  void a_breakdown_names_the_limit_and_the_fix_is_inside_it() {
    Window window("B");
    window.type("beta_box", "0.4");
    QVERIFY(settle(window));
    CHECK_CONTAINS(window.banner("breakdown").text(), "past the linear stability limit of 0.196");
    window.click("fix");
    QTRY_COMPARE_WITH_TIMEOUT(window.setup().scheme.beta, 0.15, 60'000);
  }

  void a_planes_map_is_on_a_coarser_mesh_and_keeps_the_cases_own() {
    Window window("four-quadrants");
    Look look = window.session().look("map");
    set_option(look, "map", "grid", "12");
    window.session().set_look("map", look);
    window.type("N_box", "90");
    QVERIFY(window.open_view("map"));
    CHECK_CONTAINS(ui::to_plain(window.figure().panels.at(0).titles.at(0)), "on a coarser mesh");
    QTest::mouseClick(&window.canvas(), Qt::LeftButton, {}, window.point_in_panel(0, 1, 0.1));
    CHECK_RELATIVE(window.setup().scheme.beta, 0.1, 0.2);
    QCOMPARE(window.setup().scheme.N, 90);
  }

  void qgd_beside_a_liquid_is_first_offered_as_matched() {
    Window window("air-cavity");
    window.click("qgd");
    QVERIFY(window.setup().scheme.method == Method::matched &&
            child<QAbstractButton>(window, "matched").isChecked());
    window.click("qgd");
    QVERIFY(window.setup().scheme.method == Method::qgd);
  }
};

MIXTUBE_SUITE(stability, StabilityWindowTest)

}  // namespace mixtube::test

#include "stability_test.moc"
