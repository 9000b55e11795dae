#include <QApplication>
#include <QMessageBox>
#include <QTemporaryDir>

#include "core/case/materials.h"
#include "core/edit/edits.h"
#include "core/io/case_file.h"
#include "tests/support/window.h"

namespace mixtube::test {

class EditorTest : public QObject {
  Q_OBJECT

  static void answer_soon(QMessageBox::StandardButton button) {
    QTimer::singleShot(0, [button] {
      qobject_cast<QMessageBox*>(QApplication::activeModalWidget())->button(button)->click();
    });
  }

  static void drag(Window& window, QPoint from, QPoint to) {
    QTest::mousePress(&window.canvas(), Qt::LeftButton, {}, from);
    for (int i = 1; i <= 4; ++i) {
      window.hover(from + (to - from) * i / 4);
      QVERIFY(window.settle());
    }
    QTest::mouseRelease(&window.canvas(), Qt::LeftButton, {}, to);
  }

 private slots:
  void a_side_is_all_one_fluid_and_rows_stay_put() {
    Window window("B");
    window.sidebar().show_page("Case");
    QVERIFY(window.settle());
    const auto place = [&] { return child<QWidget>(window, "swap_sides").mapTo(&window, QPoint()); };
    QTest::qWait(50);
    const QPoint before = place();
    window.choose("region", "Region 2 of 2");
    window.choose("region_contents", "all water");
    QVERIFY(window.settle() && place() == before);
    QCOMPARE(region_level(window.setup(), 1, Field::y1), 0.0);
    window.type("t_final", "1 s");
    QVERIFY(child<QWidget>(window, "waves_gone").isVisible());
    window.click("take_suggested_time");
    QVERIFY(window.setup().t_final < 0.01 && !child<QWidget>(window, "waves_gone").isVisible());
  }

  void init() { QDir(ui::data_folder()).removeRecursively(); }

  void builds_a_case_from_new() {
    Window window;
    window.trigger("new");
    QVERIFY(window.setup().scheme.method == Method::matched && window.setup().scheme.beta == 0.3);
    window.choose("fluid1", "helium");
    window.type("region_p", "20 MPa");
    window.type("region_thermal", "35 °C");
    window.type("region_fraction", "0,25");
    window.type("region_u", "10 * sin(pi * x)");
    window.choose("left_end", "periodic");
    window.click("split_region");
    window.click("suggest_t_final");
    const Case& setup = window.setup();
    QVERIFY(setup.fluids[0] == material("helium") && setup.right_end == End::periodic &&
            setup.regions.size() == 3);
    QVERIFY(setup.regions[1].p.number == 2e7 && setup.regions[1].thermal.number == 308.15 &&
            setup.regions[0].until == 0.25);
    QVERIFY(setup.regions[0].fraction.number == 0.25 && setup.regions[0].u.formula == "10 * sin(pi * x)");
    QCOMPARE(setup.t_final, suggested_t_final(setup));
    QVERIFY(window.settle_at(1));
    QCOMPARE(window.frame().snapshot->progress.t, setup.t_final);
    window.choose("fluid2", "none");
    QVERIFY(parse_case(to_json(window.setup())) == window.setup() && window.setup().fluids.size() == 1);
  }

  void shows_and_converts_the_other_quantities() {
    Window window("B");
    window.sidebar().show_page("Case");
    const double rho = region_level(window.setup(), 0, Field::rho);
    CHECK_CONTAINS(child<QLabel>(window, "derived").text(), "309.3");
    window.choose("thermal_kind", "ρ");
    window.choose("fraction_kind", "y₂");
    CHECK_RELATIVE(window.setup().regions[0].thermal.number, rho, 1e-12);
    CHECK_RELATIVE(region_level(window.setup(), 0, Field::alpha1), 0.25, 1e-11);
    CHECK_CONTAINS(child<QLabel>(window, "derived").text(), "308.15");
  }

