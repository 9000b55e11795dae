#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "core/case/case.h"
#include "core/scheme/initial_state.h"
#include "core/scheme/muscl_reconstruction.h"
#include "core/scheme/stepper.h"

namespace mixtube {

/// The two schemes of comparison: first-order Godunov with the HLLC flux, and MUSCL–Hancock with the same
/// flux. Each node is the centre of a cell.
class GodunovStepper final : public Stepper {
 public:
  /// `heat` must outlive the stepper. A step of a large mesh is long, so it too heeds `stop`.
  GodunovStepper(const Case& setup, const HeatSource& heat, std::stop_token stop);

  Survey start_from(const State& state) override;
  Survey attempt(const State& state, double dt, State& next) override;
  const State& fluxes() const override { return flux_; }
  void accept() override { std::swap(cells_, next_cells_); }

 private:
  struct Cell {
    double u, p, cs;
  };

  CellVariables variables(const State& state, std::ptrdiff_t i) const;
  std::pair<FaceState, FaceState> face_states(const State& state, std::size_t i, double dt);
  void find_fluxes(const State& state, double dt);
  void update(const State& state, double dt, State& next) const;
  Survey close(const State& state, std::vector<Cell>& cells);
  bool fall_back();

  Mixture mixture_;
  double h_;
  bool second_order_;
  End left_end_, right_end_;
  const HeatSource& heat_;
  std::stop_token stop_;
  std::vector<Cell> cells_, next_cells_;
  std::vector<std::uint8_t> first_order_;  ///< where MUSCL has fallen back in this step
  std::vector<std::size_t> troubled_;  ///< cells that the last try left inadmissible, or with negative mass
  State flux_;
};

}  // namespace mixtube
