#include "core/study/front_speeds.h"

#include <boost/math/statistics/linear_regression.hpp>
#include <cmath>

#include "core/case/regions.h"
#include "core/fields/flow_reader.h"
#include "core/study/reference.h"
#include "core/support/errors.h"

namespace mixtube {
namespace {

/// The first or the last place on a line at which a field crosses a level.
std::optional<double> crossing_on(const Profile& line, Field field, double level, bool last) {
  const std::vector<double>& values = line[field];
  std::optional<double> found;
  for (std::size_t i = 1; i < values.size() && (last || !found); ++i) {
    if ((values[i - 1] > level) != (values[i] > level)) {
      found = line.mesh.x(i) - line.mesh.h() * (values[i] - level) / (values[i] - values[i - 1]);
    }
  }
  return found;
}

/// Nothing once it has left.
std::optional<double> shock_on(const Profile& line, double level) {
  return line[Field::p].back() > level ? std::nullopt : crossing_on(line, Field::p, level, true);
}

/// Where a front was after each step that had one.
struct Track {
  std::vector<double> times, places;

  void add(double t, const std::optional<double>& place) {
    if (!place || !std::isfinite(*place)) return;
    times.push_back(t);
    places.push_back(*place);
  }

  std::optional<double> arrival_at(double x) const {
    const auto past = std::ranges::find_if(places, [x](double place) { return place >= x; });
    return past == places.end() ? std::nullopt : std::optional(times[past - places.begin()]);
  }

  FrontSpeed fit(std::string_view name, const Range& window) const {
    const auto first = std::ranges::lower_bound(times, window.low) - times.begin();
    const auto end = std::ranges::upper_bound(times, window.high) - times.begin();
    if (end - first < 3) return {name};
    const std::vector<double> t(times.begin() + first, times.begin() + end);
    const std::vector<double> x(places.begin() + first, places.begin() + end);
    return {name, boost::math::statistics::simple_ordinary_least_squares(t, x).second, {t.front(), t.back()}};
  }
};

}  // namespace

std::vector<FrontSpeed> measure_fronts(const Case& setup, const StudyOptions& options) {
  const auto bubble = std::ranges::find_if(
      setup.shapes, [](const Shape& shape) { return shape.kind == Shape::Kind::circle && !shape.solid; });
  const double ahead = region_state(setup, setup.regions.size() - 1).p;
  const double jump = region_state(setup, 0).p - ahead;
  if (bubble == setup.shapes.end() || setup.fluids.size() != 2 || !(jump > 0)) {
    throw InputError(
        "speeds are measured in a plane of two fluids, whose first region drives a shock into a circle");
  }
  const Bounds domain = domain_of(setup);
  const auto row_at = [&](double y) { return Cut{{domain.x.low, y}, {domain.x.high, y}}; };
  const double far_side = bubble->centre.y < domain.y.at(0.5) ? domain.y.high : domain.y.low;

  Track far_shock, shock, upstream, downstream;
  RunOptions how = options.for_sole_run();
  how.on_state = [&](const Solver& solver) {
    const ExactFlow flow(setup, solver.state());
    const FlowReader reader(setup, flow, std::array{Field::p, Field::alpha1});
    const Profile centre = reader.along(row_at(bubble->centre.y));
    const double t = solver.progress().t;
    far_shock.add(t, shock_on(reader.along(row_at(far_side)), ahead + jump / 4));
    shock.add(t, shock_on(centre, ahead + jump / 4));
    upstream.add(t, crossing_on(centre, Field::alpha1, 0.5, false));
    // The downstream edge is unstable, and grows ripples from the steps of the mesh. One line would follow a
    // ripple.
    constexpr int lines = 10;
    double sum = 0;
    for (int line = 0; line < lines; ++line) {
      const double aside =
          std::copysign(bubble->radius / 3 * (line + 0.5) / lines, far_side - bubble->centre.y);
      sum += crossing_on(reader.along(row_at(bubble->centre.y + aside)), Field::alpha1, 0.5, true)
                 .value_or(std::nan(""));
    }
    downstream.add(t, sum / lines);
  };
  run_to_end(setup, how);

  const std::optional<double> enters = shock.arrival_at(bubble->centre.x - bubble->radius);
  const std::optional<double> leaves = shock.arrival_at(bubble->centre.x + bubble->radius);
  if (!enters || !leaves) throw InputError("t_final", "the run ends before a shock has crossed the circle");
  const auto crossings = [start = *enters, end = *leaves](double from, double to) {
    return Range{std::lerp(start, end, from), std::lerp(start, end, to)};
  };
  return {far_shock.fit("incident shock", crossings(0, 0.5)),
          shock.fit("refracted shock", crossings(0.1, 0.9)),
          shock.fit("transmitted shock", crossings(1.1, 4.6)),
          upstream.fit("upstream edge", crossings(0.2, 1)),
          downstream.fit("downstream edge", crossings(2.7, 4.6)),
          upstream.fit("jet", crossings(2.7, 4.6))};
}

Table front_table(const std::vector<FrontSpeed>& fronts) {
  Table table{{"front", "speed", "from", "to"}};
  for (const FrontSpeed& front : fronts) {
    table.rows.push_back({std::string(front.name), {}, {}, {}});
    if (front.speed) {
      table.rows.back() = {std::string(front.name), *front.speed, front.times.low, front.times.high};
    }
  }
  return table;
}

}  // namespace mixtube
