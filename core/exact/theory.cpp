#include "core/exact/theory.h"

#include "core/case/boundaries.h"
#include "core/case/duct.h"
#include "core/exact/piston_flow.h"
#include "core/exact/steady_duct.h"
#include "core/support/units.h"

namespace mixtube {

ExactSolution::Outline Theory::outline(Field field, double t) const {
  ExactSolution::Outline line;
  for (const Station& station : stations(t)) {
    line.x.push_back(station.x);
    line.y.push_back(field_value(field, mixture, station.node) * (info(field).times_area ? station.area : 1));
  }
  return line;
}

Profile Theory::profile(const Mesh& mesh, double t, std::span<const Field> fields) const {
  std::vector<std::vector<double>> columns;
  for (const Field field : fields) {
    const auto [xs, ys] = outline(field, t);
    std::vector<double>& column = columns.emplace_back(mesh.nodes(), std::nan(""));
    for (std::size_t i = 0; i < mesh.nodes(); ++i) {
      const double x = std::clamp(mesh.x(i), xs.front(), xs.back());
      if (std::abs(x - mesh.x(i)) > 1e-9 * mesh.h()) continue;
      // A node on a jump belongs to its left.
      const auto after = static_cast<std::size_t>(std::ranges::lower_bound(xs, x) - xs.begin());
      column[i] =
          after == 0 ? ys.front()
                     : std::lerp(ys[after - 1], ys[after], (x - xs[after - 1]) / (xs[after] - xs[after - 1]));
    }
  }
  return profile_of(mesh, fields, std::move(columns));
}

std::optional<std::string> Theory::why_absent(double t) const {
  if (t <= valid_until) return std::nullopt;
  return "the exact solution holds only until t = " + format_quantity(valid_until, "s") +
         ", when the piston's wave has crossed the tube";
}

TheorySearch find_theory(const Case& setup) {
  if (setup.domain().has(Edge::top)) return {};
  if (has_boundary(setup, End::piston)) return piston_flow(setup);
  const bool has_duct_terms = setup.duct || setup.any_part(&Region::is_heated);
  if (has_boundary(setup, End::reservoir) || (setup.left_end == End::inflow && has_duct_terms)) {
    return steady_duct_flow(setup);
  }
  return {};
}

}  // namespace mixtube
