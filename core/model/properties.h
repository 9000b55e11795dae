#pragma once

#include "core/model/closure.h"

namespace mixtube {

/// Sound speeds of one state, in rising order.
struct SoundSpeeds {
  double model;          ///< c_s
  double wood;           ///< 1/(ρ c_W²) = Σ α_k / (r_k c_sk²)
  double one_gas;        ///< √(γ (γ − 1) c_V θ)
  double mass_weighted;  ///< √(Σ y_k c_sk²)
};

SoundSpeeds sound_speeds(const Mixture& mixture, const Node<double>& node);
/// The same for the two fluids mixed in a given volume fraction.
SoundSpeeds sound_speeds_at(const Mixture& mixture, double alpha1, double p, double theta);

/// s = Σ y_k (c_pk ln θ − R_k ln(p + p*_k)), up to a constant for each fluid.
double entropy(const Mixture& mixture, const Node<double>& node);

}  // namespace mixtube
