#pragma once

#include "core/model/closure.h"

// The closure of the five-equation model, in which each fluid has its own temperature (docs/temperatures.md).
// Its fifth unknown is the ratio θ_1/θ_2, and not α_1: that leaves a trace of either fluid all its digits,
// and cannot give a gas a negative pressure.

namespace mixtube {

/// A fixed mesh spreads faint traces of a gas far through a liquid, where they would make it cavitate at the
/// least tension. So with less than this part of the liquid's mass, a gas under tension counts as dissolved:
/// it takes the liquid's p*.
inline constexpr double dissolved_share = 1e-13;

/// With less than this part, a fluid is below the rounding of the other. It then takes the other's p* at any
/// pressure, and its temperature too.
inline constexpr double negligible_share = 1e-30;

/// Whether each fluid has more than a `share` of the other's mass.
template <class Real>
[[gnu::always_inline]] inline auto has_both_fluids(const Real& rho1, const Real& rho2,
                                                   double share = dissolved_share) {
  using std::max, std::min;
  return min(rho1, rho2) > share * max(rho1, rho2);
}

/// Whether each fluid keeps its own p*, which a negligible or dissolved one does not. `is_compressed` says
/// that p is above −p* of both.
template <class Real, class Mask>
[[gnu::always_inline]] inline Mask keeps_both_stiffnesses(const Real& rho1, const Real& rho2,
                                                          const Mask& is_compressed) {
  using std::max, std::min;
  return min(rho1, rho2) >
         select(is_compressed, Real(negligible_share), Real(dissolved_share)) * max(rho1, rho2);
}

/// F, with no arithmetic where there is no covolume.
template <class Real>
[[gnu::always_inline]] inline Real free_volume_of(const Mixture& mixture, const Real& rho1,
                                                  const Real& rho2) {
  return mixture.has_covolume() ? mixture.free_volume(rho1, rho2) : Real(1.0);
}

/// What each fluid has of its own, or those values times its mass or its mass flux.
template <class Real>
struct OwnValues {
  static constexpr std::size_t size = 4;

  Real theta1, theta2;
  Real volume1, volume2;  ///< the free volume of a unit of its mass: 1/r_k − b_k = R_k θ_k / (p + p*_k)

  /// The one whose k-th number is `number(k)`.
  template <class Number>
  [[gnu::always_inline]] static OwnValues from(Number number) {
    return {number(0), number(1), number(2), number(3)};
  }
  [[gnu::always_inline]] const Real& operator[](std::size_t k) const {
    return k == 0 ? theta1 : k == 1 ? theta2 : k == 2 ? volume1 : volume2;
  }
  [[gnu::always_inline]] OwnValues times(const Real& mass1, const Real& mass2) const {
    return {mass1 * theta1, mass2 * theta2, mass1 * volume1, mass2 * volume2};
  }
};

template <class Real, int Dim = 1>
struct SeparateNode {
  Node<Real, Dim> node;
  OwnValues<Real> own;
  Real frozen_cs2;  ///< see `frozen_cs2_of`
};

/// A root as a quotient that is still to be divided, so that its division can be shared.
template <class Real>
struct Quotient {
  Real numerator, denominator;
};

/// a x² − b x − c = 0, where a must be positive.
template <class Real>
struct Quadratic {
  Real a, b, c;
  Real root_of_discriminant;

  [[gnu::always_inline]] static Quadratic of(const Real& a, const Real& b, const Real& c) {
    using std::sqrt;
    return {a, b, c, sqrt(b * b + 4.0 * a * c)};
  }

