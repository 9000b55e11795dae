#include "core/run/frame.h"

#include "core/run/duration.h"
#include "core/study/measures.h"

namespace mixtube {

std::optional<std::string> Frame::why_no_exact() const {
  return exact ? exact->why_absent(snapshot->progress.t) : why_not_riemann(*setup);
}

FrameSource::FrameSource(const Case& setup, const SolverOptions& options, std::size_t memory)
    : setup_(std::make_shared<const Case>(setup)),
      stop_(options.stop),
      timeline_(setup, options, memory),
      estimated_seconds_(estimated_seconds(setup, options.threads)),
      tracers_(setup, timeline_.solver().state(), 48) {
  if (!why_not_riemann(setup)) exact_ = std::make_shared<const ExactSolution>(setup);
}

Frame FrameSource::capture(const FrameRequest& request) {
  Frame frame{.setup = setup_, .request = request, .estimated_seconds = estimated_seconds_, .exact = exact_};
  refresh(frame);
  const Solver& solver = timeline_.solver();
  Snapshot snapshot{solver.progress(), solver.next_time(),
                    make_profile(*setup_, solver.state(), request.fields, stop_)};
  snapshot.tracers = tracers_.positions(solver.checkpoint());
  if (request.errors || request.difference) compare(snapshot, request);
  frame.snapshot = std::make_shared<const Snapshot>(std::move(snapshot));
  return frame;
}

void FrameSource::refresh(Frame& frame) {
  frame.ranges = timeline_.ranges(frame.request.fields);
  frame.furthest = timeline_.furthest();
  frame.complete = timeline_.complete();
  if (frame.complete && frame.request.difference) find_difference_ranges(frame.request);
  frame.difference_ranges = difference_ranges_;
}

void FrameSource::compare(Snapshot& snapshot, const FrameRequest& request) const {
  if (!exact_ || exact_->why_absent(snapshot.progress.t)) return;
  snapshot.difference.mesh = snapshot.profile.mesh;
  for (const auto& [field, computed] : snapshot.profile.columns) {  // one at a time, to hold less memory
    if (info(field).of_scheme) continue;
    const Profile exact =
        exact_->profile(snapshot.profile.mesh, snapshot.progress.t, std::array{field}, stop_);
    snapshot.errors[field] = mean_error(*computed, exact[field]);
    if (!request.difference) continue;
    std::vector<double> difference(computed->size());
    std::ranges::transform(*computed, exact[field], difference.begin(), std::minus());
    snapshot.difference.columns[field] = share(std::move(difference));
  }
}

void FrameSource::find_difference_ranges(const FrameRequest& request) {
  for (const Field field : request.fields) {
    if (!difference_ranges_.emplace(field, Range()).second) continue;
    for (const Checkpoint& checkpoint : timeline_.checkpoints()) {
      Snapshot sample{checkpoint.progress, 0,
                      make_profile(*setup_, checkpoint.state, std::array{field}, stop_)};
      compare(sample, request);
      if (!sample.difference.columns.empty())
        difference_ranges_[field].include(range_of(sample.difference[field]));
    }
  }
}

Frame FrameSource::frame_at(double t, const FrameRequest& request) {
  timeline_.extend();
  timeline_.seek(t);
  return capture(request);
}

}  // namespace mixtube
