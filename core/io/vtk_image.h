#pragma once

#include <span>
#include <string>

#include "core/fields/profile.h"

namespace mixtube {

/// A plane's profile at time `t` as a VTK image file (.vti), in double precision: the fields, which include u
/// and v, and the vector `velocity`. Solid nodes are hidden.
std::string to_vti(const Profile& profile, std::span<const Field> fields, double t);

}  // namespace mixtube
