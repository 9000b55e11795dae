#include <QApplication>

#include "tests/support/suite.h"
#include "ui/window/application.h"

std::unique_ptr<QCoreApplication> mixtube::test::make_application(int& argc, char** argv) {
  auto application = std::make_unique<QApplication>(argc, argv);
  ui::set_up_application(*application);
  return application;
}
