#pragma once

#include "core/case/formula.h"
#include "core/model/duct_wall.h"

namespace mixtube {

/// Gives the cross-section of a case's duct at any x. Throws InputError, with the key, where it is not above
/// zero.
class DuctSampler {
 public:
  /// The case must have a duct.
  explicit DuctSampler(const Case& setup);

  double area(double x) const;

 private:
  Duct duct_;
  std::string key_;
  Formula size_;
};

/// The case's mesh along x, with the areas of its duct if it has one. They are taken at the nodes and the
/// faces.
Mesh mesh_with_areas(const Case& setup);
/// The same for the whole domain.
Domain domain_with_areas(const Case& setup);

/// It does nothing if the case has no duct.
DuctWall duct_wall_of(const Case& setup);

/// Says if the duct's points seem to be in the wrong unit, if it lacks the outlet that it probably needs, or
/// if the mesh misses its throat.
std::optional<std::string> duct_warning(const Case& setup);

/// Throws InputError unless the case has no duct, or one that makes sense.
void validate_duct(const Case& setup);

}  // namespace mixtube
