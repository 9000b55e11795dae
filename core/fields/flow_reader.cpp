#include "core/fields/flow_reader.h"

#include <cmath>

#include "core/case/duct.h"
#include "core/case/sampling.h"
#include "core/scheme/dissipation.h"
#include "core/scheme/initial_state.h"
#include "core/scheme/time_step.h"
#include "core/support/errors.h"
#include "core/support/share_out.h"
#include "core/support/thread_team.h"

namespace mixtube {
namespace {

/// With only its velocity along x, as the fields of a tube take it.
Node<double> seen_along_x(const Node<double, 2>& node) {
  return {node.rho1,    node.rho2, node.momentum.n, node.energy, node.rho,        node.u.n,
          node.rho_eps, node.p,    node.theta,      node.cp,     node.rho_cs2,    node.cs2,
          node.volume,  node.d,    node.p1,         node.p2,     node.theta_ratio};
}

/// Whether a boundary's node holds a state that is given from outside.
bool is_outside(End end) {
  return !owns_its_node(end) && end != End::open;
}

/// The node below a place, and how far the place is towards the next. One within 10⁻⁹ h of a node is on it.
std::pair<std::size_t, double> locate(const Mesh& mesh, double at) {
  const double place = std::clamp<double>((at - mesh.left) / mesh.h(), 0, mesh.N);
  const double below = std::min(std::floor(place + 1e-9), mesh.N - 1.0);
  const double along = place - below;
  return {static_cast<std::size_t>(below),
          std::abs(along - std::round(along)) <= 1e-9 ? std::round(along) : along};
}

/// The step that a regularized method plans from this flow. A large plane is only sampled.
double planned_step(const Case& setup, const Flow& flow) {
  const Mixture& mixture = flow.mixture();
  double speed = 0;
  double diffusion = 0;
  for (std::size_t index = 0; index < flow.domain().nodes(); index += flow.sample_stride()) {
    const Node<double, 2> node = flow.node(index);
    if (!(node.rho > 0)) continue;
    speed = std::max(speed, std::sqrt(node.cs2) + std::sqrt(dot(node.u, node.u)));
    if (mixture.diffuses()) {
      diffusion = std::max(diffusion, diffusivity(mixture, node, transport_of(mixture, node)));
    }
  }
  return TimeStepRule(setup.domain(), speed, diffusion).step(setup.scheme.beta);
}

}  // namespace

FlowReader::FlowReader(const Case& setup, const Flow& flow, std::span<const Field> fields)
    : setup_(setup), flow_(flow), mixture_(flow.mixture()), fields_(fields.begin(), fields.end()) {
  for (const Field field : fields) {
    const FieldInfo& about = *abouts_.emplace_back(&info(field));
    needs_gradients_ |= about.of_gradients;
    needs_closure_ |= !about.of_plane && field != Field::rho && field != Field::u;
    if (about.of_scheme && adapt_ < adaptation_of(setup.scheme)) {
      adapt_ = setup.scheme.adapt;
      planned_dt_ = planned_step(setup, flow);
    }
    if (about.of_driven_node != nullptr && setup.phase_change) heat_ = heat_on_nodes(setup);
    if (!areas_ && (about.times_area || about.of_driven_node != nullptr) &&
        (setup.duct || setup.geometry != Geometry::planar)) {
      areas_ = mesh_with_areas(setup);
    }
  }
}

FlowReader::Flanks FlowReader::flanks(std::size_t i, std::size_t j, std::size_t axis) const {
  const bool along_y = axis == 1;
  const Mesh& mesh = flow_.domain().axes()[axis].mesh;
  // A node outside the flow is no part of a gradient: it takes its neighbour's, which does not reach out to
  // it.
  const auto first = static_cast<std::ptrdiff_t>(is_outside(mesh.left_end) && mesh.N > 2 ? 1 : -1);
  const std::ptrdiff_t last = mesh.N + (is_outside(mesh.right_end) && mesh.N > 2 ? -1 : 1);
  const std::ptrdiff_t middle = std::clamp(static_cast<std::ptrdiff_t>(along_y ? j : i), first, last);
  const std::size_t own = along_y ? index_of(i, middle) : index_of(middle, j);
  int steps = 0;
  const auto flank = [&](std::ptrdiff_t way) {
    const Mesh::GhostCell ghost = mesh.ghost_cell(std::clamp(middle + way, first, last));
    const std::size_t node = along_y ? index_of(i, ghost.node) : index_of(ghost.node, j);
    const auto [rho, u] = flow_.motion(node);
    if (node == own || rho == 0) return Flank{own, flow_.motion(own)};
    ++steps;
    const double sign = ghost.mirrored ? -1 : 1;
    return Flank{node, {rho, {along_y ? u.n : sign * u.n, along_y ? sign * u.t : u.t}}};
  };
  // Built in place: copying what has only just been stored would take longer than all the rest.
  return {flank(-1), flank(1), steps == 0 ? 0 : mesh.N / (steps * (mesh.right - mesh.left))};
}

void FlowReader::add_gradients(std::size_t i, std::size_t j, Surroundings& around) const {
  for (std::size_t axis = 0; axis < flow_.domain().dimensions(); ++axis) {
    const Flanks near = flanks(i, j, axis);
    const Flow::Motion& before = near.before.motion;
    const Flow::Motion& after = near.after.motion;
    const auto component = axis == 0 ? &Vec2<double>::n : &Vec2<double>::t;
    around.grad_u.*component = near.over_distance * (after.u.n - before.u.n);
    around.grad_v.*component = near.over_distance * (after.u.t - before.u.t);
    around.grad_ln_rho.*component =
        2 * near.over_distance * (after.rho - before.rho) / (after.rho + before.rho);
  }
}

Roughness<double> FlowReader::roughness_at(std::size_t i, std::size_t j) const {
  if (adapt_ == 0) return {1, 1};
  const Node<double, 2> node = flow_.node(index_of(i, j));
  Variations<double> sum{};
  for (std::size_t axis = 0; axis < flow_.domain().dimensions(); ++axis) {
    const auto sensed = [&](std::ptrdiff_t steps) {
      const Mesh::GhostCell ghost = flow_.domain().neighbour(index_of(i, j), axis, steps);
      const Node<double, 2> near =
          steps == 0 || flow_.motion(ghost.node).rho == 0 ? node : flow_.node(ghost.node);
      const Vec2<double> u = axis == 0 ? near.u : Vec2<double>{near.u.t, near.u.n};
      return Sensed<double, 2>{near.rho1, near.rho2, {ghost.mirrored ? -u.n : u.n, u.t}, near.p};
    };
    sum = sum + variations_along(sensed(-1), sensed(0), sensed(1));
  }
  return roughness_of(sum, node.rho1, node.rho2, std::sqrt(node.cs2), node.rho_cs2);
}

/// In a tube, ŵ, ν and ϰ live on the faces, and a node has the mean of those beside it.
double FlowReader::mean_over_faces(const FieldInfo& about, std::size_t i, const Node<double>& node) const {
  const Roughness<double> own = roughness_at(i, 0);
  const auto towards = [&](std::size_t other) {
    const Node<double> near = about.of_face == &Dissipation::tau ? node : seen_along_x(flow_.node(other));
    const Adaptation<double> adapted = adaptation_between(adapt_, own, roughness_at(other, 0));
    return dissipation_between(setup_, other < i ? near : node, other < i ? node : near, adapted,
                               planned_dt_).*
           about.of_face;
  };
  const bool has_left = i > 0;
  const bool has_right = i + 1 < flow_.domain().nodes();
  const double sum = (has_left ? towards(i - 1) : 0) + (has_right ? towards(i + 1) : 0);
  return has_left && has_right ? sum / 2 : sum;
}

/// With faces across several axes, τ, ν and ϰ are those of a face between two such nodes, and ŵ is the x
/// component of τ (u·∇u + ∇p / ρ − f).
double FlowReader::scheme_field(const FieldInfo& about, std::size_t i, std::size_t j, Node<double> node,
                                const Surroundings& around) const {
  if (flow_.domain().dimensions() == 1) return mean_over_faces(about, i, node);
  node.u = std::sqrt(dot(around.velocity, around.velocity));
  const Roughness<double> own = roughness_at(i, j);
  const Dissipation found =
      dissipation_between(setup_, node, node, adaptation_between(adapt_, own, own), planned_dt_);
  if (about.of_face == &Dissipation::share) return found.share;
  const double scale = setup_.domain().h() / setup_.mesh().h();
  if (about.of_face != &Dissipation::w_hat) return scale * found.*about.of_face;
  const Flanks near = flanks(i, j, 0);
  const double dp_dx = near.over_distance * (flow_.node(near.after.node).p - flow_.node(near.before.node).p);
  return scale * found.tau * (dot(around.velocity, around.grad_u) + dp_dx / node.rho - setup_.gravity);
}

/// The flow may have fewer nodes than the case, so the heat is looked up by its place.
Driving FlowReader::driving(Point place, const Surroundings& around) const {
  const Domain domain = setup_.domain();
  Driving found{};
  std::size_t nearest = 0;
  for (std::size_t axis = 0; axis < domain.dimensions(); ++axis) {
    const Mesh& mesh = domain.axes()[axis].mesh;
    found.expansion += axis == 0 ? expansion_rate(mesh.geometry, place.x, around.velocity.n, around.grad_u.n)
                                 : expansion_rate(mesh.geometry, place.y, around.velocity.t, around.grad_v.t);
    const auto [below, along] = locate(mesh, coordinate(place, axis));
    nearest += (along < 0.5 ? below : below + 1) * domain.stride(axis);
  }
  if (areas_ && areas_->duct) {
    found.expansion +=
        around.velocity.n * areas_->duct->widening(place.x - areas_->h() / 2, place.x + areas_->h() / 2);
  }
  if (!heat_.empty()) found.heat = heat_[nearest];
  return found;
}

void FlowReader::evaluate(std::size_t i, std::size_t j, const Node<double, 2>& whole,
                          std::span<double> values) const {
  const Node<double> node = seen_along_x(whole);
  Surroundings around{whole.u, node.cs2};
  if (needs_gradients_) add_gradients(i, j, around);
  for (std::size_t k = 0; k < abouts_.size(); ++k) {
    const FieldInfo& about = *abouts_[k];
    if (about.of_place != nullptr) {
      values[k] = about.of_place(around);
    } else if (about.of_scheme) {
      values[k] = scheme_field(about, i, j, node, around);
    } else if (about.of_driven_node != nullptr && mixture_.changes_phase) {
      values[k] = about.of_driven_node(mixture_, node, driving(flow_.domain().place(index_of(i, j)), around));
    } else {
      values[k] = about.of_node(mixture_, node);
    }
    if (about.times_area && areas_) values[k] *= areas_->area(areas_->x(i));
  }
}

/// The node of an ambient boundary holds the state of the surroundings, so the flow there is read from its
/// neighbour.
/// Under gravity the neighbour is at another pressure, and the surroundings are nearer to the truth.
std::size_t FlowReader::shown_index(std::size_t i, std::size_t axis) const {
  if (axis >= flow_.domain().dimensions() || (axis == 0 ? setup_.gravity : setup_.plane.gravity) != 0) {
    return i;
  }
  const Mesh& mesh = flow_.domain().axes()[axis].mesh;
  if (i == 0 && mesh.left_end == End::ambient) return 1;
  return i + 1 == mesh.nodes() && mesh.right_end == End::ambient ? i - 1 : i;
}

void FlowReader::at_node(std::size_t i, std::size_t j, std::span<double> values) const {
  i = shown_index(i, 0);
  j = shown_index(j, 1);
  const auto unclosed = [](const Flow::Motion& motion) {
    return Node<double, 2>{.rho = motion.rho, .u = motion.u};
  };
  const Node<double, 2> node =
      needs_closure_ ? flow_.node(index_of(i, j)) : unclosed(flow_.motion(index_of(i, j)));
  if (node.rho == 0) return static_cast<void>(std::ranges::fill(values, std::nan("")));
  evaluate(i, j, node, values);
}

void FlowReader::at(Point place, std::span<double> values) const {
  std::array<std::pair<std::size_t, double>, 2> found{};
  for (std::size_t axis = 0; axis < flow_.domain().dimensions(); ++axis) {
    found[axis] = locate(flow_.domain().axes()[axis].mesh, coordinate(place, axis));
  }
  const auto [i, across] = found[0];
  const auto [j, up] = found[1];
  std::vector<double> corner(values.size());
  std::ranges::fill(values, std::nan(""));
  double total = 0;
  for (const auto& [right, above] : {std::pair(0, 0), {1, 0}, {0, 1}, {1, 1}}) {
    const double weight = (right == 1 ? across : 1 - across) * (above == 1 ? up : 1 - up);
    if (weight == 0 || flow_.motion(index_of(i + right, j + above)).rho == 0) continue;
    at_node(i + right, j + above, corner);
    // As a running mean, which keeps a uniform field's very digits.
    for (std::size_t k = 0; k < values.size(); ++k) {
      values[k] = total == 0 ? corner[k] : std::lerp(values[k], corner[k], weight / (total + weight));
    }
    total += weight;
  }
}

void FlowReader::ask_ahead(std::size_t i, std::size_t j) const {
  const Grid& grid = flow_.grid();
  if (i >= grid.x.nodes()) return;
  flow_.prefetch(grid.index(i, j));
  if (needs_gradients_ && j > 0) flow_.prefetch(grid.index(i, j - 1));
  if (needs_gradients_ && j + 1 < grid.y.nodes()) flow_.prefetch(grid.index(i, j + 1));
}

void FlowReader::hide_covered_nodes(std::vector<std::vector<double>>& columns,
                                    const std::stop_token& stop) const {
  const Lattice nodes = node_lattice(flow_.domain());
  const std::vector<std::uint16_t> parts = paint_parts(setup_, nodes.xs, nodes.ys, stop);
  for (std::size_t node = 0; node < parts.size(); ++node) {
    if (!setup_.is_solid(parts[node])) continue;
    for (std::vector<double>& column : columns) column[node] = std::nan("");
  }
}

template <class Visit>
void FlowReader::for_each_node(const std::stop_token& stop, Visit visit) const {
  std::vector<double> values(fields_.size());
  const bool is_local = !needs_gradients_ && !areas_ && std::ranges::none_of(abouts_, &FieldInfo::of_scheme);
  for (std::size_t j = 0, rows = flow_.domain().rows(); j < rows; ++j) {
    const std::size_t shown_row = shown_index(j, 1);
    for (std::size_t i = 0; i < flow_.grid().x.nodes(); ++i) {
      throw_if_stopped(stop);
      // Much of a flow is undisturbed, and there the last values hold again.
      const bool repeats = is_local && i > 1 && flow_.repeats_previous(index_of(i, shown_row));
      if (!repeats) at_node(i, j, values);
      visit(values, repeats);
    }
  }
}

std::vector<Range> FlowReader::ranges(const std::stop_token& stop) const {
  std::vector<Range> found(fields_.size());
  if (setup_.has_obstacles()) {
    const Profile profile = whole(stop);
    std::ranges::transform(fields_, found.begin(), [&](Field field) { return range_of(profile[field]); });
    return found;
  }
  for_each_node(stop, [&](const std::vector<double>& values, bool repeats) {
    for (std::size_t k = 0; !repeats && k < values.size(); ++k) found[k].include(values[k]);
  });
  return found;
}

Profile FlowReader::whole(const std::stop_token& stop) const {
  const Domain& domain = flow_.domain();
  std::vector<std::vector<double>> columns(fields_.size());
  for (std::vector<double>& column : columns) column.reserve(domain.nodes());
  for_each_node(stop, [&](const std::vector<double>& values, bool /*repeats*/) {
    for (std::size_t k = 0; k < values.size(); ++k) columns[k].push_back(values[k]);
  });
  if (setup_.has_obstacles()) hide_covered_nodes(columns, stop);
  Profile profile = profile_of(flow_.grid().x, fields_, std::move(columns));
  if (domain.has(Edge::top)) profile.up = flow_.grid().y;
  return profile;
}

Profile FlowReader::over(const Thinning& thinning, const std::stop_token& stop, int threads) const {
  constexpr std::size_t nodes_worth_a_thread = 50'000;
  const Grid& grid = thinning.grid;
  std::vector<std::vector<double>> columns(fields_.size());
  for (std::vector<double>& column : columns) column.resize(grid.nodes());
  const auto readers = std::clamp<std::size_t>(grid.nodes() / nodes_worth_a_thread, 1, thread_count(threads));
  share_out(grid.y.nodes(), readers, [&](std::size_t j) {
    throw_if_stopped(stop);
    std::vector<double> values(fields_.size());
    for (std::size_t i = 0; i < grid.x.nodes(); ++i) {
      if (thinning.stride[0] > 1) ask_ahead(thinning.source_column(i + 8), thinning.source_row(j));
      at_node(thinning.source_column(i), thinning.source_row(j), values);
      for (std::size_t k = 0; k < values.size(); ++k) columns[k][grid.index(i, j)] = values[k];
    }
  });
  Profile profile = profile_of(grid.x, fields_, std::move(columns));
  profile.up = grid.y;
  return profile;
}

Profile FlowReader::along(const Cut& cut, const Mesh& mesh) const {
  std::vector<std::vector<double>> columns(fields_.size());
  std::vector<double> values(fields_.size());
  for (std::size_t i = 0; i < mesh.nodes(); ++i) {
    at(cut.at(static_cast<double>(i) / mesh.N), values);
    for (std::size_t k = 0; k < values.size(); ++k) columns[k].push_back(values[k]);
  }
  return profile_of(mesh, fields_, std::move(columns));
}

}  // namespace mixtube
