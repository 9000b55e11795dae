#include "core/scheme/lagrange/cell_boundary.h"

#include "core/model/impedance.h"
#include "core/model/pressure_relaxation.h"
#include "core/scheme/godunov/muscl_reconstruction.h"

namespace mixtube {

CellBoundary::CellBoundary(const Case& setup, const Mesh& mesh, Edge edge)
    : mixture_(setup.mixture()),
      gravity_(setup.gravity),
      edge_(edge),
      inwards_(is_low(edge) ? 1 : -1),
      area_(mesh.area(is_low(edge) ? mesh.left : mesh.right)),
      sampler_(setup, edge, 0),
      type_(sampler_.boundary().type),
      is_permeable_(!owns_its_node(type_) && type_ != End::open) {
  rule_.has_speed = is_permeable_ || type_ == End::wall || type_ == End::piston;
  rule_.is_permeable = is_permeable_;
  if (!is_active()) return;
  condition_.emplace(sampler_, setup.domain(), edge, sample_.emplace(initial_state_on(setup, edge).front()));
}

void CellBoundary::prepare(const Cells& cells, double t, double dt) {
  if (!condition_) return;
  condition_->set_time(t + dt / 2);
  const std::size_t end = is_low(edge_) ? 0 : cells.size() - 1;
  const Node<double> cell = cells.node(mixture_, end);
  const std::size_t inwards = std::min<std::size_t>(PointCondition::cells_to_stream, cells.size()) - 1;
  condition_->watch_stream(cells.node_state(is_low(edge_) ? inwards : end - inwards));
  if (is_permeable_) let_through(cell, cells.width_of(end), dt);
  if (type_ == End::piston) push_piston(cell, cells.width_of(end), t + dt / 2, dt);
}

void CellBoundary::let_through(const Node<double>& cell, double width, double dt) {
  PointCondition& condition = condition_.value();
  const NodeState near = with_two_components(cell.conserved(), cell.theta_ratio);
  condition.advance_radial_outflow(speed_, dt, near, width / 2);
  next_speed_ = condition.outward_speed();
  const NodeState outside_state = condition.outside(near, width / 2);
  const Node<double> beyond = node_along_x(mixture_, outside_state);
  const auto side_with_signal = [&](const Node<double>& node) {
    return Side<double>{node.conserved(), node.u, node.p, signal_sound_speed(mixture_, node)};
  };
  Side<double> inside = side_with_signal(cell);
  inside.p -= inwards_ * cell.rho * gravity_ * width / 2;
  const Side<double> outside = outside_state == near ? inside : side_with_signal(beyond);
  flux_ = is_low(edge_) ? flux_hllc(outside, inside) : flux_hllc(inside, outside);
  rule_.p = (inside.p + outside.p) / 2;
  flux_.momentum -= rule_.p;
  flux_ = area_ * flux_;
  rule_.gain = inwards_ * dt * flux_;
  if (mixture_.separate_temperatures) {
    const OwnValues<double> own = own_values_of(mixture_, cell);
    const OwnValues<double> brought =
        carried_by(rule_.gain.rho1, rule_.gain.rho2, own_values_of(mixture_, beyond), own);
    rule_.own_gain = OwnValues<double>::from(
        [&](std::size_t k) { return brought[k] - own.times(rule_.gain.rho1, rule_.gain.rho2)[k]; });
  }
  crossing_rate_ = std::max(std::abs(inside.u) + inside.cs, std::abs(outside.u) + outside.cs) / width;
}

/// A free piston obeys m du/dt = p_behind − p, and meets the pressure p = p_cell + Z (u − u_cell), with
/// speeds counted inwards. The step is implicit. It is the trapezoidal rule for a heavy piston, and turns
/// into Euler's backward rule for one so light that it would otherwise ring.
void CellBoundary::push_piston(const Node<double>& cell, double width, double t, double dt) {
  const auto& [place, initial] = sample_.value();
  const std::optional<double> mass = sampler_.boundary().mass;
  if (!mass) {
    rule_.u = sampler_.velocity(place, t).n;
    return;
  }
  const Impedance<double> impedance = impedance_of(mixture_, cell, std::sqrt(cell.cs2));
  const double at_face = cell.p - inwards_ * cell.rho * gravity_ * width / 2;
  const double push = sampler_.pressure(place, t, initial) + inwards_ * *mass * gravity_;
  const double before = inwards_ * speed_;
  const double of_cell = inwards_ * cell.u;
  double during = before;
  double weight = 1;
  for (int pass = 0; pass < 4; ++pass) {
    const double Z = impedance.at(during - of_cell);
    const double stiffness = Z * dt / *mass;
    weight = (1 + stiffness) / (2 + stiffness);
    // The fluid cannot pull harder than a vacuum does.
    const double free = before + weight * dt / *mass * (push - cell.p + pressure_margin(cell));
    during = std::min(
        free, (before + weight * dt / *mass * (push - at_face + Z * of_cell)) / (1 + weight * stiffness));
  }
  rule_.u = inwards_ * during;
  next_speed_ = inwards_ * (before + (during - before) / weight);
}

double CellBoundary::ghost_value(std::size_t column, double value) const {
  if (type_ != End::wall && type_ != End::piston) return value;
  if (column == Lagrange::u) return 2 * rule_.u - value;
  const std::optional<double> wall_theta = condition_ ? condition_->wall_temperature() : std::nullopt;
  if (column == Lagrange::theta && wall_theta) return 2 * *wall_theta - value;
  return column == Lagrange::weight ? -value : value;
}

}  // namespace mixtube
