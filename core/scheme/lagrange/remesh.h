#pragma once

#include <optional>

#include <functional>
#include "core/scheme/cells.h"

namespace mixtube {

/// What came with new cells beyond each open end, less what went with dropped ones.
struct Supplied {
  Conserved<double> left{}, right{};
};

/// Of face i, in the step that has just been taken.
using FaceVelocity = std::function<double(std::size_t)>;

/// What new cells are made by.
struct RemeshRules {
  Mesh mesh;
  Mixture mixture;
  double gravity;
  std::array<bool, 2> is_permeable;  ///< whether fluid crosses the face at each end; see CellBoundary
};

/// Whether the cells have left a gap at an open end or reach far beyond it, or the cell at a permeable face
/// is thin.
bool ends_need_remesh(const RemeshRules& rules, const State& cells);

/// Writes the cells anew: thin ones merged, wide ones split, and a few beyond each open end. It conserves all
/// that they contain, with the potential energy. Nothing, and `result` is not written, if there is nothing to
/// change.
std::optional<Supplied> remesh(const RemeshRules& rules, const State& cells, const FaceVelocity& face_u,
                               State& result);

}  // namespace mixtube
