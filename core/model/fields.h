#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <string_view>

#include "core/model/saturation.h"

namespace mixtube {

/// A quantity that can be plotted along the tube.
enum class Field {
  rho,
  y1,
  alpha1,
  p,
  u,
  theta,
  alpha2,
  cs,
  mach,
  entropy,
  r1,
  r2,
  tau,
  w_hat,
  nu,
  kappa,
  eps,
  viscosity,
  conductivity,
  superheat,
  evaporation,
  v,
  speed,
  vorticity,
  schlieren,
  p_total,
  theta_total,
  mass_flow,
  theta1,
  theta2,
  regularization
};

/// The columns of a profile, in their order.
inline constexpr std::array primary_fields{Field::rho, Field::y1, Field::alpha1,
                                           Field::p,   Field::u,  Field::theta};

/// The same in a plane.
inline constexpr std::array plane_fields{Field::rho, Field::y1, Field::alpha1, Field::p,
                                         Field::u,   Field::v,  Field::theta};

/// The flow at a node of a plane. A vector's components are along x and y.
struct Surroundings {
  Vec2<double> velocity;
  double cs2;
  Vec2<double> grad_u, grad_v;
  Vec2<double> grad_ln_rho;
};

/// What a regularization adds on a face.
struct Dissipation {
  double tau, w_hat, nu, kappa;
  double diffusion_speed;  ///< the largest diffusivity over h, where that limits the step
  double share = 1;        ///< of the full regularization that adaptation leaves there
};

/// Everything that names, plots or writes a field reads this table.
struct FieldInfo {
  Field field;
  std::string_view key;
  std::string_view symbol;  ///< what follows an underscore is a subscript
  std::string_view name;
  std::string_view unit;
  int fluid = 0;           ///< 1 or 2 if it belongs to that fluid
  double noise = 0;        ///< for a field that can be zero everywhere: the size of its rounding errors
  bool of_scheme = false;  ///< it belongs to the regularization, and the exact solution has none
  double (*of_node)(const Mixture&, const Node<double>&) = nullptr;
  double Dissipation::*of_face = nullptr;  ///< in its place, for a field `of_scheme`
  bool peaks_at_start =
      false;  ///< the initial jump makes it far larger than any wave does, so scales leave that out
  std::optional<Field> physical;  ///< what an artificial term is to be held against
  double (*of_driven_node)(const Mixture&, const Node<double>&,
                           const Driving&) = nullptr;  ///< if it depends on the flow round the node too
  bool of_pair = false;                                ///< only a liquid and its vapour have it
  double (*of_place)(const Surroundings&) = nullptr;   ///< in a plane, in place of `of_node`
  bool of_plane = false;                               ///< a tube has no use for it
  bool of_gradients = false;
  std::array<bool, 2> odd{};              ///< whether a mirror changes its sign, across x and across y
  bool times_area = false;                ///< the functions give it for each unit of a tube's area
  bool of_separate_temperatures = false;  ///< with a shared temperature it says nothing new
};

std::span<const FieldInfo> all_fields();

inline const FieldInfo& info(Field field) {
  return all_fields()[static_cast<std::size_t>(field)];
}

/// In the order of Field.
std::span<const std::string_view> field_keys();

/// A field that one node decides alone.
double field_value(Field field, const Mixture& mixture, const Node<double>& node);

}  // namespace mixtube
