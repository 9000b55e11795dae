#include <utility>

#include "core/model/properties.h"
#include "core/run/contents.h"
#include "core/scheme/plane/plane.h"
#include "core/study/history.h"
#include "core/study/sample_run.h"

namespace mixtube {
namespace {

constexpr std::size_t momentum_index = 2;
static_assert(Balances::keys[momentum_index] == "momentum");

/// Sums over the whole domain.
struct Totals {
  Balances::Amounts amounts{}, scale{};
  double momentum_y = 0;
};

Totals totals_of(const Solver& solver, const std::stop_token& stop) {
  const Case& setup = solver.setup();
  const Mixture mixture = setup.mixture();
  const Mesh mesh = setup.mesh();
  const bool on_nodes = !info(setup.scheme.method).moving_cells;
  std::array<long double, Balances::keys.size()> sums{};  // or the sum's own rounding would show as drift
  long double momentum_y = 0;
  Totals totals;
  // `work` is f · x, which is minus the potential energy of a unit of mass.
  const auto add = [&](double volume, const Conserved<double>& state, double momentum_x, double work) {
    throw_if_stopped(stop);
    const Node<double> node = closure(mixture, state);
    const Balances::Amounts here{node.rho1, node.rho2, momentum_x, node.energy - work * node.rho,
                                 node.rho * entropy(mixture, node)};
    for (std::size_t k = 0; k < here.size(); ++k) {
      sums[k] += volume * here[k];
      totals.scale[k] += volume * (k == momentum_index ? node.rho * (std::abs(node.u) + std::sqrt(node.cs2))
                                                       : std::abs(here[k]));
    }
  };
  if (setup.is_plane) {
    const Grid grid = setup.grid();
    for (std::size_t node = 0; node < grid.nodes(); ++node) {
      if (is_solid(solver.state(), node)) continue;
      const double volume = grid.volume(node % mesh.nodes(), node / mesh.nodes());
      const Vec2<double> momentum = solver.state().get<2>(node).momentum;
      momentum_y += volume * momentum.t;
      add(volume, solver.state_at(node), momentum.n,
          setup.gravity * grid.place(node).x + setup.plane.gravity * grid.place(node).y);
    }
  } else {
    for_each_piece(
        mesh, solver.checkpoint(), [&](const Range& stretch, double volume, const Conserved<double>& state) {
          const double centre = stretch.at(0.5);
          add(volume, state, state.momentum,
              setup.gravity * (on_nodes ? mesh.x(std::llround((centre - mesh.left) / mesh.h())) : centre));
        });
  }
  std::ranges::transform(sums, totals.amounts.begin(),
                         [](long double sum) { return static_cast<double>(sum); });
  totals.momentum_y = static_cast<double>(momentum_y);
  return totals;
}

/// Whether every force along one axis is counted. The push of a plane's walls and obstacles is not, and
/// neither is the pressure on the widening sides of a radial flow.
bool counts_all_forces(const Case& setup, const Mesh& axis) {
  if (!setup.is_plane) return axis.geometry == Geometry::planar;
  return axis.left_end == End::periodic && std::ranges::none_of(setup.shapes, &Shape::solid);
}

}  // namespace

std::optional<std::string> why_no_balances(const Case& setup) {
  if (!setup.is_plane) return std::nullopt;
  const auto is_closed = [](const Mesh& mesh, double gravity) {
    return (mesh.left_end == End::wall && mesh.right_end == End::wall) ||
           (mesh.left_end == End::periodic && gravity == 0);
  };
  if (is_closed(setup.mesh(), setup.gravity) && is_closed(setup.grid().y, setup.plane.gravity) &&
      !setup.any_part(&Region::is_heated)) {
    return std::nullopt;
  }
  return "a plane has balances only if nothing enters it: no open end, no heat, and no fall through periodic "
         "ends";
}

Balances record_balances(const Case& setup, const StudyOptions& options) {
  if (const auto reason = why_no_balances(setup)) throw InputError(*reason);
  Solver solver(setup, options.for_sole_run().solver);
  const Progress& progress = solver.progress();
  const Mesh mesh = setup.mesh();
  const HeatSource heat(setup, options.stop);
  double heating = 0;
  for (std::size_t i = 0; !heat.empty() && i < setup.mesh().nodes(); ++i) {
    const bool fills_tube =
        info(setup.scheme.method).moving_cells;  // nodes leave out half a cell at an open end
    heating += fills_tube ? (i > 0 ? mesh.volume_of({mesh.x(i - 1), mesh.x(i)}) * heat.faces[i] : 0)
                          : setup.mesh().volume(i) * heat.nodes[i];
  }

  // Mass that crosses an open end carries that end's entropy.
  double entropy_in = 0;
  std::array<double, 2> mass_in{};
  const auto count_entropy = [&] {
    for (const bool left : {true, false}) {
      if (owns_its_node(left ? setup.left_end : setup.right_end)) continue;
      const Conserved<double> in = left ? progress.through_left : -1.0 * progress.through_right;
      const double before = std::exchange(mass_in[left ? 0 : 1], in.rho1 + in.rho2);
      const Node<double> end = closure(setup.mixture(), solver.state_at(left ? 0 : setup.scheme.N));
      entropy_in += (in.rho1 + in.rho2 - before) * entropy(setup.mixture(), end);
    }
  };

  Balances balances;
  if (setup.phase_change) balances.vapour = setup.mixture().first_is_vapour() ? 0 : 1;
  const Totals initial = totals_of(solver, options.stop);
  const Balances::Amounts& start = initial.amounts;
  balances.scale = initial.scale;
  const bool has_momentum_y = setup.is_plane && !setup.plane.axisymmetric;
  // Gravity gives momentum to all that the tube holds, and what crosses an end brings its potential energy.
  const auto mass_of = [](const Conserved<double>& amounts) { return amounts.rho1 + amounts.rho2; };
  const bool moving = info(setup.scheme.method).moving_cells;
  const Range ends = moving ? Range{mesh.left, mesh.right} : Range{mesh.cell(0).low, mesh.cell(mesh.N).high};
  double impulse = 0;
  const auto after_step = [&] {
    count_entropy();
    if (setup.is_plane) return;
    impulse += progress.dt * setup.gravity *
               (start[0] + start[1] + mass_of(progress.through_left - progress.through_right));
  };
  sample_run(solver, 121, options, after_step, [&] {
    const double potential = setup.gravity * (ends.high * mass_of(progress.through_right) -
                                              ends.low * mass_of(progress.through_left));
    const Totals now = totals_of(solver, options.stop);
    const Conserved<double> in = progress.through_left - progress.through_right;
    const Balances::Amounts added{in.rho1, in.rho2, in.momentum + impulse,
                                  in.energy + heating * progress.t + potential, entropy_in};
    balances.times.push_back(progress.t);
    std::ranges::transform(now.amounts, start, balances.change.emplace_back().begin(), std::minus());
    std::ranges::transform(balances.change.back(), added, balances.net.emplace_back().begin(), std::minus());
    if (!counts_all_forces(setup, mesh)) balances.net.back()[momentum_index] = std::nan("");
    if (!has_momentum_y) return;
    const double along_y = balances.change_momentum_y.emplace_back(now.momentum_y - initial.momentum_y);
    balances.net_momentum_y.push_back(counts_all_forces(setup, setup.grid().y) ? along_y : std::nan(""));
  });
  return balances;
}

Table Balances::table() const {
  Table table{{"t"}};
  for (const char* prefix : {"change_", "net_"}) {
    for (const std::string_view key : keys) table.header.push_back(prefix + std::string(key));
  }
  if (vapour) table.header.insert(table.header.end(), {"evaporated", "net_mass"});
  if (!change_momentum_y.empty()) {
    table.header.insert(table.header.end(), {"change_momentum_y", "net_momentum_y"});
  }
  for (std::size_t i = 0; i < times.size(); ++i) {
    std::vector<double> row{times[i]};
    for (const Amounts& amounts : {change[i], net[i]}) row.insert(row.end(), amounts.begin(), amounts.end());
    if (vapour) row.insert(row.end(), {net[i][*vapour], net[i][0] + net[i][1]});
    if (!change_momentum_y.empty()) row.insert(row.end(), {change_momentum_y[i], net_momentum_y[i]});
    std::vector<Cell>& cells = table.rows.emplace_back();
    for (const double value : row) cells.push_back(std::isnan(value) ? Cell() : Cell(value));
  }
  return table;
}

}  // namespace mixtube
