#include "core/model/closure.h"

#include "core/model/separate_closure.h"

namespace mixtube {

Node<double> node_of(const Mixture& mixture, const Primitive& state) {
  return model_closure(mixture, to_conserved(mixture, state), state.theta_ratio);
}

Node<double> node_at_pressure(const Mixture& mixture, double rho1, double rho2, double u, double p1,
                              double p2) {
  return node_at_pressure(mixture, rho1, rho2, u, p1, p2, 1);
}

Node<double> node_at_pressure(const Mixture& mixture, double rho1, double rho2, double u, double p1,
                              double p2, double theta_ratio) {
  const double p = rho1 == 0 ? p2 - mixture.second.p_inf : p1 - mixture.first.p_inf;
  const Node<long double> wide =
      mixture.separate_temperatures
          ? separate_inverse_closure<1, long double>(mixture, rho1, rho2, u, p, p1, p2, theta_ratio).node
          : inverse_closure<1, long double>(mixture, rho1, rho2, u, p, p1, p2);
  const auto narrow = [](long double value) { return static_cast<double>(value); };
  return {.rho1 = rho1,
          .rho2 = rho2,
          .momentum = narrow(wide.momentum),
          .energy = narrow(wide.energy),
          .rho = rho1 + rho2,
          .u = u,
          .rho_eps = narrow(wide.rho_eps),
          .p = p,
          .theta = narrow(wide.theta),
          .cp = narrow(wide.cp),
          .rho_cs2 = narrow(wide.rho_cs2),
          .cs2 = narrow(wide.cs2),
          .volume = narrow(wide.volume),
          .p1 = p1,
          .p2 = p2,
          .theta_ratio = narrow(wide.theta_ratio)};
}

}  // namespace mixtube
