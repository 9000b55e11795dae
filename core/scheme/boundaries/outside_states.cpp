#include "core/scheme/boundaries/outside_states.h"

#include "core/support/root.h"

namespace mixtube {
namespace {

/// In the measure of WaveCurve. Every fluid is sonic long before it has expanded so far.
constexpr double deepest_expansion = -25;

double specific_enthalpy(const Node<double>& node) {
  return (node.rho_eps + node.p) / node.rho;
}

Node<double> moving(Node<double> node, double u) {
  node.u = u;
  node.momentum = node.rho * u;
  node.energy = node.rho_eps + 0.5 * node.momentum * u;
  return node;
}

}  // namespace

Node<double> outlet_state(const Mixture& mixture, const Primitive& inside, double p) {
  const WaveCurve curve(mixture, inside);
  const Node<double> start = curve.start_node();
  const double excess = p - curve.least_pressure();
  const double strength = excess > 0
                              ? std::max(curve.strength(curve.least_pressure(), excess), deepest_expansion)
                              : deepest_expansion;
  if (strength > 0) {
    return inside.u >= curve.shock_speed(strength)
               ? start
               : curve.state(strength, inside.u - curve.velocity_change(strength));
  }
  if (inside.u * std::abs(inside.u) >= start.cs2) return start;
  // Δu = Δp / Z is enough for a weak wave, and far quicker than the integral.
  const auto after = [&](double w) {
    const Node<double> behind = curve.state(w, 0);
    const double gain =
        w > -1e-3 ? (start.p - behind.p) / (start.rho * std::sqrt(start.cs2)) : -curve.velocity_change(w);
    return moving(behind, inside.u + gain);
  };
  const auto beyond_sonic = [](const Node<double>& node) { return node.u - std::sqrt(node.cs2); };
  // The sonic point is looked for from the inside's state on, as it is usually near.
  Range searched{0, 0};
  for (double step = 0.01; searched.low > strength; step *= 4) {
    searched = {std::max(searched.low - step, strength), searched.low};
    const Node<double> node = after(searched.low);
    if (beyond_sonic(node) > 0) {
      return after(root_in(searched, [&](double w) { return beyond_sonic(after(w)); }));
    }
    if (searched.low == strength) return node;
  }
  return start;
}

bool carries_shock_out(const Mixture& mixture, const Primitive& inside, double p) {
  const WaveCurve curve(mixture, inside);
  return inside.u >= curve.shock_speed(curve.strength(curve.least_pressure(), p - curve.least_pressure()));
}

Reservoir::Reservoir(const Mixture& mixture, const Primitive& tank)
    : isentrope_(mixture, tank),
      at_rest_(isentrope_.start_node()),
      sonic_expansion_(root_in({0, std::sqrt(-deepest_expansion)}, [this](double expansion) {
        const Node<double> node = expanded(expansion);
        return -node.u - std::sqrt(node.cs2);
      })) {}

Node<double> Reservoir::expanded(double expansion) const {
  const Node<double> node = isentrope_.state(-expansion * expansion, 0);
  return moving(node, -std::sqrt(2 * std::max(specific_enthalpy(at_rest_) - specific_enthalpy(node), 0.0)));
}

Node<double> Reservoir::state_towards(const Node<double>& inside) const {
  // A difference of enthalpies would leave a very slow flow no digits, and that flow loses no pressure.
  const double slow = excess(tank().p, 0, inside) / (inside.rho * std::sqrt(inside.cs2));
  if (slow * slow < 1e-10 * at_rest_.cs2) return moving(at_rest_, -slow);
  return expanded(root_in({0, sonic_expansion_}, [&](double expansion) {
    const Node<double> node = expanded(expansion);
    return excess(node.p, -node.u, inside);
  }));
}

}  // namespace mixtube
