#include "ui/session/scene.h"

#include <algorithm>

namespace mixtube::ui {

FrameRequest request_for(const Case& setup, const Display& display) {
  FrameRequest request{.errors = display.exact, .difference = display.difference};
  if (setup.volume_fraction == 2) std::ranges::replace(request.fields, Field::alpha1, Field::alpha2);
  for (std::size_t i = 0; i < plot_count; ++i) {
    request.fields[i] = display.fields[i].value_or(request.fields[i]);
  }
  const auto include = [&](Field field) {
    if (std::ranges::count(request.fields, field) == 0) request.fields.push_back(field);
  };
  std::ranges::for_each(primary_fields, include);
  include(Field::cs);
  return request;
}

Arrangement arrangement_of(const Scene& scene, const QString& view) {
  Arrangement arrangement{view.toStdString(), scene.main.snapshot->progress.t, scene.display};
  for (const PinnedRun& run : scene.pins) arrangement.pins.push_back(run.pin.setup);
  return arrangement;
}

}  // namespace mixtube::ui
