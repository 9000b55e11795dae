#include "core/fields/flow_reader.h"

#include <cmath>

#include "core/scheme/plane/plane.h"
#include "core/support/errors.h"
#include "core/support/share_out.h"
#include "core/support/thread_team.h"

namespace mixtube {
namespace {

/// With only its velocity along x, as the fields of a tube take it.
Node<double> seen_along_x(const Node<double, 2>& node) {
  return {node.rho1,  node.rho2, node.momentum.n, node.energy, node.rho,    node.u.n, node.rho_eps, node.p,
          node.theta, node.cp,   node.rho_cs2,    node.cs2,    node.volume, node.d,   node.p1,      node.p2};
}

/// The node below a place, and how far the place is towards the next. One within 10⁻⁹ h of a node is on it.
std::pair<std::size_t, double> locate(const Mesh& mesh, double at) {
  const double place = std::clamp<double>((at - mesh.left) / mesh.h(), 0, mesh.N);
  const double below = std::min(std::floor(place + 1e-9), mesh.N - 1.0);
  const double along = place - below;
  return {static_cast<std::size_t>(below),
          std::abs(along - std::round(along)) <= 1e-9 ? std::round(along) : along};
}

}  // namespace

FlowReader::FlowReader(const Case& setup, const Flow& flow, std::span<const Field> fields)
    : setup_(setup), flow_(flow), mixture_(setup.mixture()), fields_(fields.begin(), fields.end()) {
  for (const Field field : fields) {
    const FieldInfo& about = *abouts_.emplace_back(&info(field));
    needs_gradients_ |= about.of_gradients;
    needs_closure_ |= !about.of_plane && field != Field::rho && field != Field::u;
    if (about.of_driven_node != nullptr && setup.phase_change) heat_ = corner_heat(setup);
  }
}

FlowReader::Flanks FlowReader::flanks(std::size_t i, std::size_t j, bool along_y) const {
  const Grid& grid = flow_.grid();
  const Mesh& mesh = along_y ? grid.y : grid.x;
  const std::size_t own = grid.index(i, j);
  int steps = 0;
  const auto flank = [&](std::ptrdiff_t way) {
    const Mesh::GhostCell ghost = mesh.ghost_cell(static_cast<std::ptrdiff_t>(along_y ? j : i) + way);
    const std::size_t node = along_y ? grid.index(i, ghost.node) : grid.index(ghost.node, j);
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
  for (const bool along_y : {false, true}) {
    const Flanks near = flanks(i, j, along_y);
    const Flow::Motion& before = near.before.motion;
    const Flow::Motion& after = near.after.motion;
    const auto component = along_y ? &Vec2<double>::t : &Vec2<double>::n;
    around.grad_u.*component = near.over_distance * (after.u.n - before.u.n);
    around.grad_v.*component = near.over_distance * (after.u.t - before.u.t);
    around.grad_ln_rho.*component =
        2 * near.over_distance * (after.rho - before.rho) / (after.rho + before.rho);
  }
}

/// τ, ν and ϰ are those of a face between two such nodes. ŵ is the x component of τ (u·∇u + ∇p / ρ − f).
double FlowReader::scheme_field(const FieldInfo& about, std::size_t i, std::size_t j, Node<double> node,
                                const Surroundings& around) const {
  FindDissipation* const dissipation = info(setup_.scheme.method).dissipation;
  if (dissipation == nullptr) return 0;
  node.u = std::sqrt(dot(around.velocity, around.velocity));
  const Dissipation found = dissipation(setup_, node, node);
  const double scale = setup_.grid().h() / setup_.mesh().h();
  if (about.of_face != &Dissipation::w_hat) return scale * found.*about.of_face;
  const Flanks near = flanks(i, j, false);
  const double dp_dx = near.over_distance * (flow_.node(near.after.node).p - flow_.node(near.before.node).p);
  return scale * found.tau * (dot(around.velocity, around.grad_u) + dp_dx / node.rho - setup_.gravity);
}

Driving FlowReader::driving(std::size_t i, std::size_t j, const Surroundings& around) const {
  const Point place = flow_.grid().place(flow_.grid().index(i, j));
  Driving found{around.grad_u.n +
                expansion_rate(flow_.grid().y.geometry, place.y, around.velocity.t, around.grad_v.t)};
  if (!heat_.empty()) {
    const Grid grid = setup_.grid();
    found.heat =
        heat_[(locate(grid.y, place.y).first + 1) * (grid.x.nodes() + 1) + locate(grid.x, place.x).first + 1];
  }
  return found;
}

void FlowReader::at_node(std::size_t i, std::size_t j, std::span<double> values) const {
  const std::size_t index = flow_.grid().index(i, j);
  const Flow::Motion motion = flow_.motion(index);
  if (motion.rho == 0) return static_cast<void>(std::ranges::fill(values, std::nan("")));
  Node<double> node = needs_closure_ ? seen_along_x(flow_.node(index)) : Node<double>{.rho = motion.rho};
  node.u = motion.u.n;  // rounded as v is, which the closure's is not
  Surroundings around{motion.u, node.cs2};
  if (needs_gradients_) add_gradients(i, j, around);
  for (std::size_t k = 0; k < abouts_.size(); ++k) {
    const FieldInfo& about = *abouts_[k];
    if (about.of_place != nullptr) {
      values[k] = about.of_place(around);
    } else if (about.of_scheme) {
      values[k] = scheme_field(about, i, j, node, around);
    } else if (about.of_driven_node != nullptr && mixture_.changes_phase) {
      values[k] = about.of_driven_node(mixture_, node, driving(i, j, around));
    } else {
      values[k] = about.of_node(mixture_, node);
    }
  }
}

void FlowReader::at(Point place, std::span<double> values) const {
  const Grid& grid = flow_.grid();
  const auto [i, across] = locate(grid.x, place.x);
  const auto [j, up] = locate(grid.y, place.y);
  std::vector<double> corner(values.size());
  std::ranges::fill(values, std::nan(""));
  double total = 0;
  for (const auto& [right, above] : {std::pair(0, 0), {1, 0}, {0, 1}, {1, 1}}) {
    const double weight = (right == 1 ? across : 1 - across) * (above == 1 ? up : 1 - up);
    if (weight == 0 || flow_.motion(grid.index(i + right, j + above)).rho == 0) continue;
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

Profile FlowReader::whole(const std::stop_token& stop) const {
  return over({flow_.grid(), bounds_of(flow_.grid()), SIZE_MAX}, stop);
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
