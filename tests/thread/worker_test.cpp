#include <QThread>
#include <thread>

#include "core/run/duration.h"
#include "core/run/run.h"
#include "tests/support/cases.h"
#include "tests/support/suite.h"
#include "ui/workers/run_worker.h"

namespace mixtube::test {

class WorkerTest : public QObject {
  Q_OBJECT

  struct Listener {
    ui::RunWorker worker;
    std::vector<ui::Delivery> heard;

    Listener() {
      connect(&worker, &ui::RunWorker::delivered,
              [this](const ui::Delivery& delivery) { heard.push_back(delivery); });
    }
    bool hears(double t) {
      return QTest::qWaitFor(
          [&] { return !heard.empty() && heard.back().reached && heard.back().target == t; }, 120'000);
    }
  };

 private slots:
  void delivers_what_a_plain_run_gives() {
    const Case setup = case_with("D");
    Listener listener;
    listener.worker.start(setup, setup.t_final, {});
    QVERIFY(listener.hears(setup.t_final));
    QVERIFY(listener.heard.back().frame.snapshot->profile[Field::p] == run(setup).profile[Field::p]);
  }

  void never_delivers_a_stale_frame() {
    Listener listener;
    Dice dice(4);
    for (int N = 50; N < 150; ++N) {
      listener.worker.start(with_mesh(case_with("D"), N), 1e-4, {});
      listener.heard.clear();
      QThread::usleep(dice.below(1500));  // the job may or may not have posted by now
      if (N % 3 == 0) QCoreApplication::processEvents();
      for (const ui::Delivery& delivery : listener.heard) QCOMPARE(delivery.frame.setup->scheme.N, N);
    }
    QVERIFY(listener.hears(1e-4));
    for (const ui::Delivery& delivery : listener.heard) QCOMPARE(delivery.frame.setup->scheme.N, 149);
  }

  void drops_the_frames_that_a_slow_screen_misses() {
    Listener listener;
    listener.worker.start(case_with("D"), 0, {});
    for (int i = 1; i <= 100; ++i) {
      listener.worker.show(i * 1e-6, {});
      QThread::usleep(300);
    }
    QCoreApplication::sendPostedEvents();
    QVERIFY(listener.heard.size() < 10);
    QVERIFY(listener.hears(100 * 1e-6));
  }

  void a_long_run_arrives_in_parts_and_gives_way() {
    Listener listener;
    const Case endless = case_with("B", {"N=20000", "t_final=100"});
    listener.worker.start(endless, endless.t_final, {});
    QTRY_VERIFY_WITH_TIMEOUT(listener.heard.size() >= 2, 120'000);
    QVERIFY(!listener.heard.back().reached && !listener.heard.back().frame.complete);
    QVERIFY(listener.heard.back().frame.furthest.t > listener.heard.front().frame.furthest.t);
    listener.worker.start(case_with("D"), 0, {});
    QVERIFY(listener.hears(0));
    listener.worker.start(endless, endless.t_final, {});  // and the destructor must not wait for it
  }

  void a_small_slow_tube_has_its_preview_solved_on_another_thread() {
    Case setup = case_with("sod", {"method=hllc", "N=2000"});
    if (!Timeline::can_share_cores(setup, 2)) QSKIP("There is only one core.");
    while (estimated_seconds(setup, 2) < 0.04) setup.t_final *= 1.2;
    std::vector<std::pair<ui::Delivery, std::thread::id>> posted;
    ui::FrameFeed feed(setup, {.threads = 2}, Timeline::default_memory, [&](const ui::Delivery& each) {
      posted.emplace_back(each, std::this_thread::get_id());
    });
    while (feed.work({setup.t_final, {}, false, 1}) != ui::FrameFeed::Clock::time_point::max()) continue;
    QVERIFY(posted.front().first.frame.snapshot->provisional);
    QVERIFY(posted.front().second != std::this_thread::get_id());
    const Snapshot& last = *posted.back().first.frame.snapshot;
    QVERIFY(!last.provisional && last.profile[Field::p] == run(setup).profile[Field::p]);
  }

  void reports_a_case_that_cannot_run() {
    ui::RunWorker worker;
    QString reason;
    connect(&worker, &ui::RunWorker::failed, [&](const QString& text) { reason = text; });
    worker.start(with_mesh(case_with("D"), 1), 0, {});
    QTRY_VERIFY_WITH_TIMEOUT(reason.contains("scheme.N"), 120'000);
  }
};

MIXTUBE_SUITE(worker, WorkerTest)

}  // namespace mixtube::test

#include "worker_test.moc"
