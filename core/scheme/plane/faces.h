#pragma once

#include "core/scheme/forces.h"
#include "core/scheme/plane/rows.h"

// A row of faces across one direction, and what all methods add to their fluxes there.

namespace mixtube {
inline namespace MIXTUBE_TARGET {

/// In the faces' own frame; see ForcedFace.
enum class FluxPart {
  directed,
  push_on_left = 5,
  push_on_right,
  diffusion_speed,
  carried,  ///< this and the next three are the own values that the masses carry
  count = carried + 4
};

struct Fluxes : Columns<FluxPart> {
  [[gnu::always_inline]] Conserved<double*, 2> directed() {
    return Conserved<double*, 2>::from([this](std::size_t k)
                                           __attribute__((always_inline)) { return values[k] + margin; });
  }
  [[gnu::always_inline]] void put(std::ptrdiff_t i, const ForcedFace<Vector, 2>& face) {
    store(directed(), i, face.directed());
    store((*this)[FluxPart::push_on_left] + i, face.push_on_left());
    store((*this)[FluxPart::push_on_right] + i, face.push_on_right());
  }
};

/// The nodes on one side of the faces.
struct FaceSide : Nodes {
  const double* face_values;

  [[gnu::always_inline]] const double* column(FaceValue name) const {
    return face_values + static_cast<std::ptrdiff_t>(name) * column_stride;
  }
  [[gnu::always_inline]] Vector face_value(FaceValue name, std::ptrdiff_t i) const {
    return load(column(name) + i);
  }
};

struct FaceRow {
  FaceSide left, right;
  std::ptrdiff_t count;
  double h;                   ///< across them
  double h_g, h_g_t;          ///< h g, across and along
  double spread_n, spread_t;  ///< h / r, if the radius lies across them, or along
  double on_axis;             ///< 1 if they lie on it, and otherwise 0
  const double* heat;         ///< at one end of each, or null
  std::ptrdiff_t heat_step;   ///< to the other end

  /// h u_r / r, which on the axis is h ∂u_r/∂r.
  [[gnu::always_inline]] Vector stretch(const Vec2<Vector>& u, const Vector& slope_of_u_t) const {
    return spread_n * u.n + spread_t * u.t + on_axis * slope_of_u_t;
  }
};

/// A quantity at the nodes before and after. Beyond a wall it is the node's own.
template <class Of>
[[gnu::always_inline]] inline Vec2<Vector> neighbours(const Stencil& stencil, std::ptrdiff_t i, Of of) {
  return {select(stencil.has_before(i), of(stencil.before), of(stencil.here)),
          select(stencil.has_after(i), of(stencil.after), of(stencil.here))};
}

/// `stencil` runs along the faces, and `aspect` is the h across them over the h along them.
[[gnu::noinline]] inline void store_strains(const Stencil stencil, double aspect, std::ptrdiff_t count,
                                            FaceValues& face_values) {
  for (std::ptrdiff_t i = -1; i <= count; i += lanes) {
    Vec2<Vector> n =
        neighbours(stencil, i, [i](const Nodes& nodes) { return nodes.pair(NodeValue::u, i).n; });
    Vec2<Vector> t =
        neighbours(stencil, i, [i](const Nodes& nodes) { return nodes.pair(NodeValue::u, i).t; });
    store(face_values[FaceValue::strain_n] + i, 0.5 * aspect * (n.t - n.n));
    store(face_values[FaceValue::strain_t] + i, 0.5 * aspect * (t.t - t.n));
  }
}

[[gnu::noinline]] inline void add_physical_diffusion(const FaceRow faces, Fluxes& fluxes) {
  const FaceSide& left = faces.left;
  const FaceSide& right = faces.right;
  const double over_h = 1 / faces.h;
  for (std::ptrdiff_t i = 0; i < faces.count; i += lanes) {
    Vec2<Vector> u = 0.5 * (left.pair(NodeValue::u, i) + right.pair(NodeValue::u, i));
    Vec2<Vector> d_u = right.pair(NodeValue::u, i) - left.pair(NodeValue::u, i);
    const Vector slope_n =
        0.5 * (left.face_value(FaceValue::strain_n, i) + right.face_value(FaceValue::strain_n, i));
    const Vector slope_t =
        0.5 * (left.face_value(FaceValue::strain_t, i) + right.face_value(FaceValue::strain_t, i));
    ForcedFace<Vector, 2> added{{0.0, 0.0, {0.0, 0.0}, 0.0}, 0.0, 0.0, 0.0};
    add_diffusion(added, left.transport(i), right.transport(i),
                  Strain<Vector, 2>{u, over_h * d_u.n, over_h * faces.stretch(u, slope_t),
                                    over_h * (right.at(NodeValue::theta, i) - left.at(NodeValue::theta, i)),
                                    over_h * slope_t, over_h * (d_u.t + slope_n)},
                  Geometry::cylindrical);
    store(fluxes.directed(), i, load(fluxes.directed(), i) + added.directed());
    for (const FluxPart push : {FluxPart::push_on_left, FluxPart::push_on_right}) {
      store(fluxes[push] + i, load(fluxes[push] + i) + added.hoop);
    }
  }
}

/// A face carries its flux through its open part alone.
[[gnu::noinline]] inline void apply_apertures(const FaceRow faces, Fluxes& fluxes) {
  const Vector zero(0.0);
  for (std::ptrdiff_t i = 0; i < faces.count; i += lanes) {
    const Vector aperture = faces.right.pair(NodeValue::open_x, i).n;
    if (xsimd::all(aperture == Vector(1.0))) continue;
    // Beside a solid node, the flux is not a number.
    for (std::size_t k = 0; k < static_cast<std::size_t>(FluxPart::diffusion_speed); ++k) {
      double* const column = fluxes[static_cast<FluxPart>(k)] + i;
      store(column, select(aperture > zero, aperture * load(column), zero));
    }
  }
}

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
