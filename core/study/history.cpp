#include "core/study/history.h"

#include <utility>

#include "core/model/properties.h"
#include "core/run/contents.h"
#include "core/run/flow_reader.h"
#include "core/run/tracers.h"
#include "core/scheme/plane/plane.h"
#include "core/support/errors.h"

namespace mixtube {
namespace {

/// Calls `sample` at `count` even times, each with the last step that ends by then.
template <class AfterStep, class Sample>
void sample_run(Solver& solver, std::size_t count, const StudyOptions& options, AfterStep after_step,
                Sample sample) {
  for (std::size_t i = 0; i < count; ++i) {
    const double along = static_cast<double>(i) / static_cast<double>(count - 1);
    while (solver.running() && solver.next_time() <= along * solver.setup().t_final) {
      throw_if_stopped(options.stop);
      solver.step();
      after_step();
    }
    if (solver.progress().breakdown) return;
    sample();
    options.report(along);
  }
}

/// Values take the nearest node's. A gradient takes the steepest nearby, so that no front slips through.
std::vector<double> on_grid(const std::vector<double>& values, const Mesh& mesh, const Mesh& grid,
                            bool gradient) {
  std::vector<double> row(grid.nodes());
  const auto nearest = [](std::size_t i, const Mesh& from, const Mesh& to) {
    return (2 * i * to.N + from.N) / (2UL * from.N);
  };
  if (!gradient) {
    for (std::size_t j = 0; j < row.size(); ++j) row[j] = values[nearest(j, grid, mesh)];
    return row;
  }
  for (std::size_t i = 1; i + 1 < values.size(); ++i) {
    double& steepest = row[nearest(i, mesh, grid)];
    steepest = std::max(steepest, std::abs(values[i + 1] - values[i - 1]) / (2 * mesh.h()));
  }
  return row;
}

/// The totals, and their scale.
std::pair<Balances::Amounts, Balances::Amounts> contents(const Solver& solver, const std::stop_token& stop) {
  const Case& setup = solver.setup();
  const Mixture mixture = setup.mixture();
  const Mesh mesh = setup.mesh();
  const bool on_nodes = !info(setup.scheme.method).moving_cells;
  std::array<long double, Balances::keys.size()> sums{};  // or the sum's own rounding would show as drift
  Balances::Amounts scale{};
  const auto add = [&](double volume, const Conserved<double>& state, double fall) {
    throw_if_stopped(stop);
    const Node<double> node = closure(mixture, state);
    const Balances::Amounts here{node.rho1, node.rho2, setup.is_plane ? 0 : node.momentum,
                                 node.energy - fall * node.rho, node.rho * entropy(mixture, node)};
    for (std::size_t k = 0; k < here.size(); ++k) {
      sums[k] += volume * here[k];
      scale[k] += volume * (k == 2 ? node.rho * (std::abs(node.u) + std::sqrt(node.cs2)) : std::abs(here[k]));
    }
  };
  if (setup.is_plane) {
    const Grid grid = setup.grid();
    for (std::size_t node = 0; node < grid.nodes(); ++node) {
      if (is_solid(solver.state(), node)) continue;
      add(grid.volume(node % mesh.nodes(), node / mesh.nodes()), solver.state_at(node),
          setup.gravity * grid.place(node).x + setup.plane.gravity * grid.place(node).y);
    }
  } else {
    for_each_piece(
        mesh, solver.checkpoint(), [&](const Range& stretch, double volume, const Conserved<double>& state) {
          const double centre = stretch.at(0.5);
          add(volume, state,
              setup.gravity * (on_nodes ? mesh.x(std::llround((centre - mesh.left) / mesh.h())) : centre));
        });
  }
  Balances::Amounts totals{};
  std::ranges::transform(sums, totals.begin(), [](long double sum) { return static_cast<double>(sum); });
  return {totals, scale};
}

}  // namespace

FieldHistory record_field(const Case& setup, Field field, bool gradient, const StudyOptions& options) {
  return record_field_along(setup, std::nullopt, field, gradient, options);
}

FieldHistory record_field_along(const Case& setup, const std::optional<Cut>& cut, Field field, bool gradient,
                                const StudyOptions& options) {
  Solver solver(setup, options.for_sole_run().solver);
  std::optional<Tracers> tracers;
  if (!setup.is_plane) tracers.emplace(setup, solver.checkpoint(), 24);
  const Cut line = cut_through(setup, cut);
  const Mesh mesh = setup.is_plane ? mesh_along(line, setup.grid()) : setup.mesh();
  FieldHistory history{field, gradient, {mesh.left, mesh.right, std::min(mesh.N, 1200)}, setup.t_final};
  sample_run(
      solver, FieldHistory::rows, options, [] {},
      [&] {
        const Profile profile =
            setup.is_plane
                ? FlowReader(setup, ExactFlow(setup, solver.state()), std::array{field}).along(line)
                : make_profile(setup, solver.state(), std::array{field}, options.stop);
        history.values.push_back(on_grid(profile[field], profile.mesh, history.grid, gradient));
        if (info(field).peaks_at_start && history.values.size() == FieldHistory::rows / 10) {
          history.range = {};  // as in Timeline::ranges
        }
        history.range.include(range_of(history.values.back()));
        const double rounding = std::max(info(field).noise, 1e-10 * range_of(profile[field]).magnitude());
        history.noise = std::max(history.noise, rounding / profile.mesh.h());
        if (tracers) history.paths.push_back(tracers->positions(solver.checkpoint()));
      });
  return history;
}

Table FieldHistory::table() const {
  Table table{{"t", "x", (gradient ? "gradient_" : "") + std::string(info(field).key)}};
  for (std::size_t row = 0; row < values.size(); ++row) {
    for (std::size_t i = 0; i < grid.nodes(); ++i) {
      table.rows.push_back({time(row), grid.x(i), values[row][i]});
    }
  }
  return table;
}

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
  Balances::Amounts start{};
  std::tie(start, balances.scale) = contents(solver, options.stop);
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
    const Balances::Amounts now = contents(solver, options.stop).first;
    const Conserved<double> in = progress.through_left - progress.through_right;
    const Balances::Amounts added{in.rho1, in.rho2, in.momentum + impulse,
                                  in.energy + heating * progress.t + potential, entropy_in};
    balances.times.push_back(progress.t);
    std::ranges::transform(now, start, balances.change.emplace_back().begin(), std::minus());
    std::ranges::transform(balances.change.back(), added, balances.net.emplace_back().begin(), std::minus());
  });
  return balances;
}

Table Balances::table() const {
  Table table{{"t"}};
  for (const char* prefix : {"change_", "net_"}) {
    for (const std::string_view key : keys) table.header.push_back(prefix + std::string(key));
  }
  if (vapour) table.header.insert(table.header.end(), {"evaporated", "net_mass"});
  for (std::size_t i = 0; i < times.size(); ++i) {
    std::vector<Cell>& cells = table.rows.emplace_back(1, times[i]);
    for (const Amounts& amounts : {change[i], net[i]}) {
      cells.insert(cells.end(), amounts.begin(), amounts.end());
    }
    if (vapour) cells.insert(cells.end(), {net[i][*vapour], net[i][0] + net[i][1]});
  }
  return table;
}

}  // namespace mixtube
