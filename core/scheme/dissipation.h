#pragma once

#include "core/case/case.h"
#include "core/model/closure.h"
#include "core/scheme/regularized/adaptation.h"

namespace mixtube {

/// `safe_step` keeps Δt ≤ this · h / the speed of diffusion.
inline constexpr double safe_step_number = 0.4;

/// What a regularized flux adds on the face between two nodes that are h apart along x, with the case's
/// parameters. All is zero for any other flux.
Dissipation dissipation_between(Flux flux, const Case& setup, const Node<double>& left,
                                const Node<double>& right);

/// The same with the case's own flux, on a face that has adapted in a step of length `dt`.
Dissipation dissipation_between(const Case& setup, const Node<double>& left, const Node<double>& right,
                                const Adaptation<double>& adapted, double dt);

/// The same with the full regularization.
inline Dissipation dissipation_between(const Case& setup, const Node<double>& left,
                                       const Node<double>& right) {
  return dissipation_between(info(setup.scheme.method).flux, setup, left, right);
}

}  // namespace mixtube
