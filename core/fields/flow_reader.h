#pragma once

#include <span>
#include <stop_token>
#include <vector>

#include "core/case/cut.h"
#include "core/fields/flow.h"
#include "core/fields/profile.h"
#include "core/scheme/regularized/adaptation.h"

namespace mixtube {

/// Some fields of a flow, at its nodes or between them. In an obstacle they are NaN. The case and the flow
/// must outlive it.
class FlowReader {
 public:
  FlowReader(const Case& setup, const Flow& flow, std::span<const Field> fields);

  /// Each sets a value for each field. In a tube, `j` and y are 0.
  void at_node(std::size_t i, std::size_t j, std::span<double> values) const;
  /// Linear along each axis, between those of the nodes round it that are not solid.
  void at(Point place, std::span<double> values) const;

  /// Of every node. One that lies inside an obstacle has NaN, though its cell may hold some fluid.
  Profile whole(const std::stop_token& stop = {}) const;
  /// The range of each field over those nodes.
  std::vector<Range> ranges(const std::stop_token& stop = {}) const;
  /// Of some nodes of a plane. Zero `threads` is one for each core.
  Profile over(const Thinning& thinning, const std::stop_token& stop = {}, int threads = 1) const;
  /// On `mesh_along` the cut.
  Profile along(const Cut& cut) const { return along(cut, mesh_along(cut, flow_.grid())); }
  /// On any mesh that spans the cut.
  Profile along(const Cut& cut, const Mesh& mesh) const;

 private:
  /// A node, as the one beside it sees it: in a wall's mirror, it moves the other way.
  struct Flank {
    std::size_t node;
    Flow::Motion motion;
  };
  /// The nodes on either side in one direction, for a central difference; the node itself where there is
  /// none.
  struct Flanks {
    Flank before, after;
    double over_distance;
  };

  /// Calls `visit(values, repeats)` for each node in order. `repeats` says that they are those of the last.
  template <class Visit>
  void for_each_node(const std::stop_token& stop, Visit visit) const;
  Flanks flanks(std::size_t i, std::size_t j, std::size_t axis) const;
  void add_gradients(std::size_t i, std::size_t j, Surroundings& around) const;
  void evaluate(std::size_t i, std::size_t j, const Node<double, 2>& whole, std::span<double> values) const;
  Roughness<double> roughness_at(std::size_t i, std::size_t j) const;
  double mean_over_faces(const FieldInfo& about, std::size_t i, const Node<double>& node) const;
  double scheme_field(const FieldInfo& about, std::size_t i, std::size_t j, Node<double> node,
                      const Surroundings& around) const;
  Driving driving(Point place, const Surroundings& around) const;
  std::size_t shown_index(std::size_t i, std::size_t axis) const;
  void hide_covered_nodes(std::vector<std::vector<double>>& columns, const std::stop_token& stop) const;
  std::size_t index_of(std::size_t i, std::size_t j) const { return j * flow_.grid().x.nodes() + i; }
  /// Scattered nodes of a large plane each come from memory, which is slower than all that is done with them.
  void ask_ahead(std::size_t i, std::size_t j) const;

  const Case& setup_;
  const Flow& flow_;
  Mixture mixture_;
  std::vector<Field> fields_;
  std::vector<const FieldInfo*> abouts_;
  double adapt_ = 0, planned_dt_ = 0;  ///< only for the fields of an adaptive scheme
  bool needs_gradients_ = false, needs_closure_ = false;
  std::optional<Mesh> areas_;  ///< of a tube, only for the fields that need them
  std::vector<double> heat_;   ///< only for the rate of evaporation
};

}  // namespace mixtube
