#include "core/model/saturation.h"

#include "core/model/equilibrium.h"

namespace mixtube {
namespace {

constexpr int most_steps = 200;
constexpr double last_step = 1e-11;  // Newton's next one would be lost in rounding

/// v_vapour − v_liquid
double volume_jump(const Mixture& mixture, double P, double theta) {
  const Phase& vapour = mixture.vapour();
  const Phase& liquid = mixture.liquid();
  return own_volume(vapour, P, theta) - own_volume(liquid, P + liquid.p_inf - vapour.p_inf, theta);
}

bool is_on_curve(const Mixture& mixture, double P, double theta) {
  return volume_jump(mixture, P, theta) > 0 &&
         latent_heat(mixture.vapour(), mixture.liquid(), P - mixture.vapour().p_inf, theta) > 0;
}

}  // namespace

bool has_two_phases(const Mixture& mixture) {
  return !mixture.has_equal_stiffnesses() && (mixture.first.s0 != 0 || mixture.second.s0 != 0);
}

/// The affinity is convex in ln P, with slope −P Δv / θ, so Newton's steps from below never pass the root.
std::optional<double> saturation_pressure(const Mixture& mixture, double theta) {
  if (!has_two_phases(mixture)) return std::nullopt;
  double P = 1e-200;
  for (int i = 0; i < most_steps && is_on_curve(mixture, P, theta); ++i) {
    const double step =
        affinity(mixture.vapour(), mixture.liquid(), P, theta) * theta / (P * volume_jump(mixture, P, theta));
    P *= std::exp(step);
    if (std::abs(step) < last_step) return P - mixture.vapour().p_inf;
  }
  return std::nullopt;
}

/// Likewise from the cold side in 1/θ, where the slope is −Δh.
std::optional<double> saturation_temperature(const Mixture& mixture, double p) {
  const double P = p + mixture.vapour().p_inf;
  if (!has_two_phases(mixture) || !(P > 0)) return std::nullopt;
  double theta = 1e-6;
  for (int i = 0; i < most_steps; ++i) {
    const double latent = latent_heat(mixture.vapour(), mixture.liquid(), p, theta);
    if (!(latent > 0)) break;
    const double step = affinity(mixture.vapour(), mixture.liquid(), P, theta) * theta / latent;
    theta /= std::max(1 + step, 0.01);
    if (std::abs(step) < last_step) {
      return is_on_curve(mixture, P, theta) ? std::optional(theta) : std::nullopt;
    }
  }
  return std::nullopt;
}

std::optional<Coexistence> coexistence_at(const Mixture& mixture, double theta) {
  const std::optional<double> p = saturation_pressure(mixture, theta);
  if (!p) return std::nullopt;
  const Phase& vapour = mixture.vapour();
  const Phase& liquid = mixture.liquid();
  return Coexistence{theta, *p, own_volume(liquid, *p + liquid.p_inf, theta),
                     own_volume(vapour, *p + vapour.p_inf, theta), latent_heat(vapour, liquid, *p, theta)};
}

double superheat(const Mixture& mixture, const Node<double>& node) {
  return node.theta - saturation_temperature(mixture, node.p).value_or(std::nan(""));
}

/// Along the curve dθ/dp = θ Δv / Δh, and at one entropy −dv/dp = D − 2 S dθ/dp + c_p (dθ/dp)² / θ, with
/// S = ∂v/∂θ and D = −∂v/∂p at a fixed composition.
double equilibrium_sound_speed(const Mixture& mixture, const Node<double>& node) {
  const double of_first = node.rho1 * node.volume * mixture.first.R / node.p1;
  const double of_second = node.rho2 * node.volume * mixture.second.R / node.p2;
  const double D = node.theta * (of_first / node.p1 + of_second / node.p2);
  const double slope = node.theta * volume_jump(mixture, node.p + mixture.vapour().p_inf, node.theta) /
                       latent_heat(mixture.vapour(), mixture.liquid(), node.p, node.theta);
  return node.volume /
         std::sqrt(D - 2 * (of_first + of_second) * slope + node.cp * slope * slope / node.theta);
}

double evaporation_rate(const Mixture& mixture, const Node<double>& node, const Driving& driving) {
  if (!mixture.changes_phase) return 0;
  const double eps = node.rho_eps * node.volume;
  const double y = (mixture.first_is_vapour() ? node.rho1 : node.rho2) / node.rho;
  const double now = equilibrium_share(mixture, node.volume, eps, y);
  if (mixture.change.time > 0) return node.rho * (now - y) / mixture.change.time;

  // For so short a time that the volume, or the energy, changes by a ten-thousandth:  dε = −p dv + Q dt / ρ
  const double pace =
      std::abs(driving.expansion) + std::abs(driving.heat) / (node.rho * node.cp * node.theta);
  if (pace == 0) return 0;
  const double dt = 1e-4 / pace;
  const double swell = node.volume * driving.expansion * dt;
  const double later = equilibrium_share(mixture, node.volume + swell,
                                         eps - node.p * swell + driving.heat * dt * node.volume, now);
  return node.rho * (later - now) / dt;
}

}  // namespace mixtube
