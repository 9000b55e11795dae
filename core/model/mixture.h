#pragma once

#include <array>
#include <string>

#include "core/model/conserved.h"

namespace mixtube {

/// A stiffened gas: p = R θ / (1/r − b) − p*,  ε = c_V θ + p* (1/r − b) + ε0, at its own density r.
struct Fluid {
  std::string name;
  double gamma = 1.4;
  double cv = 1;
  double p_inf = 0;
  double e0 = 0;
  double mu = 0, mu_bulk = 0;  ///< shear and bulk viscosity
  double kappa = 0;            ///< heat conductivity
  double b = 0;                ///< the covolume of Noble and Abel
  double s0 = 0;               ///< the constant in its entropy, which only a change of phase can tell

  double R() const { return (gamma - 1) * cv; }
  double cp() const { return gamma * cv; }

  /// The tension at which its density vanishes; it exists only above that.
  double least_pressure() const { return 0 - p_inf; }

  /// The same p and ε in every state, whatever the names, s0 and transport.
  bool has_state_equation_of(const Fluid& other) const {
    return gamma == other.gamma && cv == other.cv && p_inf == other.p_inf && e0 == other.e0 && b == other.b;
  }

  bool operator==(const Fluid&) const = default;
};

/// The constants of one fluid, as the formulas use them.
struct Phase {
  double cv, cp, R, p_inf, e0;
  double mu = 0, mu_bulk = 0, kappa = 0;
  double b = 0, s0 = 0;
  double gamma = cp / cv, over_gamma = cv / cp;
};

/// How a liquid and its vapour turn into each other.
struct PhaseChange {
  double time = 0;  ///< of the relaxation; 0 is instant
  bool condensation = true;

  bool operator==(const PhaseChange&) const = default;
};

/// Two fluids that share one velocity and one pressure.
struct Mixture {
  Phase first, second;
  bool changes_phase = false;
  PhaseChange change;
  bool separate_temperatures = false;  ///< the five-equation model; otherwise they share a temperature too

  /// The vapour is the softer of a pair.
  [[gnu::always_inline]] bool first_is_vapour() const { return first.p_inf < second.p_inf; }
  [[gnu::always_inline]] const Phase& vapour() const { return first_is_vapour() ? first : second; }
  [[gnu::always_inline]] const Phase& liquid() const { return first_is_vapour() ? second : first; }

  /// The tension at which the softer fluid's density vanishes.
  [[gnu::always_inline]] double least_pressure() const { return 0 - vapour().p_inf; }
  [[gnu::always_inline]] bool has_covolume() const { return first.b + second.b > 0; }
  [[gnu::always_inline]] bool has_equal_stiffnesses() const { return first.p_inf == second.p_inf; }
  /// F = 1 − Σ ρ_k b_k: the part of the volume that the covolumes leave free.
  template <class Real>
  [[gnu::always_inline]] Real free_volume(const Real& rho1, const Real& rho2) const {
    return 1.0 - rho1 * first.b - rho2 * second.b;
  }
  /// Its name in release 1.1, for other programs.
  template <class Real>
  Real room(const Real& rho1, const Real& rho2) const {
    return free_volume(rho1, rho2);
  }

  /// Whether either has a viscosity or a conductivity.
  bool diffuses() const {
    return first.mu + first.mu_bulk + first.kappa + second.mu + second.mu_bulk + second.kappa > 0;
  }

  /// No mixture of the two has a larger c_p/c_V.
  [[gnu::always_inline]] double largest_gamma() const {
    return first.cp * second.cv > second.cp * first.cv ? first.cp / first.cv : second.cp / second.cv;
  }
};

Mixture make_mixture(const Fluid& first, const Fluid& second);

/// A state as people give it. Both mass fractions are kept, so that a trace of either has all its digits.
struct Primitive {
  double y1, y2, p, u, theta;
  double theta_ratio = 1;  ///< θ_1/θ_2; see `own_temperatures`

  bool operator==(const Primitive&) const = default;
};

/// θ_1 and θ_2, from their ratio and their mean weighted by heat capacity. The masses may be in any unit.
template <class Real>
[[gnu::always_inline]] inline std::array<Real, 2> own_temperatures(const Mixture& mixture, const Real& mass1,
                                                                   const Real& mass2, const Real& theta,
                                                                   const Real& theta_ratio) {
  if (!mixture.separate_temperatures) return {theta, theta};
  const Real capacity1 = mass1 * mixture.first.cv;
  const Real capacity2 = mass2 * mixture.second.cv;
  const Real theta2 = theta * ((capacity1 + capacity2) / (capacity1 * theta_ratio + capacity2));
  return {theta_ratio * theta2, theta2};
}

/// S(p) = Σ y_k R_k / (p + p*_k) over the fluids present, so that 1/ρ = θ S(p) + Σ y_k b_k.
double volume_per_kelvin(const Mixture& mixture, double y1, double y2, double p);

/// 1/ρ
double specific_volume(const Mixture& mixture, const Primitive& state);

/// 1/r = b + R θ / (p + p*), from `margin` = p + p*.
inline double own_volume(const Phase& phase, double margin, double theta) {
  return phase.b + phase.R * theta / margin;
}

/// How a state is given, besides its p and u.
struct Given {
  std::array<double, 2> shares;  ///< of the two fluids
  bool by_volume;                ///< or by mass
  double thermal;
  bool by_density;  ///< `thermal` is ρ, or θ
};

/// A density that the covolumes leave no room for gives a θ that is not positive.
Primitive primitive_of(const Mixture& mixture, double p, double u, const Given& given);

Conserved<double> to_conserved(const Mixture& mixture, const Primitive& state);

}  // namespace mixtube
