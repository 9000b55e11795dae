#include "core/edit/boundary_edits.h"

#include <fmt/format.h>

#include <numbers>

#include <utility>
#include "core/case/boundaries.h"
#include "core/case/boundary_sampler.h"
#include "core/case/formula.h"
#include "core/case/formula_values.h"
#include "core/case/regions.h"
#include "core/model/duct_wall.h"
#include "core/support/errors.h"
#include "core/support/quantity.h"
#include "core/support/text.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

/// A wall's θ and speed mean something else than a stream's, so they do not carry over.
Boundary retyped(const Boundary& old, End type) {
  Boundary fresh{.type = type, .until = old.until};
  const BoundaryInfo& takes = info(type);
  const auto is_solid = [](End end) { return end == End::wall || end == End::piston; };
  if (is_solid(type) || is_solid(old.type)) return fresh;
  if (takes.takes("p")) fresh.p = old.p;
  if (takes.takes("u")) std::tie(fresh.u, fresh.v) = std::tie(old.u, old.v);
  if (takes.takes("thermal")) {
    std::tie(fresh.thermal_kind, fresh.thermal, fresh.saturated) =
        std::tie(old.thermal_kind, old.thermal, old.saturated);
    std::tie(fresh.fraction_kind, fresh.fraction) = std::tie(old.fraction_kind, old.fraction);
  }
  return fresh;
}

void substitute_everywhere(Case& setup, const std::string& name, const std::string& text) {
  for_each_value(setup,
                 [&](const std::string& /*key*/, Value& value) { value = substituted(value, name, text); });
}

}  // namespace

void set_boundary_type(Case& setup, Edge edge, std::size_t index, End type) {
  std::vector<Boundary> side = setup.side(edge);
  if (side[index].type == type && type != End::periodic) return;
  if (type == End::periodic || setup.end_at(opposite(edge)) == End::periodic) {
    setup.set_side(opposite(edge), {{.type = type == End::piston ? End::wall : type}});
  }
  side[index] = retyped(side[index], type);
  if (type == End::periodic) side = {{.type = type}};
  if (type == End::piston && !setup.domain().has(Edge::top)) {
    const Primitive fluid = region_state(setup, is_low(edge) ? 0 : setup.regions.size() - 1);
    const double speed = std::min(0.1 * std::sqrt(node_of(setup.mixture(), fluid).cs2),
                                  0.4 * (setup.right - setup.left) / setup.t_final);
    side[index].u = Value{rounded(is_low(edge) ? speed : -speed, 1)};
    setup = on_moving_cells(setup);
  }
  setup.set_side(edge, side);
}

void split_boundary(Case& setup, Edge edge, std::size_t index) {
  std::vector<Boundary> side = setup.side(edge);
  if (side[index].type == End::periodic) throw InputError("a periodic side cannot be split");
  if (side.size() == limits::side_parts) {
    throw InputError(fmt::format("a side may have at most {} boundaries", limits::side_parts));
  }
  Boundary lower = side[index];
  lower.until = rounded(boundary_extent(setup, edge, index).at(0.5), 12);
  side.insert(side.begin() + static_cast<std::ptrdiff_t>(index), lower);
  setup.set_side(edge, side);
}

void remove_boundary(Case& setup, Edge edge, std::size_t index) {
  std::vector<Boundary> side = setup.side(edge);
  side.erase(side.begin() + static_cast<std::ptrdiff_t>(index));
  side.back().until = 0;
  setup.set_side(edge, side);
}

double initial_level_on(const Case& setup, Edge edge, Field field) {
  const std::vector<EdgeSample> samples = initial_state_on(setup, edge, 12);
  const Mixture mixture = setup.mixture();
  return rounded(field_value(field, mixture, node_of(mixture, samples[samples.size() / 2].initial.state)), 6);
}

void make_open_sides_ambient(Case& setup) {
  const Domain domain = setup.domain();
  for (const Edge edge : domain.edges()) {
    std::vector<Boundary> side = setup.side(edge);
    for (Boundary& boundary : side) boundary.type = boundary.type == End::open ? End::ambient : boundary.type;
    setup.set_side(edge, side);
  }
}

void set_duct(Case& setup, bool on) {
  if (!on) return setup.duct.reset();
  if (setup.duct) return;
  setup.duct =
      Duct{.measure = Duct::Measure::diameter, .size = {rounded((setup.right - setup.left) / 20, 1)}};
}

void express_by(Duct& duct, Duct::Measure measure) {
  if (std::exchange(duct.measure, measure) == measure) return;
  const bool to_area = measure == Duct::Measure::area;
  const auto converted = [&](double size) {
    return rounded(to_area ? std::numbers::pi / 4 * size * size : diameter_of(size), 12);
  };
  for (Point& point : duct.points) point.y = converted(point.y);
  if (!duct.points.empty()) return;
  if (duct.size.is_constant()) {
    duct.size.number = converted(duct.size.number);
  } else {
    duct.size.formula = to_area ? fmt::format("pi / 4 * ({})^2", duct.size.formula)
                                : fmt::format("sqrt(4 / pi * ({}))", duct.size.formula);
  }
}

void add_slider(Case& setup) {
  if (setup.sliders.size() == limits::sliders) {
    throw InputError(fmt::format("a case may have at most {} sliders", limits::sliders));
  }
  const auto name = [](int number) { return fmt::format("k{}", number); };
  int number = 1;
  while (std::ranges::count(setup.sliders, name(number), &Slider::name) > 0) ++number;
  setup.sliders.push_back({name(number), 1, 0, 2});
}

void rename_slider(Case& setup, std::size_t index, const std::string& name) {
  if (name == setup.sliders[index].name) return;
  if (const auto reason = why_not_slider_name(name)) throw InputError(*reason);
  if (std::ranges::count(setup.sliders, name, &Slider::name) > 0) {
    throw InputError("another slider has this name");
  }
  substitute_everywhere(setup, std::exchange(setup.sliders[index].name, name), name);
}

void remove_slider(Case& setup, std::size_t index) {
  const Slider slider = setup.sliders[index];
  substitute_everywhere(setup, slider.name, fmt::format("({})", format_exact(slider.value)));
  setup.sliders.erase(setup.sliders.begin() + static_cast<std::ptrdiff_t>(index));
}

std::string points_text(const std::vector<Point>& points) {
  std::vector<std::string> pairs;
  pairs.reserve(points.size());
  for (const auto [x, y] : points) pairs.push_back(format_exact(x) + ", " + format_exact(y));
  return fmt::format("{}", fmt::join(pairs, "; "));
}

std::vector<Point> parse_points(std::string_view text) {
  std::vector<Point> points;
  for (const std::string_view pair : split(text, ';')) {
    if (trimmed(pair).empty()) continue;
    const std::vector<std::string_view> numbers = split(pair, ',');
    const std::optional<double> x = parse_number(numbers.front());
    const std::optional<double> y = numbers.size() == 2 ? parse_number(numbers.back()) : std::nullopt;
    if (!x || !y) throw InputError("must be pairs of numbers in SI units, as in 0, 1; 0.5, 0.2; 1, 1");
    points.push_back({*x, *y});
  }
  return points;
}

}  // namespace mixtube
