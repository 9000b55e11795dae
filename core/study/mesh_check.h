#pragma once

#include <string>
#include <vector>

#include "core/fields/flow.h"
#include "core/study/parallel.h"

namespace mixtube {

/// How much a run's final state changes when it is solved again on a mesh half as fine.
struct MeshCheck {
  struct Change {
    Field field;
    double share;  ///< the mean change, over the field's range
    Point place;   ///< of the largest change
  };

  int coarse_N;
  std::vector<Change> changes;  ///< of ρ, p, u and in a plane v; none if there is no result
  std::string why_none;         ///< as a clause

  const Change& largest() const { return *std::ranges::max_element(changes, {}, &Change::share); }
};

/// `result` is the case's own flow at t_final.
MeshCheck check_mesh(const Case& setup, const Flow& result, const StudyOptions& options = {});

/// "Coarser mesh: density changes by 2.1 %"
std::string brief_verdict(const MeshCheck& check);
/// The same in full, with the place and what follows from it, as a sentence to be capitalized.
std::string full_verdict(const Case& setup, const MeshCheck& check);

}  // namespace mixtube
