#include "core/edit/edits.h"
#include "core/io/case_file.h"
#include "tests/desktop/desktop.h"
#include "tests/support/suite.h"

namespace mixtube::test {

/// The jobs and the gestures of docs/drawing.md.
class DrawingOnDesktopTest : public QObject {
  Q_OBJECT

  struct OnANewPlane : Desktop {
    /// From a file, on a coarse mesh.
    OnANewPlane() : Desktop(with_mesh(new_plane(), 50)) { go_to_end(); }

    /// Through the gallery, as a user starts.
    explicit OnANewPlane(const QString& preset) : Desktop(preset) {
      keys("g");
      SOON(screen()["title"].get<std::string>().starts_with("Gallery"));
      click("gallery_new_plane");
      box("tool_wedge");
      go_to_end();
    }

    void go_to_end() {
      keys("End");
      settle();
    }
    QPoint at(Point place) { return plots().at(0).at(place.x, place.y); }
    void drag_on_map(Point from, Point to) {
      settle();
      drag(at(from), at(to));
      settle();
    }
    void save_as(const QString& name) {
      SOON(shows("fileNameEdit"));
      enter("fileNameEdit", path(name));
    }
  };

 private slots:
  void a_wedge_is_drawn_and_its_angle_measured() {
    OnANewPlane desk("A");
    desk.click("tool_wedge");
    SOON(desk.step() == 0);
    desk.drag_on_map({0.08, 0}, {0.19, 0.11 * std::tan(M_PI / 6)});
    QVERIFY(desk.step() > 100);  // The view has come back.
    QCOMPARE(desk.text("wedge_angle"), "30");
    desk.click("tool_measure");
    desk.drag_on_map({0.1, 0.02}, {0.15, 0.07});
    desk.click("make_angle_slider");
    desk.keys("ctrl+s");
    desk.save_as("case.json");
    SOON(desk.files().contains("case.json"));

    const Case setup = desk.saved_case();
    QVERIFY(setup.shapes.at(0).wedge == (Wedge{{0.08, 0}, 0.11, {0, "angle"}}) &&
            setup.sliders.at(1).value == 30);
    CHECK_CONTAINS(desk.mixtube("export case.json --set N=20 --type svg -o -").out, " mm at 4");
    const Cut cut = desk.saved_picture().display.cut.value_or(Cut());
    CHECK_NEAR(std::atan2(cut.to.y - cut.from.y, cut.to.x - cut.from.x) * 180 / M_PI, 45, 0.7);
  }

  void two_bubbles_and_a_gauge_become_a_figure_of_six_frames() {
    OnANewPlane desk("A");
    desk.click("tool_circle");
    desk.drag_on_map({0.05, 0.05}, {0.065, 0.05});
    desk.click("tool_circle");
    desk.drag_on_map({0.1, 0.04}, {0.115, 0.04});
    QVERIFY(desk.is_checked("fill_helium"));
    desk.click("tool_gauge");
    desk.click(desk.at({0.16, 0.05}));
    SOON(desk.shows("tab Probes"));
    desk.keys("ctrl+e");
    desk.choose("frames", {"6 times"});
    SOON(desk.text("export_remark").contains("pixels") && desk.text("times").startsWith("55 "));
    desk.click("save_export");
    desk.save_as("six.png");
    SOON(desk.files().contains("six.png"));

    const Case setup = read_case(desk.path("six.png").toStdString());
    QCOMPARE(read_figure_arrangement(desk.path("six.png").toStdString(), setup)
                 .value_or(Arrangement())
                 .times.size(),
             6U);
    QVERIFY(setup.shapes.size() == 2 && setup.shapes[1].centre == (Point{0.1, 0.04}) &&
            setup.shapes[1].radius == 0.015);
    QVERIFY(setup.probes.size() == 1 && setup.probes[0].x == 0.16);
  }

  void a_bubble_that_is_dragged_behind_the_shock_takes_the_pressure_there() {
    OnANewPlane desk;
    desk.click("tool_circle");
    desk.drag_on_map({0.05, 0.05}, {0.058, 0.05});
    desk.keys("Home");
    desk.drag_on_map({0.05, 0.05}, {0.01, 0.05});
    const Case setup = desk.saved_case();
    CHECK_RELATIVE(setup.shapes.at(0).state.p.number, setup.regions[0].p.number, 1e-11);
  }

  void a_web_page_is_exported_with_a_slider() {
    OnANewPlane desk;
    desk.keys("ctrl+e");
    desk.choose("format", {"Web page"});
    SOON(!desk.shows("dpi"));
    desk.enter("vary_key1", "mach");
    desk.enter("vary_from1", "soon");
    SOON(desk.text("export_remark").startsWith("Cannot export"));
    desk.enter("vary_from1", "1.2");
    desk.enter("vary_to1", "2");
    SOON(desk.text("export_remark").contains("9 runs"));
    desk.click("save_export");
    desk.save_as("case.html");
    SOON(desk.files().contains("case.html"));
    QCOMPARE(desk.read("case.html").count(R"(class="run")"), 9);
    CHECK_CONTAINS(desk.read("case.html"), R"("values":["1.2","1.3","1.4")");
  }

