#include "ui/session/companion_run.h"

#include <cmath>

namespace mixtube::ui {

CompanionRun::CompanionRun() : worker_(1, Timeline::default_memory / 3) {
  connect(&worker_, &RunWorker::failed, this, &CompanionRun::failed);
  connect(&worker_, &RunWorker::delivered, this, [this](const Delivery& delivery) {
    latest_ = delivery;
    emit changed();
  });
}

void CompanionRun::follow(const std::optional<Case>& setup, double t, const FrameRequest& request,
                          bool passing) {
  if (setup == setup_) return worker_.show(t, request, passing);
  setup_ = setup;
  latest_ = {};
  if (setup) {
    worker_.start(*setup, t, request, passing);
  } else {
    worker_.cancel();
  }
}

Frame CompanionRun::frame_near(double t) const {
  if (!latest_.frame) return {};
  Frame frame = latest_.frame;
  const double t_final = frame.setup->t_final;
  if (!latest_.reached || std::abs(std::min(latest_.target, t_final) - t) > 0.02 * t_final) {
    frame.snapshot = nullptr;
  }
  return frame;
}

std::optional<double> CompanionRun::progress() const {
  if (!setup_ || latest_.frame.complete) return std::nullopt;
  return latest_.frame.furthest.t / setup_->t_final;
}

bool CompanionRun::caught_up() const {
  return !setup_ || (latest_.reached && worker_.is_current(latest_));
}

}  // namespace mixtube::ui
