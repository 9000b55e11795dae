#include "core/study/parallel.h"

#include <atomic>

#include "core/support/errors.h"
#include "core/support/share_out.h"
#include "core/support/thread_team.h"

namespace mixtube {

StudyOptions StudyOptions::stage(double from, double to) const {
  return {threads, stop,
          [whole = *this, from, to](double fraction) { whole.report(std::lerp(from, to, fraction)); }};
}

void parallel_for(std::size_t count, const StudyOptions& options,
                  const std::function<void(std::size_t)>& task) {
  std::atomic<std::size_t> done = 0;
  share_out(count, thread_count(options.threads), [&](std::size_t i) {
    throw_if_stopped(options.stop);
    task(i);
    options.report(static_cast<double>(++done) / static_cast<double>(count));
  });
}

}  // namespace mixtube
