#include "core/support/scratch.h"

#include <fmt/core.h>

#include <mutex>
#include <random>
#include <set>

#include "core/support/system.h"

namespace mixtube {
namespace {

struct ScratchList {
  std::mutex mutex;
  std::set<std::filesystem::path> paths;
};

/// Never destroyed, as a signal may come while the program is exiting.
ScratchList& scratch_list() {
  static auto* const list = new ScratchList;
  return *list;
}

}  // namespace

Scratch::Scratch(const std::filesystem::path& folder,
                 const std::function<void(const std::filesystem::path&)>& create)
    : path_(folder / fmt::format(".mixtube-{:08x}.part", std::random_device()())) {
  const std::lock_guard lock(scratch_list().mutex);
  create(path_);
  scratch_list().paths.insert(path_);
}

Scratch::~Scratch() {
  const std::lock_guard lock(scratch_list().mutex);
  std::error_code ignored;
  remove_all(path_, ignored);
  scratch_list().paths.erase(path_);
}

void remove_scratch_on_signals() {
  on_termination_signal([] {
    // The lock is never released, so that no new scratch file appears before the program ends.
    scratch_list().mutex.lock();
    std::error_code ignored;
    for (const std::filesystem::path& path : scratch_list().paths) remove_all(path, ignored);
  });
}

}  // namespace mixtube
