#pragma once

#include <algorithm>
#include <cmath>

#include "core/model/mixture.h"

// The share y of vapour that gives a liquid and its vapour the most entropy at a fixed volume and energy
// (docs/phase-change.md). It is written once, for a number and for vectors of them.

namespace mixtube {

/// ∂s/∂y = (g_liquid − g_vapour) / θ, where P = p + p*_vapour.
///     g_k / θ = (ε0_k + b_k p) / θ + c_pk (1 − ln θ) + R_k ln(p + p*_k) − s0_k
template <class Real>
[[gnu::always_inline]] inline Real affinity(const Phase& vapour, const Phase& liquid, const Real& P,
                                            const Real& theta) {
  using std::log;
  return ((liquid.e0 - vapour.e0) + (liquid.b - vapour.b) * (P - vapour.p_inf)) / theta +
         (liquid.cp - vapour.cp) * (1.0 - log(theta)) + liquid.R * log(P + (liquid.p_inf - vapour.p_inf)) -
         vapour.R * log(P) - (liquid.s0 - vapour.s0);
}

/// h_vapour − h_liquid, where h_k = c_pk θ + ε0_k + b_k p
template <class Real>
[[gnu::always_inline]] inline Real latent_heat(const Phase& vapour, const Phase& liquid, const Real& p,
                                               const Real& theta) {
  return (vapour.cp - liquid.cp) * theta + (vapour.e0 - liquid.e0) + (vapour.b - liquid.b) * p;
}

/// The states of one volume and energy, by their share of vapour.
template <class Real>
class Isochore {
 public:
  /// A share that was tried. `theta` is not positive if no state has it.
  struct Trial {
    Real P, theta, affinity;
    Real step;                    ///< Newton's, in y
    Real log_P_step, theta_step;  ///< what that does to ln P and θ
  };

  [[gnu::always_inline]] Isochore(const Mixture& mixture, const Real& volume, const Real& eps)
      : vapour_(mixture.vapour()),
        liquid_(mixture.liquid()),
        gap_(liquid_.p_inf - vapour_.p_inf),
        volume_(volume),
        eps_(eps) {}

  [[gnu::always_inline]] Trial at(const Real& y) const {
    using std::abs, std::max, std::sqrt;
    const Real zero(0.0);
    const Real rest = 1.0 - y;

    // 1. The closure for each unit of mass. Both roots are kept, so a stretched liquid has a void at P = 0.
    const Real free = volume_ - y * vapour_.b - rest * liquid_.b;
    const Real cv = y * vapour_.cv + rest * liquid_.cv;
    const Real cp = y * vapour_.cp + rest * liquid_.cp;
    const Real e = eps_ - y * vapour_.e0 - rest * liquid_.e0 - free * vapour_.p_inf;
    const Real over_free_cv = 1.0 / (free * cv);
    const Real a = y * vapour_.R * e * over_free_cv;
    const Real b = a + rest * liquid_.R * (e - free * gap_) * over_free_cv - gap_;
    const Real sum = sqrt(abs(b * b + 4.0 * gap_ * a)) + abs(b);
    const Real over_both = 1.0 / (sum * cp);
    const Real P = max(select(b < zero, 2.0 * gap_ * a * cp * over_both, 0.5 * sum), Real(void_pressure));
    const Real theta = (e + free * P) * sum * over_both;

    // 2. At one volume and energy:  S δθ − D δp = −Δv δy,  c_p δθ − θ S δp = −Δh δy,  D = −∂v/∂p.
    //    And δ affinity = Δh δθ / θ² − Δv δp / θ.
    const Real over_Ps = 1.0 / (P * (P + gap_));
    const Real over_P = over_Ps * (P + gap_);
    const Real of_vapour = vapour_.R * over_P;
    const Real of_liquid = liquid_.R * over_Ps * P;
    const Real S = y * of_vapour + rest * of_liquid;
    const Real D = theta * (y * of_vapour * over_P + rest * of_liquid * over_Ps * P);
    const Real dv = theta * (of_vapour - of_liquid) + (vapour_.b - liquid_.b);
    const Real dh = latent_heat<Real>(vapour_, liquid_, P - vapour_.p_inf, theta);
    const Real warming = dv * theta * S - D * dh;
    const Real pressing = cp * dv - S * dh;
    const Real drive = affinity(vapour_, liquid_, P, theta);
    const Real scale = drive * (theta * theta / (dv * pressing * theta - dh * warming));
    return {P,
            select(e > zero && free > zero, theta, zero),
            drive,
            scale * (D * cp - theta * S * S),
            scale * pressing * over_P,
            scale * warming};
  }

  /// Newton's step, taken in ln P and θ, where the affinity is nearly linear. The lever rule gives its y.
  [[gnu::always_inline]] Real aim(const Trial& from) const {
    using std::abs, std::exp;
    // A vector also holds places that have no state, and its exp must not meet what is not a number.
    const Real P = from.P * exp(select(abs(from.log_P_step) < Real(700.0), from.log_P_step, Real(0.0)));
    const Real theta = from.theta + from.theta_step;
    return P * ((volume_ - liquid_.b) * (P + gap_) - liquid_.R * theta) /
           (theta * (vapour_.R * (P + gap_) - liquid_.R * P) + (vapour_.b - liquid_.b) * P * (P + gap_));
  }

