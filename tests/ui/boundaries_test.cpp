#include <QSlider>
#include <QToolButton>

#include "tests/support/window.h"
#include "ui/figure/polyline.h"

namespace mixtube::test {

class BoundariesWindowTest : public QObject {
  Q_OBJECT

  static void use_mesh(Window& window, int N) {
    window.session().document().edit(with_mesh(window.setup(), N), "mesh");
  }

 private slots:
  void a_nozzle_is_built_from_a_tube_and_gets_its_theory() {
    Window window("sod");
    use_mesh(window, 40);
    window.sidebar().show_page("Case");
    window.click("more_physics");
    window.choose("geometry", "a duct");
    window.type("duct_size", "0, 0.2; 0.4, 0.1; 1, 0.2");
    window.choose("left_end", "reservoir");
    window.type("boundary_p", "2");
    window.choose("right_end", "outlet");
    window.click("add_slider");
    window.type("boundary_p", "k1");
    window.type("slider_name", "back");
    QCOMPARE(window.setup().side(Edge::right)[0].p.value().formula, "back");
    QVERIFY(window.settle_at(1));
    QVERIFY(window.legend().contains("steady theory"));
    QCOMPARE(child<QLabel>(window, "steady_state").text(), "Not yet steady");
    window.type("t_final", "2");
    QVERIFY(window.settle());
    window.click("until_steady");
    QTRY_VERIFY_WITH_TIMEOUT(child<QLabel>(window, "steady_state").text().startsWith("Steady since"),
                             100'000);
    QVERIFY(window.setup().t_final > 2);
  }

  void a_boundarys_fault_is_shown_at_its_field_and_nothing_is_lost() {
    Window window("piston");
    window.sidebar().show_page("Case");
    window.click("left_values");
    const Case before = window.setup();
    window.type("boundary_u", "9000");
    QVERIFY(child<QLabel>(window, "boundary_u_reason").text().contains("would reach"));
    QVERIFY(window.setup() == before);
    window.type("boundary_mass", "0.5");
    window.type("boundary_p", "2 bar");
    const Boundary piston = window.setup().side(Edge::left)[0];
    QVERIFY(piston.mass == 0.5 && piston.p == Value{2e5} && !piston.u);
    QVERIFY(window.settle_at(1));
  }

  void an_idle_window_checks_the_mesh_and_a_click_pins_the_coarser_run() {
    Window window("sod");
    use_mesh(window, 60);
    QVERIFY(window.settle_at(1));
    auto& status = child<QToolButton>(window, "mesh_check");
    QTRY_VERIFY_WITH_TIMEOUT(status.isVisible(), 100'000);
    QVERIFY(status.text().startsWith("Coarser mesh: "));
    window.click("mesh_check");
    QCOMPARE(window.session().pins().pins().at(0).setup.scheme.N, 30);
    use_mesh(window, 80);
    QVERIFY(!status.isVisible());
  }

  void a_bubble_is_drawn_beside_its_theory() {
    Window window("bubble");
    use_mesh(window, 200);
    QVERIFY(window.open_view("bubble"));
    QVERIFY(window.legend().contains("Keller–Miksis"));
    window.session().document().edit(case_with("bubble", {"N=200", "boundaries.right=wall"}), "wall");
    QVERIFY(window.settle());
    QVERIFY(!window.legend().contains("Keller–Miksis"));
  }

  void a_map_names_the_boundaries_that_drive_its_flow() {
    Window window("compression-ramp");
    use_mesh(window, 24);
    QVERIFY(window.open_view("plane"));
    const auto& notes = window.stage().current_view().canvas().figure().panels.at(0).notes;
    QCOMPARE(std::ranges::count(notes, QString("inflow"), &ui::Note::text), 1);
  }

  void a_side_is_split_into_parts() {
    Window window("compression-ramp");
    use_mesh(window, 24);
    window.sidebar().show_page("Case");
    window.click("top_values");
    window.click("split_boundary");
    window.choose("boundary_type", "wall");
    window.type("boundary_until", "40 cm");
    QVERIFY(window.setup().side(Edge::top) == (std::vector<Boundary>{{End::wall, 0.4}, {End::ambient}}));
    window.click("remove_boundary");
    QVERIFY(window.setup().side(Edge::top) == std::vector<Boundary>{{End::ambient}});
  }

  void a_cases_slider_moves_the_ramp_and_its_exact_shock() {
    Window window("compression-ramp");
    use_mesh(window, 45);
    QVERIFY(window.settle_at(1) && window.legend().contains("exact shock"));
    window.type("case_box_1", "15");
    QVERIFY(window.open_view("oblique"));
    QVERIFY(window.legend().contains("exact, 45.34°"));
    QCOMPARE(window.legend().filter("computed, 4").size(), 1);
    child<QSlider>(window, "case_slider_1").triggerAction(QSlider::SliderToMaximum);
    QTRY_COMPARE(window.setup().sliders[0].value, 35);
    QVERIFY(window.settle());
    QVERIFY(child<QLabel>(window, "oblique_remark").text().contains("detaches from its corner"));
  }

  void a_drifting_side_offers_ambient() {
    Window window(stored_path("boundaries/cyl-inflow.json"));
    use_mesh(window, 24);
    QVERIFY(window.settle_at(1) && window.banner("drift").text().contains("has drifted"));
    window.click("use_ambient");
    QVERIFY(window.settle() && window.setup().right_end == End::ambient &&
            window.banner("drift").text().isEmpty());
  }

  void a_simplified_line_keeps_its_corners_and_stays_near_its_points() {
    QPolygonF line;
    for (int i = 0; i <= 200; ++i) line << QPointF(i, i < 100 ? 0.01 * (i % 2) : 0.5 * (i - 100));
    const QPolygonF kept = ui::simplified(line, 0.08);
    QCOMPARE(kept, (QPolygonF{line.front(), line[100], line.back()}));
  }
};

MIXTUBE_SUITE(boundaries, BoundariesWindowTest)

}  // namespace mixtube::test

#include "boundaries_test.moc"
