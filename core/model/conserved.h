#pragma once

#include <cstddef>

#include "core/model/vec.h"

namespace mixtube {

/// What the schemes conserve, per volume; also the flux of each. `Real` is double or a vector of them.
/// Physics uses the names. All else takes it as `size` numbers, and so holds in any dimension.
template <class Real, int Dim = 1>
struct Conserved {
  static constexpr std::size_t size = 3 + Dim;

  Real rho1, rho2;
  Vec<Real, Dim> momentum;
  Real energy;

  /// The one whose k-th number is `number(k)`.
  template <class Number>
  [[gnu::always_inline]] static Conserved from(Number number) {
    if constexpr (Dim == 1) {
      return {number(0), number(1), number(2), number(3)};
    } else {
      return {number(0), number(1), {number(2), number(3)}, number(4)};
    }
  }

  [[gnu::always_inline]] const Real& operator[](std::size_t k) const {
    if constexpr (Dim == 2) {
      if (k == 3) return momentum.t;
    }
    return k == 0 ? rho1 : k == 1 ? rho2 : k == 2 ? across(momentum) : energy;
  }

  bool operator==(const Conserved&) const = default;
};

template <class Real, int Dim>
[[gnu::always_inline]] inline Conserved<Real, Dim> operator+(const Conserved<Real, Dim>& a,
                                                             const Conserved<Real, Dim>& b) {
  return {a.rho1 + b.rho1, a.rho2 + b.rho2, a.momentum + b.momentum, a.energy + b.energy};
}

template <class Real, int Dim>
[[gnu::always_inline]] inline Conserved<Real, Dim> operator-(const Conserved<Real, Dim>& a,
                                                             const Conserved<Real, Dim>& b) {
  return {a.rho1 - b.rho1, a.rho2 - b.rho2, a.momentum - b.momentum, a.energy - b.energy};
}

template <class Real, int Dim>
[[gnu::always_inline]] inline Conserved<Real, Dim> operator*(const Real& factor,
                                                             const Conserved<Real, Dim>& a) {
  return {factor * a.rho1, factor * a.rho2, factor * a.momentum, factor * a.energy};
}

template <class Mask, class Real, int Dim>
[[gnu::always_inline]] inline Conserved<Real, Dim> select(const Mask& condition,
                                                          const Conserved<Real, Dim>& a,
                                                          const Conserved<Real, Dim>& b) {
  return {select(condition, a.rho1, b.rho1), select(condition, a.rho2, b.rho2),
          select(condition, a.momentum, b.momentum), select(condition, a.energy, b.energy)};
}

/// With the two directions exchanged.
template <class Real>
[[gnu::always_inline]] inline Conserved<Real, 2> turned(const Conserved<Real, 2>& state) {
  return {state.rho1, state.rho2, {state.momentum.t, state.momentum.n}, state.energy};
}

}  // namespace mixtube
