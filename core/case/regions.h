#pragma once

#include <cstddef>
#include <string>

#include "core/case/case.h"
#include "core/case/formula.h"
#include "core/support/range.h"

namespace mixtube {

/// "regions[2].theta"
std::string region_key(std::size_t region, std::string_view key);

/// The same for any part of the initial state: "shapes[0].theta".
std::string part_key(const Case& setup, std::size_t part, std::string_view key);

/// From the region's left border to its right one.
Range region_extent(const Case& setup, std::size_t region);

/// The i in 0…count−1 for which left + (i + offset) h lies in the region. A point on a border, to within
/// 10⁻⁹ h, belongs to the left region.
IndexRange points_in_region(const Case& setup, std::size_t region, double offset, std::size_t count);

inline IndexRange nodes_in_region(const Case& setup, std::size_t region) {
  return points_in_region(setup, region, 0, setup.mesh().nodes());
}

/// Gives the state of one part at any place. Throws InputError, with the key, where that is not a physical
/// state. In a plane, an x alone stands for the part's middle height.
class RegionSampler {
 public:
  RegionSampler(const Case& setup, std::size_t region);

  Primitive state(double x) const { return state(x, middle_.y); }
  Primitive state(double x, double y) const;
  double v(double x, double y) const;
  double heat(double x) const { return heat(x, middle_.y); }
  double heat(double x, double y) const;
  Point middle() const { return middle_; }

 private:
  Point inside(Point at) const;
  [[noreturn]] void refuse(std::string_view key, const std::string& reason, Point at) const;

  const Case& setup_;
  std::size_t index_;
  const Region& region_;
  Mixture mixture_;
  Point middle_;
  Formula p_, u_, v_, thermal_, fraction_, heat_;
};

/// The state in the middle of a part, which is its state everywhere if it is constant.
Primitive region_state(const Case& setup, std::size_t region);

/// The state of each constant part, and those of the others at a few thousand nodes.
std::vector<Primitive> typical_initial_states(const Case& setup);

/// Of those states, the one with the highest pressure, or the lowest.
Primitive extreme_initial_state(const Case& setup, bool highest);

}  // namespace mixtube