  void an_invalid_field_says_why_and_keeps_the_run() {
    Window window("B");
    window.sidebar().show_page("Case");
    for (const auto& [text, reason] :
         {std::pair("-5 K", "above 0"), {"3 MPa", "Unknown unit"}, {"300 +", "formula"}}) {
      window.type("region_thermal", text);
      CHECK_CONTAINS(child<QLabel>(window, "region_thermal_reason").text(), reason);
      QVERIFY(window.setup() == case_with("B"));
    }
    window.type("region_thermal", "300");
    window.type("left", "1");  // past the border, until that moves too
    CHECK_CONTAINS(child<QLabel>(window, "until_reason").text(), "between 1 and 5");
    window.type("until", "2");
    QVERIFY(window.setup().left == 1 && window.setup().regions[0].until == 2);
  }

  void each_drag_is_one_step_of_history() {
    Window window("B");
    QVERIFY(window.settle_at(0));
    drag(window, window.point_in_panel(3, -2.5, 2e7), window.point_in_panel(3, -2.5, 1.6e7));
    CHECK_RELATIVE(window.setup().regions[0].p.number, 1.6e7, 0.01);
    QVERIFY(window.settle());
    drag(window, window.point_in_panel(0, 0, 500), window.point_in_panel(0, 2, 500));
    CHECK_NEAR(window.setup().regions[0].until, 2, 0.1);
    auto& slider = child<QSlider>(window, "a_slider");
    slider.setSliderDown(true);
    for (int position = 100; position < 200; ++position) slider.setValue(position);
    slider.setSliderDown(false);
    const Case edited = window.setup();
    CHECK_RELATIVE(edited.scheme.a, 0.312, 0.01);  // the newest value, though the moves were merged
    QCOMPARE(window.session().document().history().count(), 3);
    for (int i = 0; i < 3; ++i) window.trigger("undo");
    QVERIFY(window.setup() == case_with("B"));
    for (int i = 0; i < 3; ++i) window.trigger("redo");
    QVERIFY(window.setup() == edited);
  }

  void fix_it_lets_the_water_drive_the_air() {
    Window window("A");
    window.sidebar().show_page("Case");
    window.click("swap_fluids");
    const Case broken = window.setup();
    QVERIFY(window.settle_at(1));
    QVERIFY(window.banner("breakdown").isVisible());
    window.click("fix");
    QTRY_VERIFY_WITH_TIMEOUT(window.setup() != broken, 120'000);
    QVERIFY(window.settle());
    QVERIFY(!window.banner("breakdown").isVisible());
    window.trigger("undo");
    QVERIFY(window.setup() == broken);
  }

  void asks_before_discarding_and_saves_exactly() {
    const QTemporaryDir folder;
    Window window("B");
    window.sidebar().show_page("Case");
    window.click("swap_sides");
    QCOMPARE(window.setup().regions[0].p.number, 1e7);
    answer_soon(QMessageBox::Cancel);
    QVERIFY(!window.close());
    QVERIFY(!window.files().save_to(folder.filePath("missing/c.json")) && window.isWindowModified());
    QVERIFY(window.files().save_to(folder.filePath("c.json")) && !window.isWindowModified());
    window.type("region_u", "0.1234567890123456");
    const Case edited = window.setup();
    answer_soon(QMessageBox::Save);
    window.choose("presets", "C");
    QVERIFY(read_case(folder.filePath("c.json").toStdString()) == edited && window.setup() == case_with("C"));

    auto& recent = child<QMenu>(window, "recent");
    emit qobject_cast<QMenu*>(recent.parent())->aboutToShow();
    recent.actions().at(0)->trigger();
    QVERIFY(window.setup() == edited);
  }

  void offers_unsaved_work_after_a_crash() {
    Case lost = case_with("B", {"t_final=0.001"});
    {
      Window crashing("B");
      crashing.session().document().edit(lost, {});
      QTRY_VERIFY(!QDir(ui::data_folder()).entryList({"unsaved-*.json"}).empty());
      QVERIFY(!Window().banner("recovery").isVisible());  // its owner is still alive
    }                                                     // destroyed, but never closed
    Window window;
    QVERIFY(window.banner("recovery").isVisible());
    window.click("recover");
    QVERIFY(window.setup() == lost && window.isWindowModified());
    answer_soon(QMessageBox::Discard);
    QVERIFY(window.close());
    QVERIFY(!Window().banner("recovery").isVisible());
  }
};

MIXTUBE_SUITE(editor, EditorTest)

}  // namespace mixtube::test

#include "editor_test.moc"
