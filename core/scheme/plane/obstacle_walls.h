#pragma once

#include <memory>
#include <optional>
#include <vector>

#include <span>
#include "core/case/cut_cells.h"
#include "core/scheme/plane/plane_sweep.h"

namespace mixtube {

/// The obstacles of a plane, as its stepper needs them: their cut cells, their friction and heat, and the
/// force on them.
class ObstacleWalls {
 public:
  ObstacleWalls(const Case& setup, std::shared_ptr<const CutCells> cells, const std::stop_token& stop);

  const CutCells& cells() const { return *cells_; }
  CutColumns columns() const;

  /// Whether any wall holds the fluid that touches it, or conducts.
  bool has_friction_or_heat() const { return !contacts_.empty(); }
  /// Lets those walls act on their cells for a step. Gives what they added to the fluid.
  Inflow apply_friction_and_heat(State& state, double dt) const;

  /// The momentum that the walls gave to the fluid in a unit of time, in a sweep from this state which found
  /// these pressures on them.
  Inflow push_on_fluid(const State& state, std::span<const double> pressures) const;
  /// Of the fluid's pressure and friction on all obstacles: per depth, or on the whole body of revolution.
  Vec2<double> force(const State& state) const;

 private:
  struct WallCell {
    std::size_t node;
    Vec2<double> area;      ///< of the obstacle in it
    Vec2<double> unclosed;  ///< the area that its faces leave, in each direction whose momentum is not held
    Vec2<double> normal;
    Vec2<double>
        weight_correction;  ///< the volume whose weight the faces carry, less the cell's own, times gravity
    double volume;
  };
  /// A node that a wall holds back or heats.
  struct Contact {
    std::size_t node;
    double volume;
    double area_over_distance;  ///< the wall's area over its distance from the node
    bool slip;
    std::optional<double> theta;
  };

  WallCell wall_cell(const Case& setup, const CutCells::Wall& wall) const;
  void add_contacts(const Case& setup, const CutCells::Wall& wall);
  std::ptrdiff_t row_length() const { return cells_->grid.x.N + 5; }

  std::shared_ptr<const CutCells> cells_;
  Mixture mixture_;
  std::vector<WallCell> walls_;
  std::vector<Contact> contacts_;
  State columns_;
};

}  // namespace mixtube
