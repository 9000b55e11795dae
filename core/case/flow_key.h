#pragma once

#include "core/case/case.h"

namespace mixtube {

/// The case without all that only describes or observes its flow: the texts, the names of the fluids, the
/// probes and the choices of what to plot. Cases that agree in the rest have the same run.
inline Case flow_key(Case setup) {
  const Case blank;
  setup.title.clear();
  setup.description.clear();
  for (Fluid& fluid : setup.fluids) fluid.name.clear();
  setup.probes.clear();
  setup.volume_fraction = blank.volume_fraction;
  setup.fine_N = blank.fine_N;
  setup.plane.mirror = blank.plane.mirror;
  setup.plane.field = blank.plane.field;
  return setup;
}

inline bool have_same_flow(const Case& first, const Case& second) {
  return flow_key(first) == flow_key(second);
}

}  // namespace mixtube
