#include "core/model/properties.h"

namespace mixtube {

SoundSpeeds sound_speeds(const Mixture& mixture, const Node<double>& node) {
  const Phase& one = mixture.first;
  const Phase& two = mixture.second;
  const double gamma1 = one.cp / one.cv;
  const double gamma2 = two.cp / two.cv;
  // r_k c_sk² = γ_k (p + p*_k) / F_k, where F_k = 1 − r_k b_k
  const double room1 = 1 - one.b / own_volume(one, node.p1, node.theta);
  const double room2 = 1 - two.b / own_volume(two, node.p2, node.theta);
  const double compliance =
      alpha1(mixture, node) * room1 / (gamma1 * node.p1) + alpha2(mixture, node) * room2 / (gamma2 * node.p2);
  const double cv = (node.rho1 * one.cv + node.rho2 * two.cv) * node.volume;
  const double gamma = node.cp / cv;
  return {
      .model = std::sqrt(node.cs2),
      .wood = std::sqrt(node.volume / compliance),
      .one_gas = std::sqrt(gamma * (gamma - 1) * cv * node.theta) / mixture.free_volume(node.rho1, node.rho2),
      .mass_weighted = std::sqrt(
          (node.rho1 * gamma1 * one.R / (room1 * room1) + node.rho2 * gamma2 * two.R / (room2 * room2)) *
          node.volume * node.theta)};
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
  return node.cp * std::log(node.theta) - (rho_r_log_p - rho_s0) * node.volume;
}

}  // namespace mixtube
