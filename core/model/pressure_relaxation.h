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

/// Newton's method for the exact isentropes, from a guess at the ratio. `held` is as in `relaxed_ratio`. The
/// residual is the difference of the two fluids' gains in s_k / c_Vk = ln θ_k + (γ_k − 1) ln v_k.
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

/// The ratio θ_1/θ_2 of a cell once its fluids have one pressure again. `held` is their own values as they
/// arrived, times their masses. The result is 0, which no closure admits, if a fluid arrived with no heat or
/// no volume.
///
/// Over a small change, each isentrope is taken at the final pressure. With the free volumes φ_k = ρ_k v_k,
/// m_k = ρ_k R_k θ_k, and a factor λ on both for the heat:
///     γ_k φ_k′ = (γ_k − 1) φ_k + λ m_k / (p + p*_k)        Σ φ_k′ = F
///     λ Σ m_k / (γ_k − 1) = ρε − Σ ρ_k ε0_k + p F − Σ φ_k (p + p*_k)
/// So λ is linear in p, and p solves a quadratic.
template <class Real>
[[gnu::always_inline]] inline Real relaxed_ratio(const Mixture& mixture, const Real& rho1, const Real& rho2,
                                                 const Real& rho_eps, const OwnValues<Real>& held) {
  using std::abs, std::max, std::min;
  const Phase& one = mixture.first;
  const Phase& two = mixture.second;
  const Real zero(0.0);
  const auto has_both = has_both_fluids(rho1, rho2);
  // A trace changes no flow, so it only keeps the temperature that it came with.
  Real unrelaxed(1.0);
  if (const auto is_trace = !has_both && has_both_fluids(rho1, rho2, negligible_share); any(is_trace)) {
    const Real carried = rho2 * held.theta1 / (rho1 * held.theta2);
    unrelaxed = select(is_trace && carried > zero && carried < Real(1e100), carried, unrelaxed);
  }
  if (!any(has_both)) return unrelaxed;

  // Pressures are measured from the lesser −p*, so one of the two stiffnesses is zero.
  const double origin = one.p_inf < two.p_inf ? one.p_inf : two.p_inf;
  const double stiff1 = one.p_inf - origin;
  const double stiff2 = two.p_inf - origin;
  const double over_gamma1 = one.over_gamma;
  const double over_gamma2 = two.over_gamma;
  const Real free_volume = mixture.free_volume(rho1, rho2);
  const Real m1 = one.R * held.theta1;
  const Real m2 = two.R * held.theta2;
  const Real heat = one.cv * held.theta1 + two.cv * held.theta2;
  const Real at_origin = rho_eps - rho1 * one.e0 - rho2 * two.e0 - origin * free_volume -
                         held.volume1 * stiff1 - held.volume2 * stiff2;
  const Real per_pressure = free_volume - held.volume1 - held.volume2;
  const Real unfilled =
      heat * (free_volume - held.volume1 * (1 - over_gamma1) - held.volume2 * (1 - over_gamma2));
  const Real sum = m1 * over_gamma1 + m2 * over_gamma2;
  const Real crossed = m1 * (over_gamma1 * stiff2) + m2 * (over_gamma2 * stiff1);
  auto [numerator, denominator] = greater_root(
      unfilled - per_pressure * sum, at_origin * sum + per_pressure * crossed - unfilled * (stiff1 + stiff2),
      at_origin * crossed);

  // So that one division is enough, these are all times `scale`: λ, and the m_k that the volumes which
  // arrived would have at the final pressure.
  const Real scale = denominator * heat;
  const Real factor = at_origin * denominator + per_pressure * numerator;
  const Real final_m1 = held.volume1 * heat * (numerator + stiff1 * denominator);
  const Real final_m2 = held.volume2 * heat * (numerator + stiff2 * denominator);
  Real ratio = two.R * rho2 * (final_m1 + over_gamma1 * (factor * m1 - final_m1)) /
               (one.R * rho1 * (final_m2 + over_gamma2 * (factor * m2 - final_m2)));

  const auto is_near = [](const Real& value, const Real& wanted) __attribute__((always_inline)) {
    return abs(value - wanted) < 0.01 * wanted;
  };
  const auto arrived_whole = min(min(m1, m2), min(held.volume1, held.volume2)) > zero;
  const auto is_small =
      is_near(final_m1, m1 * scale) && is_near(final_m2, m2 * scale) && is_near(factor, scale);
  if (any(has_both && !(is_small && arrived_whole))) {
    ratio = select(ratio > zero && ratio < Real(1e100), ratio, rho2 * held.theta1 / (rho1 * held.theta2));
    // A fluid that has all but left the cell may have taken more than its heat along, and then shares the
    // other's.
    const auto is_left_over = min(abs(held.volume1), abs(held.volume2)) < Real(1e-6);
    ratio = select(arrived_whole, ratio, select(is_left_over, Real(1.0), zero));
    const auto is_wanted = has_both && arrived_whole && !is_small;
    if (any(is_wanted)) {
      ratio = isentropic_ratio(mixture, Conserved<Real>{rho1, rho2, zero, rho_eps}, held, ratio, is_wanted);
    }
  }
  return select(has_both, ratio, unrelaxed);
}

}  // namespace mixtube
