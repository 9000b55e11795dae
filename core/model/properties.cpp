#include "core/model/properties.h"

namespace mixtube {

SoundSpeeds sound_speeds(const Mixture& mixture, const Node<double>& node) {
  const Phase& one = mixture.first;
  const Phase& two = mixture.second;
  const double gamma1 = one.cp / one.cv;
  const double gamma2 = two.cp / two.cv;
  // r_k c_sk² = γ_k (p + p*_k) / F_k, where F_k = 1 − r_k b_k
  const auto [theta1, theta2] = own_temperatures(mixture, node);
  const double free1 = 1 - one.b / own_volume(one, node.p1, theta1);
  const double free2 = 1 - two.b / own_volume(two, node.p2, theta2);
  const double compliance =
      alpha1(mixture, node) * free1 / (gamma1 * node.p1) + alpha2(mixture, node) * free2 / (gamma2 * node.p2);
  const double cv = (node.rho1 * one.cv + node.rho2 * two.cv) * node.volume;
  const double gamma = node.cp / cv;
  return {
      .model = std::sqrt(node.cs2),
      .wood = std::sqrt(node.volume / compliance),
      .one_gas = std::sqrt(gamma * (gamma - 1) * cv * node.theta) / mixture.free_volume(node.rho1, node.rho2),
      .mass_weighted = std::sqrt((node.rho1 * gamma1 * one.R * theta1 / (free1 * free1) +
                                  node.rho2 * gamma2 * two.R * theta2 / (free2 * free2)) *
                                 node.volume)};
}

Node<double> node_at_fraction(const Mixture& mixture, double alpha1, double p, double theta) {
  const double p1 = p + mixture.first.p_inf;
  const double p2 = p + mixture.second.p_inf;
  return node_at_pressure(mixture, alpha1 / own_volume(mixture.first, p1, theta),
                          (1 - alpha1) / own_volume(mixture.second, p2, theta), 0, p1, p2);
}

SoundSpeeds sound_speeds_at(const Mixture& mixture, double alpha1, double p, double theta) {
  return sound_speeds(mixture, node_at_fraction(mixture, alpha1, p, theta));
}

double entropy(const Mixture& mixture, const Node<double>& node) {
  // A trace of negative mass can take p + p*_k below zero with it; the magnitude keeps its share finite.
  const double rho_r_log_p = node.rho1 * mixture.first.R * std::log(std::abs(node.p1)) +
                             node.rho2 * mixture.second.R * std::log(std::abs(node.p2));
  const double rho_s0 =
      mixture.changes_phase ? node.rho1 * mixture.first.s0 + node.rho2 * mixture.second.s0 : 0;
  const auto [theta1, theta2] = own_temperatures(mixture, node);
  const double of_ratio = theta1 == theta2 ? 0 : node.rho1 * mixture.first.cp * std::log(node.theta_ratio);
  return node.cp * std::log(theta2) - (rho_r_log_p - rho_s0 - of_ratio) * node.volume;
}

/// Along the isentrope, h = Σ y_k (c_pk θ_k + b_k p) + const. A shared θ is proportional to
/// Π (p + p*_k)^(y_k R_k / c_p), and a separate one to (p + p*_k)^(R_k / c_pk). Newton's method finds where h
/// has gained the kinetic energy, in the logarithm w of the ratio of the smaller p + p*_k.
Stagnation stagnation_of(const Mixture& mixture, const Node<double>& node) {
  const Phase& one = mixture.first;
  const Phase& two = mixture.second;
  const double kinetic = (node.energy - node.rho_eps) * node.volume;
  const double y1 = node.rho1 * node.volume;
  const double y2 = node.rho2 * node.volume;
  const double b = y1 * one.b + y2 * two.b;
  const double margin = std::min(node.p1, node.p2);
  const auto [theta1, theta2] = own_temperatures(mixture, node);
  Stagnation found{node.p, node.theta};
  double w = 0;
  for (int iteration = 0; iteration < 60; ++iteration) {
    const double rise = margin * std::expm1(w);
    const double gain1 = one.R * std::log1p(rise / node.p1);
    const double gain2 = two.R * std::log1p(rise / node.p2);
    const double shared = (y1 * gain1 + y2 * gain2) / node.cp;
    const double warming1 = theta1 * std::expm1(mixture.separate_temperatures ? gain1 / one.cp : shared);
    const double warming2 = theta2 * std::expm1(mixture.separate_temperatures ? gain2 / two.cp : shared);
    found = {node.p + rise,
             node.theta + (y1 * one.cv * warming1 + y2 * two.cv * warming2) / (y1 * one.cv + y2 * two.cv)};
    const double volume = y1 * one.R * (theta1 + warming1) / (node.p1 + rise) +
                          y2 * two.R * (theta2 + warming2) / (node.p2 + rise) + b;
    const double step =
        (kinetic - y1 * one.cp * warming1 - y2 * two.cp * warming2 - b * rise) / (volume * (margin + rise));
    if (!(std::abs(step) > 1e-14)) break;
    w += std::min(step, 2.0);
  }
  return found;
}

/// With a_k = ρ_k R_k θ / F, the volumes fill the whole when a_1 / (p + p*_1) + a_2 / (p + p*_2) = 1.
Node<double> node_at_temperature(const Mixture& mixture, double rho1, double rho2, double theta) {
  const double per_free_volume = theta / mixture.free_volume(rho1, rho2);
  const double a1 = rho1 * mixture.first.R * per_free_volume;
  const double a2 = rho2 * mixture.second.R * per_free_volume;
  const double gap = rho1 == 0 || rho2 == 0 ? 0 : mixture.second.p_inf - mixture.first.p_inf;
  // The softer fluid's p + p* is the positive root of P² − (a_1 + a_2 − |gap|) P − a_soft |gap| = 0.
  const double sum = a1 + a2 - std::abs(gap);
  const double product = (gap > 0 ? a1 : a2) * std::abs(gap);
  const double root = std::sqrt(sum * sum + 4 * product);
  const double softer = sum < 0 ? 2 * product / (root - sum) : (sum + root) / 2;
  return node_at_pressure(mixture, rho1, rho2, 0, softer + std::max(-gap, 0.0), softer + std::max(gap, 0.0));
}

}  // namespace mixtube
