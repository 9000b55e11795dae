#pragma once

#include <array>
#include <span>

#include "core/fields/profile.h"

namespace mixtube {

/// e_N = Σ_i |v_i − reference_i| / N, the paper's measure.
double mean_error(std::span<const double> values, std::span<const double> reference);

/// What an error is a part of: the field's range, or a thousandth of its size if that is more.
double field_scale(Field field, std::span<const double> reference);

/// How far a profile is from a reference on the same mesh.
struct Measures {
  std::array<double, primary_fields.size()> errors{};  ///< in the order of `primary_fields`
  double error = 0;        ///< the errors of ρ, p and u, each over its scale, summed
  double oscillation = 0;  ///< the same sum of their total variations beyond the reference's

  double error_of(Field field) const { return errors.at(static_cast<std::size_t>(field)); }
  bool operator==(const Measures&) const = default;
};

/// In a plane the errors are means over the nodes that both have in the fluid, and the variation is that of a
/// mean row and a mean column.
Measures measure(const Profile& profile, const Profile& reference);

/// A field of a finer profile on the nodes of another mesh of the same tube, linear between its own.
std::vector<double> sampled_on(const Mesh& mesh, const Profile& fine, Field field);
/// The same in a plane. Beside an obstacle it is NaN.
std::vector<double> sampled_over(const Grid& grid, const Profile& fine, Field field);

}  // namespace mixtube
