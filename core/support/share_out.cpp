#include "core/support/share_out.h"

#include <algorithm>
#include <atomic>
#include <future>
#include <vector>

namespace mixtube {

void share_out(std::size_t count, std::size_t threads, const std::function<void(std::size_t)>& task) {
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    try {
      for (std::size_t i = next++; i < count; i = next++) task(i);
    } catch (...) {
      next = count;
      throw;
    }
  };
  std::vector<std::future<void>> helpers;  // their destructors wait, should `work` throw
  for (std::size_t i = 1; i < std::min(count, threads); ++i) helpers.push_back(std::async(work));
  work();
  for (std::future<void>& helper : helpers) helper.get();
}

}  // namespace mixtube
