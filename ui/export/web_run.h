#pragma once

#include <QJsonObject>

#include "core/study/parallel.h"
#include "ui/session/scene_source.h"

namespace mixtube::ui {

/// One run, as a web page holds it.
struct WebRun {
  /// The plots of a tube, or a map for each field of a plane, as at the last time. They give the page its
  /// axes.
  std::vector<Panel> panels;
  bool broke_down = false;
  QJsonObject facts;  ///< see resources/web/runs.js
  QByteArray arrays;  ///< see PackedArrays
};

/// That of a map's colours, or of a profile's values.
inline const Axis& value_axis(const Panel& panel) {
  return panel.colour_bar ? panel.colour_bar->axis : panel.y;
}

/// Solves the run, and keeps it at evenly spaced times.
WebRun solve_web_run(const SceneRecipe& recipe, const StudyOptions& options);

/// About how many bytes that takes, before it is compressed.
double web_run_bytes(const SceneRecipe& recipe);

}  // namespace mixtube::ui
