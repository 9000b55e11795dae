#include "core/scheme/boundaries/point_condition.h"

#include "core/model/impedance.h"
#include "core/model/properties.h"

namespace mixtube {
namespace {

/// From this Mach number on, the fluid that leaves through an ambient boundary is also what lies outside it.
/// Slower flows keep the surroundings' own fluid there, so that a column at rest keeps its balance.
constexpr double least_outflow = 1e-3;

/// Puts the component across the boundary first. Doing so twice gives the state back.
NodeState in_frame_of(std::size_t axis, const NodeState& state) {
  return axis == 0 ? state : turned(state);
}

bool leaves_faster_than_sound(const Node<double>& node) {
  return node.u > 0 && node.u * node.u >= node.cs2;
}

}  // namespace

PointCondition::PointCondition(const BoundarySampler& sampler, const Domain& domain, Edge edge,
                               const EdgeSample& sample)
    : sampler_(&sampler),
      sample_(sample),
      axis_(axis_across(edge)),
      outward_(is_low(edge) ? -1 : 1),
      outward_gravity_(outward_ * domain.axes()[axis_].gravity),
      spreading_(0) {
  const Mesh& mesh = domain.axes()[axis_].mesh;
  if (boundary().type == End::ambient && !is_low(edge) && mesh.geometry != Geometry::planar) {
    spreading_ = hoops_of(mesh.geometry) / (2 * mesh.right);
  }
  take_values(0);
}

void PointCondition::set_time(double t) {
  if (sampler_->varies_in_time()) take_values(t);
}

void PointCondition::take_values(double t) {
  const auto& [place, initial] = sample_;
  switch (boundary().type) {
    case End::inflow:
    case End::ambient: {
      const PartSample given = sampler_->state(place, t, initial);
      return set_given(moving_at(sampler_->mixture(), given.state, {given.state.u, given.v}));
    }
    case End::reservoir:
      reservoir_.emplace(sampler_->mixture(), sampler_->state(place, t, initial).state);
      return;
    case End::outlet: {
      // What flows back in starts from rest at the back pressure. If it came with that pressure and its speed
      // too, it would gain energy for nothing, and a circulation through the outlet would run away.
      Primitive surroundings = initial.state;
      surroundings.p = sampler_->pressure(place, t, initial);
      surroundings.u = 0;
      reservoir_.emplace(sampler_->mixture(), surroundings);
      return;
    }
    case End::wall:
      wall_velocity_ = sampler_->velocity(place, t);
      if (boundary().thermal) wall_theta_ = sampler_->wall_temperature(place, t);
      return;
    case End::open:
    case End::periodic:
    case End::piston: return;
  }
}

void PointCondition::set_given(const NodeState& state) {
  given_ = state;
  if (spreading_ > 0) pressure_ = closed_node(sampler_->mixture(), state).p;
}

void PointCondition::set_surroundings(const NodeState& state) {
  if (boundary().type == End::ambient && boundary().is_plain()) set_given(state);
}

Node<double> PointCondition::to_boundary_frame(const NodeState& inside, double depth) const {
  const NodeState seen = in_frame_of(axis_, inside);
  const double sideways_energy = 0.5 * seen.momentum.t * seen.momentum.t / (seen.rho1 + seen.rho2);
  Node<double> node = model_closure(
      sampler_->mixture(),
      Conserved<double>{seen.rho1, seen.rho2, outward_ * seen.momentum.n, seen.energy - sideways_energy},
      seen.theta_ratio);
  node.p += node.rho * outward_gravity_ * depth;
  return node;
}

NodeState PointCondition::from_boundary_frame(const Node<double>& node, double tangential) const {
  return in_frame_of(axis_, {{node.rho1,
                              node.rho2,
                              {outward_ * node.momentum, node.rho * tangential},
                              node.energy + 0.5 * node.rho * tangential * tangential},
                             node.theta_ratio});
}

void PointCondition::advance_radial_outflow(double before, double dt, const NodeState& inside, double depth) {
  if (spreading_ == 0) return;
  const Node<double> near = to_boundary_frame(inside, depth);
  const double rho = given_.rho1 + given_.rho2;
  outward_speed_ =
      before + (leaves_faster_than_sound(near) ? 0 : dt * spreading_ * (near.p - pressure_) / rho);
}

void PointCondition::watch_stream(const NodeState& stream) {
  if (!reservoir_) return;
  const Node<double> node = to_boundary_frame(stream, 0);
  const double back = reservoir_->tank().p;
  is_overexpanded_ = node.p < back && leaves_faster_than_sound(node) &&
                     carries_shock_out(sampler_->mixture(), primitive_of(node), back);
}

NodeState PointCondition::disturbed_surroundings(const NodeState& inside, Node<double> near,
                                                 double depth) const {
  NodeState state = in_frame_of(axis_, given_);
  const double rho = state.rho1 + state.rho2;
  const double tangential = state.momentum.t / rho;
  state.energy += outward_speed_ * (state.momentum.n + rho * outward_speed_ / 2);
  state.momentum.n += rho * outward_speed_;
  state = in_frame_of(axis_, state);
  const Node<double> far = to_boundary_frame(state, 0);

  // A column at rest balances the mean of the two densities.
  near.p += 0.5 * (far.rho - near.rho) * outward_gravity_ * depth;
  // Undisturbed surroundings keep their very bits, so that rows which are alike can be skipped.
  const double mismatch = std::abs(near.p - far.p) + far.rho * std::sqrt(far.cs2) * std::abs(near.u - far.u);
  if (!is_admissible(far) || mismatch <= 1e-14 * far.rho_cs2) return state;
  const DisturbedAmbient ambient(sampler_->mixture(), far, near);
  if (leaves_faster_than_sound(near) &&
      (ambient.pressure() <= near.p ||
       carries_shock_out(sampler_->mixture(), primitive_of(near), ambient.pressure()))) {
    return inside;
  }
  // The inside's fluid must be able to reach that pressure. A liquid with a trace of gas cannot go into
  // tension, and a state with a negative mass has no wave curve.
  const bool can_follow = std::min(near.rho1, near.rho2) >= 0 &&
                          std::abs(ambient.pressure() - near.p) < 0.5 * pressure_margin(near);
  if (!can_follow || ambient.velocity() < least_outflow * std::sqrt(near.cs2)) {
    return from_boundary_frame(ambient.state(), tangential);
  }
  return from_boundary_frame(outlet_state(sampler_->mixture(), primitive_of(near), ambient.pressure()),
                             in_frame_of(axis_, inside).momentum.t / near.rho);
}

NodeState PointCondition::outside(const NodeState& inside, double depth) const {
  const End type = boundary().type;
  if (type == End::inflow) return given_;
  if (type == End::open) return inside;
  const Node<double> near = to_boundary_frame(inside, depth);
  if (!is_admissible(near)) return inside;  // The step has failed, and its survey will say so.
  if (type == End::ambient) {
    const bool is_carried_out = leaves_faster_than_sound(near) && boundary().is_plain();
    return is_carried_out ? inside : disturbed_surroundings(inside, near, depth);
  }
  if (!reservoir_ || (is_overexpanded_ && leaves_faster_than_sound(near))) return inside;
  if (!reservoir_->takes_backflow(near)) return from_boundary_frame(reservoir_->state_towards(near), 0);
  return from_boundary_frame(outlet_state(sampler_->mixture(), primitive_of(near), reservoir_->tank().p),
                             in_frame_of(axis_, inside).momentum.t / near.rho);
}

NodeState PointCondition::on_wall(const NodeState& own, bool is_corner) const {
  NodeState state = in_frame_of(axis_, own);
  const double rho = state.rho1 + state.rho2;
  if (!boundary().slip && !is_corner) {
    // The wall works on the fluid at its own speed, and what the fluid loses in slowing down becomes heat.
    const double speed = axis_ == 0 ? wall_velocity_.t : wall_velocity_.n;
    state.energy += speed * (rho * speed - state.momentum.t);
    state.momentum.t = rho * speed;
  }
  if (wall_theta_) {
    state.theta_ratio = 1;
    state.energy = node_at_temperature(sampler_->mixture(), state.rho1, state.rho2, *wall_theta_).rho_eps +
                   0.5 * dot(state.momentum, state.momentum) / rho;
  }
  return in_frame_of(axis_, state);
}

}  // namespace mixtube
