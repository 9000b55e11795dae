#pragma once

#include <algorithm>
#include <vector>

#include "core/scheme/active_range.h"
#include "core/scheme/kernel.h"
#include "core/support/processor.h"
#include "core/support/thread_team.h"

namespace mixtube {

/// Runs a kernel over the nodes that can change, a large range of them on several threads.
template <class Job>
class SharedRange {
 public:
  /// `cost` is that of a node, beside QGD's.
  SharedRange(KernelFor<Job> kernel, const Job& first_job, std::size_t nodes, double cost, int threads)
      : kernel_(kernel),
        nodes_per_thread_(static_cast<std::size_t>(600 / cost)),
        parts_(useful_threads(nodes, thread_count(threads))),
        team_(parts_.size(), [this](std::size_t part) { sweep_part(part); }),
        job_(first_job) {}

  Job& job() { return job_; }

  /// A new state, of which only `active` can change.
  void restart(const ActiveRange& active) {
    active_ = active;
    spare_buffers_filled_ = false;
  }

  /// The nodes that the next step sweeps. The first one takes all, so that its buffers get the still
  /// stretches.
  ActiveRange range(const State& state) const {
    return spare_buffers_filled_ ? active_ : ActiveRange::whole(state);
  }

  /// Makes room for the waves in a step's result.
  void widen(const State& next) { active_.follow(next); }
  void accept() { spare_buffers_filled_ = true; }

  Survey sweep(const ActiveRange& range) {
    swept_ = range;
    part_count_ = useful_threads(range.end() - range.first(), parts_.size());
    head_start_ = part_count_ > 1 ? std::min(wanted_head_start_, (range.end() - range.first()) / 2) : 0;
    team_.run(part_count_);
    if (part_count_ > 1) {
      wanted_head_start_ =
          team_.waited() ? head_start_ + 2 : head_start_ - std::min<std::size_t>(head_start_, 1);
    }
    Survey survey;
    for (std::size_t part = 0; part < part_count_; ++part) survey.include(parts_[part].survey);
    return survey;
  }

 private:
  /// What one thread found, on a cache line of its own.
  struct alignas(64) Part {
    Survey survey;
  };

  /// With fewer nodes for each thread, meeting after a step costs more than sharing it saves.
  std::size_t useful_threads(std::size_t nodes, std::size_t available) const {
    return std::clamp<std::size_t>(nodes / nodes_per_thread_, 1, available);
  }

  void sweep_part(std::size_t part) {
    const Job job = job_;
    const std::size_t groups = (swept_.end() - swept_.first() - head_start_) / State::group;
    const auto border = [&](std::size_t index) {
      return index == 0 ? swept_.first()
                        : swept_.end() - groups * (part_count_ - index) / part_count_ * State::group;
    };
    [[maybe_unused]] const FlushDenormals flush;
    kernel_(job, border(part), border(part + 1), parts_[part].survey);
  }

  // What the helpers read lies apart from what changes in each step, or they would fetch it again each time.
  KernelFor<Job> kernel_;
  std::size_t nodes_per_thread_;
  std::vector<Part> parts_;
  ThreadTeam team_;

  alignas(64) Job job_;
  ActiveRange swept_;
  std::size_t part_count_ = 1;
  // A helper hears of a step later than the caller, and its answer takes time to come back. The caller's part
  // is longer by the nodes that can be swept meanwhile, which it learns as it goes.
  std::size_t head_start_ = 0;

  alignas(64) ActiveRange active_;
  bool spare_buffers_filled_ = false;
  std::size_t wanted_head_start_ = 0;
};

}  // namespace mixtube
