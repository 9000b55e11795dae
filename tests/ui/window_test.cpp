#include <QTemporaryDir>
#include <future>

#include "core/case/parameter_table.h"
#include "core/io/case_file.h"
#include "core/run/run.h"
#include "tests/support/window.h"

namespace mixtube::test {

class WindowTest : public QObject {
  Q_OBJECT

  static bool shows_the_final_profile(Window& window) {
    const auto same = [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); };
    return window.settle_at(1) && std::ranges::equal(*window.figure().panels.at(3).curves.back().y,
                                                     run(window.setup()).profile[Field::p], same);
  }

 private slots:
  void opens_playing() {
    Window window;
    QVERIFY(window.session().playback().playing());
    QTRY_VERIFY(window.frame() && window.frame().snapshot->progress.steps > 0);
  }

  void shows_each_preset() {
    Window window;
    for (const Preset& preset : presets()) {
      if (preset.setup.is_plane) continue;  // see plane_window_test.cpp
      window.choose("presets", QString::fromStdString(preset.name));
      QVERIFY(window.setup() == preset.setup);
      QVERIFY2(shows_the_final_profile(window), preset.name.c_str());
      QCOMPARE(window.figure().panels.size(), 6U);
    }
  }

  void each_slider_solves_again_at_the_same_time() {
    Window window("C");
    for (const char* key : {"a", "beta", "a_S", "a_Pr", "N", "upwind"}) {
      QVERIFY(window.settle_at(0.5));
      const std::vector<double> before = window.frame().snapshot->profile[Field::p];
      auto& slider = child<QSlider>(window, key + QString("_slider"));
      QVERIFY(!slider.toolTip().isEmpty());
      QTest::keyClick(&slider, Qt::Key_Right);
      QVERIFY(parameter(key).get(window.setup().scheme) > parameter(key).get(load_case("C").scheme));
      QVERIFY(child<QWidget>(window, key + QString("_restore")).isVisible());
      QVERIFY(window.settle());
      QVERIFY(window.frame().snapshot->profile[Field::p] != before);
      CHECK_RELATIVE(window.frame().snapshot->progress.t, 0.5 * window.setup().t_final, 0.01);
    }
    window.click("qgd");
    window.click("i_tau_switch");
    QVERIFY(window.setup().scheme.method == Method::qgd && window.setup().scheme.i_tau == 1);
    QVERIFY(shows_the_final_profile(window));
    window.click("restore");
    QVERIFY(window.setup() == load_case("C"));
  }

  void number_boxes_take_only_allowed_values() {
    Window window("D");
    window.type("a_box", "0,123456789");
    QCOMPARE(window.setup().scheme.a, 0.123456789);
    window.type("a_box", "-1");
    window.type("N_box", "2");
    QVERIFY(window.setup().scheme.a == 0.123456789 && window.setup().scheme.N == 100);
  }

  void quick_switching_draws_nothing_stale() {
    Window window;
    int stale = 0;
    connect(&window.session(), &ui::Session::scene_changed,
            [&] { stale += *window.frame().setup != window.setup(); });
    for (int i = 0; i < 40; ++i) {
      window.choose("presets", QString(QChar('A' + i * 3 % 7)));
      if (i % 5 == 0) window.type("N_box", "20000");
      QTest::qWait(i % 4 * 3);
    }
    QVERIFY(shows_the_final_profile(window));
    QCOMPARE(stale, 0);
  }

  void axes_hold_still_while_time_moves() {
    Window window("B");
    QVERIFY(window.settle_at(0));
    const ui::Figure first = window.figure();
    QVERIFY(window.settle_at(0.7));
    for (std::size_t i = 0; i < 6; ++i) QVERIFY(window.figure().panels[i].y.range == first.panels[i].y.range);
  }

