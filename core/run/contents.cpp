#include "core/run/contents.h"

#include "core/scheme/node_state.h"

namespace mixtube {
void for_each_cell(const Solver& solver, const std::function<void(const CellContent&)>& visit) {
  const Case& setup = solver.setup();
  if (info(setup.scheme.method).moving_cells) {
    return for_each_piece(setup.mesh(), solver.checkpoint(),
                          [&](const Range& stretch, double volume, const Conserved<double>& state) {
                            visit({{stretch.at(0.5)}, volume, with_two_components(state)});
                          });
  }
  const Domain domain = setup.domain();
  const State& state = solver.state();
  for (std::size_t node = 0; node < state.size(); ++node) {
    if (is_solid(state, node) || domain.volume(node) == 0) continue;
    visit({domain.place(node), domain.volume(node), node_state(state, node)});
  }
}

double heating_power(const Solver& solver, const std::stop_token& stop) {
  const Case& setup = solver.setup();
  const Domain domain = setup.domain();
  double power = 0;
  if (info(setup.scheme.method)
          .moving_cells) {  // They fill the tube, whereas nodes leave out half a cell at an open end.
    const Mesh mesh = setup.mesh();
    const HeatSource heat(setup, stop);
    for (std::size_t i = 1; !heat.empty() && i < mesh.nodes(); ++i) {
      power += mesh.volume_of({mesh.x(i - 1), mesh.x(i)}) * heat.faces[i];
    }
    return power;
  }
  const std::vector<double> heat = heat_on_nodes(setup, stop);
  for (std::size_t node = 0; node < heat.size(); ++node) {
    if (!is_solid(solver.state(), node)) power += domain.volume(node) * heat[node];
  }
  return power;
}

}  // namespace mixtube
