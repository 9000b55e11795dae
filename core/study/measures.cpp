#include "core/study/measures.h"

#include "core/support/range.h"

namespace mixtube {
namespace {

/// A node behind a piston has no value, and adds nothing.
double distance(double a, double b) {
  return std::isnan(a - b) ? 0 : std::abs(a - b);
}

double total_variation(std::span<const double> values) {
  double sum = 0;
  for (std::size_t i = 1; i < values.size(); ++i) sum += distance(values[i], values[i - 1]);
  return sum;
}

double plane_error(const Profile& profile, const Profile& reference, Field field) {
  const std::vector<double>& values = profile[field];
  const std::vector<double>& right = reference[field];
  double sum = 0;
  double count = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (std::isnan(values[i] + right[i])) continue;
    sum += std::abs(values[i] - right[i]);
    ++count;
  }
  return sum / std::max(count, 1.0);
}

double excess_variation(const Profile& profile, const Profile& reference, Field field) {
  const std::vector<double>& values = profile[field];
  const std::vector<double>& right = reference[field];
  if (!profile.up) return total_variation(values) - total_variation(right);
  const auto excess = [&](std::size_t from, std::size_t to) {
    const double more = std::abs(values[to] - values[from]) - std::abs(right[to] - right[from]);
    return std::isnan(more) ? 0 : more;
  };
  const std::size_t row = profile.mesh.nodes();
  double sum = 0;
  for (std::size_t i = 1; i < values.size(); ++i) {
    if (i % row > 0) sum += excess(i - 1, i) / profile.up->N;
    if (i >= row) sum += excess(i - row, i) / profile.mesh.N;
  }
  return sum;
}

/// `value(i)` at a node of `mesh`, linear between the nodes of `fine`. In whole numbers, so that shared nodes
/// match exactly.
template <class Value>
double between_nodes(const Mesh& mesh, std::size_t node, const Mesh& fine, Value value) {
  const std::size_t below = node * fine.N / mesh.N;
  const std::size_t rest = node * fine.N % mesh.N;
  return rest == 0 ? value(below)
                   : std::lerp(value(below), value(below + 1), static_cast<double>(rest) / mesh.N);
}

}  // namespace

double mean_error(std::span<const double> values, std::span<const double> reference) {
  double sum = 0;
  for (std::size_t i = 0; i < values.size(); ++i) sum += distance(values[i], reference[i]);
  return sum / static_cast<double>(values.size() - 1);
}

double field_scale(Field field, std::span<const double> reference) {
  const Range range = range_of(reference);
  return std::max({range.span(), 1e-3 * range.magnitude(), 1e3 * info(field).noise, 1e-300});
}

Measures measure(const Profile& profile, const Profile& reference) {
  Measures measures;
  for (std::size_t k = 0; k < primary_fields.size(); ++k) {
    measures.errors[k] = profile.up ? plane_error(profile, reference, primary_fields[k])
                                    : mean_error(profile[primary_fields[k]], reference[primary_fields[k]]);
  }
  for (const Field field : {Field::rho, Field::p, Field::u}) {
    const double scale = field_scale(field, reference[field]);
    measures.error += measures.error_of(field) / scale;
    measures.oscillation += std::max(0.0, excess_variation(profile, reference, field)) / scale;
  }
  return measures;
}

std::vector<double> sampled_on(const Mesh& mesh, const Profile& fine, Field field) {
  const std::vector<double>& finer = fine[field];
  std::vector<double> values(mesh.nodes());
  for (std::size_t i = 0; i < values.size(); ++i) {
    values[i] = between_nodes(mesh, i, fine.mesh, [&](std::size_t node) { return finer[node]; });
  }
  return values;
}

std::vector<double> sampled_over(const Grid& grid, const Profile& fine, Field field) {
  const std::vector<double>& finer = fine[field];
  const Grid from = fine.grid();
  std::vector<double> values(grid.nodes());
  for (std::size_t node = 0; node < values.size(); ++node) {
    values[node] = between_nodes(grid.y, node / grid.x.nodes(), from.y, [&](std::size_t j) {
      return between_nodes(grid.x, node % grid.x.nodes(), from.x,
                           [&](std::size_t i) { return finer[from.index(i, j)]; });
    });
  }
  return values;
}

}  // namespace mixtube
