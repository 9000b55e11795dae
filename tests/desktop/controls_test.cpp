#include "core/case/shock.h"
#include "core/io/case_file.h"
#include "core/lesson/lesson.h"
#include "tests/desktop/desktop.h"

namespace mixtube::test {

/// The controls, the keys of playback, presenting and lessons, as docs/window.md and docs/lessons.md give
/// them.
class ControlsOnDesktopTest : public QObject {
  Q_OBJECT

  /// Keys are handled in order, so once this one has had its effect, so have those before it.
  static void wait_for_earlier_keys(Desktop& desk) {
    const bool looped = desk.is_checked("loop_button");
    desk.keys("l");
    SOON(desk.is_checked("loop_button") != looped);
  }

 private slots:
  void a_parameter_is_dragged_typed_restored_and_undone() {
    Desktop desk("A");
    desk.choose("presets", {"B. "});
    SOON(desk.text("a_box") == "2");
    const QRect slider = desk.box("a_slider");
    desk.drag(slider.center(), slider.center() - QPoint(50, 0));
    SOON(desk.text("a_box").toDouble() < 0.2);
    desk.keys("ctrl+z");
    SOON(desk.text("a_box") == "2");
    desk.keys("ctrl+shift+z");
    SOON(desk.text("a_box") != "2");
    desk.click("a_restore");
    SOON(desk.text("a_box") == "2");

    desk.enter("a_box", "0.75");
    SOON(desk.shows("a_restore"));
    desk.click("beta_box");
    desk.type("9");
    desk.keys("Escape 4");  // the keys are the plots' again
    SOON(desk.plots().size() == 2);
    QVERIFY(desk.text("a_box") == "0.75" && desk.text("beta_box") == "0.1");
    desk.click("restore");
    SOON(desk.text("a_box") == "2");
  }

  void letters_choose_presets_and_methods_and_pin() {
    Desktop desk("B");
    desk.keys("n");
    SOON(desk.text("presets").startsWith("C. "));
    desk.keys("shift+n");
    SOON(desk.text("presets").startsWith("B. "));
    desk.keys("p m");
    SOON(desk.is_checked("qhd") && desk.shows("pin1_shown"));
    desk.keys("m shift+m");
    wait_for_earlier_keys(desk);
    QVERIFY(desk.is_checked("qhd"));

    desk.click("pin1_shown");
    SOON(!desk.is_checked("pin1_shown"));
    desk.click("pin1_use");
    SOON(desk.is_checked("qgd"));
    desk.click("pin1_remove");
    SOON(!desk.shows("pin1_shown"));
    for (const char* button : {"pin", "compare"}) desk.click(button);
    SOON(desk.shows("pin2_shown"));
  }

  void each_switch_changes_the_picture() {
    Desktop desk("D");
    desk.keys("End");
    for (const char* name : {"wave_names", "fine", "exact", "difference"}) {
      desk.settle();
      const std::string before = desk.picture();
      desk.click(name);
      SOON(desk.picture() != before);
    }
  }

  void keys_and_the_slider_move_the_time() {
    Desktop desk("B");
    desk.keys("End");
    desk.settle();
    const int last = desk.step();
    desk.keys("Left Left Right");
    desk.settle();
    SOON(desk.step() == last - 1);
    desk.keys("bracketleft bracketleft bracketright");
    SOON(desk.text("speed") == "0.5×");
    desk.keys("Home");
    SOON(desk.step() < last / 2);
    desk.keys("space");
    desk.settle();
    const int paused = desk.step();
    QVERIFY(paused < last);
    desk.keys("space");
    SOON(desk.step() > paused);
    desk.click(desk.box("time").center());
    SOON(std::abs(desk.step() - last / 2) < last / 20);
  }

  void a_breakdown_is_shown_and_fixed() {
    Desktop desk("B");
    desk.enter("beta_box", "0.5");
    desk.click("zoom_to_breakdown");
    SOON(desk.plots().at(1).x.span() < 1);
    desk.click("fix");
    SOON(!desk.shows("breakdown") && desk.text("beta_box").toDouble() < 0.5);
  }

  void presenting_fills_the_screen() {
    Desktop desk("A");
    desk.keys("F11");
    SOON(desk.screen()["full_screen"] && !desk.shows("sidebar"));
    desk.keys("F9 ctrl+d");
    SOON(desk.shows("sidebar") && desk.screen()["dark"]);
    desk.choose("presenter_presets", {"D. "});
    SOON(desk.text("presets").startsWith("D. "));
    desk.choose("presenter_lessons", {"1. "});
    SOON(desk.shows("lesson_text"));
    desk.keys("Escape");
    SOON(!desk.screen()["full_screen"] && desk.shows("menu File"));
    desk.keys("shift+F1");
    SOON(desk.shows("shortcut_sheet"));
  }

  void the_page_keys_move_through_a_lesson_and_change_nothing_else() {
    Desktop desk("B");
    for (const char* control : {"N_box", "speed", "N_slider"}) {
      desk.click(control);
      if (desk.screen()["has_popup"]) desk.keys("Escape");
      const QStringList before{desk.text("N_box"), desk.text("speed")};
      desk.keys("Next Next Prior");
      desk.click("loop_button");
      desk.settle();
      QCOMPARE((QStringList{desk.text("N_box"), desk.text("speed")}), before);
    }

    desk.choose("menu Lessons", {"1. "});
    SOON(desk.shows("lesson_text") && !desk.shows("description"));
    const QString question = desk.text("lesson_text");
    desk.keys("Next");
    SOON(desk.text("lesson_text").size() > question.size());
    desk.keys("Prior");
    SOON(desk.text("lesson_text") == question);
    desk.keys(QString("Next ").repeated(2 * std::ssize(built_in_lessons()[0].steps)));
    SOON(!desk.shows("lesson_text") && desk.shows("description"));
    const QString mesh = desk.text("N_box");
    desk.keys("Next Next");
    wait_for_earlier_keys(desk);
    QCOMPARE(desk.text("N_box"), mesh);
    desk.keys("Prior");
    SOON(desk.text("lesson_next") == "Finish");
  }

  void a_new_case_gets_a_shock_and_is_saved_and_exported() {
    Desktop desk("A");
    desk.keys("ctrl+n");
    desk.enter("shock_mach", "2");
    SOON(desk.text("shock_direction").contains("right"));
    const auto name_file = [&](const QString& name) {
      SOON(desk.shows("fileNameEdit") &&
           desk.screen()["title"].get<std::string>().starts_with(name.endsWith("json") ? "Save" : "Export"));
      desk.enter("fileNameEdit", desk.path(name));
      SOON(desk.files().contains(name) && desk.screen()["title"].get<std::string>().starts_with("mine"));
    };
    desk.keys("ctrl+s");
    name_file("mine.json");
    CHECK_NEAR(shock_mach_number(read_case(desk.path("mine.json").toStdString()), 0).value_or(0), 2, 1e-9);
    desk.keys("ctrl+e");
    desk.click("save_export");
    name_file("figure.png");
    desk.choose("menu File", {"Export the data"});
    name_file("table.csv");
    QVERIFY(desk.read("figure.png").startsWith("\x89PNG") && desk.read("table.csv").startsWith("x,rho"));
  }
};

MIXTUBE_SUITE(controls, ControlsOnDesktopTest)

}  // namespace mixtube::test

#include "controls_test.moc"
