#pragma once

#include <array>
#include <cstddef>
#include <string_view>
#include <vector>

#include "core/model/separate_closure.h"
#include "core/scheme/forces.h"
#include "core/scheme/regularized/regularized_flux.h"
#include "core/scheme/stepper.h"
#include "core/support/processor.h"

namespace mixtube {

/// What the geometry and the ends make of each node along one direction.
struct MetricColumns {
  const double *left_share, *right_share;   ///< h times the area of each face, over the node's volume
  const double* mobile;                     ///< 0 where the momentum is held, and otherwise 1
  const double *face_spread, *node_spread;  ///< h / r; in a duct, h (dA/dx) / A
  /// In a duct, the harmonic mean of the two shares, but at most 1. It scales the pressures of the faces, so
  /// that at a step the wall presses as the wider side does.
  const double* push_share;
  const double* diameter;  ///< of a duct
};

class TubeBoundaries;

/// One pass over a fixed mesh: update the nodes with the fluxes, and close them. A method whose fluxes do not
/// depend on Δt goes on to find the next step's, so that a whole step reads and writes each array once.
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

  // The rest is for a forced run. Its `flux` is the directed part of each ForcedFace.
  Forces forces;
  MetricColumns metric;
  std::array<const double*, 2> push;  ///< on the left node, and on the right one
  std::array<double*, 2> new_push;

  TubeBoundaries* boundaries;  ///< null unless one does more than copy its neighbour

  // The rest is for separate temperatures, and is otherwise null. The own values are those of the nodes.
  const double* theta_ratio;
  double* new_theta_ratio;
  OwnValues<const double*> own;
  OwnValues<double*> new_own;
};

/// Sweeps nodes `first` to `end`, both multiples of State::group, and the face to the left of each.
/// The result does not depend on how a mesh is cut into such ranges.
template <class Job>
using KernelFor = void (*)(const Job& job, std::size_t first, std::size_t end, Survey& survey);
using Kernel = KernelFor<Sweep>;

/// Each file named *_kernel.cpp is compiled once for each of these.
enum class Target { baseline, avx2, avx512 };

/// A family of methods has a template `sweep<Target>`, which such a file defines and instantiates for its
/// target.
template <class Family>
auto kernel_for([[maybe_unused]] Target target) {
  if constexpr (has_avx_kernels) {
    if (target == Target::avx512) return &Family::template sweep<Target::avx512>;
    if (target == Target::avx2) return &Family::template sweep<Target::avx2>;
  }
  return &Family::template sweep<Target::baseline>;
}

struct InstructionSet {
  std::string_view name;
  Kernel kernel;  ///< of QGD and QHD
  Target target = Target::baseline;
};

/// Those that this processor runs, the widest first.
const std::vector<InstructionSet>& instruction_sets();

/// By name. An empty name takes the environment's MIXTUBE_SIMD, or else the widest. Throws InputError.
const InstructionSet& instruction_set(std::string_view name = {});

// The kernels of QGD and QHD by name, for other programs.
void sweep_baseline(const Sweep& sweep, std::size_t first, std::size_t end, Survey& survey);
void sweep_avx2(const Sweep& sweep, std::size_t first, std::size_t end, Survey& survey);
void sweep_avx512(const Sweep& sweep, std::size_t first, std::size_t end, Survey& survey);

}  // namespace mixtube
