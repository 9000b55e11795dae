#include "core/run/tracers.h"

#include <cmath>
#include <numeric>

#include "core/case/duct.h"
#include "core/run/contents.h"

namespace mixtube {

/// Calls `visit(x range, range of the mass on the left)` for each cell, and gives the total mass.
template <class Visit>
double Tracers::walk_cells(const Checkpoint& now, Visit visit) const {
  double mass = 0;
  for_each_piece(mesh_, now, [&](const Range& cell, double volume, const NodeState& state) {
    const Range masses{mass, mass + (state.rho1 + state.rho2) * volume};
    visit(cell, masses);
    mass = masses.high;
  });
  return mass;
}

Tracers::Tracers(const Case& setup, const State& initial, int count)
    : Tracers(setup, Checkpoint{{}, initial}, count) {}

Tracers::Tracers(const Case& setup, const Checkpoint& initial, int count) : mesh_(mesh_with_areas(setup)) {
  const double spacing = (mesh_.right - mesh_.left) / count;
  const auto start = [&](int index) { return mesh_.left + (index + 0.5) * spacing; };

  int next = owns_its_node(mesh_.left_end) ? 0 : -count;
  double end = 0;
  total_ = walk_cells(initial, [&](const Range& cell, const Range& masses) {
    for (; start(next) < cell.high; ++next) {
      labels_.push_back(masses.at((start(next) - cell.low) / cell.span()));
    }
    end = cell.high;
  });
  const double density = initial.state[mesh_.N].rho1 + initial.state[mesh_.N].rho2;
  for (; !owns_its_node(mesh_.right_end) && next < 2 * count; ++next) {
    labels_.push_back(total_ + mesh_.volume_of({end, start(next)}) * density);
  }
}

std::vector<double> Tracers::positions(const Checkpoint& now) const {
  const double entered = now.progress.through_left.rho1 + now.progress.through_left.rho2;
  std::vector<double> wanted;
  for (const double label : labels_) {
    wanted.push_back(label + entered -
                     (mesh_.left_end == End::periodic ? std::floor((label + entered) / total_) * total_ : 0));
  }
  std::vector<std::size_t> order(wanted.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t i) { return wanted[i]; });

  std::vector<double> places(wanted.size(), std::nan(""));
  auto next = order.begin();
  walk_cells(now, [&](const Range& cell, const Range& masses) {
    for (; next != order.end() && wanted[*next] < masses.high; ++next) {
      if (wanted[*next] >= 0) places[*next] = cell.at((wanted[*next] - masses.low) / masses.span());
    }
  });
  for (double& place : places) place = mesh_.left_end == End::periodic ? mesh_.wrapped(place) : place;
  return places;
}

}  // namespace mixtube
