#include "core/case/cut.h"

#include <fmt/format.h>

#include "core/case/shapes.h"
#include "core/case/validation.h"
#include "core/support/errors.h"
#include "core/support/quantity.h"
#include "core/support/text.h"

namespace mixtube {
namespace {

std::optional<Cut> clipped_to(const Bounds& domain, Cut cut) {
  Range inside{0, 1};
  const auto narrow = [&](const Range& extent, double from, double to) {
    if (from == to) {
      if (!extent.contains(from)) inside = {};
      return;
    }
    const auto [enters, leaves] =
        std::minmax({(extent.low - from) / (to - from), (extent.high - from) / (to - from)});
    inside = {std::max(inside.low, enters), std::min(inside.high, leaves)};
  };
  narrow(domain.x, cut.from.x, cut.to.x);
  narrow(domain.y, cut.from.y, cut.to.y);
  if (inside.empty()) return std::nullopt;
  cut = {cut.at(inside.low), cut.at(inside.high)};
  if (!(cut.length() > 1e-6 * std::min(domain.x.span(), domain.y.span()))) return std::nullopt;
  if (cut.extent().empty()) std::swap(cut.from, cut.to);
  return cut;
}

}  // namespace

Range Cut::extent() const {
  if (coordinate() == "s") return {0, length()};
  return coordinate() == "x" ? Range{from.x, to.x} : Range{from.y, to.y};
}

Cut cut_through(const Case& setup, const std::optional<Cut>& chosen) {
  const Bounds domain = domain_of(setup);
  if (const std::optional<Cut> inside = chosen ? clipped_to(domain, *chosen) : std::nullopt) return *inside;
  const auto circle = std::ranges::find_if(setup.shapes, [&](const Shape& shape) {
    return shape.kind == Shape::Kind::circle && domain.contains(shape.centre);
  });
  const Point middle = circle != setup.shapes.end() ? circle->centre : domain.middle();
  if (domain.y.span() > 1.2 * domain.x.span()) return {{middle.x, domain.y.low}, {middle.x, domain.y.high}};
  return {{domain.x.low, middle.y}, {domain.x.high, middle.y}};
}

Mesh mesh_along(const Cut& cut, const Grid& grid) {
  const double h = cut.coordinate() == "y" ? grid.y.h() : grid.x.h();
  return {cut.extent().low, cut.extent().high,
          static_cast<int>(std::clamp(std::round(cut.length() / h), 4.0, 1e4))};
}

Cut parse_cut(std::string_view text) {
  std::vector<double> numbers;
  const std::vector<std::string_view> ends = split(text, ':');
  for (const std::string_view end : ends) {
    const std::vector<std::string_view> coordinates = split(end, ',');
    for (const std::string_view coordinate : coordinates) {
      const std::optional<double> number = parse_quantity(coordinate, "m");
      if (number && coordinates.size() == 2) numbers.push_back(*number);
    }
  }
  if (ends.size() != 2 || numbers.size() != 4) {
    throw InputError("a cut must have the form X,Y:X,Y, as in 0,5mm:0.1,5mm");
  }
  return {{numbers[0], numbers[1]}, {numbers[2], numbers[3]}};
}

std::string to_text(const Cut& cut) {
  return fmt::format("{},{}:{},{}", cut.from.x, cut.from.y, cut.to.x, cut.to.y);
}

void check_cut(const Case& setup, const Cut& cut) {
  if (!profile_cut(setup)) throw InputError(fmt::format("a cut {}", needs_a_plane));
  if (!clipped_to(domain_of(setup), cut)) throw InputError("no part of this cut lies in the domain");
}

}  // namespace mixtube