  /// Where a trial with no state lies: too little energy or room is the fault of the fluid that takes more.
  [[gnu::always_inline]] auto has_excess(const Real& y) const {
    const Real free = volume_ - y * vapour_.b - (1.0 - y) * liquid_.b;
    return select(free > Real(0.0), Real(vapour_.e0 - liquid_.e0), Real(vapour_.b - liquid_.b)) > Real(0.0);
  }

 private:
  /// Stands for P = 0 in a trial, where only the direction of the step matters. It is in no result.
  static constexpr double void_pressure = 1e-40;

  Phase vapour_, liquid_;
  double gap_;
  Real volume_, eps_;
};

/// The share of vapour in equilibrium, searched from `start`. A state that is in equilibrium already gives
/// `start` itself, and so does one that has no equilibrium.
template <class Real>
[[gnu::always_inline]] inline Real equilibrium_share(const Mixture& mixture, const Real& volume,
                                                     const Real& eps, const Real& start) {
  using std::abs, std::max, std::min, std::sqrt;
  // The affinity over R is ln(p_sat / p). From `near`, one more of Newton's steps comes within `settled`.
  const double settled = 1e-9 * mixture.vapour().R;
  const double near = 1e-5 * mixture.vapour().R;
  const double linear = 1e-3 * mixture.vapour().R;  // from here on, a step in y itself is as good
  constexpr int most_aims = 12;
  constexpr int most_trials = 120;
  const Real zero(0.0);
  const Real one(1.0);
  const Isochore<Real> isochore(mixture, volume, eps);

  Real y = min(max(start, zero), one);
  Real low(-1.0);  // the bracket; outside 0…1 until that side has been tried
  Real high(2.0);
  Real answer = start;
  auto searching = volume > zero;
  for (int count = 0; count < most_trials; ++count) {
    auto trial = isochore.at(y);
    const auto exists = trial.theta > zero;
    const auto excess = (exists && trial.affinity < zero) || (!exists && isochore.has_excess(y));
    high = select(excess, y, high);
    low = select(excess, low, y);

    // At most a trace is left to decide, or the phase is pure, or it would have to condense.
    auto cornered = high < Real(1e-30) || low == one || high - low < 1e-15 * high;
    if (!mixture.change.condensation && count == 0) cornered = cornered || excess;
    const auto close = exists && abs(trial.affinity) < Real(near);
    const Real polished =
        select(close && abs(trial.affinity) > Real(settled), min(max(y + trial.step, zero), one), y);
    answer = select(searching && exists, polished, answer);
    searching = searching && !cornered && !close;
    if (!any(searching)) break;

    const auto far = searching && abs(trial.affinity) > Real(linear);
    const Real aimed =
        min(max(any(far) ? select(far, isochore.aim(trial), y + trial.step) : y + trial.step, zero), one);
    const auto inside = exists && aimed > low && aimed < high && Real(count) < Real(most_aims);
    y = aimed;
    if (!any(searching && !inside)) continue;
    const Real halved = select(high > 4.0 * low, sqrt(max(low, 1e-6 * high) * high), 0.5 * (low + high));
    y = select(inside, aimed, select(low < zero, zero, select(high > one, one, halved)));
  }
  return mixture.change.condensation ? answer : max(answer, start);
}

/// The part of the way to equilibrium that a step covers.
[[gnu::always_inline]] inline double relaxed_part(const PhaseChange& change, double dt) {
  return change.time > 0 ? -std::expm1(-dt / change.time) : 1;
}

/// What a `volume` holds after `part` of the way to equilibrium. What does not change keeps its bits.
template <class Real, int Dim>
[[gnu::always_inline]] inline Conserved<Real, Dim> relaxed(const Mixture& mixture,
                                                           const Conserved<Real, Dim>& content,
                                                           const Real& volume, double part) {
  const bool first = mixture.first_is_vapour();
  const Real mass = content.rho1 + content.rho2;
  const Real over_mass = 1.0 / mass;
  const Real vapour = first ? content.rho1 : content.rho2;
  const Real y = select(vapour == mass, Real(1.0), vapour * over_mass);
  const Real eps = (content.energy - 0.5 * dot(content.momentum, content.momentum) * over_mass) * over_mass;
  const Real goal = equilibrium_share<Real>(mixture, volume * over_mass, eps, y);
  const Real share = part == 1 ? goal : y + part * (goal - y);
  const Real new_vapour = share * mass;
  const Real new_liquid = (1.0 - share) * mass;
  return {select(share == y, content.rho1, first ? new_vapour : new_liquid),
          select(share == y, content.rho2, first ? new_liquid : new_vapour), content.momentum,
          content.energy};
}

}  // namespace mixtube
