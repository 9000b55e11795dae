#pragma once

#include <cstdint>

#include "core/frame/frame.h"

namespace mixtube::ui {

/// What a worker is asked to show.
struct Wish {
  double t = 0;
  FrameRequest request;
  bool passing = false;  ///< playback is too fast for any one step to matter
  std::uint64_t number = 0;
};

/// A frame from the worker, and how it relates to what was asked.
struct Delivery {
  Frame frame;
  double target = 0;       ///< the time that was asked for
  bool reached = false;    ///< false while a long run is still on its way there
  std::uint64_t wish = 0;  ///< which request it answers
};

}  // namespace mixtube::ui
