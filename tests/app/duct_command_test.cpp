#include "tests/support/program.h"

namespace mixtube::test {

class DuctCommandTest : public QObject {
  Q_OBJECT

 private slots:
  void the_history_has_volumes_masses_and_forces() {
    const Sandbox box;
    QCOMPARE(box.mixtube("run compression-ramp --set N=30 -o r.csv --history h.csv --summary s.json").status,
             0);
    QVERIFY(box.read("h.csv").startsWith("t,volume1,volume2,mass1,mass2,p_max,force_x,force_y\n"));
    const Columns history = csv_columns(box.read("h.csv").toStdString());
    QCOMPARE(history.at("t").size(), box.json("s.json")["steps"].get<std::size_t>() + 1);
    // The cells end half an interval short of each side that is no wall.
    CHECK_RELATIVE(history.at("volume1").back(), 1.45 * 0.975 - 0.5 * 0.975 * 0.975 * 0.176327, 0.01);
    CHECK_RELATIVE(history.at("force_x").back(), 1.7066 * 0.176327, 0.05);
    QCOMPARE(box.mixtube("run sod -o r.csv --history r.csv").status, 2);
    QCOMPARE(box.mixtube("run laboratory-tube -o r.csv --history p.csv --probes p.csv").status, 2);
  }

  void a_run_goes_on_until_it_is_steady() {
    const Sandbox box;
    const QString nozzle = "run laval-nozzle --set N=40 -o r.csv --summary s.json --set t_final=";
    QCOMPARE(box.mixtube(nozzle + "0.01").status, 0);
    QVERIFY(box.json("s.json").at("steady_since").is_null());
    QVERIFY(box.mixtube(nozzle + "0.01 --until-steady").err.contains("steady from"));
    QVERIFY(box.json("s.json")["steady_since"] < box.json("s.json")["t"]);
    QVERIFY(box.mixtube(nozzle + "1e-4 --until-steady").err.contains("does not become steady"));
    QCOMPARE(box.mixtube("run sod --until-steady").status, 2);
  }

  void a_run_can_check_its_mesh() {
    const Sandbox box;
    QVERIFY(box.mixtube("run sod --set N=50 --check -o r.csv --summary s.json").err.contains("half as fine"));
    for (const char* field : {"rho", "p", "u"}) QVERIFY(box.json("s.json")["mesh_check"][field] > 0.005);
    QCOMPARE(box.mixtube("run sod --set N=50 -o r.csv --summary s.json").status, 0);
    QVERIFY(!box.json("s.json").contains("mesh_check"));
  }

  void theory_and_sliders_reach_the_commands() {
    const Sandbox box;
    QCOMPARE(box.mixtube("exact laval-nozzle -o e.csv --summary s.json").status, 0);
    CHECK_NEAR(box.json("s.json")["shock_x"].get<double>(), 2.0993, 1e-4);
    QVERIFY(box.mixtube("exact closing-valve").err.contains("not constant"));
    QVERIFY(box.mixtube("export laval-nozzle --set N=40 --exact -o - --type csv")
                .out.contains("p: steady theory"));
    const Outcome sweep = box.mixtube("sweep piston --set N=20 --vary speed=100:200:2");
    QVERIFY(sweep.status == 0 && sweep.out.startsWith("speed,status"));
  }
};

MIXTUBE_SUITE(duct_command, DuctCommandTest)

}  // namespace mixtube::test

#include "duct_command_test.moc"
