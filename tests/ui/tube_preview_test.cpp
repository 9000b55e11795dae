#include "core/run/duration.h"
#include "tests/support/window.h"
#include "ui/workers/frame_feed.h"

namespace mixtube::test {

/// A slow tube shows a coarser mesh until its own step is solved.
class TubePreviewTest : public QObject {
  Q_OBJECT

  static std::vector<ui::Delivery> answers(const Case& setup, const ui::RunRequest& wanted) {
    std::vector<ui::Delivery> posted;
    ui::FrameFeed feed(setup, {.threads = 1}, Timeline::default_memory,
                       [&](const ui::Delivery& each) { posted.push_back(each); });
    while (feed.work(wanted) != ui::FrameFeed::Clock::time_point::max()) continue;
    return posted;
  }

 private slots:
  void the_exact_step_replaces_the_preview() {
    Case setup = case_with("sod", {"method=hllc"});
    while (estimated_seconds(setup, 1) < 0.032) setup.scheme.N += 100;
    const std::vector<ui::Delivery> posted = answers(setup, {setup.t_final, {.errors = true}, false, 1});
    QVERIFY(posted.front().frame.snapshot->provisional && posted.front().reached);
    const Snapshot& last = *posted.back().frame.snapshot;
    QVERIFY(!last.provisional && posted.back().frame.complete && !last.errors.empty());
    QCOMPARE(last.progress.t, setup.t_final);
    for (const ui::Delivery& each : posted) {
      const Snapshot& shown = *each.frame.snapshot;
      QVERIFY(*each.frame.setup == setup && shown.provisional == (shown.profile.mesh.N < setup.scheme.N));
      QVERIFY(!shown.provisional || (shown.preview_N == shown.profile.mesh.N && !each.frame.complete));
    }
  }

  void a_quick_run_and_an_early_time_have_none() {
    const auto has_preview = [](const Case& setup, double t, bool fast_playback) {
      bool found = false;
      ui::FrameFeed(setup, {}, Timeline::default_memory, [&](const ui::Delivery& each) {
        found = found || each.frame.snapshot->provisional;
      }).work({t, {}, fast_playback, 1});
      return found;
    };
    const Case slow = case_with("sod", {"N=50000"});
    QVERIFY(has_preview(slow, 0.2, false) && !has_preview(case_with("sod", {"N=100"}), 0.2, false));
    QVERIFY(has_preview(slow, 0.2, true) && !has_preview(slow, 0, false) && !has_preview(slow, 0.001, true));
  }

  void a_second_request_keeps_the_preview() {
    std::vector<ui::Delivery> posted;
    ui::FrameFeed feed(case_with("sod", {"N=200000"}), {}, Timeline::default_memory,
                       [&](const ui::Delivery& each) { posted.push_back(each); });
    feed.work({0.2, {}, false, 1});
    feed.work({0.1, {}, false, 2});
    const ui::Delivery& last = posted.back();
    QVERIFY(last.request_number == 2 && last.reached && last.frame.snapshot->provisional);
    CHECK_NEAR(last.frame.snapshot->progress.t, 0.1, 0.01);
  }

  void the_status_bar_says_when_the_picture_is_out_of_date() {
    Window window("sod");
    QVERIFY(window.settle_at(1));
    const auto& status = child<QLabel>(window, "solving");
    {
      const QSignalBlocker no_new_scene(window.session());
      window.session().document().edit(case_with("sod", {"N=101"}), {});
      QTRY_VERIFY(status.text().contains("out of date"));
    }
    window.session().document().edit(case_with("sod", {"N=102"}), {});
    QVERIFY(window.settle_at(1));
    QTRY_VERIFY(status.text().isEmpty());
  }

  void every_view_draws_a_preview_and_says_so() {
    Window window("sod");
    QVERIFY(window.settle_at(1));
    window.session().document().edit(case_with("sod", {"N=400000"}), {});
    QTRY_VERIFY_WITH_TIMEOUT(window.frame().snapshot->provisional, 60'000);
    QTRY_VERIFY(window.legend().join(' ').contains("preview"));
    QVERIFY(!refusal([&] { window.csv(); }).isEmpty());
    for (const char* view : {"waves", "sound", "method"}) {
      window.stage().show_view(view);
      QVERIFY(!window.canvas().grab().isNull() && !window.figure().panels.empty());
    }
  }
};

MIXTUBE_SUITE(tube_preview, TubePreviewTest)

}  // namespace mixtube::test

#include "tube_preview_test.moc"
