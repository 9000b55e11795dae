#include "core/study/mesh_check.h"

#include <fmt/core.h>

#include "core/case/validation.h"
#include "core/fields/flow_reader.h"
#include "core/mesh/place_text.h"
#include "core/study/measures.h"
#include "core/support/errors.h"

namespace mixtube {
namespace {

/// The mean is over the nodes of the coarse mesh where both runs have fluid.
std::vector<MeshCheck::Change> changes_between(const Case& setup, const Flow& fine, const Domain& domain,
                                               const Profile& coarse, const std::stop_token& stop) {
  const FlowReader reader(setup, fine, checked_fields);
  const std::vector<Range> ranges = reader.ranges(stop);
  std::array<double, checked_fields.size()> values{}, sums{}, largest{};
  std::array<Point, checked_fields.size()> places{};
  double count = 0;
  for (std::size_t node = 0; node < domain.nodes(); ++node) {
    throw_if_stopped(stop);
    reader.at(domain.place(node), values);
    if (std::isnan(values[0] + coarse[checked_fields[0]][node])) continue;
    ++count;
    for (std::size_t k = 0; k < values.size(); ++k) {
      const double change = std::abs(coarse[checked_fields[k]][node] - values[k]);
      sums[k] += change;
      if (change > largest[k]) std::tie(largest[k], places[k]) = std::pair(change, domain.place(node));
    }
  }
  std::vector<MeshCheck::Change> changes;
  for (std::size_t k = 0; k < values.size(); ++k) {
    const double scale = field_scale(checked_fields[k], std::array{ranges[k].low, ranges[k].high});
    changes.push_back({checked_fields[k], sums[k] / std::max(count, 1.0) / scale, places[k]});
  }
  return changes;
}

std::string name_of(Field field) {
  return field == Field::rho ? "density" : field == Field::p ? "pressure" : "velocity";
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
  const std::string start = "on a mesh half as fine, ";
  if (check.changes.empty()) return start + check.why_none;
  const MeshCheck::Change& change = check.largest();
  if (change.share < 1e-4) return start + "nothing changes by 0.01 %";
  return fmt::format("{}the {} changes by {} %", start, name_of(change.field),
                     format_number(rounded(100 * change.share, 2)));
}

std::string full_verdict(const Case& setup, const MeshCheck& check) {
  if (check.changes.empty()) return brief_verdict(check);
  const MeshCheck::Change& change = check.largest();
  if (change.share < 1e-4) return brief_verdict(check) + " of its range, on average";
  return fmt::format("{} of its range on average, and most at {}; {}", brief_verdict(check),
                     place_text(setup.domain(), change.place),
                     change.share < 0.01
                         ? "a finer mesh should change little, except at fronts and fine details"
                         : "the result still depends on the mesh, so raise N");
}

}  // namespace mixtube
