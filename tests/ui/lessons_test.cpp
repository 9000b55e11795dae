#include <QTextBrowser>

#include "core/lesson/lesson.h"
#include "tests/support/window.h"

namespace mixtube::test {

class LessonsTest : public QObject {
  Q_OBJECT

  /// So that it is quick to play.
  static Lesson with_coarse_planes(Lesson lesson) {
    for (LessonStep& step : lesson.steps) {
      for (Slide* slide : {&step.asked, &step.answered}) {
        if (!slide->setup.is_plane) continue;
        slide->setup.scheme.N = 40;
        for (Case& pin : slide->arrangement.pins) pin.scheme.N = 40;
      }
    }
    return lesson;
  }

 private slots:
  void a_remote_plays_every_step() {
    Window window;
    const auto& text = child<QTextBrowser>(window, "lesson_text");
    int number = 0;
    for (const Lesson& built_in : built_in_lessons()) {
      window.trigger(QString("lesson%1").arg(++number));
      const Lesson lesson = with_coarse_planes(built_in);
      if (lesson.steps.back().asked.setup.is_plane) window.lesson().start(lesson);
      for (const LessonStep& step : lesson.steps) {
        for (const Slide* slide : {&step.asked, &step.answered}) {
          QCOMPARE(window.session().playback().playing(), slide->plays);
          QVERIFY(slide->plays ? window.settle_at(1) : window.settle());
          QVERIFY(*window.frame().setup == slide->setup && !window.figure().panels.empty());
          QCOMPARE(window.stage().current_view().key().toStdString(), slide->arrangement.view);
          QCOMPARE(window.session().scene().pins.size(), slide->arrangement.pins.size());
          QCOMPARE(text.toPlainText().contains(ui::qt(step.answer).remove('*').right(25)),
                   slide == &step.answered);
          QTest::keyClick(&window.canvas(), Qt::Key_PageDown);
        }
      }
      QVERIFY(!window.lesson().isVisible());
    }
  }

  void a_teachers_lesson_opens_whole_and_loads_nothing() {
    Window window;
    window.lesson().open(data_path("formats/lesson-1.json"));
    QVERIFY(window.settle());
    QVERIFY(window.setup() == case_with("D", {"a=0.4"}) && window.session().playback().time() == 1e-4);
    QVERIFY(window.session().display() == (Display{{std::nullopt, Field::mach}, true, false, false, true}));
    QVERIFY(window.session().scene().pins.at(0).pin.setup == case_with("D", {"a=0.4", "method=hllc"}));
    const auto& text = child<QTextBrowser>(window, "lesson_text");
    CHECK_CONTAINS(text.toPlainText(), "Bold, <i>as typed</i>");
    const QUrl picture = QUrl::fromLocalFile(data_path("formats/figure-1.png"));
    QCOMPARE(text.document()->resource(QTextDocument::ImageResource, picture).value<QImage>().size(),
             QSize(1, 1));
    window.click("lesson_next");
    QTest::keyClick(&window.canvas(), Qt::Key_PageUp);
    QCOMPARE(window.stage().current_view().key(), "waves");
  }

  void a_lesson_of_format_2_sets_the_look() {
    Window window;
    window.lesson().open(data_path("formats/lesson-2.json"));
    QVERIFY(window.settle());
    const ui::Panel& panel = window.figure().panels.at(0);
    QVERIFY(window.figure().panels.size() == 1 && panel.y.logarithmic && panel.x.range == (Range{0.2, 0.8}) &&
            panel.titles[0].startsWith("(a)"));
    QCOMPARE(window.legend(), (QStringList{"ours", "measured"}));
    window.click("lesson_next");
    QVERIFY(window.settle());
    QCOMPARE(child<QComboBox>(window, "xt_field").currentData(), "u");
  }

  void a_bad_lesson_names_its_fault() {
    const QByteArray good = contents_of(data_path("formats/lesson-1.json"));
    const auto with = [&](const char* from, const char* to) {
      return refusal([&] { parse_lesson(QByteArray(good).replace(from, to).toStdString()); });
    };
    CHECK_CONTAINS(with("\"format\": 1", "\"format\": 4"), "upgrade");
    CHECK_CONTAINS(with("\"d\"", "\"../case-1.json\""), "steps[0].case: unknown value");
    CHECK_CONTAINS(with("0.0001", "7"), "steps[0].time: must be from 0");
    CHECK_CONTAINS(with("\"waves\"", "\"wave\""), "Did you mean \"waves\"");
  }
};

MIXTUBE_SUITE(lessons, LessonsTest)

}  // namespace mixtube::test

#include "lessons_test.moc"
