#pragma once

#include <optional>

#include "core/case/case.h"

namespace mixtube {

/// The region that a shock from this one runs into: the next, or for the last the one before.
inline std::size_t region_ahead(const Case& setup, std::size_t region) {
  return region + 1 < setup.regions.size() ? region + 1 : region - 1;
}

/// Fills a region with the state behind a shock that runs into the region ahead, at `mach` times the speed of
/// sound there. Throws InputError, at the region's key `shock`.
void fill_with_shock(Case& setup, std::size_t region, double mach);

/// If the region ahead is a shock that runs into this one, it keeps its state but is a shock no longer. Two
/// regions cannot each follow from the other.
void end_opposing_shock(Case& setup, std::size_t region);

/// The Mach number of that shock, if the two regions are joined by it alone: their pressures, velocities and
/// densities meet the Rankine–Hugoniot conditions to 0.1 % of their jumps, and they have one composition.
std::optional<double> shock_mach_number(const Case& setup, std::size_t region);

}  // namespace mixtube
