#include "core/study/parallel.h"

#include <atomic>
#include <future>
#include <vector>

#include "core/support/errors.h"
#include "core/support/thread_team.h"

namespace mixtube {

StudyOptions StudyOptions::stage(double from, double to) const {
  return {threads, stop,
          [whole = *this, from, to](double fraction) { whole.report(std::lerp(from, to, fraction)); }};
}

void parallel_for(std::size_t count, const StudyOptions& options,
                  const std::function<void(std::size_t)>& task) {
  std::atomic<std::size_t> next = 0;
  std::atomic<std::size_t> done = 0;
  const auto work = [&] {
    try {
      for (std::size_t i = next++; i < count; i = next++) {
        throw_if_stopped(options.stop);
        task(i);
        options.report(static_cast<double>(++done) / static_cast<double>(count));
      }
    } catch (...) {
      next = count;
      throw;
    }
  };
  std::vector<std::future<void>> helpers;  // their destructors wait, should `work` throw
  for (std::size_t i = 1; i < std::min<std::size_t>(count, thread_count(options.threads)); ++i) {
    helpers.push_back(std::async(std::launch::async, work));
  }
  work();
  for (std::future<void>& helper : helpers) helper.get();
}

}  // namespace mixtube
