#pragma once

#include "core/model/separate_closure.h"

// What follows a step with separate temperatures (docs/temperatures.md). Each fluid's mass has carried its
// own temperature and volume into a cell, where the two no longer fill the cell, nor have one pressure. They
// now expand or contract until they do, each along its isentrope. The energy that is then left over is the
// heat of the step, which raises both s_k / c_Vk alike.

namespace mixtube {

/// What two mass fluxes carry through a face: the own values of the side that each comes from.
template <class Real>
[[gnu::always_inline]] inline OwnValues<Real> carried_by(const Real& flux1, const Real& flux2,
                                                         const OwnValues<Real>& left,
                                                         const OwnValues<Real>& right) {
  const Real zero(0.0);
  // A side that gives nothing may be solid, and hold no numbers.
  const auto upwind = [&](const Real& flux, const Real& of_left, const Real& of_right)
      __attribute__((always_inline)) {
    return flux * select(flux > zero, of_left, select(flux < zero, of_right, zero));
  };
  return {upwind(flux1, left.theta1, right.theta1), upwind(flux2, left.theta2, right.theta2),
          upwind(flux1, left.volume1, right.volume1), upwind(flux2, left.volume2, right.volume2)};
}

/// Newton's method for the exact isentropes, from a guess at the ratio. `held` is as in `PressureRelaxation`.
/// The residual is the difference of the two fluids' gains in s_k / c_Vk = ln θ_k + (γ_k − 1) ln v_k.
template <class Real, class Mask>
[[gnu::noinline]] Real isentropic_ratio(const Mixture& mixture, const Conserved<Real>& at_rest,
                                        const OwnValues<Real>& held, Real ratio, Mask is_wanted) {
  using std::abs, std::exp, std::log, std::max, std::min;
  const Phase& one = mixture.first;
  const Phase& two = mixture.second;
  const double gamma1 = one.gamma;
  const double gamma2 = two.gamma;
  const Real free_volume = mixture.free_volume(at_rest.rho1, at_rest.rho2);
  for (int iteration = 0; iteration < 12 && any(is_wanted); ++iteration) {
    SeparateNode<Real> found = separate_closure(mixture, at_rest, ratio);
    is_wanted = is_wanted && is_admissible(found);
    OwnValues<Real> now = found.own.times(at_rest.rho1, at_rest.rho2);
    const Real residual = log((now.theta1 / held.theta1) * (held.theta2 / now.theta2)) +
                          (gamma1 - 1) * log(now.volume1 / held.volume1) -
                          (gamma2 - 1) * log(now.volume2 / held.volume2);

    // These are the derivatives by ln(θ_1/θ_2) of p and of ln θ_2, at constant volume and energy.
    const Real enthalpy1 = one.cp * now.theta1;
    const Real enthalpy2 = two.cp * now.theta2;
    const Real enthalpy = enthalpy1 + enthalpy2;
    const Real over_p1 = 1.0 / found.node.p1;
    const Real over_p2 = 1.0 / found.node.p2;
    const Real of_p =
        (now.volume1 * enthalpy2 - now.volume2 * enthalpy1) /
        ((now.volume1 * over_p1 + now.volume2 * over_p2) * enthalpy - free_volume * free_volume);
    const Real of_theta2 = (free_volume * of_p - enthalpy1) / enthalpy;
    const Real slope =
        gamma1 + (gamma1 - gamma2) * of_theta2 - of_p * ((gamma1 - 1) * over_p1 - (gamma2 - 1) * over_p2);

    const Real step = select(is_wanted, max(min(residual / slope, Real(5.0)), Real(-5.0)), Real(0.0));
    ratio = ratio * exp(0.0 - step);
    is_wanted = abs(step) > Real(1e-2);
  }
  return ratio;
}

/// A trace changes no flow, so it only keeps the temperature that it came with.
template <class Real>
[[gnu::always_inline]] inline Real unrelaxed_ratio(const Real& rho1, const Real& rho2,
                                                   const OwnValues<Real>& held) {
  const auto is_trace = !has_both_fluids(rho1, rho2) && has_both_fluids(rho1, rho2, negligible_share);
  if (!any(is_trace)) return Real(1.0);
  const Real carried = rho2 * held.theta1 / (rho1 * held.theta2);
  return select(is_trace && carried > Real(0.0) && carried < Real(1e100), carried, Real(1.0));
}

/// Finds the ratio θ_1/θ_2 of a cell once its fluids have one pressure again, in stages as SeparateClosure
/// does. `held` is their own values as they arrived, times their masses.
///
/// Over a small change, each isentrope is taken at the final pressure. With the free volumes φ_k = ρ_k v_k,
/// m_k = ρ_k R_k θ_k, and a factor λ on both for the heat:
///     γ_k φ_k′ = (γ_k − 1) φ_k + λ m_k / (p + p*_k)        Σ φ_k′ = F
///     λ Σ m_k / (γ_k − 1) = ρε − Σ ρ_k ε0_k + p F − Σ φ_k (p + p*_k)
/// So λ is linear in p, and p solves a quadratic.
template <class Real>
class PressureRelaxation {
 public:
  /// 1. The final pressure.
  [[gnu::always_inline]] void solve_quadratic(const Mixture& mixture, const Real& rho1, const Real& rho2,
                                              const Real& rho_eps, const OwnValues<Real>& held) {
    const Phase& one = mixture.first;
    const Phase& two = mixture.second;
    auto [least_p_inf, stiff1, stiff2] = stiffnesses_of(mixture);
    const Real free_volume = mixture.free_volume(rho1, rho2);
    heat_ = one.cv * held.theta1 + two.cv * held.theta2;
    at_origin_ = rho_eps - rho1 * one.e0 - rho2 * two.e0 - least_p_inf * free_volume - held.volume1 * stiff1 -
                 held.volume2 * stiff2;
    per_pressure_ = free_volume - held.volume1 - held.volume2;
    const Real unfilled =
        heat_ * (free_volume - held.volume1 * (1 - one.over_gamma) - held.volume2 * (1 - two.over_gamma));
    const Real part1 = held.theta1 * (one.R * one.over_gamma);
    const Real part2 = held.theta2 * (two.R * two.over_gamma);
    const Real sum = part1 + part2;
    const Real crossed = part1 * stiff2 + part2 * stiff1;
    margin_ = greater_root(unfilled - per_pressure_ * sum,
                           at_origin_ * sum + per_pressure_ * crossed - unfilled * (stiff1 + stiff2),
                           at_origin_ * crossed);
  }

