#pragma once

#include "core/case/case.h"
#include "core/scheme/node_state.h"
#include "core/scheme/state.h"

namespace mixtube {

/// Reads a State that holds moving cells, from left to right.
///
/// They cover the tube, and may reach beyond an open end. In a periodic tube they cover its length, wherever
/// they have drifted.
class Cells {
 public:
  /// The first columns hold what each cell contains: the conserved quantities times its volume. With separate
  /// temperatures, θ_1/θ_2 follows the last.
  enum Column : std::size_t {
    width = Conserved<double>::size,
    right_face,  ///< its place; the place before the first cell's is that of the leftmost face
    border,      ///< 1 if a contact lies on the cell's left face, and otherwise 0
    columns
  };

  Cells(const Mesh& mesh, const State& state) : mesh_(mesh), state_(state) {}

  std::size_t size() const { return state_.size(); }
  /// Face i is the left one of cell i.
  double face(std::size_t i) const { return state_.column(right_face)[static_cast<std::ptrdiff_t>(i) - 1]; }
  Range extent(std::size_t i) const { return {face(i), face(i + 1)}; }
  double width_of(std::size_t i) const { return state_.column(width)[i]; }
  double volume_of(std::size_t i) const {
    return width_of(i) * mesh_.area_between(face(i + 1) - width_of(i), face(i + 1));
  }
  /// The part of a cell's volume that lies in a stretch.
  double share_of(std::size_t i, const Range& stretch) const {
    return mesh_.volume_of(stretch) / mesh_.volume_of(extent(i));
  }
  bool begins_at_contact(std::size_t i) const { return state_.column(border)[i] != 0; }
  Conserved<double> content(std::size_t i) const { return state_[i]; }
  Conserved<double> per_volume(std::size_t i) const { return (1 / volume_of(i)) * state_[i]; }

  double theta_ratio(std::size_t i) const { return state_.theta_ratio(i); }
  /// With the closure of the mixture's model.
  Node<double> node(const Mixture& mixture, std::size_t i) const {
    return model_closure(mixture, per_volume(i), theta_ratio(i));
  }
  NodeState node_state(std::size_t i) const { return with_two_components(per_volume(i), theta_ratio(i)); }

  /// The place in the tube that is nearest to a cell's centre.
  double place_of(std::size_t i) const;
  /// The part of a cell that is inside the tube; it may be empty.
  Range part_inside(std::size_t i) const;
  /// All that lies beyond an open end. A gap between the cells and the end counts against it.
  Conserved<double> beyond(bool left) const;

  /// Linear between the cells' centres, but never across a contact. Behind a piston it is zero.
  Conserved<double> at(double x) const { return along_x(node_state_at(x)); }
  NodeState node_state_at(double x) const;
  /// The same at each node.
  void sample(State& nodes, const std::stop_token& stop = {}) const;

 private:
  double among_cells(double x) const;
  std::size_t cell_at(double x) const;
  /// `blend_of(k)` gives the ρ_1, ρ_2, u and ρε of cell k.
  template <class Blend>
  NodeState in_cell(std::size_t i, double x, const Blend& blend_of) const;

  Mesh mesh_;
  const State& state_;
};

/// The cells at t = 0. They lie between the nodes, but that the face nearest to each region's border is on
/// it.
State initial_cells(const Case& setup, const std::stop_token& stop = {});

}  // namespace mixtube
