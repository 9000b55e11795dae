#include "core/study/shock_angle.h"

#include "core/fields/flow_reader.h"

namespace mixtube {
namespace {

/// Up from the ramp, the first height at which the pressure falls through `level`.
std::optional<double> shock_height(const FlowReader& reader, const Mesh& up, std::size_t column,
                                   double level) {
  double below = std::nan("");
  for (std::size_t row = 0; row < up.nodes(); ++row) {
    double p = 0;
    reader.at_node(column, row, {&p, 1});
    if (below > level && p <= level) return up.x(row) - up.h() * (level - p) / (below - p);
    below = p;
  }
  return std::nullopt;
}

}  // namespace

std::optional<double> measured_shock_angle(const Case& setup, const Flow& flow, const RampTheory& theory) {
  if (!theory.ramp || !theory.shock) return std::nullopt;
  const Grid& grid = flow.grid();
  const FlowReader reader(setup, flow, std::array{Field::p});
  const double level = (theory.polar.ahead().p + theory.shock->behind.p) / 2;
  const Range measured{theory.ramp->corner.x + 0.2 * theory.reach,
                       theory.ramp->corner.x + 0.8 * theory.reach};
  std::vector<Point> places;
  Point sum;
  for (std::size_t column = 0; column < grid.x.nodes(); column += grid.x.nodes() / 200 + 1) {
    const double x = grid.x.x(column);
    if (!measured.contains(x)) continue;
    const std::optional<double> y = shock_height(reader, grid.y, column, level);
    if (!y) return std::nullopt;
    places.push_back({x, *y});
    sum = {sum.x + x, sum.y + *y};
  }
  if (places.size() < 3) return std::nullopt;
  const auto count = static_cast<double>(places.size());
  double covariance = 0, variance = 0;
  for (const auto [x, y] : places) {
    covariance += (x - sum.x / count) * (y - sum.y / count);
    variance += (x - sum.x / count) * (x - sum.x / count);
  }
  return std::atan(covariance / variance);
}

}  // namespace mixtube
