#include "tests/desktop/desktop.h"

namespace mixtube::test {

/// The gestures of docs/window.md on the plots. The tube is plot 0, and the six profiles follow it.
class PlotsOnDesktopTest : public QObject {
  Q_OBJECT

  struct AtTheEnd : Desktop {
    explicit AtTheEnd(const Case& setup = case_with("B")) : Desktop(setup) {
      keys("End");
      settle();
    }
    Plot plot(std::size_t number) { return plots().at(number); }
  };

 private slots:
  void the_mouse_zooms_pans_fits_and_reads() {
    AtTheEnd desk;
    const Plot whole = desk.plot(4);
    const QPoint middle = whole.box.center();
    const std::string plain = desk.picture();
    desk.move(middle);
    SOON(desk.picture() != plain);

    desk.wheel(middle, 3);
    SOON(desk.plot(1).x.span() < 0.52 * whole.x.span());
    const Range zoomed = desk.plot(1).x;
    desk.drag(middle, middle + QPoint(60, 0));
    SOON(desk.plot(1).x.low < zoomed.low - 0.15 * zoomed.span());
    desk.click(middle, 1, 2);
    SOON(desk.plot(1).x == whole.x);

    const Range other = desk.plot(1).y;
    desk.wheel(middle, 2, "ctrl");
    SOON(desk.plot(4).y.span() < 0.65 * whole.y.span());
    QVERIFY(desk.plot(4).x == whole.x && desk.plot(1).y == other);
  }

  void the_keys_do_the_same() {
    AtTheEnd desk;
    desk.move({2, 400});
    const Plot whole = desk.plot(4);
    desk.keys("plus plus");
    SOON(desk.plot(4).x.span() < 0.45 * whole.x.span());
    const Range zoomed = desk.plot(4).x;
    desk.keys("shift+Right");
    SOON(desk.plot(4).x.low > zoomed.low);
    desk.keys("minus");
    SOON(desk.plot(4).x.span() > 1.4 * zoomed.span());
    desk.keys("0");
    SOON(desk.plot(4).x == whole.x);
    desk.keys("Up");
    SOON(desk.plot(4).y.span() < 0.7 * whole.y.span());
    const double bottom = desk.plot(4).y.low;
    desk.keys("shift+Up");
    SOON(desk.plot(4).y.low > bottom);
    desk.keys("Down Down");
    SOON(desk.plot(4).y.span() > 1.4 * whole.y.span());
    desk.keys("0");
    SOON(desk.plot(4).y == whole.y);

    for (const char* key : {"alt+Right", "alt+Left"}) {
      const std::string before = desk.picture();
      desk.keys(key);
      SOON(desk.picture() != before);
    }
    desk.keys("4");
    SOON(desk.plots().size() == 2 && desk.plot(1).y == whole.y);
    desk.keys("Escape");
    SOON(desk.plots().size() == 7);
  }

  void a_right_click_enlarges_scales_and_chooses_the_field() {
    AtTheEnd desk;
    const QPoint pressure = desk.plot(4).box.center();
    desk.choose_at(pressure, {"Logarithmic"});
    SOON(desk.plot(4).logarithmic);
    QVERIFY(!desk.plot(1).logarithmic);
    desk.choose_at(pressure, {"Enlarge this plot"});
    SOON(desk.plots().size() == 2 && desk.plot(1).logarithmic);
    desk.choose_at(pressure, {"Show all plots"});
    SOON(desk.plots().size() == 7);
    desk.choose_at(desk.plot(6).box.center(), {"Field", "Mach number"});
    desk.choose("fields", {"Plot 2", "Sound speed"});
    const Display display = desk.saved_picture().display;
    QVERIFY(display.fields[5] == Field::mach && display.fields[1] == Field::cs);
    desk.choose_at(pressure, {"Copy the figure"});
    SOON(desk.screen()["copied_image"]);
  }

  void the_menu_key_takes_the_plot_under_the_pointer_or_the_first() {
    AtTheEnd desk;
    desk.move({2, 400});
    desk.keys("Menu");
    desk.click("item Logarithmic");
    SOON(desk.plot(1).logarithmic);
    desk.move(desk.plot(6).box.center());
    desk.keys("shift+F10");
    desk.click("item Logarithmic");
    SOON(desk.plot(6).logarithmic);
  }