  /// Without cancellation.
  [[gnu::always_inline]] Quotient<Real> greater_root() const {
    using std::abs;
    const Real sum = root_of_discriminant + abs(b);
    const auto is_b_negative = b < Real(0.0);
    return {select(is_b_negative, 2.0 * c, sum), select(is_b_negative, sum, 2.0 * a)};
  }
};

/// Pressures are measured from the lesser −p*, so that one of the two fluids has no stiffness left.
struct Stiffnesses {
  double least_p_inf;
  double first, second;  ///< p*_k less the least p*
};

[[gnu::always_inline]] inline Stiffnesses stiffnesses_of(const Mixture& mixture) {
  const double least_p_inf = mixture.first_is_vapour() ? mixture.first.p_inf : mixture.second.p_inf;
  return {least_p_inf, mixture.first.p_inf - least_p_inf, mixture.second.p_inf - least_p_inf};
}

/// The square of the speed of sound if the fluids had no time to equalize their pressures. It is at least
/// Wood's, and varies smoothly through an interface.
///     c² = Σ y_k c_sk²        c_sk² = γ_k R_k θ_k (1 + b_k / v_k)²
template <class Real, int Dim>
[[gnu::always_inline]] inline Real frozen_cs2_of(const Mixture& mixture, const Node<Real, Dim>& node,
                                                 const OwnValues<Real>& own) {
  const Phase& one = mixture.first;
  const Phase& two = mixture.second;
  Real stiffness1 = node.rho1 * own.theta1 * (one.gamma * one.R);
  Real stiffness2 = node.rho2 * own.theta2 * (two.gamma * two.R);
  if (mixture.has_covolume()) {
    const Real swelling1 = 1.0 + one.b / own.volume1;
    const Real swelling2 = 1.0 + two.b / own.volume2;
    stiffness1 = stiffness1 * (swelling1 * swelling1);
    stiffness2 = stiffness2 * (swelling2 * swelling2);
  }
  return (stiffness1 + stiffness2) * node.volume;
}

/// What follows from a node's masses and its fluids' own values. A kernel pays only for the parts that it
/// uses.
///     1 / (ρ c_W²) = Σ ρ_k v_k / (γ_k (p + p*_k))
template <class Real, int Dim>
[[gnu::always_inline]] inline SeparateNode<Real, Dim> with_sound_speeds(const Mixture& mixture,
                                                                        Node<Real, Dim> node,
                                                                        const OwnValues<Real>& own) {
  const Phase& one = mixture.first;
  const Phase& two = mixture.second;
  OwnValues<Real> held = own.times(node.rho1, node.rho2);
  node.theta = (held.theta1 * one.cv + held.theta2 * two.cv) / (node.rho1 * one.cv + node.rho2 * two.cv);
  node.cp = (node.rho1 * one.cp + node.rho2 * two.cp) * node.volume;
  node.rho_cs2 =
      node.p1 * node.p2 / (held.volume1 * node.p2 * one.over_gamma + held.volume2 * node.p1 * two.over_gamma);
  node.cs2 = node.rho_cs2 * node.volume;
  return {node, own, frozen_cs2_of(mixture, node, own)};
}

// The closure has three stages, which each end in a division or a root. A kernel takes a whole block of nodes
// through one stage before the next, so that the processor has other nodes to work on while it waits.

/// The part of ρε that the temperatures and the pressure account for, measured from the least p*:
///     e = ρε − Σ ρ_k ε0_k − F min p*_k
/// `volume` is 1/ρ.
template <class Real, int Dim>
[[gnu::always_inline]] inline Real thermal_energy(const Mixture& mixture, const Conserved<Real, Dim>& state,
                                                  const Real& volume) {
  const double least_p_inf = stiffnesses_of(mixture).least_p_inf;
  const Phase& one = mixture.first;
  const Phase& two = mixture.second;
  return state.energy - least_p_inf - state.rho1 * (one.e0 - one.b * least_p_inf) -
         state.rho2 * (two.e0 - two.b * least_p_inf) - 0.5 * dot(state.momentum, state.momentum) * volume;
}

template <class Real>
struct Pressures {
  Real p;
  Real p1, p2;  ///< p + p*_k, free of cancellation; an absent or dissolved fluid has the other's
};

/// From a `PressureEquation::quadratic`, where neither fluid is negligible or dissolved.
template <class Real>
[[gnu::always_inline]] inline Pressures<Real> two_fluid_pressures(const Stiffnesses& stiff,
                                                                  const Quadratic<Real>& solved) {
  auto [numerator, denominator] = solved.greater_root();
  const Real root = numerator / denominator;
  return {root - stiff.least_p_inf, root + stiff.first, root + stiff.second};
}

/// Finds the pressure from the masses, the `thermal_energy` and θ_1/θ_2, in two stages.
///
/// The first fluid acts as one at θ_2 whose heat capacities are θ_1/θ_2 times its own. So the pressure solves
/// the same quadratic as in `closure`, measured from the same origin.
template <class Real>
class PressureEquation {
 public:
  [[gnu::always_inline]] PressureEquation(const Mixture& mixture, const Real& rho1, const Real& rho2,
                                          const Real& energy, const Real& theta_ratio)
      : stiff_(stiffnesses_of(mixture)),
        rho1_(rho1),
        rho2_(rho2),
        e_(energy),
        rho_cv_(rho1 * theta_ratio * mixture.first.cv + rho2 * mixture.second.cv),
        rho_R1_(rho1 * theta_ratio * mixture.first.R),
        rho_R2_(rho2 * mixture.second.R) {
    using std::max;
    if (mixture.has_covolume()) e_ = energy / max(mixture.free_volume(rho1, rho2), Real(0.0));
  }

