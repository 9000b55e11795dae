#pragma once

#include "core/case/case.h"
#include "core/model/closure.h"
#include "core/support/small_matrix.h"

namespace mixtube {

/// The phase of a wave from one node to the next along each axis: 0 for the longest, and π for a saw-tooth.
using Phases = std::array<double, 2>;

/// An adaptive regularization and a limiter each make two schemes of one: for rough flow, and for smooth.
enum class Smoothness { rough, smooth };

bool treats_smooth_flow_apart(const Scheme& scheme);

/// A method with a fixed mesh, linearized about a uniform state (docs/stability.md). The derivatives are
/// differences of its own flux.
class LinearScheme {
 public:
  /// Only a scheme for smooth flow depends on `dt`.
  LinearScheme(const Case& setup, const Node<double, 2>& state, Smoothness smoothness = Smoothness::rough,
               double dt = 0);

  /// The rate λ of each kind of wave. A step multiplies the wave by 1 − λ Δt.
  std::vector<std::complex<double>> rates(const Phases& phases) const;

 private:
  /// Of the flux through a face, over h: by the state on each side, and by its slope along the face.
  struct Derivatives {
    SmallMatrix left, right, sideways;
    std::optional<std::array<SmallMatrix, 2>>
        diffusive;  ///< what viscosity and conduction add to the first two
  };

  std::size_t unknowns_;
  std::vector<Derivatives> axes_;
  std::optional<double> half_step_;  ///< by which MUSCL advances the states on a face
};

}  // namespace mixtube
