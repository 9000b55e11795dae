#include "core/scheme/boundaries/outside_states.h"

#include <utility>

#include "core/model/impedance.h"
#include "core/model/properties.h"
#include "core/support/root.h"

namespace mixtube {
namespace {

/// In the measure of WaveCurve. Every fluid is sonic long before it has expanded so far.
constexpr double deepest_expansion = -25;

/// A weaker wave has the impedance of sound, to a ten-thousandth.
constexpr double sound_strength = 2e-4;

double specific_enthalpy(const Node<double>& node) {
  return (node.rho_eps + node.p) / node.rho;
}

Node<double> moving(Node<double> node, double u) {
  node.u = u;
  node.momentum = node.rho * u;
  node.energy = node.rho_eps + 0.5 * node.momentum * u;
  return node;
}

double strength_at(const WaveCurve& curve, double p) {
  const double excess = p - curve.least_pressure();
  return excess > 0 ? std::max(curve.strength(curve.least_pressure(), excess), deepest_expansion)
                    : deepest_expansion;
}

}  // namespace

Node<double> outlet_state(const Mixture& mixture, const Primitive& inside, double p) {
  const WaveCurve curve(mixture, inside);
  const Node<double> start = curve.start_node();
  const double strength = strength_at(curve, p);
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

/// The undisturbed state has p_0 and u_0, and Δu = u_in − u_0. The pressure between the two waves is p = (Z
/// (p_in + Z_in Δu) + Z_in p_0) / (Z + Z_in). The one that enters is taken as sound, since it vanishes once
/// the flow has adjusted. That which leaves has Z = (p − p_0) / (u − u_0), so a few passes are made, from p =
/// p_in on.
DisturbedAmbient::DisturbedAmbient(const Mixture& mixture, const Node<double>& undisturbed,
                                   const Node<double>& inside)
    : curve_(mixture, primitive_of(undisturbed)),
      ahead_(undisturbed),
      strength_(strength_at(curve_, inside.p)) {
  const double inner_z = inside.rho * std::sqrt(inside.cs2);
  const double pushed = inside.p + inner_z * (inside.u - ahead_.u);
  for (int pass = 0; pass < 30; ++pass) {
    double z = ahead_.rho * std::sqrt(ahead_.cs2);
    if (std::abs(strength_) > sound_strength) {
      const Node<double> behind = behind_wave(strength_);
      z = (behind.p - ahead_.p) / (behind.u - ahead_.u);
    }
    pressure_ = (z * pushed + inner_z * ahead_.p) / (z + inner_z);
    velocity_ = ahead_.u + (pressure_ - ahead_.p) / z;
    const double before = std::exchange(strength_, strength_at(curve_, pressure_));
    if (std::abs(strength_ - before) < 0.01) break;
  }
}

/// Through a rarefaction du/dw = (p + p*) / (ρ c_s), which is exponential in w for a pure fluid, and nearly
/// so for a weak wave in a mixture. That is far quicker than the integral.
Node<double> DisturbedAmbient::behind_wave(double w) const {
  const Node<double> behind = curve_.state(w, 0);
  const bool is_pure = curve_.start().y1 == 0 || curve_.start().y2 == 0;
  if (w > 0 || (w < -0.2 && !is_pure)) return moving(behind, ahead_.u + curve_.velocity_change(w));
  const auto slope = [](const Node<double>& node) {
    return pressure_margin(node) / (node.rho * std::sqrt(node.cs2));
  };
  const double exponent = std::log(slope(behind) / slope(ahead_));
  return moving(behind, ahead_.u + w * slope(ahead_) * (exponent == 0 ? 1 : std::expm1(exponent) / exponent));
}

Node<double> DisturbedAmbient::state() const {
  const Node<double> behind = behind_wave(strength_);
  if (strength_ > 0) return ahead_.u >= 0 || ahead_.u + curve_.shock_speed(strength_) > 0 ? behind : ahead_;
  const auto wave_speed = [](const Node<double>& node) { return node.u + std::sqrt(node.cs2); };
  if (wave_speed(behind) >= 0) return behind;
  if (wave_speed(ahead_) <= 0) return ahead_;
  return behind_wave(root_in({strength_, 0}, [&](double w) { return wave_speed(behind_wave(w)); }));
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
