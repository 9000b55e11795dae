#include <QTemporaryDir>

#include "tests/support/suite.h"

std::map<std::string, std::function<std::unique_ptr<QObject>()>>& mixtube::test::suites() {
  static std::map<std::string, std::function<std::unique_ptr<QObject>()>> all;
  return all;
}

/// usage: PROGRAM SUITE [Qt Test's arguments]
int main(int argc, char** argv) {
  const auto& suites = mixtube::test::suites();
  if (argc < 2 || !suites.contains(argv[1])) {
    for (const auto& suite : suites) qInfo("%s", suite.first.c_str());
    return 2;
  }
  const QTemporaryDir home;  // the user's own settings stay untouched
  for (const char* variable : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"}) {
    qputenv(variable, home.path().toUtf8());
  }
  qputenv("QT_QPA_PLATFORM", qEnvironmentVariable("MIXTUBE_TEST_PLATFORM", "offscreen").toUtf8());
  int no_arguments = 1;
  const auto application = mixtube::test::make_application(no_arguments, argv);
  return QTest::qExec(suites.at(argv[1])().get(), argc - 1, argv + 1);
}
