#pragma once

#include "core/scheme/godunov/muscl_reconstruction.h"
#include "core/scheme/matched/matched_flux.h"
#include "core/scheme/plane/faces.h"
#include "core/scheme/regularized/regularized_flux.h"

// QGD, QHD and Matched on a row of faces. They differ from a tube's only in the derivatives along the faces.

namespace mixtube {
inline namespace MIXTUBE_TARGET {

[[gnu::always_inline]] inline FaceValue central_column(FaceValue slope) {
  return static_cast<FaceValue>(static_cast<int>(FaceValue::central) + static_cast<int>(slope));
}

/// Finds each node's roughness, for the faces of both directions. Beside an obstacle, the flow counts as
/// rough.
template <bool Cut>
[[gnu::noinline]] void sense_row(const Stencil x, const Stencil y, std::ptrdiff_t count, FaceValues& of_x,
                                 FaceValues& of_y) {
  for (std::ptrdiff_t i = row_start; i <= count; i += lanes) {
    const auto along = [i](const Stencil& stencil) __attribute__((always_inline)) {
      const auto sensed = [i](const Nodes& nodes) __attribute__((always_inline)) {
        return Sensed<Vector, 2>{nodes.at(NodeValue::rho1, i), nodes.at(NodeValue::rho2, i),
                                 nodes.pair(NodeValue::u, i), nodes.at(NodeValue::p, i)};
      };
      Sensed<Vector, 2> here = sensed(stencil.here);
      const auto reached = [&](const Mask& is_open, const Sensed<Vector, 2>& near)
          __attribute__((always_inline)) {
        if constexpr (!Cut) return near;
        return Sensed<Vector, 2>{select(is_open, near.rho1, here.rho1), select(is_open, near.rho2, here.rho2),
                                 select(is_open, near.u, here.u), select(is_open, near.p, here.p)};
      };
      return variations_along(reached(stencil.has_before(i), sensed(stencil.before)), here,
                              reached(stencil.has_after(i), sensed(stencil.after)));
    };
    Roughness<Vector> found =
        roughness_of(along(x) + along(y), x.here.at(NodeValue::rho1, i), x.here.at(NodeValue::rho2, i),
                     x.here.at(NodeValue::cs, i), x.here.at(NodeValue::rho_cs2, i));
    for (FaceValues* values : {&of_x, &of_y}) {
      store((*values)[FaceValue::of_sound] + i, found.of_sound);
      store((*values)[FaceValue::of_all] + i, found.of_all);
    }
  }
}

[[gnu::always_inline]] inline Adaptation<Vector> adaptation_at(const FaceRow& faces, double adapt,
                                                               std::ptrdiff_t i) {
  const auto roughness = [i](const FaceSide& side) __attribute__((always_inline)) {
    return Roughness<Vector>{side.face_value(FaceValue::of_sound, i), side.face_value(FaceValue::of_all, i)};
  };
  return adaptation_between(adapt, roughness(faces.left), roughness(faces.right));
}

/// Each node's slopes along `stencil`: the minmod for Matched, and otherwise half the central one, so that a
/// face adds its two. Matched that `Adapts` has both. `aspect` is the h across the faces over the h along
/// them.
template <bool Matched, bool Cut, bool Adapts = false>
[[gnu::noinline]] void store_slopes(const Stencil stencil, double aspect, std::ptrdiff_t first,
                                    std::ptrdiff_t end, FaceValues& face_values) {
  for (std::ptrdiff_t i = first; i < end; i += lanes) {
    const Mask has_before = stencil.has_before(i);
    const Mask has_after = stencil.has_after(i);
    const auto store_slope = [&](FaceValue name, auto of) __attribute__((always_inline)) {
      const Vector here = of(stencil.here);
      const Vector before = Cut ? select(has_before, of(stencil.before), here) : of(stencil.before);
      const Vector after = Cut ? select(has_after, of(stencil.after), here) : of(stencil.after);
      store(face_values[name] + i,
            Matched ? aspect * minmod(here - before, after - here) : 0.25 * aspect * (after - before));
      if constexpr (Adapts) store(face_values[central_column(name)] + i, 0.25 * aspect * (after - before));
    };
    const auto column = [i](NodeValue name) {
      return [i, name](const Nodes& nodes) { return nodes.at(name, i); };
    };
    const auto across_of = [i](NodeValue name) {
      return [i, name](const Nodes& nodes) { return nodes.pair(name, i).n; };
    };
    const auto along_of = [i](NodeValue name) {
      return [i, name](const Nodes& nodes) { return nodes.pair(name, i).t; };
    };
    const auto flow_of = [i](NodeValue name) {
      return [i, name](const Nodes& nodes) { return nodes.at(name, i) * nodes.pair(NodeValue::u, i).t; };
    };
    store_slope(FaceValue::rho1, column(NodeValue::rho1));
    store_slope(FaceValue::rho2, column(NodeValue::rho2));
    store_slope(FaceValue::u_n, across_of(NodeValue::u));
    store_slope(FaceValue::u_t, along_of(NodeValue::u));
    store_slope(FaceValue::p, column(NodeValue::p));
    if constexpr (Matched) {
      store_slope(FaceValue::momentum_n, across_of(NodeValue::momentum_x));
      store_slope(FaceValue::momentum_t, along_of(NodeValue::momentum_x));
      store_slope(FaceValue::energy, column(NodeValue::energy));
    } else {
      store_slope(FaceValue::rho_eps, column(NodeValue::rho_eps));
      store_slope(FaceValue::flow1, flow_of(NodeValue::rho1));
      store_slope(FaceValue::flow2, flow_of(NodeValue::rho2));
    }
  }
}

inline auto slope_function(const PlaneSweep& job) {
  if (job.flux == Flux::matched && job.adapts()) {
    return job.has_cut_cells ? store_slopes<true, true, true> : store_slopes<true, false, true>;
  }
  if (job.flux == Flux::matched) {
    return job.has_cut_cells ? store_slopes<true, true> : store_slopes<true, false>;
  }
  return job.has_cut_cells ? store_slopes<false, true> : store_slopes<false, false>;
}

template <bool Matched, class Adapted = NoAdaptation>
[[gnu::always_inline]] inline Sideways<Vector, 2> sideways_at(const FaceRow& faces, std::ptrdiff_t i,
                                                              const Node<Vector, 2>& left,
                                                              const Node<Vector, 2>& right,
                                                              const Adapted& adapted = {}) {
  const auto sum = [&](FaceValue name) __attribute__((always_inline)) {
    return faces.left.face_value(name, i) + faces.right.face_value(name, i);
  };
  const auto slope = [&](FaceValue name) __attribute__((always_inline)) {
    if constexpr (!Matched) return sum(name);
    const Vector least = minmod(faces.left.face_value(name, i), faces.right.face_value(name, i));
    if constexpr (std::is_same_v<Adapted, NoAdaptation>) {
      return least;
    } else {
      const Vector central = sum(central_column(name));
      return central + adapted.of_upwinding * (least - central);
    }
  };
  const Vector stretch = faces.stretch(0.5 * (left.u + right.u), slope(FaceValue::u_t));
  return {.rho1 = slope(FaceValue::rho1),
          .rho2 = slope(FaceValue::rho2),
          .momentum_n = slope(FaceValue::momentum_n),
          .momentum_t = slope(FaceValue::momentum_t),
          .energy = slope(FaceValue::energy),
          .u_n = slope(FaceValue::u_n),
          .u_t = slope(FaceValue::u_t) + stretch,
          .p = slope(FaceValue::p),
          .rho_eps = slope(FaceValue::rho_eps),
          .flow1 = slope(FaceValue::flow1) + 0.5 * (left.rho1 + right.rho1) * stretch,
          .flow2 = slope(FaceValue::flow2) + 0.5 * (left.rho2 + right.rho2) * stretch,
          .fall = faces.h_g,
          .stretch = stretch,
          .fall_t = faces.h_g_t};
}

template <bool Qgd, bool Adapts = false>
[[gnu::noinline]] void find_regularized_fluxes(const PlaneSweep& job, const FaceRow faces, Fluxes& fluxes) {
  const Regularization with = job.regularization;
  const double half_ratio = 0.5 * job.h / faces.h;
  const double half_step = 0.5 * job.planned_dt / job.h;
  const bool heated = faces.heat != nullptr;
  const bool limits_step = job.safe_step && job.new_state.rho1 == nullptr;
  for (std::ptrdiff_t i = 0; i < faces.count; i += lanes) {
    Node<Vector, 2> left = faces.left.node(i);
    Node<Vector, 2> right = faces.right.node(i);
    std::conditional_t<Adapts, Adaptation<Vector>, NoAdaptation> adapted;
    Vector left_tau = faces.left.at(NodeValue::tau, i);
    Vector right_tau = faces.right.at(NodeValue::tau, i);
    if constexpr (Adapts) {
      adapted = adaptation_at(faces, with.adapt, i);
      left_tau = adapted.tau(left_tau, half_step);
      right_tau = adapted.tau(right_tau, half_step);
    }
    const Vector tau = half_ratio * (left_tau + right_tau);
    const Vector h_heat =
        heated ? 0.5 * faces.h * (load(faces.heat + i) + load(faces.heat + faces.heat_step + i))
               : Vector(0.0);
    Face<Vector, 2> face = flux_regularized<Qgd>(
        with, left, right, tau, heated ? &h_heat : nullptr, sideways_at<false>(faces, i, left, right),
        heated
            ? job.mixture.free_volume<Vector>(0.5 * (left.rho1 + right.rho1), 0.5 * (left.rho2 + right.rho2))
            : Vector(1.0),
        adapted);
    const Vector weight = 0.5 * faces.h_g * face.weighed;
    fluxes.put(i, {face.flux, face.hoop, weight, weight});
    if (limits_step) {
      store(fluxes[FluxPart::diffusion_speed] + i,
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
    const auto relaxing_at = [&](const FaceSide& side) __attribute__((always_inline)) {
      return Relaxing<Vector>{per_speed * side.at(NodeValue::speed, i),
                              ratio * side.at(NodeValue::tau, i) * side.at(NodeValue::rho_cs2, i)};
    };
    Node<Vector, 2> left = faces.left.node(i);
    Node<Vector, 2> right = faces.right.node(i);
    MatchedFace<Vector, 2> face =
        flux_matched(with, left, right, relaxing_at(faces.left), relaxing_at(faces.right),
                     sideways_at<true>(faces, i, left, right));
    const Vector weight = 0.25 * faces.h_g * (left.rho + right.rho);
    fluxes.put(i, {face.flux, face.hoop, weight, weight});
  }
}

[[gnu::noinline]] inline void find_adaptive_matched_fluxes(const PlaneSweep& job, const FaceRow faces,
                                                           Fluxes& fluxes) {
  const Regularization with = job.regularization;
  const double ratio = job.h / faces.h;
  const double half_step = 0.5 * job.planned_dt / job.h;
  for (std::ptrdiff_t i = 0; i < faces.count; i += lanes) {
    Adaptation<Vector> adapted = adaptation_at(faces, with.adapt, i);
    Node<Vector, 2> left = faces.left.node(i);
    Node<Vector, 2> right = faces.right.node(i);
    std::array<Relaxing<Vector>, 2> relaxed = relaxing_pair<Vector>(
        ratio * adapted.tau(faces.left.at(NodeValue::tau, i), half_step),
        ratio * adapted.tau(faces.right.at(NodeValue::tau, i), half_step), left.rho_cs2, right.rho_cs2);
    MatchedFace<Vector, 2> face = flux_matched(with, left, right, relaxed[0], relaxed[1],
                                               sideways_at<true>(faces, i, left, right, adapted), adapted);
    const Vector weight = 0.25 * faces.h_g * (left.rho + right.rho);
    fluxes.put(i, {face.flux, face.hoop, weight, weight});
  }
}

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
