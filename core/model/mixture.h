#pragma once

#include <string>

namespace mixtube {

/// A stiffened gas: p = R r θ − p*,  ε = c_V θ + p*/r + ε0, at its own density r.
struct Fluid {
  std::string name;
  double gamma = 1.4;
  double cv = 1;
  double p_inf = 0;
  double e0 = 0;

  double R() const { return (gamma - 1) * cv; }
  double cp() const { return gamma * cv; }
  bool operator==(const Fluid&) const = default;
};

/// The constants of one fluid, as the formulas use them.
struct Phase {
  double cv, cp, R, p_inf, e0;
};

/// Two fluids that share one velocity, pressure and temperature.
struct Mixture {
  Phase first, second;
};

Mixture make_mixture(const Fluid& first, const Fluid& second);

/// What the schemes conserve, per volume; also the flux of each. `Real` is double or a vector of them.
template <class Real>
struct Conserved {
  Real rho1, rho2, momentum, energy;

  bool operator==(const Conserved&) const = default;
};

template <class Real>
Conserved<Real> operator+(const Conserved<Real>& a, const Conserved<Real>& b) {
  return {a.rho1 + b.rho1, a.rho2 + b.rho2, a.momentum + b.momentum, a.energy + b.energy};
}

template <class Real>
Conserved<Real> operator-(const Conserved<Real>& a, const Conserved<Real>& b) {
  return {a.rho1 - b.rho1, a.rho2 - b.rho2, a.momentum - b.momentum, a.energy - b.energy};
}

template <class Real>
Conserved<Real> operator*(const Real& factor, const Conserved<Real>& a) {
  return {factor * a.rho1, factor * a.rho2, factor * a.momentum, factor * a.energy};
}

/// A state as people give it. Both mass fractions are kept, so that a trace of either has all its digits.
struct Primitive {
  double y1, y2, p, u, theta;

  bool operator==(const Primitive&) const = default;
};

/// S(p) = Σ y_k R_k / (p + p*_k) over the fluids present, so that 1/ρ = θ S(p).
double volume_per_kelvin(const Mixture& mixture, double y1, double y2, double p);

Conserved<double> to_conserved(const Mixture& mixture, const Primitive& state);

}  // namespace mixtube
