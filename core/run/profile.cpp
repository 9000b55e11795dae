#include "core/run/profile.h"

#include <fmt/core.h>

#include "core/model/properties.h"
#include "core/run/regularization_fields.h"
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
    case Field::mach: return std::abs(node.u) / std::sqrt(node.cs2);
    case Field::entropy: return entropy(mixture, node);
    // r_k = (p + p*_k) / (R_k θ); where a fluid is absent, what a trace of it would have
    case Field::r1:
      return (node.rho1 == 0 ? node.p + mixture.first.p_inf : node.p1) / (mixture.first.R * node.theta);
    case Field::r2:
      return (node.rho2 == 0 ? node.p + mixture.second.p_inf : node.p2) / (mixture.second.R * node.theta);
    case Field::tau:
    case Field::w_hat:
    case Field::nu:
    case Field::kappa: break;
  }
  throw std::invalid_argument("not a field of one node");
}

Profile make_profile(const Case& setup, const State& state, std::span<const Field> fields,
                     const std::stop_token& stop) {
  const Mixture mixture = setup.mixture();
  std::vector<std::vector<double>> columns(fields.size());
  std::vector<std::size_t> nodal;
  for (std::size_t k = 0; k < fields.size(); ++k) {
    if (info(fields[k]).of_scheme) {
      columns[k] = regularization_field(fields[k], setup, state, stop);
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
  std::string csv = "x";
  for (const Field field : fields) csv.append(",").append(info(field).key);
  csv += '\n';
  for (std::size_t i = 0; i < profile.mesh.nodes(); ++i) {
    csv += fmt::format("{}", profile.mesh.x(i));
    for (const Field field : fields) csv += fmt::format(",{}", profile[field][i]);
    csv += '\n';
  }
  return csv;
}

}  // namespace mixtube
