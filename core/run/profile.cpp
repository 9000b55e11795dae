#include "core/run/profile.h"

#include <fmt/core.h>

#include <iterator>

#include "core/support/errors.h"

namespace mixtube {

double field_value(Field field, const Mixture& mixture, const Node<double>& node) {
  switch (field) {
    case Field::rho: return node.rho;
    case Field::y1: return node.rho1 / node.rho;
    case Field::alpha1: return alpha1(mixture, node);
    case Field::alpha2: return alpha2(mixture, node);
    case Field::p: return node.p;
    case Field::u: return node.u;
    case Field::theta: return node.theta;
    case Field::cs: return std::sqrt(node.cs2);
  }
  throw std::invalid_argument("not a field of one node");
}

Profile make_profile(const Case& setup, const State& state, std::span<const Field> fields,
                     const std::stop_token& stop) {
  const Mixture mixture = setup.mixture();
  std::vector<std::vector<double>> columns(fields.size());
  for (std::vector<double>& column : columns) column.reserve(state.size());
  for (std::size_t i = 0; i < state.size(); ++i) {
    throw_if_stopped(stop);
    const Node<double> node = closure(mixture, state[i]);
    for (std::size_t k = 0; k < fields.size(); ++k)
      columns[k].push_back(field_value(fields[k], mixture, node));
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
  std::string csv = "x";
  for (const Field field : fields) csv.append(",").append(info(field).key);
  csv += '\n';
  for (std::size_t i = 0; i < profile.mesh.nodes(); ++i) {
    fmt::format_to(std::back_inserter(csv), "{}", profile.mesh.x(i));
    for (const Field field : fields) fmt::format_to(std::back_inserter(csv), ",{}", profile[field][i]);
    csv += '\n';
  }
  return csv;
}

}  // namespace mixtube
