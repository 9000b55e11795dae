#include <QTabWidget>
#include <QTableWidget>

#include "core/study/gauges.h"
#include "tests/support/program.h"
#include "tests/support/window.h"
#include "ui/export/command_text.h"
#include "ui/export/render.h"

namespace mixtube::test {

class GaugesTest : public QObject {
  Q_OBJECT

  /// Whether the command that "Copy command" gives draws the window's picture.
  static bool command_draws_the_same(Window& window, const Sandbox& box) {
    const ui::View& view = window.stage().current_view();
    const ui::ExportSettings settings{.size = {{800, 500}}, .dpi = 96, .font_points = 9};
    const ui::Picture picture(view.drawing(), view.scene(), settings);
    box.shell(ui::export_command(window.session().document().origin(), view.key().toStdString(), picture,
                                 settings, "f"));
    return QImage(box.path("f.png")).convertToFormat(QImage::Format_RGB32) ==
           ui::Renderer().image(picture.figure, ui::page_of(picture.layout));
  }

 private slots:
  void a_click_on_the_tube_places_a_gauge_and_brings_its_tab() {
    Window window("B");
    QVERIFY(window.settle_at(1));
    const auto& tabs = *window.stage().findChild<QTabWidget*>();
    const int tab = tabs.indexOf(&child<QWidget>(window, "probes"));
    QVERIFY(!tabs.isTabVisible(tab));
    QTest::mouseClick(&window.canvas(), Qt::LeftButton, {}, window.point_in_panel(6, 2, 0.5));
    QVERIFY(window.settle() && tabs.isTabVisible(tab));
    QTest::mousePress(&window.canvas(), Qt::LeftButton, {}, window.point_in_panel(6, 2, 0.5));
    window.hover(window.point_in_panel(6, 1, 0.5));
    QTest::mouseRelease(&window.canvas(), Qt::LeftButton);
    window.sidebar().show_page("Case");
    window.type("probe_name", "<i>near");
    QVERIFY(window.setup().probes == (std::vector<Probe>{{"<i>near", 1}}));
    QVERIFY(window.open_view("probes"));
    QCOMPARE(window.legend(), (QStringList{"<i>near, at 1 m", "exact", "first arrival", "now"}));
    window.session().document().load(ui::origin_of("A"));
    QVERIFY(window.stage().current_view().key() == "profiles" && !tabs.isTabVisible(tab));
  }

  void a_measured_record_is_shifted_by_typing_dragging_and_fitting() {
    const Sandbox box;
    box.write("first.csv", "Time (ms),Pressure (psi)\n0,14.5\n2.80,14.5\n2.82,41.3\n6,41.3\n");
    Window window("laboratory-tube");
    window.session().document().edit(case_with("laboratory-tube", {"t_final=0.003"}), {});
    QVERIFY(window.open_view("probes"));
    window.drop(box.path("first.csv"));
    QTRY_VERIFY(window.legend().contains("first.csv"));
    const auto shift = [&] { return ui::time_shift(window.session().look("probes")); };
    window.type("shift", "-0.5 ms");
    QVERIFY(shift() == -5e-4 && window.settle());
    QTest::mousePress(&window.canvas(), Qt::LeftButton, {}, window.point_in_panel(0, 2.3e-3, 1e5));
    window.hover(window.point_in_panel(0, 2e-3, 1e5));
    QTest::mouseRelease(&window.canvas(), Qt::LeftButton);
    CHECK_NEAR(shift(), -8e-4, 1e-5);
    window.click("fit_shift");
    CHECK_NEAR(shift(), -1e-3, 2e-5);
    const auto& table = *window.stage().current_view().findChild<QTableWidget*>();
    QVERIFY(table.horizontalHeaderItem(6)->text() == "Mean difference" &&
            table.item(0, 6)->text().endsWith("Pa"));
  }

