#include <QWheelEvent>

#include "core/fields/flow_reader.h"
#include "core/io/presets.h"
#include "tests/support/planes.h"
#include "tests/support/program.h"
#include "tests/support/suite.h"
#include "tests/support/window.h"
#include "ui/export/command_text.h"
#include "ui/export/render.h"
#include "ui/views/all_views.h"
#include "ui/workers/frame_feed.h"

namespace mixtube::test {

class PlaneWindowTest : public QObject {
  Q_OBJECT

  /// On a mesh that is quick to solve.
  struct Helium : Window {
    Helium() : Window("sod") {
      session().document().load(ui::Origin{case_with("helium-cylinder", {"N=38", "t_final=2e-4"})});
    }

    void drag(Point from, Point to, std::size_t panel = 0) {
      const QPoint end = point_in_panel(panel, to.x, to.y);
      QTest::mousePress(&canvas(), Qt::LeftButton, {}, point_in_panel(panel, from.x, from.y));
      QMouseEvent move(QEvent::MouseMove, end, end, Qt::NoButton, Qt::LeftButton, {});
      QCoreApplication::sendEvent(&canvas(), &move);
      QTest::mouseRelease(&canvas(), Qt::LeftButton, {}, end);
    }

    /// The pixels for a metre along x, over those along y.
    double distortion() {
      const ui::PlacedPanel placed = canvas().elements()[0]->placed();
      return placed.box.width() / placed.panel->x.range.span() /
             (placed.box.height() / placed.panel->y.range.span());
    }
  };

  static constexpr double pixel = 6e-4;  // and the rounding of a drag

