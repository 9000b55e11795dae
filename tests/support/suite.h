#pragma once

#include <QTest>
#include <cmath>
#include <functional>
#include <map>
#include <memory>
#include <string>

#include <QCoreApplication>
#include "core/support/errors.h"
#include "tests/support/qt_files.h"

namespace mixtube::test {

std::map<std::string, std::function<std::unique_ptr<QObject>()>>& suites();

/// A program of suites links one of the two files that define this: with widgets, or without.
std::unique_ptr<QCoreApplication> make_application(int& argc, char** argv);

template <class Suite>
bool add_suite(const std::string& name) {
  return suites().emplace(name, [] { return std::make_unique<Suite>(); }).second;
}

/// The message of the InputError that `action` throws; empty if it throws none.
template <class Action>
QString refusal(Action action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return {};
}

inline bool check_near(double actual, double expected, double tolerance, const char* what, const char* file,
                       int line) {
  const QString detail = QString("%1 is %2, not %3 ± %4")
                             .arg(what)
                             .arg(actual, 0, 'g', 16)
                             .arg(expected, 0, 'g', 16)
                             .arg(tolerance);
  return QTest::qVerify(std::abs(actual - expected) <= tolerance, what, qPrintable(detail), file, line);
}

}  // namespace mixtube::test

#define MIXTUBE_SUITE(name, Suite) [[maybe_unused]] const bool name##_is_listed = add_suite<Suite>(#name);

#define CHECK_NEAR(actual, expected, tolerance)                                                       \
  do {                                                                                                \
    if (!mixtube::test::check_near(actual, expected, tolerance, #actual, __FILE__, __LINE__)) return; \
  } while (false)

#define CHECK_RELATIVE(actual, expected, tolerance) \
  CHECK_NEAR(actual, expected, (tolerance)*std::abs(expected))

#define CHECK_CONTAINS(text, part) \
  QVERIFY2(QString(text).contains(part), qPrintable(QString(text).left(2000)))
