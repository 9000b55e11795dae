#include "tests/support/program.h"

namespace mixtube::test {

class FluidsCommandTest : public QObject {
  Q_OBJECT

 private slots:
  void lists_the_library_beside_the_real_fluids() {
    const Outcome listed = Sandbox().mixtube("fluids");
    QCOMPARE(listed.status, 0);
    QVERIFY(listed.out.startsWith("fluid,p,theta,rho,cs,real_rho,real_cs,fitted_for,source\n"));
    const Columns columns = parse_csv(listed.out);
    CHECK_RELATIVE(columns.at("cs").at(0), std::sqrt(1.4 * 287 * 293.15), 1e-12);
    CHECK_RELATIVE(columns.at("real_cs").at(0), columns.at("cs").at(0), 1e-3);
    CHECK_CONTAINS(listed.out, "\nhelium with 28 % air,");
  }

  void describes_the_fluids_of_a_case_at_its_states() {
    const Sandbox box;
    QCOMPARE(
        box.mixtube("fluids co2-pipe --set regions.0.p=11.27e6 --set regions.0.theta=281.89 -o f.csv").status,
        0);
    const Columns columns = parse_csv(box.read("f.csv"));
    QCOMPARE(columns.at("cs").size(), 4U);
    CHECK_NEAR(columns.at("cs").at(1), 441.1, 0.05);
    CHECK_CONTAINS(box.read("f.csv"), "c 26 % low");
  }

  void refuses_a_bad_call() {
    for (const char* call : {"fluids --set N=5", "fluids no-such-case"}) {
      QCOMPARE(Sandbox().mixtube(call).status, 2);
    }
  }
};

MIXTUBE_SUITE(fluids_command, FluidsCommandTest)

}  // namespace mixtube::test

#include "fluids_command_test.moc"
