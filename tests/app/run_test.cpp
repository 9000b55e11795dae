#include "core/run/run.h"
#include "tests/support/program.h"

namespace mixtube::test {

class RunCommandTest : public QObject {
  Q_OBJECT

 private slots:
  void has_help_a_version_and_presets() {
    const Sandbox box;
    CHECK_CONTAINS(box.mixtube("--help").out, "presets");
    CHECK_CONTAINS(box.mixtube("run --help").out, "--summary");
    CHECK_CONTAINS(box.mixtube("--version").out, "mixtube " MIXTUBE_VERSION);
    CHECK_CONTAINS(box.mixtube("presets").out, "Carbon dioxide");
  }

  void writes_a_profile_that_reads_back_exactly() {
    const Sandbox box;
    const Outcome outcome = box.mixtube("run --set a=0.3 d --set N=50 --summary s.json");
    QCOMPARE(outcome.status, 0);
    QVERIFY(outcome.out.startsWith("x,rho,y1,alpha1,p,u,theta\n"));
    const RunResult expected = run(case_with("D", {"a=0.3", "N=50"}));
    QVERIFY(parse_csv(outcome.out).at("theta") == expected.profile[Field::theta]);
    QVERIFY(box.json("s.json")["status"] == "finished" &&
            box.json("s.json")["steps"] == expected.progress.steps);
    QVERIFY(box.json("s.json")["seconds"] > 0 && box.json("s.json")["warnings"].is_array());
    QCOMPARE(box.mixtube("run D --set a=0.3 --set N=50 -o d.csv").out, "");
    QCOMPARE(box.read("d.csv"), outcome.out);
  }

  void a_breakdown_exits_with_3_and_writes_only_its_summary() {
    for (const QString arguments : {"B --set beta=1", "G --set upwind=0"}) {
      const Sandbox box;
      box.write("old.csv", "old");
      const Outcome outcome = box.mixtube("run " + arguments + " -o old.csv --summary s.json");
      QCOMPARE(outcome.status, 3);
      CHECK_CONTAINS(outcome.err, "broke down at step");
      QCOMPARE(box.read("old.csv"), "old");
      QVERIFY(box.json("s.json")["status"] == "breakdown");
    }
  }

  void bad_input_exits_with_2_and_touches_nothing() {
    const Sandbox box;
    box.write("bad.json", contents_of(data_path("formats/case-1.json")).replace("1.43", "0.9"));
    const std::pair<QString, QString> calls[] = {
        {"run bad.json", "bad.json: fluids[0].gamma: must be above 1"},
        {"run nothing.json", "nothing.json: there is no such file"},
        {"run .", "Is a directory"},
        {"run A --set N=2", "from 4 to 1000000"},
        {"run A --set t_final=-1", "t_final: must be above 0"},
        {"run A --threads 0", "--threads"},
        {"run A --colour", "--colour"},
        {"run", "CASE is required"}};
    for (const auto& [call, message] : calls) {
      const Outcome outcome = box.mixtube(call + " -o out.csv --summary s.json");
      QCOMPARE(outcome.status, 2);
      CHECK_CONTAINS(outcome.err, message);
      QCOMPARE(box.files(), QStringList{"bad.json"});
    }
  }

  void a_failed_write_exits_with_1_and_keeps_the_other_file() {
    const Sandbox box;
    box.write("old.csv", "old");
    for (const auto& [summary, cause] :
         {std::pair("/dev/full", "No space left"), {"missing/s.json", "folder is missing"}}) {
      const Outcome outcome = box.mixtube(QString("run D -o old.csv --summary ") + summary);
      QCOMPARE(outcome.status, 1);
      CHECK_CONTAINS(outcome.err, cause);
      QCOMPARE(box.read("old.csv"), "old");
      QCOMPARE(box.files(), QStringList{"old.csv"});
    }
  }

  void the_window_without_a_display_says_so() {
    Sandbox box;
    QCOMPARE(box.mixtube("").status, 1);
    CHECK_CONTAINS(box.mixtube("B").err, "no display");
    box.environment.insert("QT_QPA_PLATFORM", "no-such-platform");
    QCOMPARE(box.mixtube("").status, 1);
  }
};

MIXTUBE_SUITE(run, RunCommandTest)

}  // namespace mixtube::test

#include "run_test.moc"
