#include "core/support/thread_team.h"

#include <algorithm>

#include "core/support/cores.h"
#include "core/support/processor.h"

namespace mixtube {
namespace {

constexpr int spins_before_resting = 4000;

}  // namespace

int thread_count(int wanted) {
  return wanted > 0 ? wanted : usable_cores();
}

ThreadTeam::ThreadTeam(std::size_t parts, std::function<void(std::size_t)> task)
    : task_(std::move(task)), slots_(parts) {
  try {
    for (std::size_t part = 1; part < parts; ++part) helpers_.emplace_back([this, part] { help(part); });
  } catch (const std::system_error&) {
    // The system has no more threads to give. The caller does their parts, with the same result.
  }
}

ThreadTeam::~ThreadTeam() {
  const std::lock_guard lock(mutex_);
  for (Slot& slot : slots_) slot.status = Status::quit;
  alarm_.notify_all();
}

/// The caller does not wait for these stores to be seen. A helper that falls asleep just then misses one
/// round.
void ThreadTeam::offer(std::size_t parts) {
  for (std::size_t part = 1; part < parts; ++part) {
    slots_[part].status.store(Status::offered, std::memory_order_release);
  }
  if (sleepers_ == 0) return;
  const std::lock_guard lock(mutex_);
  alarm_.notify_all();
}

bool ThreadTeam::try_part(std::size_t part) {
  Status expected = Status::offered;
  if (slots_[part].status != expected ||
      !slots_[part].status.compare_exchange_strong(expected, Status::taken)) {
    return false;
  }
  task_(part);
  slots_[part].status.store(Status::idle, std::memory_order_release);
  return true;
}

void ThreadTeam::run(std::size_t parts) {
  if (parts > 1) offer(parts);
  task_(0);
  waited_ = false;
  for (std::size_t part = 1; part < parts; ++part) try_part(part);
  for (std::size_t part = 1; part < parts; ++part) {
    for (int spins = spins_before_resting; slots_[part].status != Status::idle;
         spins = std::max(spins - 1, 0)) {
      waited_ = true;
      spins > 0 ? pause_in_spin_loop() : std::this_thread::yield();
    }
  }
}

void ThreadTeam::help(std::size_t part) {
  const std::atomic<Status>& status = slots_[part].status;
  for (int spins = 0; status != Status::quit; ++spins) {
    if (try_part(part)) spins = 0;
    pause_in_spin_loop();
    if (spins < spins_before_resting) continue;
    std::unique_lock lock(mutex_);
    ++sleepers_;
    alarm_.wait(lock, [&] { return status == Status::offered || status == Status::quit; });
    --sleepers_;
    spins = 0;
  }
}

}  // namespace mixtube
