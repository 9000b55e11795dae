#pragma once

#include <map>
#include <memory>
#include <span>
#include <stop_token>
#include <string>
#include <vector>

#include "core/case/case.h"
#include "core/model/closure.h"
#include "core/model/fields.h"
#include "core/scheme/state.h"

namespace mixtube {

/// Values that never change, so that threads and figures share them without copying.
using Samples = std::shared_ptr<const std::vector<double>>;

inline Samples share(std::vector<double> values) {
  return std::make_shared<const std::vector<double>>(std::move(values));
}

/// Some fields on the nodes of a mesh, or of a plane's grid. There a solid node has NaN.
struct Profile {
  Mesh mesh;
  std::map<Field, Samples> columns;
  std::optional<Mesh> up;  ///< in a plane: the mesh along y

  Grid grid() const { return {mesh, up.value_or(Mesh())}; }

  const std::vector<double>& operator[](Field field) const { return *columns.at(field); }
};

/// The columns of a case's result.
inline std::span<const Field> result_fields(const Case& setup) {
  return setup.has(Field::v) ? std::span<const Field>(plane_fields) : primary_fields;
}

Profile profile_of(const Mesh& mesh, std::span<const Field> fields, std::vector<std::vector<double>> columns);

Profile make_profile(const Case& setup, const State& state, std::span<const Field> fields = primary_fields,
                     const std::stop_token& stop = {});

/// `x` and the given fields, a row for each node, with digits enough to read back the same doubles.
/// A plane has `y` too. There is no row for a node in an obstacle, or behind a piston.
std::string to_csv(const Profile& profile, std::span<const Field> fields = primary_fields);

/// The columns of a case's result, and after them any other fields of these keys. Throws InputError for an
/// unknown key.
std::vector<Field> result_fields_with(const Case& setup, std::span<const std::string> keys);
/// A sentence for each of the fields that has no value in this case, and is written as NaN.
std::vector<std::string> undefined_field_warnings(const Case& setup, std::span<const Field> fields);

}  // namespace mixtube
