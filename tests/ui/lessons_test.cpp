#include <QTextBrowser>

#include "core/edit/edits.h"
#include "core/model/properties.h"
#include "core/study/gauges.h"
#include "core/study/reference.h"
#include "core/support/units.h"
#include "tests/support/window.h"

namespace mixtube::test {

class LessonsTest : public QObject {
  Q_OBJECT

  static double pressure_error(const Case& setup) {
    return measure(run(setup).profile, Reference::exact(setup).on(setup.mesh())).error_of(Field::p);
  }
  static double kilopascals(const Case& setup) { return pressure_error(setup) / 1e3; }
  static Range kilopascals_in_water(const Case& setup) {
    const Profile profile = run(setup).profile;
    const Range pressures = range_of(std::span(profile[Field::p]).first(setup.scheme.N * 55 / 100));
    return {pressures.low / 1e3, pressures.high / 1e3};
  }
  static double impedance(const Node<double>& node) { return node.rho * std::sqrt(node.cs2); }
  static double steps(const Case& setup) { return static_cast<double>(run(setup).progress.steps); }
  static double order(const Case& setup, int coarse, int fine) {
    return std::log(pressure_error(with_mesh(setup, coarse)) / pressure_error(with_mesh(setup, fine))) /
           std::log(1.0 * fine / coarse);
  }

  static std::vector<double> plane_facts(int number, const Case& asked) {
    const auto level = [&](std::size_t part, Field field) { return region_level(asked, part, field); };
    const double shock = level(0, Field::u) / (1 - level(1, Field::rho) / level(0, Field::rho));
    if (number == 1) return {shock, level(1, Field::cs), level(2, Field::cs)};
    if (number == 2) return {level(1, Field::rho) / level(2, Field::rho)};
    if (number == 4) return {level(2, Field::rho) / level(1, Field::rho), level(2, Field::cs)};
    return {};
  }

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

  /// What each number in a step's question and answer must be, in the order of the text.
  static std::vector<double> facts(int lesson, int number, const LessonStep& step) {
    const Case& asked = step.asked.setup;
    if (asked.is_plane) return plane_facts(number, asked);
    const Case& shown = step.answered.setup;
    const std::vector<Case>& pins = step.answered.arrangement.pins;
    const RiemannSolution exact = ExactSolution(frozen(asked)).riemann();
    const auto sound = [&](double alpha) { return sound_speeds_at(asked.mixture(), alpha, 1e5, 293.15); };
    const double alpha = region_level(asked, 1, Field::alpha1);
    const double shock = exact.right.head();
    switch (10 * lesson + number) {
      case 11:
        return {exact.left.ahead().p / 1e6, exact.right.ahead().p / 1e6, -exact.left.head(), shock,
                exact.u_star()};
      case 12: return {exact.p_star() / 1e6, exact.left.behind().rho, exact.right.behind().rho};
      case 13: return {exact.p_star() / 1e6};
      case 14: return {exact.u_star()};
      case 21: return {sound(1).model, sound(0).model, shock, 1e3 * asked.t_final, shock * asked.t_final};
      case 22: return {exact.right.ahead().rho, sound(alpha).wood, sound(alpha).model};
      case 23: return {100 * alpha, sound(alpha).model};
      case 31: return {asked.scheme.a, shown.scheme.a, kilopascals(asked), kilopascals(shown)};
      case 32: return {shown.scheme.a, kilopascals(shown)};
      case 41:
        return {asked.scheme.beta, steps(asked),       shown.scheme.beta,
                steps(shown),      kilopascals(asked), kilopascals(shown)};
      case 42:
        return {asked.scheme.beta, shown.scheme.beta,
                static_cast<double>(run(shown).progress.breakdown.value().step)};
      case 51: return {kilopascals(asked), kilopascals(pins.at(0))};
      case 52: return {kilopascals(pins.at(0)), kilopascals(pins.at(1))};
      case 53: return {shown.scheme.a, shown.scheme.beta, kilopascals(shown)};
      case 61: return {1.0 * asked.scheme.N, kilopascals(asked), 1.0 * shown.scheme.N, kilopascals(shown)};
      case 62: return {1000, 2000, order(shown, 1000, 2000)};
      case 63: return {125, 2000, order(shown, 125, 2000)};
      case 71:
        return {exact.left.ahead().p / 1e3, exact.right.ahead().p / 1e3, exact.left.ahead().u,
                exact.p_star() / 1e3, exact.left.ahead().u - exact.u_star()};
      case 72: return {kilopascals_in_water(pins.at(0)).low};
      case 73:
        return {kilopascals_in_water(pins.at(0)).low, kilopascals_in_water(pins.at(0)).high,
                rounded(impedance(exact.left.ahead()) / impedance(exact.right.ahead()), 2),
                1e-6 * exact.left.ahead().u * impedance(exact.left.ahead())};
      case 74: return {1.0 * pins.at(0).scheme.N, kilopascals_in_water(pins.at(0)).high};
      case 81:
        return {asked.probes[1].x - asked.probes[0].x, exact.left.ahead().p / 1e5,
                exact.right.ahead().p / 1e5, exact.p_star() / 1e5};
      case 82: {
        const std::vector<Gauge> gauges = record_gauges(asked, Field::p);
        const double still = std::sqrt(exact.right.ahead().cs2);
        return {still, 1e3 * gauges[0].arrival.value(), 1e3 * gauges[1].arrival.value(),
                gauges[1].speed.value(), shock / still};
      }
      case 83: {
        const Primitive moving{1, 0, exact.p_star(), exact.u_star(), exact.right.behind().theta};
        return {
            exact.p_star() / 1e5 - 1,
            solve_riemann(asked.mixture(), moving, {1, 0, moving.p, -moving.u, moving.theta}).p_star() / 1e5 -
                1};
      }
      case 91:
        return {exact.left.ahead().theta, exact.left.ahead().p / 1e3, exact.right.ahead().u,
                exact.p_star() / 1e3};
      case 92:
        return {superheat(asked.mixture(), exact.left.behind()),
                run(shown).profile[Field::p][shown.scheme.N * 45 / 100] / 1e3};
      case 93: {
        const double theta = exact.left.ahead().theta;
        const Node<double> boiling = node_at_fraction(
            asked.mixture(), 0.02, saturation_pressure(asked.mixture(), theta).value(), theta);
        return {std::sqrt(exact.left.ahead().cs2), equilibrium_sound_speed(asked.mixture(), boiling)};
      }
      default: return {};
    }
  }

