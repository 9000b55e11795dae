#include "core/io/case_file.h"
#include "tests/support/program.h"

namespace mixtube::test {

class StudyCommandsTest : public QObject {
  Q_OBJECT

 private slots:
  void exact_writes_a_profile_and_the_star_state() {
    const Sandbox box;
    const Columns exact = parse_csv(box.mixtube("exact B --summary star.json").out);
    CHECK_RELATIVE(box.json("star.json")["p_star"].get<double>(), 12692810.717, 1e-9);
    QVERIFY(box.json("star.json")["right"]["wave"] == "shock");
    const Columns computed = parse_csv(box.mixtube("run B --summary run.json").out);
    double sum = 0;
    for (std::size_t i = 0; i <= 500; ++i) sum += std::abs(computed.at("p").at(i) - exact.at("p").at(i));
    CHECK_RELATIVE(box.json("run.json")["errors"]["p"].get<double>(), sum / 500, 1e-12);
    QCOMPARE(box.mixtube("run B --set t_final=0.02 --summary run.json").status, 0);
    QVERIFY(!box.json("run.json").contains("errors"));
    CHECK_CONTAINS(box.json("run.json")["why_no_errors"].get<std::string>().c_str(), "t = 16.16 ms");
    CHECK_CONTAINS(box.mixtube("export B --set t_final=0.02 --exact -o f.svg").err,
                   "only until t = 16.16 ms");
    CHECK_CONTAINS(box.read("f.svg"), "exact, until 16.16 ms");
  }

  void errors_are_measured_against_a_pistons_wave_and_a_steady_theory() {
    const Sandbox box;
    for (const QString name : {"piston --set N=100", "laval-nozzle --set N=100"}) {
      const Columns exact = parse_csv(box.mixtube("exact " + name).out);
      const Columns computed = parse_csv(box.mixtube("run " + name + " --summary run.json").out);
      double sum = 0;
      QCOMPARE(computed.at("x"), exact.at("x"));
      for (std::size_t i = 0; i < exact.at("p").size(); ++i) {
        sum += std::abs(computed.at("p")[i] - exact.at("p")[i]);
      }
      CHECK_RELATIVE(box.json("run.json")["errors"]["p"].get<double>(), sum / 100, 1e-12);
    }
    const auto reason = [&](const QString& call) {
      box.mixtube("run " + call + " --summary run.json");
      return QString::fromStdString(box.json("run.json").value("why_no_errors", ""));
    };
    CHECK_CONTAINS(reason("laval-nozzle --set t_final=1e-3"), "has not become steady");
    CHECK_CONTAINS(reason("piston --set t_final=2.5e-3"), "the piston's wave has crossed the tube");
    CHECK_CONTAINS(box.mixtube("converge piston --meshes 50,100").err, "against the exact solution");
    box.mixtube("export laval-nozzle --difference -o f.svg");
    CHECK_CONTAINS(box.read("f.svg"), "− steady");
    for (const QString name : {"piston", "sod"}) {
      box.mixtube("export " + name + " --exact --fields superheat,p,u,rho,theta,mach -o f.svg");
      QCOMPARE(box.read("f.svg").count(">error<"), 5);
    }
    CHECK_CONTAINS(box.mixtube("converge piston --set fluids.0.mu=5 --meshes 20,40 --reference exact").err,
                   "more acts on the flow than the piston");
    CHECK_CONTAINS(box.mixtube("run sod --fields superheat").err, "superheat is NaN throughout");
  }

  void stability_gives_a_row_for_each_case_and_a_run_past_it_warns() {
    const Sandbox box;
    const Outcome one = box.mixtube("stability B --set a=1");
    QCOMPARE(one.out, "beta_max,limit\n0.3915,diffusion\n");
    CHECK_CONTAINS(one.err, "linear estimate");
    QVERIFY(
        box.mixtube("stability B --vary a=0.1:1:2").out.startsWith("a,beta_max,limit\n0.1,0.2269,sound\n1,"));
    QCOMPARE(box.mixtube("stability bubble").status, 2);
    const Outcome ringing = box.mixtube("run B --set a=0.001 --summary s.json");
    QVERIFY(ringing.status == 0 && box.read("s.json").contains("unstable"));
    CHECK_CONTAINS(box.mixtube("export B --set a=0.001 --view stability -o f.svg").err, "unstable");
    QCOMPARE(box.mixtube("run B").err, "");
  }

  void a_vacuum_has_an_exact_solution() {
    const Sandbox box;
    box.write("v.json", contents_of(data_path("faults/vacuum-generation.json")));
    QCOMPARE(box.mixtube("exact v.json --summary s.json").status, 0);
    CHECK_NEAR(box.json("s.json")["left"]["tail"].get<double>(), -4.08392, 1e-5);
    QVERIFY(box.json("s.json")["right"]["rho"] == 0 && box.json("s.json")["right"]["theta"] == 0);
    QVERIFY(!box.mixtube("export v.json --exact -o f.svg").err.contains("no exact"));
    CHECK_CONTAINS(box.read("f.svg"), ">exact<");
  }

  void tables_have_their_columns() {
    const Sandbox box;
    QVERIFY(box.mixtube("converge D --meshes 50,100")
                .out.startsWith("N,rho,y1,alpha1,p,u,theta,order_rho,order_y1,order_alpha1,order_p,order_u,"
                                "order_theta\n50,"));
    const Outcome sweep = box.mixtube("sweep B --vary a=1:2:2 --vary beta=0.1:1:2");
    QCOMPARE(sweep.status, 0);
    QVERIFY(sweep.out.startsWith(
        "a,beta,status,steps,rho,y1,alpha1,p,u,theta,oscillation,error\n1,0.1,finished,"));
    CHECK_CONTAINS(sweep.out, "\n2,1,breakdown,");
    QCOMPARE(box.mixtube("converge B --meshes 50,100 --set beta=1").status, 3);
  }

  void tune_writes_a_case() {
    const Sandbox box;
    CHECK_CONTAINS(box.mixtube("tune D -o tuned.json").err, "It minimized");
    const Case tuned = read_case(box.path("tuned.json").toStdString());
    QVERIFY(tuned.regions == case_with("D").regions && tuned.scheme != case_with("D").scheme);
  }

  void bad_arguments_exit_with_2() {
    const Sandbox box;
    const std::pair<QString, QString> calls[] = {
        {"sweep B --vary alpha=0:1:3", "unknown key"},
        {"sweep B --vary a=2:1:3", "empty"},
        {"sweep B --vary a=1:2:0", "empty"},
        {"sweep B --vary a=1:2", "KEY=FROM:TO:COUNT"},
        {"sweep B --vary upwind=0:2:3", "from 0 to 1"},
        {"sweep B --vary a=1:2:400 --vary beta=0.1:1:400", "limit is 100000"},
        {"sweep B --vary a=1:2:2 --vary a=1:2:2", "twice"},
        {"sweep B --vary cfl=0.5:1:2", "no effect"},
        {"converge B --meshes 100,200 --reference 200", "finer"},
        {"converge B --meshes 100,x", "whole number"},
        {"converge B --meshes 100 --reference exact --set t_final=1", "reached an end"},
        {"tune B --set method=hllc", "which hllc does not have"}};
    for (const auto& [call, message] : calls) {
      const Outcome outcome = box.mixtube(call + " -o out.csv");
      QCOMPARE(outcome.status, 2);
      CHECK_CONTAINS(outcome.err, message);
      QVERIFY(box.files().empty());
    }
  }
};

MIXTUBE_SUITE(study, StudyCommandsTest)

}  // namespace mixtube::test

#include "study_test.moc"
