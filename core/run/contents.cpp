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
  const Mesh& along_x = domain.axes().front().mesh;
  for (std::size_t start = 0; start < state.size(); start += along_x.nodes()) {
    const double y = domain.place(start).y;
    const double row_measure =
        domain.dimensions() > 1 ? domain.axes().back().mesh.volume(start / along_x.nodes()) : 1;
    for (std::size_t i = 0; i < along_x.nodes(); ++i) {
      const double volume = along_x.volume(i) * row_measure * solver.open_part(start + i);
      if (volume > 0) visit({{along_x.x(i), y}, volume, node_state(state, start + i)});
    }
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
