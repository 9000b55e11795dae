#include "core/fields/profile.h"

#include <fmt/core.h>

#include "core/fields/flow_reader.h"
#include "core/model/saturation.h"
#include "core/support/text.h"

namespace mixtube {

Profile make_profile(const Case& setup, const State& state, std::span<const Field> fields,
                     const std::stop_token& stop) {
  return FlowReader(setup, ExactFlow(setup, state), fields).whole(stop);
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
    if (std::ranges::all_of(columns, [i](const double* column) { return std::isnan(column[i]); })) {
      continue;
    }
    csv += fmt::format("{}", grid.place(i).x);
    if (profile.up) csv += fmt::format(",{}", grid.place(i).y);
    for (const double* column : columns) csv += fmt::format(",{}", column[i]);
    csv += '\n';
  }
  return csv;
}

std::vector<Field> result_fields_with(const Case& setup, std::span<const std::string> keys) {
  std::vector<Field> fields(result_fields(setup).begin(), result_fields(setup).end());
  for (const std::string& key : keys) {
    const auto field = static_cast<Field>(index_of_name("field", key, field_keys()));
    if (std::ranges::count(fields, field) == 0) fields.push_back(field);
  }
  return fields;
}

std::vector<std::string> undefined_field_warnings(const Case& setup, std::span<const Field> fields) {
  std::vector<std::string> warnings;
  for (const Field field : fields) {
    if (!info(field).of_pair || has_two_phases(setup.mixture())) continue;
    warnings.push_back(
        fmt::format("{} is NaN throughout, as it needs a liquid and its vapour, with s0", info(field).key));
  }
  return warnings;
}

}  // namespace mixtube
