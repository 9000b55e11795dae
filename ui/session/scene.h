#pragma once

#include <array>
#include <optional>
#include <vector>

#include "core/run/frame.h"

namespace mixtube::ui {

inline constexpr std::size_t plot_count = 6;

/// What the user has chosen to see of a case.
struct Display {
  std::array<std::optional<Field>, plot_count> fields;  ///< nothing: the plot's usual field
  bool fine = false;
  bool exact = true;
  bool difference = false;  ///< plot computed − exact

  bool operator==(const Display&) const = default;
};

/// The six plotted fields, in their order, and then any other column of a profile.
FrameRequest request_for(const Case& setup, const Display& display);

struct Pin {
  Case setup;
  int slot;  ///< decides its colour and dash
  bool visible = true;
};

struct PinnedRun {
  Pin pin;
  Frame frame;
};

/// The runs on show at one time. A figure is a function of this.
struct Scene {
  Display display;
  Frame main;
  Frame fine;
  std::vector<PinnedRun> pins;
};

}  // namespace mixtube::ui
