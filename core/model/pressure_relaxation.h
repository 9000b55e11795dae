#pragma once

#include "core/model/separate_closure.h"

// What follows a step with separate temperatures (docs/temperatures.md). Each fluid's mass has carried its
// own temperature and volume into a cell, where the two no longer fill the cell, nor have one pressure. They
// now expand or contract until they do, each along its isentrope. The energy that is then left over is the
// heat of the step, which raises both s_k / c_Vk alike.

namespace mixtube {

/// What a fluid's mass flux carries through a face: the value on the side that it comes from. Both
/// values must be finite, even where the flux is zero.
template <class Real>
[[gnu::always_inline]] inline Real carried_by(const Real& flux, const Real& left, const Real& right) {
  return flux * select(flux > Real(0.0), left, right);
}

/// The same for both fluids' own values.
template <class Real>
[[gnu::always_inline]] inline OwnValues<Real> carried_by(const Real& flux1, const Real& flux2,
                                                         const OwnValues<Real>& left,
                                                         const OwnValues<Real>& right) {
  return {carried_by(flux1, left.theta1, right.theta1), carried_by(flux2, left.theta2, right.theta2),
          carried_by(flux1, left.volume1, right.volume1), carried_by(flux2, left.volume2, right.volume2)};
}

/// What a step has brought into a cell.
template <class Real>
struct Arrival {
  Real rho1, rho2;
  Real thermal_energy;
  OwnValues<Real> held;  ///< the fluids' own values as they arrived, times their masses
};

/// Newton's method for the exact isentropes, from a guess at the ratio.
/// The residual is the difference of the two fluids' gains in s_k / c_Vk = ln θ_k + (γ_k − 1) ln v_k.
template <class Real, class Mask>
[[gnu::noinline]] Real isentropic_ratio(const Mixture& mixture, const Arrival<Real>& cell, Real ratio,
                                        Mask is_wanted) {
  using std::abs, std::exp, std::log, std::max, std::min;
  const Phase& one = mixture.first;
  const Phase& two = mixture.second;
  const double gamma1 = one.gamma;
  const double gamma2 = two.gamma;
  const OwnValues<Real>& held = cell.held;
  const Real free_volume = mixture.free_volume(cell.rho1, cell.rho2);
  for (int iteration = 0; iteration < 12 && any(is_wanted); ++iteration) {
    Pressures<Real> found =
        PressureEquation<Real>(mixture, cell.rho1, cell.rho2, cell.thermal_energy, ratio).solution();
    OwnValues<Real> now = own_values_at<Real>(mixture, cell.rho1, cell.rho2, {found.p1, found.p2}, ratio)
                              .times(cell.rho1, cell.rho2);
    is_wanted = is_wanted && is_positive(now) && min(found.p1, found.p2) > Real(0.0);
    const Real residual = log((now.theta1 / held.theta1) * (held.theta2 / now.theta2)) +
                          (gamma1 - 1) * log(now.volume1 / held.volume1) -
                          (gamma2 - 1) * log(now.volume2 / held.volume2);

    // These are the derivatives by ln(θ_1/θ_2) of p and of ln θ_2, at constant volume and energy.
    const Real enthalpy1 = one.cp * now.theta1;
    const Real enthalpy2 = two.cp * now.theta2;
    const Real enthalpy = enthalpy1 + enthalpy2;
    const Real over_p1 = 1.0 / found.p1;
    const Real over_p2 = 1.0 / found.p2;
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

/// Finds the ratio θ_1/θ_2 of a cell once its fluids have one pressure again, in stages that a kernel takes
/// one at a time over a block.
///
/// Over a small change, each isentrope is taken at the final pressure. With the free volumes φ_k = ρ_k v_k,
/// the heats h_k = ρ_k c_Vk θ_k, and a factor λ on both of those for the heat of the step:
///     γ_k φ_k′ = (γ_k − 1) (φ_k + λ h_k / (p + p*_k))        Σ φ_k′ = F
///     λ Σ h_k = ρε − Σ ρ_k ε0_k + p F − Σ φ_k (p + p*_k)
/// So λ is linear in p, and p solves a quadratic.
template <class Real>
class PressureRelaxation {
 public:
  /// 1. The final pressure.
  [[gnu::always_inline]] void solve_quadratic(const Mixture& mixture, const Arrival<Real>& cell) {
    const Phase& one = mixture.first;
    const Phase& two = mixture.second;
    const Stiffnesses stiff = stiffnesses_of(mixture);
    const OwnValues<Real>& held = cell.held;
    at_origin_ = cell.thermal_energy - held.volume1 * stiff.first - held.volume2 * stiff.second;
    per_pressure_ = free_volume_of(mixture, cell.rho1, cell.rho2) - held.volume1 - held.volume2;
    const Real unfilled = (one.cv * held.theta1 + two.cv * held.theta2) *
                          (per_pressure_ + held.volume1 * one.over_gamma + held.volume2 * two.over_gamma);
    const double part1 = one.R * one.over_gamma;
    const double part2 = two.R * two.over_gamma;
    const Real sum = held.theta1 * part1 + held.theta2 * part2;
    const Real crossed = held.theta1 * (part1 * stiff.second) + held.theta2 * (part2 * stiff.first);
    for_margin_ = Quadratic<Real>::of(
        unfilled - per_pressure_ * sum,
        at_origin_ * sum + per_pressure_ * crossed - unfilled * (stiff.first + stiff.second),
        at_origin_ * crossed);
  }

  /// 2. The ratio after a small change:  ρ_k c_pk θ_k′ = φ_k (p + p*_k) + λ h_k
  [[gnu::always_inline]] void find_linearized_ratio(const Mixture& mixture, const Arrival<Real>& cell) {
    using std::abs, std::min;
    const Phase& one = mixture.first;
    const Phase& two = mixture.second;
    const Stiffnesses stiff = stiffnesses_of(mixture);
    auto [numerator, denominator] = for_margin_.greater_root();
    const Real heat1 = one.cv * cell.held.theta1;
    const Real heat2 = two.cv * cell.held.theta2;
    const Real heat = heat1 + heat2;
    // So that one division is enough, these are all times the denominator: λ Σ h_k, and each φ_k (p + p*_k).
    const Real final_heat = at_origin_ * denominator + per_pressure_ * numerator;
    const Real work1 = cell.held.volume1 * (numerator + stiff.first * denominator);
    const Real work2 = cell.held.volume2 * (numerator + stiff.second * denominator);
    const auto is_near = [](const Real& value, const Real& wanted) __attribute__((always_inline)) {
      return abs(value - wanted) < 0.01 * wanted;
    };
    is_small_change_ = is_near(work1, one.R * cell.held.theta1 * denominator) &&
                       is_near(work2, two.R * cell.held.theta2 * denominator) &&
                       is_near(final_heat, heat * denominator) && min(numerator, denominator) > Real(0.0);
    ratio_ = (two.cp / one.cp) * cell.rho2 * (work1 * heat + final_heat * heat1) /
             (cell.rho1 * (work2 * heat + final_heat * heat2));
  }

  /// Whether `linearized_ratio` is the answer, provided that no fluid is a mere trace.
  [[gnu::always_inline]] bool is_small_change() const { return all(is_small_change_); }
  [[gnu::always_inline]] const Real& linearized_ratio() const { return ratio_; }

  /// 3. The ratio in any cell. It is 0, which no closure admits, if a fluid arrived
  /// with no heat or no volume.
  [[gnu::always_inline]] Real ratio(const Mixture& mixture, const Arrival<Real>& cell) const {
    using std::abs, std::min;
    const auto& [rho1, rho2, thermal_energy, held] = cell;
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
        // The copies let the originals stay in registers.
        ratio = isentropic_ratio(Mixture(mixture), Arrival<Real>(cell), ratio, is_wanted);
      }
    }
    return select(has_both, ratio, unrelaxed_ratio(rho1, rho2, held));
  }

 private:
  Real at_origin_, per_pressure_;  ///< λ Σ h_k = at_origin + per_pressure margin
  Quadratic<Real> for_margin_;     ///< whose root is p + the least p*
  Real ratio_;
  decltype(Real() < Real()) is_small_change_;
};

/// All three stages. `held` is as in `Arrival`.
template <class Real>
[[gnu::always_inline]] inline Real relaxed_ratio(const Mixture& mixture, const Real& rho1, const Real& rho2,
                                                 const Real& rho_eps, const OwnValues<Real>& held) {
  const Conserved<Real> at_rest{rho1, rho2, Real(0.0), rho_eps};
  const Arrival<Real> cell{rho1, rho2, thermal_energy_of<Real>(mixture, at_rest, 1.0 / (rho1 + rho2)), held};
  PressureRelaxation<Real> stages;
  stages.solve_quadratic(mixture, cell);
  stages.find_linearized_ratio(mixture, cell);
  return stages.ratio(mixture, cell);
}

}  // namespace mixtube