  void a_polygon_is_drawn_and_its_corners_are_edited() {
    OnANewPlane desk;
    desk.click("tool_polygon");
    desk.settle();
    for (const Point corner : {Point{0.08, 0.02}, {0.14, 0.02}, {0.11, 0.06}, {0.08, 0.02}}) {
      desk.click(desk.at(corner));
    }
    SOON(desk.shows("fill_solid"));
    desk.drag_on_map({0.11, 0.06}, {0.12, 0.07});
    desk.drag_on_map({0.11, 0.02}, {0.11, 0.01});
    QVERIFY(desk.saved_case().shapes.at(0).corners ==
            (std::vector<Point>{{0.08, 0.02}, {0.11, 0.01}, {0.14, 0.02}, {0.12, 0.07}}));
    desk.choose_at(desk.at({0.14, 0.02}), {"Remove this corner"});
    desk.click("fill_R22");
    const Case setup = desk.saved_case();
    QVERIFY(setup.shapes[0].corners.size() == 3 && !setup.shapes[0].solid && setup.fluids[1].name == "R22");
    desk.keys("ctrl+z ctrl+z ctrl+z ctrl+z ctrl+z");
    QVERIFY(desk.saved_case().shapes.empty());
  }

  void the_keys_draw_nudge_turn_copy_and_remove() {
    OnANewPlane desk;
    desk.click("tool_obstacle");
    desk.keys("Return");
    desk.settle();
    desk.keys("Right shift+Up");
    Shape box = desk.saved_case().shapes.at(0);
    QVERIFY(box.solid && box.left == 0.081 && box.bottom == 0.04);
    desk.keys("ctrl+c ctrl+v ctrl+Left");
    QVERIFY(desk.saved_case().shapes.at(1).kind == Shape::Kind::polygon);
    desk.keys("comma");
    SOON(desk.text("region") == "Shape 1 of 2");
    desk.keys("Delete");
    QVERIFY(desk.saved_case().shapes.size() == 1 && desk.saved_case().shapes[0].kind == Shape::Kind::polygon);
    desk.choose("region", {"Shape 1"});
    SOON(desk.shows("fillings"));
  }

  void borders_gauges_and_sides_are_changed_on_the_map() {
    OnANewPlane desk;
    desk.drag_on_map({0.02, 0.03}, {0.04, 0.03});
    desk.click("tool_gauge");
    desk.click(desk.at({0.1, 0.05}));
    QTest::qWait(500);  // A second press at once would be a double-click.
    desk.drag_on_map({0.1, 0.05}, {0.12, 0.06});
    desk.click(desk.at({0.1, 0.0995}));
    desk.follow_entries({"ambient"});
    const Case setup = desk.saved_case();
    QVERIFY(setup.regions[0].until == 0.04 && setup.regions[0].shock && setup.plane.top_end == End::ambient);
    QVERIFY(setup.probes.at(0).x == 0.12 && setup.probes[0].y == 0.06);
  }

  void the_colours_and_the_lettering_are_changed_on_the_map() {
    OnANewPlane desk;
    desk.choose("plane_more", {"Particles"});
    desk.choose_at(desk.at({0.15, 0.02}), {"Add an arrow"});
    desk.box("text_dialog");
    desk.type("Mach stem");
    desk.keys("Return");
    desk.drag_on_map({0.15, 0.02}, {0.16, 0.03});
    const QRect map = desk.plots().at(0).box;
    desk.drag({map.right() + 18, map.top() + map.height() / 5},
              {map.right() + 18, map.top() + 2 * map.height() / 5});
    Look look = desk.saved_picture().look;
    QVERIFY(look.options.contains("particles") && look.notes.size() == 1 &&
            look.notes[0].text == "Mach stem");
    CHECK_NEAR(look.notes[0].target.value_or(Point()).x, 0.16, 1.1e-3);
    CHECK_NEAR(look.axis("rho").high.value_or(0), 1.204 + (2.243 - 1.204) * 0.8 / 0.6, 0.04);

    desk.click(QPoint(map.right() + 18, map.center().y()));
    desk.enter("limit_from", "0.5");
    SOON(!desk.shows("limits_dialog"));
    QVERIFY(desk.saved_picture().look.axis("rho").low == 0.5);
  }
};

MIXTUBE_SUITE(drawing, DrawingOnDesktopTest)

}  // namespace mixtube::test

#include "drawing_test.moc"
