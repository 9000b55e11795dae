#include <QDropEvent>
#include <QMimeData>
#include <QSettings>
#include <QToolTip>
#include <set>

#include "core/io/case_file.h"
#include "core/support/files.h"
#include "tests/support/dialogs.h"
#include "tests/support/program.h"
#include "tests/support/window.h"
#include "ui/session/paths.h"

namespace mixtube::test {

class FilesTest : public QObject {
  Q_OBJECT

  static QByteArray commented() {
    return "{\n  \"$schema\": \"case.schema.json\", // for my editor\n  \"format\": 1,\n  \"fluids\": "
           "[\"air\"],\n"
           "  \"domain\": {\"left\": 0, \"right\": 1},\n  \"t_final\": 1e-4,\n  \"regions\": [\n"
           "    {\"until\": 0.5, \"p\": 2e5, \"theta\": 300}, # driver\n    {\"p\": 1e5, \"theta\": 300}\n  "
           "]\n}\n";
  }

  /// A window on a file, with the editor on show.
  struct Editing : Sandbox {
    Editing() : window((write("c.json", commented()), path("c.json").toStdString())) {
      window.sidebar().show_page("Case");
    }
    Case on_disk() const { return read_case(path("c.json").toStdString()); }
    Window window;
  };

  static QStringList crash_copies() { return QDir(ui::data_folder()).entryList({"unsaved-*.json"}); }
  static Case leave_crash_copy(const std::optional<QByteArray>& lock = {}) {
    Case lost = case_with("B", {"t_final=0.001"});
    save_to(ui::data_folder() + "/unsaved-1.json", to_json(lost).c_str());
    if (lock) save_to(ui::data_folder() + "/unsaved-1.json.lock", *lock);
    return lost;
  }

 private slots:
  void init() {
    QDir(ui::data_folder()).removeRecursively();
    QSettings().clear();
  }

  void saving_takes_what_is_still_being_typed_and_keeps_the_comments() {
    Editing editing;
    QTest::keyClick(&editing.window.start_typing("region_p", "3 bar"), Qt::Key_S, Qt::ControlModifier);
    QCOMPARE(editing.read("c.json"), commented().replace("2e5", "300000.0"));
    editing.window.sidebar().show_page("Scheme");
    QTest::keyClick(&editing.window.start_typing("a_box", "0.75"), Qt::Key_S, Qt::ControlModifier);
    QCOMPARE(editing.on_disk().scheme.a, 0.75);
    CHECK_CONTAINS(editing.read("c.json"), "# driver");
    QVERIFY(!editing.window.isWindowModified());
  }

  void edits_that_wait_on_an_invalid_one_are_never_dropped_unasked() {
    for (const char* invalid : {"-5 K", "300 furlongs"}) {
      Editing editing;
      Window& window = editing.window;
      window.type("region_thermal", invalid);
      window.type("region_u", "7");
      window.session().document().edit_scheme({.N = 50}, {});
      QVERIFY(window.isWindowModified());
      const Answers stay({"Cancel", "Cancel"});
      window.trigger("save");
      QVERIFY(!window.close() && stay.all_given());
      CHECK_CONTAINS(stay.questions.at(0), *invalid == '-' ? "above 0" : "furlongs");
      QCOMPARE(editing.read("c.json"), commented());
      window.type("region_thermal", "350");
      window.trigger("save");
      const Case saved = editing.on_disk();
      QVERIFY(saved.regions[0].u.number == 7 && saved.regions[0].thermal.number == 350 &&
              saved.scheme.N == 50);
    }
  }

  void dropping_them_puts_the_screen_back() {
    Editing editing;
    editing.window.type("region_thermal", "-5 K");
    const Answers drop({"Drop"});
    QVERIFY(editing.window.close() && drop.all_given());
    QCOMPARE(child<QLineEdit>(editing.window, "region_thermal").text(), "300 K");
  }

  void an_ambiguous_comma_is_refused_in_every_kind_of_box() {
    Editing editing;
    Window& window = editing.window;
    window.type("region_p", "101,325");
    CHECK_CONTAINS(child<QLabel>(window, "region_p_reason").text(), "write 101325 or 101.325");
    window.sidebar().show_page("Scheme");
    window.type("N_box", "5,000");
    QCOMPARE(window.setup().scheme.N, 400);
    CHECK_CONTAINS(QToolTip::text(), "write 5000");
    QVERIFY(window.settle_at(1));
    window.trigger("export");
    window.type("font", "8,5");
    QCOMPARE(child<QDoubleSpinBox>(window, "font").value(), 8.5);
  }

  void follows_a_file_that_is_edited_elsewhere() {
    Editing editing;
    Window& window = editing.window;
    QVERIFY(window.settle_at(0.5));
    editing.write("c.json", commented().replace("2e5", "4e5"));
    QTRY_COMPARE(window.setup().regions[0].p.number, 4e5);
    QVERIFY(!window.isWindowModified() && window.session().playback().time() == 0.5e-4);

    editing.write("c.json", commented().left(90));
    QTRY_VERIFY(window.banner("file_watch").text().contains("line 5"));
    QFile::remove(editing.path("c.json"));
    QTRY_VERIFY(window.isWindowModified());
    editing.write("c.json", commented());
    QTRY_VERIFY(window.setup() == editing.on_disk() && !window.isWindowModified());
    QVERIFY(!window.banner("file_watch").isVisible());
  }

