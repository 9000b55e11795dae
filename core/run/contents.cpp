#include "core/run/contents.h"

#include "core/scheme/node_state.h"

namespace mixtube {
void for_each_cell(const Solver& solver, const std::function<void(const CellContent&)>& visit) {
  const Case& setup = solver.setup();
  if (info(setup.scheme.method).moving_cells) {
    return for_each_piece(solver.domain().axes().front().mesh, solver.checkpoint(),
                          [&](const Range& stretch, double volume, const NodeState& state) {
                            visit({{stretch.at(0.5)}, volume, state});
                          });
  }
  const Domain& domain = solver.domain();
  const State& state = solver.state();
  for (std::size_t node = 0; node < state.size(); ++node) {
    const double volume = solver.volume_of(node);
    if (volume > 0) visit({domain.place(node), volume, node_state(state, node)});
  }
}

double heating_power(const Solver& solver, const std::stop_token& stop) {
  const Case& setup = solver.setup();
  const Domain& domain = solver.domain();
  double power = 0;
  if (info(setup.scheme.method)
          .moving_cells) {  // They fill the tube, whereas nodes leave out half a cell at an open end.
    const Mesh& mesh = domain.axes().front().mesh;
    const HeatSource heat(setup, stop);
    for (std::size_t i = 1; !heat.empty() && i < mesh.nodes(); ++i) {
      power += mesh.volume_of({mesh.x(i - 1), mesh.x(i)}) * heat.faces[i];
    }
    return power;
  }
  const std::vector<double> heat = heat_on_nodes(setup, stop);
  for (std::size_t node = 0; node < heat.size(); ++node) {
    power += solver.volume_of(node) * heat[node];
  }
  return power;
}

}  // namespace mixtube