  /// With one p*, the mixture is a single stiffened gas. That is the p* of the fluid with more mass.
  [[gnu::always_inline]] Pressures<Real> of_single_gas() const {
    const Real stiffness = select(rho1_ < rho2_, Real(stiff_.second), Real(stiff_.first));
    const Real margin = (rho_R1_ + rho_R2_) * (e_ - stiffness) / rho_cv_;
    return {margin - (stiffness + stiff_.least_p_inf), margin, margin};
  }

  /// Where two fluids differ in p*, the sum of p and the least p* solves this.
  [[gnu::always_inline]] Quadratic<Real> quadratic() const {
    const Real a1 = rho_R1_ * (e_ - stiff_.first);
    const Real a2 = rho_R2_ * (e_ - stiff_.second);
    return Quadratic<Real>::of(rho_cv_, a1 + a2 - rho_cv_ * (stiff_.first + stiff_.second),
                               a1 * stiff_.second + a2 * stiff_.first);
  }

  /// Whichever of the two holds.
  [[gnu::always_inline]] Pressures<Real> choose(const Pressures<Real>& two_fluids) const {
    Pressures<Real> single = of_single_gas();
    const auto has_two = keeps_both_stiffnesses(rho1_, rho2_, single.p > Real(-stiff_.least_p_inf));
    return {select(has_two, two_fluids.p, single.p), select(has_two, two_fluids.p1, single.p1),
            select(has_two, two_fluids.p2, single.p2)};
  }

  [[gnu::always_inline]] Pressures<Real> solution() const {
    if (stiff_.first == stiff_.second || !any(has_both_fluids(rho1_, rho2_, negligible_share))) {
      return of_single_gas();
    }
    Pressures<Real> two_fluids = two_fluid_pressures(stiff_, quadratic());
    return all(has_both_fluids(rho1_, rho2_)) ? two_fluids : choose(two_fluids);
  }