  void asks_when_both_sides_have_edits() {
    Editing editing;
    Window& window = editing.window;
    window.type("region_u", "7");
    const QByteArray theirs = commented().replace("2e5", "4e5");
    editing.write("c.json", theirs);
    const Answers decline({"Cancel"});
    window.trigger("save");
    QVERIFY(decline.all_given() && editing.read("c.json") == theirs);
    QTRY_VERIFY(child<QWidget>(window, "reload_file").isVisible());
    QCOMPARE(window.setup().regions[0].u.number, 7.0);
    window.click("reload_file");
    QVERIFY(window.setup() == editing.on_disk());
    window.trigger("undo");
    QCOMPARE(window.setup().regions[0].u.number, 7.0);
  }

  void recovered_work_outlives_an_undo() {
    const Case lost = leave_crash_copy();
    {
      Window window;
      window.click("recover");
      window.trigger("undo");
      QVERIFY(window.banner("recovery").isVisible());
      window.trigger("redo");
      QVERIFY(!window.banner("recovery").isVisible());
      window.trigger("undo");
      QVERIFY(window.close());
    }
    const Sandbox box;
    Window window;
    window.click("recover");
    QVERIFY(window.setup() == lost && crash_copies().size() == 1);
    QVERIFY(window.files().save_to(box.path("c.json")) && crash_copies().empty());
  }

  void a_crash_copy_is_offered_whatever_its_dead_lock_says() {
    for (const char* lock : {"", "1\nmixtube\nanother-host\n0123\n4567\n"}) {
      leave_crash_copy(lock);
      QVERIFY(Window().banner("recovery").isVisible());
    }
  }

  void each_preset_keeps_its_own_last_parameters() {
    save_to(ui::data_folder() + "/last-parameters.json", to_json(case_with("E", {"a=0.9"})).c_str());
    Window window("B");
    window.type("a_box", "0.7");
    window.choose("presets", "D");
    window.type("a_box", "0.3");
    window.choose("presets", "A");
    auto& recent = child<QMenu>(window, "recent");
    emit qobject_cast<QMenu*>(recent.parent())->aboutToShow();
    std::set<double> found;
    for (QAction* action : recent.actions()) {
      action->trigger();
      found.insert(window.setup().scheme.a);
      QVERIFY(window.session().document().origin().path.isEmpty());
    }
    QVERIFY(found == (std::set{0.3, 0.7, 0.9}));
  }

  void the_save_dialogs_mind_the_suffix() {
    const Sandbox box;
    box.write("B a=0.5.json", "old");
    Window window("D");
    QVERIFY(window.settle_at(1));
    const Answers answers({box.path("B a=0.5"), "Replace", box.path("fig.pdf"), box.path("a=0.5")});
    window.trigger("save_as");
    QVERIFY(read_case(box.path("B a=0.5.json").toStdString()) == window.setup());
    for (int turn = 0; turn < 2; ++turn) {
      window.trigger("export");
      window.click("save_export");
      QTRY_VERIFY(!window.exporter().busy() && window.findChild<QDialog*>("export_dialog") == nullptr);
    }
    QVERIFY(answers.all_given());
    QVERIFY(box.read("fig.pdf").startsWith("%PDF") && box.read("a=0.5.png").startsWith("\x89PNG"));
  }

  void quitting_during_an_export_asks() {
    const Sandbox box;
    Window window("D");
    QVERIFY(window.settle_at(1));
    window.exporter().export_to(box.path("m.mp4"), {.format = ui::Format::mp4, .timing = {600, 25}});
    const Answers answers({"Cancel", "Quit"});
    QVERIFY(!window.close() && window.exporter().busy());
    QVERIFY(window.close() && answers.all_given());
  }

  void a_name_that_is_not_utf8_is_opened_and_saved() {
    for (const char* name : {"caf\xE9", "\xF0\x9F\x92\xA5\xEE\xBF\xA9\xC3", "\xEF\xBB\xBF\xED\xA0\x80"}) {
      QCOMPARE(ui::native_path(ui::qt_path(name)).native(), name);
    }
    const Sandbox box;
    const std::string path = box.path("caf").toStdString() + "\xE9.json";
    write_file(path, commented().toStdString());
    Window window;
    QMimeData files;
    files.setUrls({QUrl::fromEncoded("file://" + box.path("caf%E9.json").toUtf8())});
    QDragEnterEvent enter({600, 300}, Qt::CopyAction, &files, Qt::LeftButton, {});
    QDropEvent drop({600, 300}, Qt::CopyAction, &files, Qt::LeftButton, {});
    for (QEvent* event : std::initializer_list<QEvent*>{&enter, &drop}) {
      QCoreApplication::sendEvent(&window, event);
    }
    QTRY_COMPARE(window.setup().fluids.size(), 1U);
    window.type("N_box", "77");
    window.trigger("save");
    QCOMPARE(read_case(path).scheme.N, 77);
  }
};

MIXTUBE_SUITE(files, FilesTest)

}  // namespace mixtube::test

#include "files_test.moc"
