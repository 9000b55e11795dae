#include "core/model/mixture.h"
#include <cmath>

namespace mixtube {
namespace {

/// y R / (p + p*): one fluid's part of S(p). An absent fluid has none, whatever the pressure.
double volume_share(const Phase& phase, double y, double p) {
  return y == 0 ? 0 : y * phase.R / (p + phase.p_inf);
}

}  // namespace

Mixture make_mixture(const Fluid& first, const Fluid& second) {
  const auto phase = [](const Fluid& fluid) {
    return Phase{fluid.cv, fluid.cp(),    fluid.R(),   fluid.p_inf, fluid.e0,
                 fluid.mu, fluid.mu_bulk, fluid.kappa, fluid.b,     fluid.s0};
  };
  return {phase(first), phase(second)};
}

double volume_per_kelvin(const Mixture& mixture, double y1, double y2, double p) {
  return volume_share(mixture.first, y1, p) + volume_share(mixture.second, y2, p);
}

double specific_volume(const Mixture& mixture, const Primitive& state) {
  const auto [theta1, theta2] = own_temperatures(mixture, state.y1, state.y2, state.theta, state.theta_ratio);
  return theta2 * volume_per_kelvin(mixture, state.y1 * (theta1 == theta2 ? 1 : state.theta_ratio), state.y2,
                                    state.p) +
         state.y1 * mixture.first.b + state.y2 * mixture.second.b;
}

Primitive primitive_of(const Mixture& mixture, double p, double u, const Given& given) {
  const auto at = [&](double theta) {
    auto [mass1, mass2] = given.shares;
    if (given.by_volume) {  // ρ_k θ = α_k (p + p*_k) / (R_k + b_k (p + p*_k) / θ)
      const auto weight = [&](const Phase& phase) {
        return (p + phase.p_inf) / (phase.R + phase.b * (p + phase.p_inf) / theta);
      };
      if (mass1 != 0) mass1 *= weight(mixture.first);
      if (mass2 != 0) mass2 *= weight(mixture.second);
    }
    return Primitive{mass1 / (mass1 + mass2), mass2 / (mass1 + mass2), p, u, theta};
  };
  if (!given.by_density) return at(given.thermal);
  if (given.by_volume && mixture.has_covolume()) {  // y depends on θ, and 1/ρ rises with it
    double cold = 1e-100;
    double hot = 1e100;
    if (given.thermal * specific_volume(mixture, at(cold)) >= 1) return {at(cold).y1, at(cold).y2, p, u, 0};
    for (int i = 0; i < 64; ++i) {
      const double middle = std::sqrt(cold * hot);
      (given.thermal * specific_volume(mixture, at(middle)) < 1 ? cold : hot) = middle;
    }
    return at(hot);
  }
  Primitive state = at(1);
  state.theta = mixture.free_volume(given.thermal * state.y1, given.thermal * state.y2) /
                (given.thermal * volume_per_kelvin(mixture, state.y1, state.y2, p));
  return state;
}

Conserved<double> to_conserved(const Mixture& mixture, const Primitive& state) {
  const double rho = 1 / specific_volume(mixture, state);
  // y_k ε_k = y_k (c_Vk θ + ε0_k) + p*_k y_k (1/r_k − b_k)
  const auto energy_share = [&](const Phase& phase, double y, double theta) {
    return y * (phase.cv * theta + phase.e0) + phase.p_inf * theta * volume_share(phase, y, state.p);
  };
  const auto [theta1, theta2] = own_temperatures(mixture, state.y1, state.y2, state.theta, state.theta_ratio);
  const double epsilon =
      energy_share(mixture.first, state.y1, theta1) + energy_share(mixture.second, state.y2, theta2);
  return {rho * state.y1, rho * state.y2, rho * state.u, rho * (epsilon + state.u * state.u / 2)};
}

}  // namespace mixtube
