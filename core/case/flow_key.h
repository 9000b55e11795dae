#pragma once

#include "core/case/case.h"

namespace mixtube {

/// The flow of `setup`, with all that only describes or observes a flow taken from `described`.
inline Case with_description_of(Case setup, const Case& described) {
  setup.title = described.title;
  setup.description = described.description;
  setup.probes = described.probes;
  setup.volume_fraction = described.volume_fraction;
  setup.fine_N = described.fine_N;
  setup.plane.mirror = described.plane.mirror;
  setup.plane.field = described.plane.field;
  return setup;
}

/// The case without all that only describes or observes its flow: the texts, the names of the fluids, the
/// probes and the choices of what to plot. Cases that agree in the rest have the same run.
inline Case flow_key(Case setup) {
  for (Fluid& fluid : setup.fluids) fluid.name.clear();
  for (Slider& slider : setup.sliders) slider = {slider.name, slider.value};
  return with_description_of(std::move(setup), Case());
}

inline bool have_same_flow(const Case& first, const Case& second) {
  return flow_key(first) == flow_key(second);
}

}  // namespace mixtube
