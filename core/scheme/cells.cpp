#include "core/scheme/cells.h"

#include <vector>

#include "core/support/errors.h"

namespace mixtube {
namespace {

/// The rounding that a place on a face is allowed.
double slack_of(const Mesh& mesh) {
  return 1e-9 * mesh.h();
}

double density_of(const Conserved<double>& state) {
  return state.rho1 + state.rho2;
}

/// ρ_1, ρ_2, u and ρε: at one p, u and θ a blend of these keeps all three.
Conserved<double> to_blend(const Conserved<double>& state) {
  const double u = state.momentum / (state.rho1 + state.rho2);
  return {state.rho1, state.rho2, u, state.energy - state.momentum * u / 2};
}

Conserved<double> from_blend(const Conserved<double>& blend) {
  const double momentum = (blend.rho1 + blend.rho2) * blend.momentum;
  return {blend.rho1, blend.rho2, momentum, blend.energy + momentum * blend.momentum / 2};
}

}  // namespace

double Cells::place_of(std::size_t i) const {
  const double centre = extent(i).at(0.5);
  return mesh_.left_end == End::periodic ? mesh_.wrapped(centre)
                                         : std::clamp(centre, mesh_.left, mesh_.right);
}

Range Cells::part_inside(std::size_t i) const {
  return {!owns_its_node(mesh_.left_end) ? std::max(face(i), mesh_.left) : face(i),
          !owns_its_node(mesh_.right_end) ? std::min(face(i + 1), mesh_.right) : face(i + 1)};
}

Conserved<double> Cells::beyond(bool left) const {
  Conserved<double> sum{};
  if (owns_its_node(left ? mesh_.left_end : mesh_.right_end)) return sum;
  for (std::size_t count = 0; count < size(); ++count) {
    const std::size_t i = left ? count : size() - 1 - count;
    const Range outside = left ? Range{face(i), mesh_.left} : Range{mesh_.right, face(i + 1)};
    if (outside.span() <= extent(i).span()) return sum + share_of(i, outside) * state_[i];
    sum = sum + state_[i];
  }
  return sum;
}

/// A place on a face, to within the rounding that a region's border is allowed, belongs to the cell on its
/// left.
std::size_t Cells::cell_at(double x) const {
  const double* faces = state_.column(right_face);
  return std::lower_bound(faces, faces + size() - 1, x - slack_of(mesh_)) - faces;
}

double Cells::among_cells(double x) const {
  if (mesh_.left_end != End::periodic) return x;
  const double length = mesh_.right - mesh_.left;
  return x - std::floor((x - face(0)) / length) * length;
}

template <class Blend>
NodeState Cells::in_cell(std::size_t i, double x, const Blend& blend_of) const {
  if ((mesh_.left_end == End::piston && x < face(0) - slack_of(mesh_)) ||
      (mesh_.right_end == End::piston && x > face(size()) + slack_of(mesh_))) {
    return {};
  }
  const double offset = x - extent(i).at(0.5);
  const bool leftward = offset < 0;
  const bool at_end = leftward ? i == 0 : i + 1 == size();
  const End end = leftward ? mesh_.left_end : mesh_.right_end;
  const std::size_t next = leftward ? (at_end ? size() : i) - 1 : (at_end ? 0 : i + 1);
  const bool mirrored = at_end && end == End::wall;
  if (!mirrored && ((at_end && end != End::periodic) || begins_at_contact(leftward ? i : next))) {
    return node_state(i);
  }

  const Conserved<double> here = blend_of(i);
  Conserved<double> there = mirrored ? here : blend_of(next);
  if (there == here && (!mirrored || here.momentum == 0)) return node_state(i);
  if (mirrored) {
    const double to_wall = leftward ? x - mesh_.left : mesh_.right - x;
    there.momentum *= to_wall < slack_of(mesh_) ? 0 : to_wall / (extent(i).span() / 2);
    return with_two_components(from_blend(there), theta_ratio(i));
  }
  const double distance = (extent(i).span() + extent(next).span()) / 2;
  double along = std::abs(offset) / distance;
  // A shock makes the next cell thin and dense. A line to that one's centre would put mass here that is not
  // here.
  const std::size_t behind = leftward ? i + 1 : i - 1;
  const double rise = density_of(there) - density_of(here);
  if (rise > density_of(here) / 4 && behind < size()) {
    const double slope = std::abs(density_of(here) - density_of(blend_of(behind))) /
                         (extent(i).span() + extent(behind).span()) * 2;
    along = std::min(along, slope * std::abs(offset) / rise);
  }
  return with_two_components(from_blend(here + along * (there - here)),
                             std::lerp(theta_ratio(i), theta_ratio(next), along));
}

NodeState Cells::node_state_at(double x) const {
  x = among_cells(x);
  return in_cell(cell_at(x), x, [this](std::size_t i) { return to_blend(per_volume(i)); });
}

void Cells::sample(State& nodes, const std::stop_token& stop) const {
  // Each cell serves two or three nodes, and its divisions are quicker in a loop of their own.
  std::vector<Conserved<double>> blends;
  blends.reserve(size());
  for (std::size_t i = 0; i < size(); ++i) {
    throw_if_stopped(stop);
    blends.push_back(to_blend(per_volume(i)));
  }
  const double slack = slack_of(mesh_);
  std::size_t cell = 0;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    throw_if_stopped(stop);
    const double x = among_cells(mesh_.x(i));
    if (x < face(cell)) cell = 0;
    while (cell + 1 < size() && face(cell + 1) < x - slack) ++cell;
    set_node_state(nodes, i, in_cell(cell, x, [&](std::size_t k) { return blends[k]; }));
  }
}

}  // namespace mixtube