  void every_view_has_its_key_and_its_menu() {
    AtTheEnd desk(case_with("C", {"N=40", "probes.0.x=0.1"}));
    for (std::size_t i = 0; i < 10; ++i) {
      desk.keys(QString("ctrl+%1").arg((i + 1) % 10));
      const QString view = QString::fromUtf8(views[i].key.data());
      SOON(desk.shows(view));
      // Two quick clicks on one spot would be a double click.
      desk.click(desk.box("canvas").center() + QPoint(i % 2 == 0 ? 20 : -20, 0), 3);
      SOON(desk.shows("item Export a figure"));
      desk.keys("Escape");
      SOON(!desk.shows("plot_menu"));
    }
    desk.keys("ctrl+p");
    SOON(desk.shows("plane"));
  }

  void the_red_line_of_the_diagram_moves_the_time() {
    AtTheEnd desk;
    const int steps = desk.step();
    desk.click("tab x–t diagram");
    SOON(desk.shows("xt"));
    desk.settle();
    const Plot diagram = desk.plot(0);
    const auto is_at = [&](double part) { return std::abs(desk.step() - part * steps) < 0.05 * steps; };
    desk.click(diagram.at(3, 0.003));
    SOON(is_at(0.5));
    desk.drag(diagram.at(-3, 0.003), diagram.at(-3, 0.0015));
    SOON(is_at(0.25));
  }

  void a_cell_of_the_map_is_read_and_loaded() {
    AtTheEnd desk(case_with("D", {"N=20"}));
    desk.click("tab Map");
    SOON(desk.shows("map"));
    desk.settle();
    desk.move(desk.plot(0).box.center());
    SOON(desk.text("map_message").contains(" steps"));
    const QString reading = desk.text("map_message");
    desk.click(desk.plot(0).box.center());
    SOON(reading.contains(desk.text("beta_box") + ':'));
  }

  void gauges_are_placed_moved_named_and_removed_on_the_tube() {
    AtTheEnd desk;
    const Plot tube = desk.plot(0);
    desk.click(tube.at(2, 0.5));
    CHECK_NEAR(desk.saved_case().probes.at(0).x, 2, 0.11);
    desk.drag(tube.at(2, 0.3), tube.at(-1, 0.3));
    CHECK_NEAR(desk.saved_case().probes.at(0).x, -1, 0.11);
    desk.choose_at(tube.at(-1, 0.5), {"Name this gauge"});
    SOON(desk.screen()["title"] == "Name the gauge");
    desk.type("near");
    desk.keys("Return");
    SOON(desk.screen()["title"].get<std::string>().starts_with("case.json"));
    QCOMPARE(desk.saved_case().probes.at(0).name, "near");
    desk.choose_at(tube.at(-1, 0.5), {"Remove this gauge"});
    QVERIFY(desk.saved_case().probes.empty());
  }

  void borders_and_levels_are_dragged_at_the_start() {
    AtTheEnd desk;
    desk.click("tab Case");
    desk.click("edit_on_plots");
    SOON(desk.step() == 0);
    desk.settle();
    const Plot pressure = desk.plot(4);
    desk.drag(pressure.at(0, 1.5e7), pressure.at(2, 1.5e7));
    CHECK_NEAR(desk.saved_case().regions[0].until, 2, 0.11);
    desk.settle();
    desk.drag(desk.plot(4).at(-2, 2e7), desk.plot(4).at(-2, 1.6e7));
    CHECK_NEAR(desk.saved_case().regions[0].p.number, 1.6e7, 2e5);
    desk.keys("ctrl+z");
    QCOMPARE(desk.saved_case().regions[0].p.number, 2e7);
  }

  void tables_and_figures_are_dropped_and_a_record_is_dragged_in_time() {
    AtTheEnd desk(case_with("laboratory-tube", {"N=50"}));
    desk.write("profile.csv", "x (m),p (bar)\n1,3\n2,3\n3,2\n");
    desk.drop("profile.csv", desk.plot(4).box.center());
    SOON(desk.shows("data1_x_remove"));
    desk.click("data1_x_remove");

    desk.click("tab Probes");
    SOON(desk.shows("probes"));
    desk.write("shot.csv", "t (ms),p (bar)\n4,2\n6,2\n8,2\n");
    desk.drop("shot.csv", desk.box("probes").center());
    SOON(desk.shows("shift"));
    desk.settle();
    const Plot record = desk.plot(1);
    desk.drag(record.at(0.006, 2e5), record.at(0.008, 2e5));
    SOON(std::abs(desk.text("shift").chopped(2).toDouble() - 2) < 0.05);

    QCOMPARE(desk.mixtube("export sod --view waves -o figure.png").status, 0);
    desk.drop("figure.png", desk.box("probes").center());
    SOON(desk.shows("waves") && desk.text("presets").contains("Sod"));
  }
};

MIXTUBE_SUITE(plots, PlotsOnDesktopTest)

}  // namespace mixtube::test

#include "plots_test.moc"
