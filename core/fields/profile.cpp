#include "core/fields/profile.h"

#include <fmt/core.h>

#include "core/fields/flow_reader.h"
#include "core/fields/regularization_fields.h"
#include "core/scheme/initial_state.h"
#include "core/support/errors.h"

namespace mixtube {
namespace {

std::vector<double> driven_field(Field field, const Case& setup, const State& state,
                                 const std::stop_token& stop) {
  const Mixture mixture = setup.mixture();
  const Mesh mesh = setup.mesh();
  const HeatSource heat(setup, stop);
  const auto u = [&](std::size_t i) { return state[i].momentum / (state[i].rho1 + state[i].rho2); };
  std::vector<double> values(state.size());
  for (std::size_t i = 0; i < state.size(); ++i) {
    throw_if_stopped(stop);
    const std::size_t before = std::max<std::size_t>(i, 1) - 1;
    const std::size_t after = std::min(i + 1, state.size() - 1);
    const double along = (u(after) - u(before)) / (mesh.x(after) - mesh.x(before));
    const Driving driving{expansion_rate(mesh.geometry, mesh.x(i), u(i), along),
                          heat.empty() ? 0 : heat.nodes[i]};
    values[i] = info(field).of_driven_node(mixture, closure(mixture, state[i]), driving);
  }
  return values;
}

}  // namespace

Profile make_profile(const Case& setup, const State& state, std::span<const Field> fields,
                     const std::stop_token& stop) {
  if (setup.is_plane) return FlowReader(setup, ExactFlow(setup, state), fields).whole(stop);
  const Mixture mixture = setup.mixture();
  std::vector<std::vector<double>> columns(fields.size());
  std::vector<std::size_t> nodal;
  for (std::size_t k = 0; k < fields.size(); ++k) {
    if (info(fields[k]).of_scheme) {
      columns[k] = regularization_field(fields[k], setup, state, stop);
    } else if (info(fields[k]).of_driven_node != nullptr && setup.phase_change) {
      columns[k] = driven_field(fields[k], setup, state, stop);
    } else {
      columns[nodal.emplace_back(k)].reserve(state.size());
    }
  }
  for (std::size_t i = 0; i < state.size(); ++i) {
    throw_if_stopped(stop);
    const Node<double> node = closure(mixture, state[i]);
    for (const std::size_t k : nodal) columns[k].push_back(field_value(fields[k], mixture, node));
  }
  return profile_of(setup.mesh(), fields, std::move(columns));
}

Profile profile_of(const Mesh& mesh, std::span<const Field> fields,
                   std::vector<std::vector<double>> columns) {
  Profile profile{mesh};
  for (std::size_t k = 0; k < fields.size(); ++k) profile.columns[fields[k]] = share(std::move(columns[k]));
  return profile;
}

std::string to_csv(const Profile& profile, std::span<const Field> fields) {
  std::string csv = profile.up ? "x,y" : "x";
  std::vector<const double*> columns;
  for (const Field field : fields) {
    csv.append(",").append(info(field).key);
    columns.push_back(profile[field].data());
  }
  csv += '\n';
  const Grid grid = profile.grid();
  for (std::size_t i = 0; i < (profile.up ? grid.nodes() : grid.x.nodes()); ++i) {
    if (profile.up &&
        std::ranges::all_of(columns, [i](const double* column) { return std::isnan(column[i]); })) {
      continue;
    }
    csv += fmt::format("{}", grid.place(i).x);
    if (profile.up) csv += fmt::format(",{}", grid.place(i).y);
    for (const double* column : columns) csv += fmt::format(",{}", column[i]);
    csv += '\n';
  }
  return csv;
}

}  // namespace mixtube
