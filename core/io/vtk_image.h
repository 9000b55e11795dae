#pragma once

#include <span>
#include <string>

#include "core/fields/profile.h"

namespace mixtube {

/// A profile at time `t` as a VTK image file (.vti), in double precision: the fields, which include u and in
/// a plane v, and the vector `velocity`. Solid nodes are hidden.
std::string to_vti(const Profile& profile, std::span<const Field> fields, double t);

/// A ParaView collection (.pvd) of such files, one for each time.
std::string to_pvd(std::span<const double> times, std::span<const std::string> files);

}  // namespace mixtube
