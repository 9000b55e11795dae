#include <QListWidget>
#include <QTextBlock>
#include <QTextBrowser>

#include "core/edit/edits.h"
#include "tests/support/dialogs.h"
#include "tests/support/program.h"
#include "tests/support/window.h"

namespace mixtube::test {

/// The gallery, the manual, and the recording of lessons.
class FindingTest : public QObject {
  Q_OBJECT

 private slots:
  void every_preset_has_a_thumbnail() {
    for (const Preset& preset : presets()) {
      QCOMPARE(QImage(":/thumbnails/" + ui::qt(preset.name) + ".png").size(), QSize(520, 260));
    }
  }

  void the_search_finds_presets_lessons_and_recent_files() {
    Window window;
    window.files().open(data_path("formats/case-4.json"));
    const auto open = [&](const QString& words) {
      window.trigger("gallery");
      window.type("gallery_search", words);
      QTRY_VERIFY(window.findChild<QDialog*>("gallery_dialog") == nullptr);
      QCoreApplication::processEvents();
    };
    open("co2 PIPE");
    QCOMPARE(window.session().document().origin().preset, "co2-pipe");
    open("case-4");
    QCOMPARE(window.setup().title, "A shock, a wedge and a moving disc");
    open("lessons bubbly");
    QVERIFY(window.lesson().isVisible());
  }

  void help_opens_at_a_heading_or_a_page_that_exists_for_every_view() {
    Window window;
    for (const std::string_view view : view_keys) {
      const QString page = ui::manual_page_for({window.setup(), ui::qt(view)});
      window.stage().show_view(ui::qt(view));
      window.trigger("manual");
      const QTextBlock block = child<QTextBrowser>(window, "manual_text").textCursor().block();
      QVERIFY2(block.blockFormat().headingLevel() == 1
                   ? !page.contains('#')
                   : page.endsWith(block.text().toLower().replace(' ', '-')),
               qPrintable(page));
      QVERIFY(block.blockFormat().headingLevel() > 0);
    }
    window.start_typing("manual_search", "carbuncle");
    QCOMPARE(child<QTextBrowser>(window, "manual_text").textCursor().selectedText(), "carbuncle");
    QCOMPARE(child<QListWidget>(window, "manual_pages").count(),
             QDir(SOURCE_DIR "/docs").entryList({"*.md"}).size() + 1);
  }

  void recorded_steps_are_reordered_saved_and_played() {
    const Sandbox box;
    Window window("B");
    QVERIFY(window.settle_at(0.5));
    window.trigger("add_step");
    window.type("step_text", "Half way");
    window.type("a_box", "0.5");
    window.trigger("pin_run");
    QVERIFY(window.open_view("xt"));
    window.trigger("add_step");
    window.type("step_text", "Sharper?");
    window.type("step_answer", "Yes.");
    window.click("step_up");
    {
      const Answers answers({"Cancel"});
      QVERIFY(!window.close() && answers.all_given());
    }
    QVERIFY(window.lesson_editor().save_to(box.path("mine.json")));

    Window other;
    other.lesson().open(box.path("mine.json"));
    QVERIFY(other.settle());
    QVERIFY(other.setup() == case_with("B", {"a=0.5"}) && other.stage().current_view().key() == "xt");
    QCOMPARE(other.session().scene().pins.size(), 1U);
    other.click("lesson_next");
    CHECK_CONTAINS(child<QTextBrowser>(other, "lesson_text").toPlainText(), "Yes.");
    other.click("lesson_next");
    QVERIFY(other.setup() == case_with("B") && other.session().playback().time() == 0.003);
    QCOMPARE(child<QPushButton>(other, "lesson_next").text(), "Finish");
  }

  void the_next_slide_is_solved_before_it_is_asked_for() {
    const Case first = with_mesh(new_plane(), 30), second = with_mesh(new_plane(), 40);
    ui::RunPool pool;
    pool.follow({first}, 0, {}, false);
    pool.solve_ahead({{second, 1e-4, {}}});
    const auto is_ready = [&] {
      return pool.latest(std::make_shared<const Case>(second)).frame.complete && pool.is_current(second);
    };
    QTRY_VERIFY_WITH_TIMEOUT(is_ready(), 120'000);
    pool.follow({second}, 1e-4, {}, false);
    QVERIFY(is_ready() && pool.caught_up() && !pool.progress());
  }

  void presenting_gives_two_maps_the_screen_and_keeps_the_sliders() {
    Window window("sod");
    window.session().document().load(ui::Origin{case_with("mach-reflection", {"N=30"})});
    window.trigger("pin_run");
    window.trigger("present");
    window.setWindowState(Qt::WindowNoState);
    window.resize(1366, 768);
    window.type("presenter_box_1", "40");
    QVERIFY(window.settle_at(1));
    QCOMPARE(window.setup().sliders[0].value, 40.0);
    QVERIFY(child<QSlider>(window, "presenter_slider_1").isVisible());
    for (const auto* map : window.canvas().elements()) QVERIFY(map->placed().box.width() > 550);
    window.trigger("present");
  }

  void derived_numbers_are_shown_short_and_typed_ones_whole() {
    Window window;
    window.trigger("new_plane");
    window.sidebar().show_page("Case");
    const auto text = [&](const char* name) { return child<QLineEdit>(window, name).text(); };
    QCOMPARE(text("region_p"), "249.091 kPa");
    window.choose("region", "Region 2 of 2");
    window.type("region_p", "100.000000000001 kPa");
    QCOMPARE(text("region_p"), "100.000000000001 kPa");
    window.type("region_u", "Mach 2");
    window.type("region_thermal", "400");
    QCOMPARE(text("region_u"), "Mach 2");
    CHECK_RELATIVE(window.setup().regions[1].u.number, 2 * std::sqrt(1.4 * 287 * 400), 1e-12);
    CHECK_RELATIVE(window.setup().regions[0].p.number, 1e5 * 5.9 / 2.4, 1e-12);
  }

  void an_export_holds_a_run_that_was_pinned_after_the_last_one() {
    Window window("sod");
    window.session().document().load(ui::Origin{with_mesh(new_plane(), 20)});
    QVERIFY(window.settle_at(1));
    window.trigger("export");
    delete &child<QDialog>(window, "export_dialog");
    window.trigger("pin_run");
    QVERIFY(window.settle());
    const ui::View& view = window.stage().current_view();
    QCOMPARE(
        ui::Picture(view.drawing(), view.scene(), ui::ExportSettings::load("plane")).figure.panels.size(),
        2U);
    QCOMPARE(
        ui::Picture(view.drawing(), view.scene(), {.panels = 1, .panels_offered = 1}).figure.panels.size(),
        2U);
  }
};

MIXTUBE_SUITE(finding, FindingTest)

}  // namespace mixtube::test

#include "finding_test.moc"
