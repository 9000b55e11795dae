#include "core/case/bubble.h"

#include <numbers>

#include "core/case/interfaces.h"
#include "core/case/regions.h"
#include "core/case/shapes.h"
#include "core/model/closure.h"
#include "core/support/errors.h"

namespace mixtube {
namespace {

std::optional<Bubble> sphere_in(const Case& setup, int gas) {
  if (setup.geometry == Geometry::spherical && setup.left == 0 && setup.regions.size() == 2) {
    return Bubble{gas, {}, setup.regions.front().until, 1};
  }
  if (!setup.domain().has(Edge::top) || !setup.plane.has_axis() || setup.shapes.size() != 1) {
    return std::nullopt;
  }
  const Shape& shape = setup.shapes.front();
  if (shape.solid || shape.kind != Shape::Kind::circle || shape.centre.y != 0) return std::nullopt;
  const auto [x, radius] = std::pair(shape.centre.x, shape.radius);
  const bool is_halved =
      (x == setup.left && setup.is_mirror(Edge::left)) || (x == setup.right && setup.is_mirror(Edge::right));
  if (!is_halved && (x - radius < setup.left || x + radius > setup.right)) return std::nullopt;
  return Bubble{gas, shape.centre, radius, is_halved ? 0.5 : 1};
}

}  // namespace

double Bubble::radius_of(double volume) const {
  return std::cbrt(volume / share / (4 * std::numbers::pi / 3));
}

Primitive state_around(const Case& setup, const Bubble& bubble, double distance) {
  if (!setup.domain().has(Edge::top)) {
    return RegionSampler(setup, distance < bubble.radius ? 0 : 1).state(distance);
  }
  const Point place{bubble.centre.x, distance};
  return RegionSampler(setup, part_at(setup, place)).state(place.x, place.y);
}

std::optional<Bubble> find_bubble(const Case& setup) {
  const std::optional<int> liquid = liquid_among(setup.fluids);
  const std::optional<Bubble> bubble = liquid ? sphere_in(setup, 3 - *liquid) : std::nullopt;
  const double reach = setup.domain().axes().back().mesh.right;
  if (!bubble || bubble->radius >= reach) return std::nullopt;
  const Mixture mixture = setup.mixture();
  const auto gas_at = [&](double distance) {
    const Node<double> node = node_of(mixture, state_around(setup, *bubble, distance));
    return bubble->gas == 1 ? alpha1(mixture, node) : alpha2(mixture, node);
  };
  try {
    // Gas in the liquid would count towards the bubble's volume.
    const double stray = gas_at(reach) * std::pow(reach / bubble->radius, 3);
    return gas_at(bubble->radius / 2) > 0.99 && stray < 1e-3 ? bubble : std::nullopt;
  } catch (const InputError&) {  // A formula may fail between the nodes.
    return std::nullopt;
  }
}

}  // namespace mixtube