 private:
  Stiffnesses stiff_;
  Real rho1_, rho2_;
  Real e_;  ///< the thermal energy over F
  Real rho_cv_, rho_R1_, rho_R2_;
};

/// The own values at which the fluids fill their volume. The `margins` are p + p*_1 and p + p*_2.
///     θ_2 = F / Σ (R_k ρ_k (θ_k/θ_2) / (p + p*_k))
template <class Real>
[[gnu::always_inline]] inline OwnValues<Real> own_values_at(const Mixture& mixture, const Real& rho1,
                                                            const Real& rho2,
                                                            const std::array<Real, 2>& margins,
                                                            const Real& theta_ratio) {
  const Real part1 = mixture.first.R * theta_ratio * margins[1];
  const Real part2 = mixture.second.R * margins[0];
  const Real per_parts = free_volume_of(mixture, rho1, rho2) / (rho1 * part1 + rho2 * part2);
  const Real theta2 = per_parts * (margins[0] * margins[1]);
  return {theta_ratio * theta2, theta2, part1 * per_parts, part2 * per_parts};
}

/// The last stage of the closure.
template <class Real, int Dim>
[[gnu::always_inline]] inline SeparateNode<Real, Dim> separate_node(
    const Mixture& mixture, const Conserved<Real, Dim>& state, const Real& theta_ratio, const Real& volume,
    const Pressures<Real>& pressures, const OwnValues<Real>& own) {
  const Vec<Real, Dim> u = volume * state.momentum;
  return with_sound_speeds<Real, Dim>(mixture,
                                      {.rho1 = state.rho1,
                                       .rho2 = state.rho2,
                                       .momentum = state.momentum,
                                       .energy = state.energy,
                                       .rho = state.rho1 + state.rho2,
                                       .u = u,
                                       .rho_eps = state.energy - 0.5 * dot(state.momentum, u),
                                       .p = pressures.p,
                                       .volume = volume,
                                       .d = 1.0,
                                       .p1 = pressures.p1,
                                       .p2 = pressures.p2,
                                       .theta_ratio = theta_ratio},
                                      own);
}

/// All three stages.
template <class Real, int Dim>
[[gnu::always_inline]] inline SeparateNode<Real, Dim> separate_closure(const Mixture& mixture,
                                                                       const Conserved<Real, Dim>& state,
                                                                       const Real& theta_ratio) {
  const Real volume = 1.0 / (state.rho1 + state.rho2);
  const Real energy = thermal_energy(mixture, state, volume);
  Pressures<Real> pressures =
      PressureEquation<Real>(mixture, state.rho1, state.rho2, energy, theta_ratio).solution();
  return separate_node(
      mixture, state, theta_ratio, volume, pressures,
      own_values_at<Real>(mixture, state.rho1, state.rho2, {pressures.p1, pressures.p2}, theta_ratio));
}

/// p + p*_1 and p + p*_2. An absent or dissolved fluid has the other's.
template <class Real>
[[gnu::always_inline]] inline std::array<Real, 2> margins_of(const Mixture& mixture, const Real& rho1,
                                                             const Real& rho2, const Real& p) {
  using std::min;
  const Real p1 = p + mixture.first.p_inf;
  const Real p2 = p + mixture.second.p_inf;
  if (mixture.has_equal_stiffnesses()) return {p1, p2};
  const auto has_two = keeps_both_stiffnesses(rho1, rho2, min(p1, p2) > Real(0.0));
  const Real of_most = select(rho1 < rho2, p2, p1);
  return {select(has_two, p1, of_most), select(has_two, p2, of_most)};
}

/// The inverse closure finds the state from the masses and p. It begins with `margins_of` and
/// `own_values_at`, and the rest follows:
///     ρε = Σ ρ_k (c_Vk θ_k + ε0_k + p*_k v_k)
/// This leaves out the margins and θ_1/θ_2, and with them Wood's speed.
template <int Dim, class Real>
[[gnu::always_inline]] inline Node<Real, Dim> node_with_own_values(const Mixture& mixture, const Real& rho1,
                                                                   const Real& rho2, const Vec<Real, Dim>& u,
                                                                   const Real& p,
                                                                   const OwnValues<Real>& own) {
  const Phase& one = mixture.first;
  const Phase& two = mixture.second;
  const Real rho = rho1 + rho2;
  const Real rho_eps = rho1 * (one.cv * own.theta1 + one.e0 + one.p_inf * own.volume1) +
                       rho2 * (two.cv * own.theta2 + two.e0 + two.p_inf * own.volume2);
  return {.rho1 = rho1,
          .rho2 = rho2,
          .momentum = rho * u,
          .energy = rho_eps + 0.5 * rho * dot(u, u),
          .rho = rho,
          .u = u,
          .rho_eps = rho_eps,
          .p = p,
          .volume = 1.0 / rho};
}

/// The whole inverse closure, from p1 = p + p*_1 and p2 = p + p*_2.
template <int Dim, class Real>
[[gnu::always_inline]] inline SeparateNode<Real, Dim> separate_inverse_closure(
    const Mixture& mixture, const Real& rho1, const Real& rho2, const Vec<Real, Dim>& u, const Real& p,
    const Real& p1, const Real& p2, const Real& theta_ratio) {
  OwnValues<Real> own = own_values_at<Real>(mixture, rho1, rho2, {p1, p2}, theta_ratio);
  Node<Real, Dim> node = node_with_own_values<Dim>(mixture, rho1, rho2, u, p, own);
  node.p1 = p1;
  node.p2 = p2;
  node.theta_ratio = theta_ratio;
  return with_sound_speeds(mixture, node, own);
}

/// The same from p. The result means something only if `is_physical` holds for its own values.
template <int Dim, class Real>
[[gnu::always_inline]] inline SeparateNode<Real, Dim> separate_inverse_closure(
    const Mixture& mixture, const Real& rho1, const Real& rho2, const Vec<Real, Dim>& u, const Real& p,
    const Real& theta_ratio) {
  auto [p1, p2] = margins_of(mixture, rho1, rho2, p);
  return separate_inverse_closure<Dim, Real>(mixture, rho1, rho2, u, p, p1, p2, theta_ratio);
}

/// Finite, with ρ, both temperatures and both p + p*_k positive.
template <class Real, int Dim>
[[gnu::always_inline]] inline auto is_admissible(const SeparateNode<Real, Dim>& found) {
  using std::min;
  const Real zero(0.0);
  // Anything that is not finite shows in the speed of sound.
  const Real least = min(min(found.own.theta1, found.own.theta2), min(found.node.p1, found.node.p2));
  return least > zero && found.frozen_cs2 > zero &&
         found.frozen_cs2 < Real(std::numeric_limits<double>::max()) && found.node.volume > zero;
}

/// With no negative mass, and each fluid with a positive temperature and volume, and so above its least
/// pressure.
template <class Real>
[[gnu::always_inline]] inline auto is_physical(const Real& rho1, const Real& rho2, const OwnValues<Real>& own,
                                               const Real& frozen_cs2) {
  using std::min;
  const Real zero(0.0);
  return min(rho1, rho2) >= zero && min(min(own.theta1, own.theta2), min(own.volume1, own.volume2)) > zero &&
         frozen_cs2 > zero && frozen_cs2 < Real(std::numeric_limits<double>::max());
}

/// α_k = ρ_k (b_k + v_k)
template <class Real>
[[gnu::always_inline]] inline std::array<Real, 2> volume_fractions(const Mixture& mixture, const Real& rho1,
                                                                   const Real& rho2,
                                                                   const OwnValues<Real>& own) {
  return {rho1 * (mixture.first.b + own.volume1), rho2 * (mixture.second.b + own.volume2)};
}

/// The closure of whichever model the mixture has. With a shared temperature, `theta_ratio` is not used.
template <class Real, int Dim>
[[gnu::always_inline]] inline Node<Real, Dim> model_closure(const Mixture& mixture,
                                                            const Conserved<Real, Dim>& state,
                                                            const Real& theta_ratio) {
  if (!mixture.separate_temperatures) return closure(mixture, state);
  SeparateNode<Real, Dim> found = separate_closure(mixture, state, theta_ratio);
  // A node shows a failure of either fluid in its one temperature.
  using std::min;
  const Real coldest = min(found.own.theta1, found.own.theta2);
  found.node.theta = select(coldest > Real(0.0), found.node.theta, coldest);
  return found.node;
}

/// The own values of a node that has been closed.
template <int Dim>
OwnValues<double> own_values_of(const Mixture& mixture, const Node<double, Dim>& node) {
  const auto [theta1, theta2] = own_temperatures(mixture, node);
  return {theta1, theta2, mixture.first.R * theta1 / node.p1, mixture.second.R * theta2 / node.p2};
}

/// The speed of sound that a Riemann solver on a fixed mesh takes, and that limits its time step.
template <int Dim>
double signal_sound_speed(const Mixture& mixture, const Node<double, Dim>& node) {
  return std::sqrt(mixture.separate_temperatures ? frozen_cs2_of(mixture, node, own_values_of(mixture, node))
                                                 : node.cs2);
}

}  // namespace mixtube
