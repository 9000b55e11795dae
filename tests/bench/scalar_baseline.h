#pragma once

#include <chrono>
#include <stdexcept>
#include <vector>

#include "core/scheme/initial_state.h"
#include "core/scheme/regularized/regularized_flux.h"
#include "core/scheme/stepper.h"
#include "tests/support/cases.h"

namespace mixtube::test {

/// The nanoseconds for a node and step of the paper's QGD scheme on test B at N = 2500, written plainly: a
/// node at a time, on one thread, with no vectors and no skipping. A cost in this unit hardly depends on the
/// processor's clock.
inline double scalar_baseline() {
  constexpr int steps = 2000;
  const Case setup = case_with("B", {"N=2500"});
  const Mixture mixture = setup.mixture();
  const Regularization with = regularization_of(setup.scheme);
  State state = initial_state(setup);
  std::vector<Node<double>> nodes(state.size());
  std::vector<double> taus(state.size());
  std::vector<Conserved<double>> fluxes(state.size() - 1);
  const auto start = std::chrono::steady_clock::now();
  for (int step = 0; step < steps; ++step) {
    Survey found;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      nodes[i] = closure(mixture, state[i]);
      const double cs = std::sqrt(nodes[i].cs2);
      taus[i] = relaxation(with, cs, nodes[i].u);
      found.include({.failed_node = is_admissible(nodes[i]) ? Survey::nowhere : i,
                     .speed = cs + std::abs(nodes[i].u),
                     .least_y = std::min(nodes[i].rho1, nodes[i].rho2) / nodes[i].rho,
                     .least_p = nodes[i].p});
    }
    if (!found.admissible() || found.least_y < 0 || found.least_p < 0) {
      throw std::runtime_error("the baseline broke down");
    }
    for (std::size_t i = 0; i < fluxes.size(); ++i) {
      fluxes[i] =
          flux_regularized<true, double>(with, nodes[i], nodes[i + 1], (taus[i] + taus[i + 1]) / 2, nullptr)
              .flux;
    }
    for (std::size_t i = 1; i < fluxes.size(); ++i) {
      state.set(i, state[i] - setup.scheme.beta / found.speed * (fluxes[i] - fluxes[i - 1]));
    }
  }
  const std::chrono::duration<double, std::nano> elapsed = std::chrono::steady_clock::now() - start;
  return elapsed.count() / steps / static_cast<double>(nodes.size());
}

}  // namespace mixtube::test