  void keys_control_time() {
    Window window("D");
    QTest::keyClick(&window.canvas(), Qt::Key_Space);
    QVERIFY(!window.session().playback().playing());
    QVERIFY(window.settle_at(0));
    for (const auto& [key, step] :
         {std::pair(Qt::Key_Right, 1), {Qt::Key_Right, 2}, {Qt::Key_Left, 1}, {Qt::Key_End, 157}}) {
      QTest::keyClick(&window.canvas(), key);
      QVERIFY(window.settle());
      QCOMPARE(window.frame().snapshot->progress.steps, step);
    }
    CHECK_CONTAINS(child<QLabel>(window, "step_status").text(), "step 157 of 157");
    for (int i = 0; i < 5; ++i) QTest::keyClick(&window.canvas(), Qt::Key_Left);  // faster than frames arrive
    QVERIFY(window.settle());
    QCOMPARE(window.frame().snapshot->progress.steps, 152);
    QTest::keyClick(&window.canvas(), Qt::Key_L);
    QTest::keyClick(&window.canvas(), Qt::Key_BracketRight);
    QVERIFY(window.session().playback().loops() && window.session().playback().speed() == 2);
    child<QSlider>(window, "time").setValue(1990);
    CHECK_RELATIVE(window.session().playback().time(), 0.995 * window.setup().t_final, 1e-12);
    window.trigger("play");
    QTRY_VERIFY_WITH_TIMEOUT(window.session().playback().time() < 0.9 * window.setup().t_final,
                             60'000);  // it looped
  }

  void zooms_reads_and_fits() {
    Window window("B");
    QVERIFY(window.settle_at(1));
    const QPoint point = window.point_in_panel(3, -4, 1.5e7);
    window.hover(point);
    QCOMPARE(window.canvas().cursor_readings().size(), 6);
    QCOMPARE(window.canvas().cursor_readings()[3], "p = 20 MPa");
    QWheelEvent wheel(point, point, {}, {0, 480}, {}, {}, Qt::NoScrollPhase, false);
    QCoreApplication::sendEvent(&window.canvas(), &wheel);
    const Range zoomed = window.figure().panels[0].x.range;
    QVERIFY(zoomed.span() < 5 && zoomed == window.figure().panels[5].x.range);
    QTest::keyClick(&window.canvas(), Qt::Key_Right, Qt::ShiftModifier);
    QVERIFY(window.figure().panels[0].x.range.low > zoomed.low);
    const double height = window.figure().panels[3].y.range.span();
    QTest::keyClick(&window.canvas(), Qt::Key_Up);
    CHECK_RELATIVE(window.figure().panels[3].y.range.span(), height / 1.5, 1e-12);
    QTest::mouseDClick(&window.canvas(), Qt::LeftButton, {}, point);
    QCOMPARE(window.figure().panels[0].x.range.span(), 10.0);
  }

  void adds_the_fine_mesh() {
    Window window("D");
    window.click("fine");
    QVERIFY(window.settle_at(1));
    QVERIFY(window.session().scene().fine.snapshot->profile[Field::u] ==
            run(case_with("D", {"N=500"})).profile[Field::u]);
    QCOMPARE(std::ranges::count(window.figure().panels[0].curves, 500,
                                [](const ui::Curve& curve) { return curve.mesh.N; }),
             1);
  }

  void explains_a_breakdown_and_recovers() {
    Window window("B");
    window.type("beta_box", "1");
    QVERIFY(window.settle_at(1));
    const auto& banner = window.banner("breakdown");
    QVERIFY(banner.isVisible());
    CHECK_CONTAINS(banner.text(), "broke down at step");
    QCOMPARE(window.frame().snapshot->progress.steps + 1, window.frame().furthest.breakdown->step);
    window.click("beta_restore");
    QVERIFY(window.settle());
    QVERIFY(!banner.isVisible());
    QCOMPARE(window.frame().snapshot->progress.t, window.setup().t_final);
  }

  void shows_warnings() {
    Window window("A");
    QVERIFY(window.settle_at(1));
    CHECK_CONTAINS(child<QLabel>(window, "warnings").text(), "mass fraction went negative");
  }

  void opens_a_file_and_survives_a_bad_one() {
    const QTemporaryDir folder;
    save_to(folder.filePath("bad.json"), "{\"format\": 1,");
    Window window;
    window.files().open(data_path("formats/case-1.json"));
    QCOMPARE(window.setup().title, "Format 1");
    window.files().open(folder.filePath("bad.json"));
    QCOMPARE(window.setup().title, "Format 1");
    CHECK_CONTAINS(window.banner("errors").text(), "bad.json: line 1");
    QVERIFY(shows_the_final_profile(window));
  }

  void closes_in_mid_run() {
    auto window = std::make_unique<Window>("B");
    window->session().document().edit(case_with("B", {"N=300000", "t_final=1"}), {});  // a day's work
    QTRY_VERIFY_WITH_TIMEOUT(window->frame() && window->frame().setup->scheme.N == 300'000, 120'000);
    QVERIFY(child<QWidget>(*window, "progress").isVisible());
    std::promise<void> closed;
    const std::jthread watchdog([done = closed.get_future()] {
      if (done.wait_for(std::chrono::minutes(1)) == std::future_status::timeout) {
        qFatal("closing waits for the run");
      }
    });
    window.reset();
    closed.set_value();
  }

  void the_status_bar_shows_the_regular_step_to_the_end() {
    Window window("B");
    for (const auto& [beta, step] : {std::pair("0.1", "6.47 µs"), {"0.05", "3.23 µs"}}) {
      window.type("beta_box", beta);
      QVERIFY(window.settle_at(1));
      CHECK_CONTAINS(child<QLabel>(window, "step_status").text(), QString("Δt = ") + step);
    }
  }

  void says_which_of_the_papers_values_is_ours() {
    Window window("G");
    QVERIFY(child<QLabel>(window, "not_the_papers").isVisible());
    window.choose("presets", "F");
    QVERIFY(!child<QLabel>(window, "not_the_papers").isVisible());
  }
};

MIXTUBE_SUITE(window, WindowTest)

}  // namespace mixtube::test

#include "window_test.moc"