 private slots:
  void every_number_is_the_solvers() {
    QCOMPARE(built_in_lessons().size(), 10U);
    QStringList wrong;
    int lesson_number = 0;
    for (const Lesson& lesson : built_in_lessons()) {
      ++lesson_number;
      int step_number = 0;
      for (const LessonStep& step : lesson.steps) {
        const std::vector<double> expected = facts(lesson_number, ++step_number, step);
        std::size_t count = 0;
        for (const auto& stated : QRegularExpression("[0-9]+(?:\\.([0-9]+))?")
                                      .globalMatch(ui::qt(step.question + ' ' + step.answer))) {
          const QString right =
              QString::number(expected.at(count++), 'f', static_cast<int>(stated.capturedLength(1)));
          if (stated.captured() != right) {
            wrong << QString("%1.%2: %3 is %4")
                         .arg(lesson_number)
                         .arg(step_number)
                         .arg(stated.captured(), right);
          }
        }
        QCOMPARE(count, expected.size());
      }
    }
    QVERIFY2(wrong.empty(), qPrintable(wrong.join("; ")));
  }

  void a_remote_plays_every_step() {
    Window window;
    const auto& text = child<QTextBrowser>(window, "lesson_text");
    int number = 0;
    for (const Lesson& built_in : built_in_lessons()) {
      window.trigger(QString("lesson%1").arg(++number));
      const Lesson lesson = with_coarse_planes(built_in);
      if (lesson.steps[0].asked.setup.is_plane) window.lesson().start(lesson);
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
    CHECK_CONTAINS(with("\"format\": 1", "\"format\": 3"), "upgrade");
    CHECK_CONTAINS(with("\"d\"", "\"../case-1.json\""), "steps[0].case: unknown value");
    CHECK_CONTAINS(with("0.0001", "7"), "steps[0].time: must be from 0");
    CHECK_CONTAINS(with("\"waves\"", "\"wave\""), "Did you mean \"waves\"");
  }
};

MIXTUBE_SUITE(lessons, LessonsTest)

}  // namespace mixtube::test

#include "lessons_test.moc"
