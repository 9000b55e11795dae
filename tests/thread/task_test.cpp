#include "core/study/sweep.h"
#include "tests/support/cases.h"
#include "tests/support/suite.h"
#include "ui/workers/background_task.h"

namespace mixtube::test {

class TaskTest : public QObject {
  Q_OBJECT

 private slots:
  void only_the_newest_study_is_heard() {
    ui::BackgroundTask task;
    std::vector<std::size_t> heard;
    for (const std::string count : {"100000", "1", "5"}) {
      task.start(
          [count](const StudyOptions& options) {
            return sweep_parameters(case_with("D"), {parse_sweep_axis("a=0.2:1:" + count)}, options);
          },
          [&](const ParameterSweep& sweep) { heard.push_back(sweep.trials.size()); });
      QTest::qSleep(10);
    }
    QTRY_VERIFY_WITH_TIMEOUT(!task.running(), 120'000);
    QVERIFY(heard == std::vector<std::size_t>{5});
  }

  void a_failure_is_reported() {
    ui::BackgroundTask task;
    QString reason;
    connect(&task, &ui::BackgroundTask::failed, [&](const QString& text) { reason = text; });
    task.start(
        [](const StudyOptions& options) {
          return run_to_end(case_with("B", {"beta=1"}), options.for_sole_run());
        },
        [](const RunResult& /*result*/) { QFAIL("it cannot have finished"); });
    QTRY_VERIFY_WITH_TIMEOUT(reason.contains("broke down"), 120'000);
  }
};

MIXTUBE_SUITE(task, TaskTest)

}  // namespace mixtube::test

#include "task_test.moc"
