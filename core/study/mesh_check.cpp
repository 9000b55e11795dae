#include "core/study/mesh_check.h"

#include <fmt/core.h>

#include "core/case/validation.h"
#include "core/fields/flow_reader.h"
#include "core/mesh/place_text.h"
#include "core/study/measures.h"
#include "core/support/errors.h"

namespace mixtube {
namespace {

constexpr double negligible_change = 1e-4;
constexpr double notable_change = 0.01;

/// The mean is over the nodes of the coarse mesh where both runs have fluid.
std::vector<MeshCheck::Change> changes_between(const Case& setup, const Flow& fine, const Domain& domain,
                                               const Profile& coarse, const std::stop_token& stop) {
  std::vector fields{Field::rho, Field::p, Field::u};
  if (setup.has(Field::v)) fields.push_back(Field::v);
  const FlowReader reader(setup, fine, fields);
  const std::vector<Range> ranges = reader.ranges(stop);
  std::vector<double> values(fields.size()), sums(fields.size()), largest(fields.size());
  std::vector<Point> places(fields.size());
  double count = 0;
  for (std::size_t node = 0; node < domain.nodes(); ++node) {
    throw_if_stopped(stop);
    reader.at(domain.place(node), values);
    if (std::isnan(values[0] + coarse[fields[0]][node])) continue;
    ++count;
    for (std::size_t k = 0; k < values.size(); ++k) {
      const double change = std::abs(coarse[fields[k]][node] - values[k]);
      sums[k] += change;
      if (change > largest[k]) std::tie(largest[k], places[k]) = std::pair(change, domain.place(node));
    }
  }
  const auto scale_of = [&](std::size_t k) {
    return field_scale(fields[k], std::array{ranges[k].low, ranges[k].high});
  };
  // Both components of the velocity share a scale, or the lesser would be judged by its own small range.
  const double speed_scale = std::max(scale_of(2), scale_of(fields.size() - 1));
  std::vector<MeshCheck::Change> changes;
  for (std::size_t k = 0; k < values.size(); ++k) {
    const double scale = k < 2 ? scale_of(k) : speed_scale;
    changes.push_back({fields[k], sums[k] / std::max(count, 1.0) / scale, places[k]});
  }
  return changes;
}

std::string name_of(Field field) {
  return field == Field::rho ? "density" : field == Field::p ? "pressure" : "velocity";
}

std::string percentage(double share) {
  return format_number(rounded(100 * share, 2)) + " %";
}

}  // namespace

MeshCheck check_mesh(const Case& setup, const Flow& result, const StudyOptions& options) {
  MeshCheck check{setup.scheme.N / 2};
  if (check.coarse_N < limits::least_N) {
    check.why_none = "there are too few cells to solve";
    return check;
  }
  try {
    const Case coarse = with_mesh(setup, check.coarse_N);
    const RunResult outcome = run(coarse, options.for_sole_run());
    if (outcome.progress.breakdown) {
      check.why_none = "the scheme breaks down";
    } else {
      check.changes = changes_between(setup, result, coarse.domain(), outcome.profile, options.stop);
    }
  } catch (const InputError& error) {  // A formula may fail only between the case's own nodes.
    check.why_none = std::string("the case is not valid: ") + error.what();
  }
  return check;
}

std::string brief_verdict(const MeshCheck& check) {
  if (check.changes.empty()) return "Coarser mesh: no result";
  const MeshCheck::Change& change = check.largest();
  if (change.share < negligible_change) return "Coarser mesh: hardly any change";
  return fmt::format("Coarser mesh: {} changes by {}", name_of(change.field), percentage(change.share));
}

std::string full_verdict(const Case& setup, const MeshCheck& check) {
  const std::string start = "on a mesh half as fine, ";
  if (check.changes.empty()) return start + check.why_none;
  const MeshCheck::Change& change = check.largest();
  if (change.share < negligible_change) {
    return fmt::format("{}no field changes by as much as {} of its range on average", start,
                       percentage(negligible_change));
  }
  return fmt::format(
      "{}the {} changes by {} of its range on average, and most at {}; {}", start, name_of(change.field),
      percentage(change.share), place_text(setup.domain(), change.place),
      change.share < notable_change ? "a finer mesh should change little, except at fronts and fine details"
                                    : "the result still depends on the mesh, so raise N");
}

}  // namespace mixtube
