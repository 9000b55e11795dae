#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "core/scheme/regularized_flux.h"
#include "core/scheme/stepper.h"

namespace mixtube {

/// One fused pass of QGD or QHD: update the nodes with the old fluxes, close them, and find the new fluxes.
/// Fluxes do not depend on Δt, so a whole step reads and writes each array once.
struct Sweep {
  Mixture mixture;
  Regularization regularization;
  bool qgd;
  bool safe_step;
  bool open_left, open_right;
  std::size_t last_node;
  double h;
  double dt;
  const double* face_heat;  ///< null where nothing is heated
  const double* node_heat;
  Conserved<const double*> state;
  Conserved<const double*> flux;  ///< null arrays: take the state as it is
  Conserved<double*> new_state;   ///< null arrays: do not keep it
  Conserved<double*> new_flux;
};

/// Sweeps nodes `first` to `end`, both multiples of State::group, and the face to the left of each.
/// The result does not depend on how a mesh is cut into such ranges.
using Kernel = void (*)(const Sweep& sweep, std::size_t first, std::size_t end, Survey& survey);

struct InstructionSet {
  std::string_view name;
  Kernel kernel;
};

/// Those that this processor runs, the widest first.
const std::vector<InstructionSet>& instruction_sets();

/// By name. An empty name takes the environment's MIXTUBE_SIMD, or else the widest. Throws InputError.
const InstructionSet& instruction_set(std::string_view name = {});

void sweep_baseline(const Sweep& sweep, std::size_t first, std::size_t end, Survey& survey);
void sweep_avx2(const Sweep& sweep, std::size_t first, std::size_t end, Survey& survey);
void sweep_avx512(const Sweep& sweep, std::size_t first, std::size_t end, Survey& survey);

}  // namespace mixtube
