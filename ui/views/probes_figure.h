#pragma once

#include "core/study/record_comparison.h"
#include "ui/views/drawing.h"

namespace mixtube::ui {

/// What the gauges recorded of one field.
struct Recording {
  Field field = Field::p;
  std::vector<Gauge> gauges;

  bool is_coarse() const { return std::ranges::any_of(gauges, &Gauge::coarse); }
};

Field recorded_field(const Look& look);

Recording record(const SceneRecipe& recipe, const StudyOptions& options);

/// The field against time, under the tube.
Drawing probes_drawing(const std::shared_ptr<const Recording>& recording);

/// Arrival times, speeds and peaks, with the mean difference of any measured record.
Table readable_gauges(const Recording& recording, const Scene& scene);

}  // namespace mixtube::ui
