#include "tests/desktop/desktop.h"

namespace mixtube::test {

/// The gestures of docs/planes.md.
class PlanesOnDesktopTest : public QObject {
  Q_OBJECT

  struct OnAMap : Desktop {
    explicit OnAMap(const std::string& preset) : Desktop(case_with(preset, {"N=60"})) {
      keys("End");
      settle();
    }
    Plot map() { return plots().at(0); }
    void drag_on_map(Point from, Point to) {
      settle();
      drag(map().at(from.x, from.y), map().at(to.x, to.y));
    }
  };

  static constexpr double two_pixels = 1.1e-3;  // and the rounding of a drag

 private slots:
  void the_map_zooms_pans_reads_and_takes_logarithmic_colours() {
    OnAMap desk("helium-cylinder");
    const Plot whole = desk.map();
    const std::string plain = desk.picture();
    desk.move(whole.at(0.05, 0.02));
    SOON(desk.picture() != plain);
    desk.choose_at(whole.at(0.1, 0.02), {"Logarithmic"});
    desk.choose_at(whole.at(0.1, -0.02), {"Logarithmic"});  // the schlieren is so already
    const Look look = desk.saved_picture().look;
    QVERIFY(look.axis("rho").logarithmic == true && look.axis("schlieren").logarithmic == false);

    desk.wheel(whole.at(0.05, 0.02), 4);
    SOON(desk.map().x.span() < 0.45 * whole.x.span());
    desk.settle();
    const Plot zoomed = desk.map();
    desk.drag(zoomed.box.center(), zoomed.box.center() + QPoint(100, 0));
    SOON(desk.map().x.low < zoomed.x.low - 0.05 * zoomed.x.span());
    desk.choose_at(zoomed.box.center(), {"Fit"});
    SOON(desk.map().x == whole.x);
  }

  void shapes_are_drawn_moved_resized_made_solid_and_removed() {
    OnAMap desk("helium-cylinder");
    desk.click("tool_circle");
    desk.drag_on_map({0.06, 0.02}, {0.075, 0.02});
    desk.drag_on_map({0.06, 0.02}, {0.05, 0.02});
    desk.drag_on_map({0.065, 0.02}, {0.06, 0.02});
    desk.click("tool_box");
    desk.drag_on_map({0.08, 0.01}, {0.095, 0.03});
    desk.click("tool_obstacle");
    desk.drag_on_map({0.11, 0.01}, {0.13, 0.03});
    std::vector<Shape> shapes = desk.saved_case().shapes;
    QCOMPARE(shapes.size(), 4U);
    CHECK_NEAR(shapes[1].centre.x, 0.05, two_pixels);
    CHECK_NEAR(shapes[1].radius, 0.01, two_pixels);
    CHECK_NEAR(shapes[2].right, 0.095, two_pixels);
    QVERIFY(!shapes[2].solid && shapes[3].solid);

    desk.settle();
    desk.choose_at(desk.map().at(0.05, 0.02), {"Make this shape solid"});
    desk.choose_at(desk.map().at(0.087, -0.02), {"Remove this shape"});
    shapes = desk.saved_case().shapes;
    QVERIFY(shapes.size() == 3 && shapes[1].solid && shapes[2].solid);
  }

  void an_obstacle_given_by_a_formula_has_a_menu_at_any_time() {
    OnAMap desk("wedge");
    desk.choose_at(desk.map().at(0.014, 0.003), {"Remove this shape"});
    QVERIFY(desk.saved_case().shapes.empty());
  }

  void a_gauge_is_placed_and_removed_and_a_run_is_pinned() {
    OnAMap desk("wedge");
    desk.click("tool_gauge");
    desk.click(desk.map().at(0.05, 0.02));
    const Probe probe = desk.saved_case().probes.at(0);
    QVERIFY(std::hypot(probe.x - 0.05, probe.y - 0.02) < two_pixels);
    desk.settle();
    desk.choose_at(desk.map().at(0.05, 0.02), {"Remove this gauge"});
    QVERIFY(desk.saved_case().probes.empty());
    desk.click("pin_plane");
    SOON(desk.plots().size() == 2);
  }

  void the_picture_comes_back_with_the_file() {
    OnAMap desk("wedge");
    desk.choose("plane_field", {"Pressure"});
    desk.click("plane_arrows");
    desk.wheel(desk.map().at(0.02, 0.01), 3);
    desk.settle();
    const Plot zoomed = desk.map();
    desk.click("tool_cut");
    desk.drag_on_map({0.025, 0.002}, {0.025, 0.018});
    SOON(desk.shows("profiles"));
    desk.drag_on_map({0.025, 0.01}, {0.04, 0.01});  // on the small map
    const Cut cut = desk.saved_picture().display.cut.value();
    CHECK_NEAR(cut.from.x, 0.04, 2 * two_pixels);
    desk.move({2, 400});
    desk.settle();
    const std::string profiles = desk.picture();

    desk.reopen();
    SOON(desk.shows("profiles") && desk.picture() == profiles);
    desk.click("tab Plane");
    SOON(desk.text("plane_field").startsWith("Pressure") && desk.is_checked("plane_arrows"));
    SOON(desk.map().x == zoomed.x && desk.map().y == zoomed.y);
    desk.choose_at(desk.map().box.center(), {"Remove the cut"});
    QVERIFY(!desk.saved_picture().display.cut);
  }
};

MIXTUBE_SUITE(planes, PlanesOnDesktopTest)

}  // namespace mixtube::test

#include "planes_test.moc"
