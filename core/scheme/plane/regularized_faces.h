#pragma once

#include "core/scheme/matched/matched_flux.h"
#include "core/scheme/plane/faces.h"
#include "core/scheme/regularized/regularized_flux.h"

// QGD, QHD and Matched on a row of faces. They differ from a tube's only in the derivatives along the faces.

namespace mixtube {
inline namespace MIXTUBE_TARGET {

/// The one nearer to zero if both have one sign, and otherwise zero.
[[gnu::always_inline]] inline Vector minmod(const Vector& a, const Vector& b) {
  return max(min(a, b), min(max(a, b), Vector(0.0)));
}

/// Each node's slopes along `line`: the minmod for Matched, and otherwise half the central one, so that a
/// face adds its two. `aspect` is the h across the faces over the h along them.
template <bool Matched, bool Solids>
[[gnu::noinline]] void lend_slopes(const Line line, double aspect, std::ptrdiff_t first, std::ptrdiff_t end,
                                   Loans& loans) {
  for (std::ptrdiff_t i = first; i < end; i += lanes) {
    const Mask has_before = line.before.is_fluid(i);
    const Mask has_after = line.after.is_fluid(i);
    const auto lend = [&](Lent name, double parity, auto of) __attribute__((always_inline)) {
      const Vector here = of(line.here);
      const Vector before = Solids ? select(has_before, of(line.before), parity * here) : of(line.before);
      const Vector after = Solids ? select(has_after, of(line.after), parity * here) : of(line.after);
      store(loans[name] + i,
            Matched ? aspect * minmod(here - before, after - here) : 0.25 * aspect * (after - before));
    };
    const auto column = [i](In name) { return [i, name](const Nodes& nodes) { return nodes.at(name, i); }; };
    const auto across_of = [i](In name) {
      return [i, name](const Nodes& nodes) { return nodes.pair(name, i).n; };
    };
    const auto along_of = [i](In name) {
      return [i, name](const Nodes& nodes) { return nodes.pair(name, i).t; };
    };
    const auto flow_of = [i](In name) {
      return [i, name](const Nodes& nodes) { return nodes.at(name, i) * nodes.pair(In::u, i).t; };
    };
    lend(Lent::rho1, 1, column(In::rho1));
    lend(Lent::rho2, 1, column(In::rho2));
    lend(Lent::u_n, 1, across_of(In::u));
    lend(Lent::u_t, -1, along_of(In::u));
    lend(Lent::p, 1, column(In::p));
    if constexpr (Matched) {
      lend(Lent::momentum_n, 1, across_of(In::momentum_x));
      lend(Lent::momentum_t, -1, along_of(In::momentum_x));
      lend(Lent::energy, 1, column(In::energy));
    } else {
      lend(Lent::rho_eps, 1, column(In::rho_eps));
      lend(Lent::flow1, -1, flow_of(In::rho1));
      lend(Lent::flow2, -1, flow_of(In::rho2));
    }
  }
}

inline auto slope_lender(const PlaneSweep& job) {
  if (job.method == Method::matched) {
    return job.has_solids ? lend_slopes<true, true> : lend_slopes<true, false>;
  }
  return job.has_solids ? lend_slopes<false, true> : lend_slopes<false, false>;
}

template <bool Matched>
[[gnu::always_inline]] inline Sideways<Vector, 2> sideways_at(const FaceRow& faces, std::ptrdiff_t i,
                                                              const Node<Vector, 2>& left,
                                                              const Node<Vector, 2>& right) {
  const auto slope = [&](Lent name) __attribute__((always_inline)) {
    return Matched ? minmod(faces.left.lent(name, i), faces.right.lent(name, i))
                   : faces.left.lent(name, i) + faces.right.lent(name, i);
  };
  const Vector stretch = faces.stretch(0.5 * (left.u + right.u), slope(Lent::u_t));
  return {.rho1 = slope(Lent::rho1),
          .rho2 = slope(Lent::rho2),
          .momentum_n = slope(Lent::momentum_n),
          .momentum_t = slope(Lent::momentum_t),
          .energy = slope(Lent::energy),
          .u_n = slope(Lent::u_n),
          .u_t = slope(Lent::u_t) + stretch,
          .p = slope(Lent::p),
          .rho_eps = slope(Lent::rho_eps),
          .flow1 = slope(Lent::flow1) + 0.5 * (left.rho1 + right.rho1) * stretch,
          .flow2 = slope(Lent::flow2) + 0.5 * (left.rho2 + right.rho2) * stretch,
          .fall = faces.fall,
          .stretch = stretch,
          .fall_t = faces.fall_t};
}

template <bool Qgd>
[[gnu::noinline]] void find_regularized_fluxes(const PlaneSweep& job, const FaceRow faces, Fluxes& fluxes) {
  const Regularization with = job.regularization;
  const double half_ratio = 0.5 * job.h / faces.h;
  const bool heated = faces.heat != nullptr;
  const bool limits_step = job.safe_step && job.new_state.rho1 == nullptr;
  for (std::ptrdiff_t i = 0; i < faces.count; i += lanes) {
    Node<Vector, 2> left = faces.left.node(i);
    Node<Vector, 2> right = faces.right.node(i);
    const Vector tau = half_ratio * (faces.left.at(In::tau, i) + faces.right.at(In::tau, i));
    const Vector h_heat =
        heated ? 0.5 * faces.h * (load(faces.heat + i) + load(faces.heat + faces.heat_step + i))
               : Vector(0.0);
    Face<Vector, 2> face = flux_regularized<Qgd>(
        with, left, right, tau, heated ? &h_heat : nullptr, sideways_at<false>(faces, i, left, right),
        heated ? job.mixture.room<Vector>(0.5 * (left.rho1 + right.rho1), 0.5 * (left.rho2 + right.rho2))
               : Vector(1.0));
    const Vector weight = 0.5 * faces.fall * face.weighed;
    fluxes.put(i, {face.flux, face.hoop, weight, weight});
    if (limits_step) {
      store(fluxes[Through::diffusion_speed] + i,
            diffusion_speed(face, left, right, tau, job.mixture.largest_gamma()));
    }
  }
}

[[gnu::noinline]] inline void find_matched_fluxes(const PlaneSweep& job, const FaceRow faces,
                                                  Fluxes& fluxes) {
  const Regularization with = job.regularization;
  const double ratio = job.h / faces.h;
  const double per_speed = 1 / (with.a * ratio);
  for (std::ptrdiff_t i = 0; i < faces.count; i += lanes) {
    const auto relaxing_at = [&](const Bank& bank) __attribute__((always_inline)) {
      return Relaxing<Vector>{per_speed * bank.at(In::speed, i),
                              ratio * bank.at(In::tau, i) * bank.at(In::rho_cs2, i)};
    };
    Node<Vector, 2> left = faces.left.node(i);
    Node<Vector, 2> right = faces.right.node(i);
    MatchedFace<Vector, 2> face =
        flux_matched(with, left, right, relaxing_at(faces.left), relaxing_at(faces.right),
                     sideways_at<true>(faces, i, left, right));
    const Vector weight = 0.25 * faces.fall * (left.rho + right.rho);
    fluxes.put(i, {face.flux, face.hoop, weight, weight});
  }
}

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
