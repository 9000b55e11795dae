#pragma once

#include "core/model/closure.h"

// Where one fluid is alone, or both have the same p*, the mixture is a single stiffened gas. Its pressure
// then needs no quadratic, and half the divisions and roots. Which formula a node gets depends on that node
// alone, so a result does not depend on how the nodes are grouped into vectors.

namespace mixtube {

/// What a kernel may take for granted of a mixture when it is compiled.
enum class MixtureKind { equal_stiffness, unequal_stiffness, covolume };

[[gnu::always_inline]] inline MixtureKind kind_of(const Mixture& mixture) {
  if (mixture.has_covolume()) return MixtureKind::covolume;
  return mixture.has_equal_stiffnesses() ? MixtureKind::equal_stiffness : MixtureKind::unequal_stiffness;
}

/// The closure of a single stiffened gas with no covolume, whose γ and c_V are the mixture's:
///     e = ρε − Σ ρ_k ε0_k − p*,   θ = e / ρc_V,   p + p* = ρR θ,   ρ c_s² = γ (p + p*)
template <class Real, int Dim>
[[gnu::always_inline]] inline Node<Real, Dim> single_gas_closure(const Mixture& mixture,
                                                                 const Conserved<Real, Dim>& state,
                                                                 const Real& p_inf) {
  const Phase& one = mixture.first;
  const Phase& two = mixture.second;
  const Real rho = state.rho1 + state.rho2;
  const Real rho_cv = state.rho1 * one.cv + state.rho2 * two.cv;
  const Real rho_R = state.rho1 * one.R + state.rho2 * two.R;
  const Real over_both = 1.0 / (rho * rho_cv);
  const Real volume = over_both * rho_cv;
  const Real over_rho_cv = over_both * rho;
  const Vec<Real, Dim> u = volume * state.momentum;
  const Real rho_eps = state.energy - 0.5 * dot(state.momentum, u);
  const Real theta = (rho_eps - state.rho1 * one.e0 - state.rho2 * two.e0 - p_inf) * over_rho_cv;
  const Real margin = rho_R * theta;
  const Real rho_cs2 = (rho_cv + rho_R) * over_rho_cv * margin;
  return {.rho1 = state.rho1,
          .rho2 = state.rho2,
          .momentum = state.momentum,
          .energy = state.energy,
          .rho = rho,
          .u = u,
          .rho_eps = rho_eps,
          .p = margin - p_inf,
          .theta = theta,
          .cp = (rho_cv + rho_R) * volume,
          .rho_cs2 = rho_cs2,
          .cs2 = rho_cs2 * volume,
          .volume = volume,
          .d = margin * margin,
          .p1 = margin,
          .p2 = margin};
}

/// The same the other way round.
template <int Dim, class Real>
[[gnu::always_inline]] inline Node<Real, Dim> single_gas_inverse(const Mixture& mixture, const Real& rho1,
                                                                 const Real& rho2, const Vec<Real, Dim>& u,
                                                                 const Real& p, const Real& p_inf) {
  const Phase& one = mixture.first;
  const Phase& two = mixture.second;
  const Real rho = rho1 + rho2;
  const Real rho_cv = rho1 * one.cv + rho2 * two.cv;
  const Real rho_R = rho1 * one.R + rho2 * two.R;
  const Real margin = p + p_inf;
  const Real over_all = margin / (rho_R * (rho * rho_cv));
  const Real theta = over_all * (rho * rho_cv);
  const Real rho_eps = rho_cv * theta + (rho1 * one.e0 + rho2 * two.e0) + p_inf;
  const Real cs2 = (rho_cv + rho_R) * (over_all * rho_R);
  return {.rho1 = rho1,
          .rho2 = rho2,
          .momentum = rho * u,
          .energy = rho_eps + 0.5 * rho * dot(u, u),
          .rho = rho,
          .u = u,
          .rho_eps = rho_eps,
          .p = p,
          .theta = theta,
          .cp = (rho_cv + rho_R) / rho,
          .rho_cs2 = rho * cs2,
          .cs2 = cs2,
          .volume = 1.0 / rho,
          .d = margin * margin,
          .p1 = margin,
          .p2 = margin};
}

/// `single(p*)` for the nodes that are a single gas, and `general()` for the others.
template <MixtureKind Kind, class Real, class Single, class General>
[[gnu::always_inline]] inline auto by_cheapest_formula(const Mixture& mixture, const Real& rho1,
                                                       const Real& rho2, Single single, General general) {
  if constexpr (Kind == MixtureKind::covolume) {
    return general();
  } else if constexpr (Kind == MixtureKind::equal_stiffness) {
    return single(Real(mixture.first.p_inf));
  } else {
    const Real zero(0.0);
    const auto is_pure = rho1 == zero || rho2 == zero;
    const Real p_inf = select(rho1 == zero, Real(mixture.second.p_inf), Real(mixture.first.p_inf));
    if (!any(!is_pure)) return single(p_inf);
    auto node = general();
    if (!any(is_pure)) return node;
    auto pure = single(p_inf);
    const auto take = [&](auto& general_value, const auto& pure_value) __attribute__((always_inline)) {
      general_value = select(is_pure, pure_value, general_value);
    };
    take(node.u, pure.u);
    take(node.energy, pure.energy);
    take(node.rho_eps, pure.rho_eps);
    take(node.p, pure.p);
    take(node.theta, pure.theta);
    take(node.cp, pure.cp);
    take(node.rho_cs2, pure.rho_cs2);
    take(node.cs2, pure.cs2);
    take(node.volume, pure.volume);
    take(node.p1, pure.p1);
    take(node.p2, pure.p2);
    return node;
  }
}

/// `closure`, to rounding.
template <MixtureKind Kind, class Real, int Dim>
[[gnu::always_inline]] inline Node<Real, Dim> quick_closure(const Mixture& mixture,
                                                            const Conserved<Real, Dim>& state) {
  return by_cheapest_formula<Kind>(
      mixture, state.rho1, state.rho2,
      [&](const Real& p_inf)
          __attribute__((always_inline)) { return single_gas_closure(mixture, state, p_inf); },
      [&]() __attribute__((always_inline)) {
        return closure<Real, Dim, Kind == MixtureKind::covolume>(mixture, state);
      });
}

/// `inverse_closure`, to rounding.
template <MixtureKind Kind, int Dim, class Real>
[[gnu::always_inline]] inline Node<Real, Dim> quick_inverse_closure(const Mixture& mixture, const Real& rho1,
                                                                    const Real& rho2, const Vec<Real, Dim>& u,
                                                                    const Real& p) {
  return by_cheapest_formula<Kind>(
      mixture, rho1, rho2,
      [&](const Real& p_inf) __attribute__((always_inline)) {
        return single_gas_inverse<Dim>(mixture, rho1, rho2, u, p, p_inf);
      },
      [&]() __attribute__((always_inline)) { return inverse_closure<Dim, Real>(mixture, rho1, rho2, u, p); });
}

/// Calls `visit` with the mixture's kind as a constant, `decltype(kind)::value`.
template <class Visit>
[[gnu::always_inline]] inline void with_kind_of(const Mixture& mixture, Visit visit) {
  using enum MixtureKind;
  switch (kind_of(mixture)) {
    case equal_stiffness: return visit(std::integral_constant<MixtureKind, equal_stiffness>());
    case unequal_stiffness: return visit(std::integral_constant<MixtureKind, unequal_stiffness>());
    case covolume: return visit(std::integral_constant<MixtureKind, covolume>());
  }
}

}  // namespace mixtube
