#pragma once

#include "core/case/case.h"

namespace mixtube {

/// The name of the filling that makes a shape an obstacle.
inline constexpr std::string_view solid_filling = "solid";

/// These two are the fluid round the shape, at so many times its temperature or its pressure.
inline constexpr std::string_view hot_filling = "hot";
inline constexpr std::string_view compressed_filling = "compressed";
inline constexpr int hot_factor = 4, compressed_factor = 10;

/// What a shape can be filled with, by name: the case's fluids, a hot and a compressed version of the fluid
/// round it, and a solid. While no other part of the case needs a second fluid, some fluids of the library
/// are offered too.
std::vector<std::string> fillings_for(const Case& setup, std::size_t part);

/// Fills a shape with one of those. A fluid takes the pressure, temperature and velocity of what lies
/// beneath.
void fill_shape(Case& setup, std::size_t part, std::string_view filling);

/// The one of those that describes the shape best.
std::string filling_of(const Case& setup, std::size_t part);

}  // namespace mixtube
