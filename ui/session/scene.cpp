#include "ui/session/scene.h"

#include <algorithm>

#include "core/case/boundaries.h"
#include "core/support/quantity.h"
#include "core/support/text.h"

namespace mixtube::ui {

FrameRequest request_for(const Case& setup, const Display& display) {
  FrameRequest request{.errors = display.exact, .difference = display.difference};
  if (setup.volume_fraction == 2) std::ranges::replace(request.fields, Field::alpha1, Field::alpha2);
  if (setup.fluids.size() == 1) {  // its fractions are all 1
    request.fields[1] = Field::eps;
    request.fields[2] = Field::mach;
  }
  if (setup.fluids.size() == 1 && has_boundary(setup, End::reservoir)) request.fields[1] = Field::p_total;
  if (profile_cut(setup)) {
    request.fields = {Field::rho, request.fields[2], Field::p, Field::u, Field::v, Field::theta};
    request.cut = display.cut;
  }
  for (std::size_t i = 0; i < plot_count; ++i) {
    request.fields[i] = display.fields[i].value_or(request.fields[i]);
  }
  const auto include = [&](Field field) {
    if (std::ranges::count(request.fields, field) == 0) request.fields.push_back(field);
  };
  std::ranges::for_each(result_fields(setup), include);
  include(Field::cs);
  for (std::size_t i = 0; i < plot_count && setup.mixture().diffuses(); ++i) {
    include(info(request.fields[i]).physical.value_or(Field::cs));
  }
  return request;
}

FrameRequest request_for(const Case& setup, const Display& display, const Look& plane_look) {
  FrameRequest request = request_for(setup, display);
  if (!info_of_view("plane").suits(setup)) return request;
  const auto [first, second] = mapped_fields(setup, plane_look);
  request.maps = {Field::rho, first, second};
  if (option_of(plane_look, "plane", "arrows") == "yes") request.maps.push_back(Field::speed);
  request.particles = option_of(plane_look, "plane", "particles") == "yes";
  return request;
}

std::array<Field, 2> mapped_fields(const Case& setup, const Look& plane_look) {
  const auto chosen = [&](std::string_view key, Field otherwise) {
    const auto found = std::ranges::find(field_keys(), option_of(plane_look, "plane", key));
    return found == field_keys().end() ? otherwise : static_cast<Field>(found - field_keys().begin());
  };
  const Field first = chosen("field", setup.plane.field);
  return {first, chosen("second", first)};
}

Arrangement arrangement_of(const Scene& scene, std::string_view view) {
  Arrangement arrangement{
      .view = std::string(view), .time = scene.time, .display = scene.display, .look = scene.look};
  for (const PinnedRun& run : scene.pins) {
    arrangement.pins.push_back(run.pin.setup);
    arrangement.pin_slots.push_back(run.pin.slot);
  }
  for (const Scene& frame : scene.sequence) arrangement.times.push_back(frame.time);
  for (const DataSet& set : scene.data) {
    arrangement.data.push_back({set.name, set.along});
    for (const Series& series : set.series) {
      arrangement.data.back().series.push_back(series.thinned(visible_part(scene, set.along, series)));
    }
  }
  return arrangement;
}

TuningGoal goal_in(const Look& look) {
  return {parse_number(option_of(look, "map", "sharpness")).value_or(0)};
}

double time_shift(const Look& look) {
  return parse_quantity(option_of(look, "probes", "shift"), "s").value_or(0);
}

double time_shift(const Look& look, const Series& record) {
  return record.shift ? *record.shift : time_shift(look);
}

Range visible_part(const Scene& scene, std::string_view along, const Series& series) {
  const Case& setup = *scene.main.setup;
  const Range whole = along == "x" ? profile_extent(setup, scene.display.cut) : Range{0, setup.t_final};
  const double shift = along == "x" ? 0 : time_shift(scene.look, series);
  return {scene.look.axis(along).low.value_or(whole.low) - shift,
          scene.look.axis(along).high.value_or(whole.high) - shift};
}

}  // namespace mixtube::ui