 private slots:
  void a_preset_opens_on_its_map() {
    Window window;
    for (const Preset& preset : presets()) {
      if (!preset.setup.is_plane) continue;
      window.choose("presets", ui::qt(preset.name));
      QTRY_VERIFY_WITH_TIMEOUT(window.frame() && *window.frame().setup == preset.setup, 60'000);
      QVERIFY(window.stage().current_view().key() == "plane" &&
              !window.figure().panels.at(0).raster->image.isNull());
    }
    QVERIFY(!child<QPushButton>(window, "lagrange").isEnabled());
    CHECK_CONTAINS(child<QPushButton>(window, "lagrange").toolTip(), "one dimension only");
    window.choose("presets", "B");
    QCOMPARE(window.stage().current_view().key(), "profiles");
  }

  void the_map_is_true_to_scale_and_reads_its_values() {
    Helium window;
    QVERIFY(window.settle_at(0));
    CHECK_NEAR(window.distortion(), 1, 0.005);
    const ui::Panel& map = window.figure().panels.at(0);
    QVERIFY(map.y.range == (Range{-0.0445, 0.0445}) && map.colour_bar->axis.key == "rho" &&
            map.lower_bar->axis.key == "schlieren");
    const auto reading = [&](double x, double y) {
      return ui::to_plain(window.canvas().handler()->reading(
          window.canvas().pointer_at(window.point_in_panel(0, x, y)).value()));
    };
    CHECK_CONTAINS(reading(0, 0.01), "ρ = 0.2186 kg/m³");
    CHECK_CONTAINS(reading(0.1, -0.02), "ρ = 1.204 kg/m³");

    const QPointF at = window.point_in_panel(0, 0.01, 0.01);
    QWheelEvent wheel(at, at, {}, {0, 600}, {}, {}, Qt::NoScrollPhase, false);
    QCoreApplication::sendEvent(&window.canvas(), &wheel);
    QVERIFY(window.settle());
    QVERIFY(window.figure().panels[0].x.range.span() < 0.07);
    CHECK_NEAR(window.distortion(), 1, 0.005);
  }

  void every_field_has_a_map() {
    Helium window;
    window.click("matched");
    window.click("plane_arrows");
    for (const FieldInfo& each : all_fields()) {
      window.choose("plane_field", ui::qt(each.key));
      QVERIFY(window.settle_at(1));
      const ui::Axis& colours = window.figure().panels[0].colour_bar->axis;
      QVERIFY2(colours.key == each.key && colours.range.span() > 0 && std::isfinite(colours.range.span()),
               each.key.data());
    }
    QVERIFY(window.legend().size() == 2 && window.legend()[1].startsWith("velocity, up to"));
  }

  void shapes_are_drawn_moved_resized_and_undone() {
    Helium window;
    QVERIFY(window.settle_at(1));
    const Case before = window.setup();
    window.click("tool_circle");
    QVERIFY(window.settle() && window.session().playback().time() == 0);
    window.drag({0.08, 0.02}, {0.095, 0.02});
    QVERIFY(window.settle());
    CHECK_NEAR(window.setup().shapes.at(1).radius, 0.015, 2 * pixel);
    QVERIFY(window.setup().shapes[1].state.fraction.number == 0 &&
            window.setup().shapes[1].state.p.number == 101325);

    window.drag({0.08, -0.02}, {0.06, -0.02});  // by its mirror image
    QVERIFY(window.settle());
    CHECK_NEAR(window.setup().shapes[1].centre.x, 0.06, 3 * pixel);
    CHECK_NEAR(window.setup().shapes[1].centre.y, 0.02, pixel);
    window.type("circle_radius", "12 mm");
    QCOMPARE(window.setup().shapes[1].radius, 0.012);

    window.click("tool_obstacle");
    QVERIFY(window.settle());
    window.drag({0.1, 0.0002}, {0.12, 0.02});
    QVERIFY(window.settle());
    window.drag({0.11, 0.02}, {0.11, 0.03});
    QVERIFY(window.settle());
    const Shape& block = window.setup().shapes.at(2);
    QVERIFY(block.solid && block.bottom == 0);
    CHECK_NEAR(block.top, 0.03, pixel);
    QCOMPARE(window.frame().snapshot->flow->motion(32).rho, 0.0);
    for (int edits = 0; edits < 5; ++edits) window.trigger("undo");
    QVERIFY(window.setup() == before);
  }

  void the_profiles_and_the_diagram_follow_a_cut() {
    Helium window;
    QVERIFY(window.settle_at(1));
    window.click("tool_cut");
    window.drag({0.02, 0.0445}, {0.0205, 0});
    QVERIFY(window.settle());
    QCOMPARE(window.stage().current_view().key(), "profiles");
    const Cut cut = window.frame().snapshot->cut;
    QVERIFY(cut == (Cut{{0.02, 0}, {0.02, 0.0445}}));
    const Profile expected = FlowReader(window.setup(),
                                        ExactFlow(window.setup(),
                                                  [&] {
                                                    Solver solver(window.setup());
                                                    finish(solver);
                                                    return solver.state();
                                                  }()),
                                        plane_fields)
                                 .along(cut);
    QVERIFY(window.figure().panels.at(4).key == "v" &&
            *window.figure().panels[4].curves.back().y == expected[Field::v]);

    window.drag({0.02, 0.02}, {0.07, 0.02}, 6);
    QVERIFY(window.settle());
    CHECK_NEAR(window.frame().snapshot->cut.to.x, 0.07, 2 * pixel);
    QVERIFY(window.open_view("xt"));
    QVERIFY(window.figure().panels[0].x.range == (Range{0, 0.0445}) &&
            window.figure().panels[0].raster->image.width() == 10);
  }

  void a_pin_stands_beside_the_run_and_the_command_draws_the_same() {
    Helium window;
    window.click("pin_plane");
    window.click("hllc");
    window.choose("plane_second", "vorticity");
    QVERIFY(window.settle_at(0.5));
    const std::vector<ui::Panel>& maps = window.figure().panels;
    QVERIFY(maps.size() == 2 && maps[0].titles[0].startsWith("HLLC") &&
            maps[1].titles[0].startsWith("MUSCL"));
    QVERIFY(maps[0].colour_bar->axis.range == maps[1].colour_bar->axis.range &&
            maps[0].raster->image != maps[1].raster->image);

    const ui::View& view = window.stage().current_view();
    const ui::ExportSettings settings{.size = {{800, 500}}, .dpi = 96, .font_points = 9};
    const ui::Picture picture(view.drawing(), view.scene(), settings);
    const Sandbox box;
    const QString command =
        ui::export_command(window.session().document().origin(), "plane", picture, settings, "f");
    const Outcome outcome = box.shell(command);
    QVERIFY2(outcome.status == 0, qPrintable(outcome.err));
    QVERIFY(QImage(box.path("f.png")).convertToFormat(QImage::Format_RGB32) ==
            ui::Renderer().image(picture.figure, ui::page_of(picture.layout)));
  }

  void three_runs_are_mapped_at_one_size() {
    Helium window;
    for (const char* button : {"pin_plane", "hllc", "pin_plane", "matched"}) window.click(button);
    QVERIFY(window.settle_at(0));
    const auto& maps = window.canvas().elements();
    QVERIFY(maps.size() == 3 && window.figure().columns == 2);
    for (const auto* map : maps) CHECK_NEAR(map->placed().box.height(), maps[0]->placed().box.height(), 1);
  }

  void a_tube_gets_a_shock_and_a_second_dimension() {
    Window window("sod");
    window.sidebar().show_page("Case");
    window.type("shock_mach", "2");
    CHECK_RELATIVE(window.setup().regions[0].p.number, 4.5 * window.setup().regions[1].p.number, 1e-12);
    window.session().document().edit(with_mesh(window.setup(), 30), {});
    window.click("change_dimensions");
    QVERIFY(window.settle_at(1));
    QVERIFY(window.setup().is_plane && window.stage().current_view().key() == "plane");
    window.click("tool_gauge");
    QTest::mouseClick(&window.canvas(), Qt::LeftButton, {}, window.point_in_panel(0, 0.7, 0.1));
    QVERIFY(window.open_view("probes"));
    CHECK_NEAR(window.setup().probes.at(0).y, 0.1, 0.002);
    QVERIFY(window.figure().panels[0].y.extent.high > 4 * window.setup().regions[1].p.number);
  }

  void fix_it_mends_a_plane() {
    Helium window;
    window.type("cfl_box", "3");
    QVERIFY(window.settle_at(1));
    CHECK_CONTAINS(window.banner("breakdown").text(), ", y = ");
    window.click("fix");
    QTRY_VERIFY_WITH_TIMEOUT(window.setup().scheme.cfl < 1, 120'000);
    QVERIFY(window.settle_at(1) && !window.frame().furthest.breakdown);
  }

  void a_cached_snapshot_comes_first_and_then_the_step_itself() {
    const Case setup = case_with("helium-cylinder", {"N=38"});
    std::vector<ui::Delivery> posted;
    ui::FrameFeed feed(setup, {}, 1, [&](const ui::Delivery& delivery) { posted.push_back(delivery); });
    const auto serve = [&](const ui::RunRequest& wanted) {
      posted.clear();
      while (feed.work(wanted) != ui::FrameFeed::Clock::time_point::max()) {
      }
    };
    serve({setup.t_final, {}, false, 1});
    QVERIFY(posted.back().frame.complete && !posted.back().frame.snapshot->provisional);
    serve({3e-4, {}, false, 2});
    QVERIFY(posted.front().frame.snapshot->provisional && posted.front().reached);
    CHECK_NEAR(posted.front().frame.snapshot->progress.t, 3e-4,
               1.5 * setup.t_final / SnapshotCache::entries_per_run);
    const Snapshot& step = *posted.back().frame.snapshot;
    QVERIFY(!step.provisional && step.progress.t <= 3e-4 && step.next_time > 3e-4);
  }

  void a_long_run_is_previewed_and_marked_so() {
    const Case setup = case_with("air-cavity", {"N=1200"});
    ui::Delivery first;
    ui::FrameFeed feed(setup, {}, 1, [&](const ui::Delivery& delivery) {
      first = delivery;
      throw Cancelled();
    });
    QVERIFY_THROWS_EXCEPTION(Cancelled, feed.work({0, {}, false, 1}));
    QVERIFY(*first.frame.setup == setup && first.frame.snapshot->preview_N < 200 && !first.frame.complete);
    const ui::Scene scene{.main = first.frame};
    const ui::Drawing drawing = ui::draw_view("plane", {}, {});
    CHECK_CONTAINS(ui::to_plain(drawing.figure(scene).stamp), "preview at N = ");
    QVERIFY_THROWS_EXCEPTION(InputError, ui::csv_of(drawing, scene));
  }
};

MIXTUBE_SUITE(plane_window, PlaneWindowTest)

}  // namespace mixtube::test

#include "plane_window_test.moc"
