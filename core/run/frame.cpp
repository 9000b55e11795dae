#include "core/run/frame.h"

namespace mixtube {

FrameSource::FrameSource(const Case& setup, const SolverOptions& options, std::size_t memory)
    : setup_(std::make_shared<const Case>(setup)), stop_(options.stop), timeline_(setup, options, memory) {}

Frame FrameSource::capture(const FrameRequest& request) {
  Frame frame{.setup = setup_, .request = request};
  refresh(frame);
  const Solver& solver = timeline_.solver();
  Snapshot snapshot{solver.progress(), solver.next_time(),
                    make_profile(*setup_, solver.state(), request.fields, stop_)};
  frame.snapshot = std::make_shared<const Snapshot>(std::move(snapshot));
  return frame;
}

void FrameSource::refresh(Frame& frame) {
  frame.ranges = timeline_.ranges(frame.request.fields);
  frame.furthest = timeline_.furthest();
  frame.complete = timeline_.complete();
}

Frame FrameSource::frame_at(double t, const FrameRequest& request) {
  timeline_.extend();
  timeline_.seek(t);
  return capture(request);
}

}  // namespace mixtube
