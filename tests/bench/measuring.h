#pragma once

#include <sys/resource.h>

#include <QApplication>
#include <QElapsedTimer>
#include <QTemporaryDir>
#include <QTimer>
#include <cstdio>

#include "tests/support/window.h"
#include "ui/window/application.h"

namespace mixtube::test {

inline int misses = 0;

inline void report(const QString& what, double measured, double target, const char* unit = "ms") {
  misses += measured > target ? 1 : 0;
  std::printf("%-58s %8.4g %-2s  target %5.4g  %s\n", qPrintable(what), measured, unit, target,
              measured > target ? "MISSED" : "met");
}

/// With no arguments, a benchmark measures everything.
inline bool is_wanted(const std::string& name) {
  const QStringList only = QApplication::arguments().mid(1);
  return only.empty() || only.contains(ui::qt(name));
}

inline double milliseconds(const QElapsedTimer& timer) {
  return 1e-6 * static_cast<double>(timer.nsecsElapsed());
}

inline void wait(int duration) {
  QEventLoop loop;
  QTimer::singleShot(duration, &loop, &QEventLoop::quit);
  loop.exec();
}

inline void settle_at_end(Window& window) {
  if (!window.settle_at(1)) throw std::runtime_error("the window did not settle");
}

inline double median(std::vector<double> values) {
  std::ranges::sort(values);
  return values.at(values.size() / 2);
}

/// Of this process so far, in MB.
inline double peak_memory() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<double>(usage.ru_maxrss) * 1024 / 1e6;
}

/// The longest gap between the ticks of a 1 ms timer, while it lives.
class StallMeter {
 public:
  StallMeter() {
    ticker_.setTimerType(Qt::PreciseTimer);
    QObject::connect(&ticker_, &QTimer::timeout, [this] {
      longest_ = std::max(longest_, milliseconds(gap_));
      gap_.start();
    });
    gap_.start();
    ticker_.start(1);
  }

  double longest() const { return longest_; }

 private:
  double longest_ = 0;
  QElapsedTimer gap_;
  QTimer ticker_;
};

/// Calls `measure` in an application with settings of its own. Gives the exit status: 1 if a target was
/// missed.
template <class Measure>
int run_measures(int argc, char** argv, Measure measure) {
  const QTemporaryDir home;
  for (const char* variable : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"}) {
    qputenv(variable, home.path().toUtf8());
  }
  QApplication application(argc, argv);
  ui::set_up_application(application);
  QApplication::setQuitOnLastWindowClosed(false);
  measure();
  return misses == 0 ? 0 : 1;
}

}  // namespace mixtube::test