  void records_in_volts_are_calibrated_and_each_is_shifted() {
    const Sandbox box;
    box.write("first.csv", "Time (ms),Pressure (psi)\n0,14.5\n2.80,14.5\n2.82,41.3\n6,41.3\n");
    box.write("second.csv", "x-axis,1\nsecond,Volt\n-1e-3,0\n-1e-5,0\n1e-5,2\n1e-3,2\n");
    Window window("laboratory-tube");
    window.session().document().edit(case_with("laboratory-tube", {"t_final=0.004"}), {});
    QVERIFY(window.open_view("probes"));
    window.drop(box.path("first.csv"));
    QTRY_VERIFY(window.legend().contains("first.csv"));
    window.drop(box.path("second.csv"));
    QTRY_VERIFY(window.findChild<QDialog*>("columns_dialog") != nullptr);
    window.click("columns_ok");
    CHECK_CONTAINS(child<QLabel>(window, "columns_problem").text(), "give its gain");
    window.start_typing("column2_gain", "92,5 kPa/V");
    window.start_typing("column2_offset", "1 bar");
    window.click("columns_ok");
    QTRY_VERIFY(window.legend().contains("second.csv"));
    const auto record = [&](std::size_t set) { return window.session().data().at(set).series.at(0); };
    QCOMPARE(record(1).y->back(), 2.85e5);
    window.type("shift", "1 ms");
    QVERIFY(!record(0).shift && record(1).shift == 1e-3 && window.settle());
    QTest::mousePress(&window.canvas(), Qt::LeftButton, {}, window.point_in_panel(0, 2.8e-3, 1e5));
    window.hover(window.point_in_panel(0, 2.5e-3, 1e5));
    QTest::mouseRelease(&window.canvas(), Qt::LeftButton);
    CHECK_NEAR(record(0).shift.value(), -3e-4, 2e-5);
    QVERIFY(record(1).shift == 1e-3);
    window.click("fit_each_shift");
    CHECK_NEAR(record(0).shift.value(), -1e-3, 2e-5);
    CHECK_NEAR(record(1).shift.value(), record_gauges(window.setup(), Field::p)[1].arrival.value(), 2e-5);
    QVERIFY(window.settle() && command_draws_the_same(window, box));
    window.choose("shifted_record", "all records");
    window.type("shift", "2 ms");
    QVERIFY(!record(0).shift && !record(1).shift && ui::time_shift(window.session().look("probes")) == 2e-3);
  }

  void a_table_is_read_again_with_another_block_and_decimal_mark() {
    const Sandbox box;
    box.write("profiles", "x (mm);p\n100;1.500\n200;1.600\n\n100;2.500\n200;2.600\n");
    Window window("sod");
    window.drop(box.path("profiles"));
    QTRY_VERIFY(window.legend().contains("profiles"));
    CHECK_CONTAINS(window.banner("importing").text(), "only the last is drawn");
    CHECK_CONTAINS(window.banner("importing").text(), "is read with a decimal point");
    const auto first_value = [&] { return window.session().data().at(0).series.at(0).y->front(); };
    QCOMPARE(first_value(), 2.5);
    window.click("read_differently");
    QTRY_VERIFY(window.findChild<QDialog*>("columns_dialog") != nullptr);
    window.choose("data_block", "1 of 2");
    window.choose("data_decimal", "comma");
    QTRY_VERIFY(child<QWidget>(window, "columns_ok").isEnabled());
    window.click("columns_ok");
    QVERIFY(window.session().data().size() == 1 && first_value() == 1500);
    QVERIFY(window.settle_at(1) && command_draws_the_same(window, box));
  }

  void the_editor_folds_the_rest_away_and_a_plot_compares_the_viscosities() {
    Window window("B");
    window.sidebar().show_page("Case");
    QVERIFY(!child<QWidget>(window, "gravity").isVisible() &&
            !child<QWidget>(window, "fluid1_mu").isVisible());
    window.click("more_physics");
    window.choose("geometry", "spherical");
    window.click("fluid1_constants");
    window.type("fluid1_mu", "3");
    window.session().set_display({.fields = {Field::nu}});
    QVERIFY(window.settle_at(0) && window.setup().has_centre() && window.setup().right == 10);
    QVERIFY(window.legend().contains("physical, beside the artificial") &&
            !window.legend().contains("exact"));
    CHECK_RELATIVE(window.frame().snapshot->profile[Field::viscosity][0], 0.25 * 4, 1e-9);
  }
};

MIXTUBE_SUITE(gauges, GaugesTest)

}  // namespace mixtube::test

#include "gauges_test.moc"
