#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/mesh/domain.h"

namespace mixtube {

/// The cells in which MUSCL falls back to first order for one step, in any number of dimensions.
class FirstOrderCells {
 public:
  explicit FirstOrderCells(const Domain& domain) : domain_(domain), marks_(domain.nodes()) {}

  /// Makes every face of a cell first order, by marking it and its neighbours.
  void mark_around(std::size_t node) {
    mark(node);
    for (std::size_t axis = 0; axis < domain_.dimensions(); ++axis) {
      for (const std::ptrdiff_t steps : {-1, 1}) mark(domain_.neighbour(node, axis, steps).node);
    }
  }

  /// In the order of their marking.
  std::span<const std::size_t> marked() const { return marked_; }
  /// 1 for each marked node, and 0 for any other.
  const std::uint8_t* marks() const { return marks_.data(); }

  void clear() {
    for (const std::size_t node : marked_) marks_[node] = 0;
    marked_.clear();
  }

 private:
  void mark(std::size_t node) {
    if (marks_[node] != 0) return;
    marks_[node] = 1;
    marked_.push_back(node);
    domain_.for_each_periodic_copy(node, [this](std::size_t copy) { mark(copy); });
  }

  Domain domain_;
  std::vector<std::uint8_t> marks_;
  std::vector<std::size_t> marked_;
};

}  // namespace mixtube
