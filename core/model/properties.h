#pragma once

#include "core/model/closure.h"

namespace mixtube {

/// Sound speeds of one state, in rising order.
struct SoundSpeeds {
  double model;          ///< c_s
  double wood;           ///< 1/(ρ c_W²) = Σ α_k / (r_k c_sk²)
  double one_gas;        ///< √(γ (γ − 1) c_V θ) / F
  double mass_weighted;  ///< √(Σ y_k c_sk²)
};

SoundSpeeds sound_speeds(const Mixture& mixture, const Node<double>& node);

/// The two fluids at rest, mixed in a given volume fraction.
Node<double> node_at_fraction(const Mixture& mixture, double alpha1, double p, double theta);
SoundSpeeds sound_speeds_at(const Mixture& mixture, double alpha1, double p, double theta);

/// s = Σ y_k (c_pk ln θ_k − R_k ln(p + p*_k)), and with phase change Σ y_k s0_k.
double entropy(const Mixture& mixture, const Node<double>& node);

/// The state that a flow has once it is brought to rest without loss, with its composition frozen.
struct Stagnation {
  double p, theta;
};
/// Its speed is the one that its kinetic energy gives, so this holds in any number of dimensions.
Stagnation stagnation_of(const Mixture& mixture, const Node<double>& node);

/// The same masses at another temperature, and at rest.
Node<double> node_at_temperature(const Mixture& mixture, double rho1, double rho2, double theta);

inline Primitive primitive_of(const Node<double>& node) {
  return {node.rho1 / node.rho, node.rho2 / node.rho, node.p, node.u, node.theta, node.theta_ratio};
}

}  // namespace mixtube