  /// 2. The ratio after a small change.
  [[gnu::always_inline]] void find_linearized_ratio(const Mixture& mixture, const Real& rho1,
                                                    const Real& rho2, const OwnValues<Real>& held) {
    using std::abs;
    const Phase& one = mixture.first;
    const Phase& two = mixture.second;
    auto [least_p_inf, stiff1, stiff2] = stiffnesses_of(mixture);
    auto [numerator, denominator] = margin_;
    const Real m1 = one.R * held.theta1;
    const Real m2 = two.R * held.theta2;
    // So that one division is enough, these are all times `scale`: λ, and the m_k that the volumes which
    // arrived would have at the final pressure.
    const Real scale = denominator * heat_;
    const Real factor = at_origin_ * denominator + per_pressure_ * numerator;
    const Real final_m1 = held.volume1 * heat_ * (numerator + stiff1 * denominator);
    const Real final_m2 = held.volume2 * heat_ * (numerator + stiff2 * denominator);
    const auto is_near = [](const Real& value, const Real& wanted) __attribute__((always_inline)) {
      return abs(value - wanted) < 0.01 * wanted;
    };
    is_small_change_ = is_near(final_m1, m1 * scale) && is_near(final_m2, m2 * scale) &&
                       is_near(factor, scale) && is_positive(held) && has_both_fluids(rho1, rho2);
    ratio_ = two.R * rho2 * (final_m1 + one.over_gamma * (factor * m1 - final_m1)) /
             (one.R * rho1 * (final_m2 + two.over_gamma * (factor * m2 - final_m2)));
  }

  /// 3. The ratio in any cell that holds both fluids. It is 0, which no closure admits, if a fluid arrived
  /// with no heat or no volume.
  [[gnu::always_inline]] Real ratio(const Mixture& mixture, const Real& rho1, const Real& rho2,
                                    const Real& rho_eps, const OwnValues<Real>& held) const {
    using std::abs, std::min;
    if (!any(!is_small_change_)) return ratio_;
    const Real zero(0.0);
    const auto has_both = has_both_fluids(rho1, rho2);
    Real ratio = ratio_;
    if (any(has_both && !is_small_change_)) {
      ratio = select(ratio > zero && ratio < Real(1e100), ratio, rho2 * held.theta1 / (rho1 * held.theta2));
      // A fluid that has all but left the cell may have taken more than its heat along, and then shares the
      // other's.
      const auto is_left_over = min(abs(held.volume1), abs(held.volume2)) < Real(1e-6);
      ratio = select(is_positive(held), ratio, select(is_left_over, Real(1.0), zero));
      if (const auto is_wanted = has_both && is_positive(held) && !is_small_change_; any(is_wanted)) {
        ratio = isentropic_ratio(mixture, Conserved<Real>{rho1, rho2, zero, rho_eps}, held, ratio, is_wanted);
      }
    }
    return select(has_both, ratio, unrelaxed_ratio(rho1, rho2, held));
  }

 private:
  [[gnu::always_inline]] static auto is_positive(const OwnValues<Real>& held) {
    using std::min;
    return min(min(held.theta1, held.theta2), min(held.volume1, held.volume2)) > Real(0.0);
  }

  Real heat_;                      ///< Σ m_k / (γ_k − 1)
  Real at_origin_, per_pressure_;  ///< λ heat = at_origin + per_pressure margin
  Quotient<Real> margin_;          ///< p + the least p*
  Real ratio_;
  decltype(Real() < Real()) is_small_change_;
};

/// All three stages.
template <class Real>
[[gnu::always_inline]] inline Real relaxed_ratio(const Mixture& mixture, const Real& rho1, const Real& rho2,
                                                 const Real& rho_eps, const OwnValues<Real>& held) {
  PressureRelaxation<Real> stages;
  stages.solve_quadratic(mixture, rho1, rho2, rho_eps, held);
  stages.find_linearized_ratio(mixture, rho1, rho2, held);
  return stages.ratio(mixture, rho1, rho2, rho_eps, held);
}

}  // namespace mixtube
