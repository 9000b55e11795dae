#include "tests/support/suite.h"

std::unique_ptr<QCoreApplication> mixtube::test::make_application(int& argc, char** argv) {
  return std::make_unique<QCoreApplication>(argc, argv);
}
