#pragma once

#include <array>
#include <functional>
#include <optional>
#include <vector>

#include "core/study/tuning.h"
#include "core/view/arrangement.h"
#include "core/view/frame.h"
#include "ui/figure/figure.h"

namespace mixtube::ui {

/// The six plotted fields, in their order, and then any other that a view may need: a profile's columns and
/// c_s.
FrameRequest request_for(const Case& setup, const Display& display);
/// With the fields that a plane's maps show under that look.
FrameRequest request_for(const Case& setup, const Display& display, const Look& plane_look);

/// The field of a plane's map, and that of its mirror image.
std::array<Field, 2> mapped_fields(const Case& setup, const Look& plane_look);

struct Pin {
  Case setup;
  int slot;  ///< decides its colour and dash
  bool visible = true;

  bool operator==(const Pin&) const = default;
};

/// The key of its curves.
inline std::string pin_key(int slot) {
  return "pin" + std::to_string(slot + 1);
}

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
  double time = 0;  ///< that was asked for; each run is at its last step before it
  std::vector<DataSet> data;
  Look look;                        ///< of the view that draws it
  bool for_export = false;          ///< a large plane is then drawn more finely than a screen has time for
  std::vector<Field> table_fields;  ///< that a table of a plane must hold besides its usual ones
  /// If not empty, the figure shows these scenes, which are of the same runs at other times.
  std::vector<Scene> sequence;
};

/// It has only those points of the data that are drawn.
Arrangement arrangement_of(const Scene& scene, std::string_view view);

/// The map's look holds the sharpness, which the tuner shares.
TuningGoal goal_in(const Look& look);

/// What is added to the times of those measured records that have no shift of their own.
double time_shift(const Look& look);
/// What is added to the times of this record.
double time_shift(const Look& look, const Series& record);

/// The part of a series' own x or t that is on show.
Range visible_part(const Scene& scene, std::string_view along, const Series& series);

/// A value that turns any scene into a figure. It holds no widget, so an export can outlive a change of view.
using FigureMaker = std::function<Figure(const Scene&)>;

}  // namespace mixtube::ui
