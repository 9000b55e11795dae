#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "core/model/mixture.h"

// The one pressure of two fluids at separate temperatures (docs/temperatures.md).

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

  /// Takes whichever form of the root has no cancellation.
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
  // `vapour()` would take an address, and so keep a kernel's mixture out of the registers.
  const double least_p_inf = mixture.first_is_vapour() ? mixture.first.p_inf : mixture.second.p_inf;
  return {least_p_inf, mixture.first.p_inf - least_p_inf, mixture.second.p_inf - least_p_inf};
}

/// The part of ρε that the temperatures and the pressure account for, measured from the least p*:
///     e = ρε − Σ ρ_k ε0_k − F min p*_k
/// `volume` is 1/ρ.
template <class Real, int Dim>
[[gnu::always_inline]] inline Real thermal_energy_of(const Mixture& mixture,
                                                     const Conserved<Real, Dim>& state, const Real& volume) {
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

/// Gives the pressures from a `PressureEquation::quadratic`. They hold where neither fluid is negligible or
/// dissolved.
template <class Real>
[[gnu::always_inline]] inline Pressures<Real> two_fluid_pressures(const Stiffnesses& stiff,
                                                                  const Quadratic<Real>& solved) {
  auto [numerator, denominator] = solved.greater_root();
  const Real root = numerator / denominator;
  return {root - stiff.least_p_inf, root + stiff.first, root + stiff.second};
}

/// Finds the pressure from the masses, the thermal energy and θ_1/θ_2. Its parts are public so that a
/// kernel can take them in stages.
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

  /// Where two fluids differ in p*, let s_k be p*_k less the least p*. Then x = p + the least p* solves
  ///     ρc_V = Σ a_k / (x + s_k)        a_k = ρ_k R_k (θ_k/θ_2) (e/F − s_k)
  [[gnu::always_inline]] Quadratic<Real> quadratic() const {
    const Real a1 = rho_R1_ * (e_ - stiff_.first);
    const Real a2 = rho_R2_ * (e_ - stiff_.second);
    return Quadratic<Real>::of(rho_cv_, a1 + a2 - rho_cv_ * (stiff_.first + stiff_.second),
                               a1 * stiff_.second + a2 * stiff_.first);
  }

  /// Keeps `two_fluids`, but takes `of_single_gas` where one fluid is negligible or dissolved.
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

}  // namespace mixtube
