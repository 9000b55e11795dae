#include "core/case/duct.h"

#include <fmt/core.h>

#include <numbers>

#include "core/case/boundaries.h"
#include "core/support/errors.h"
#include "core/support/text.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

double area_of(const Duct& duct, double size) {
  return duct.measure == Duct::Measure::area ? size : std::numbers::pi / 4 * size * size;
}

/// At a step, which is two points with the same x, it is the size on the left.
double size_along(const std::vector<Point>& points, double x) {
  const auto after = std::ranges::lower_bound(points, x, {}, &Point::x);
  if (after == points.begin()) return after->y;
  if (after == points.end()) return points.back().y;
  return std::lerp(after[-1].y, after->y, (x - after[-1].x) / (after->x - after[-1].x));
}

void validate_points(const Case& setup, const Duct& duct) {
  const std::string key = "duct." + name_in(measure_keys, duct.measure);
  const std::vector<Point>& points = duct.points;
  if (points.size() > limits::corners) {
    throw InputError(key, fmt::format("may list at most {} points, not {}", limits::corners, points.size()));
  }
  for (std::size_t i = 0; i < points.size(); ++i) {
    const std::string own = fmt::format("{}[{}]", key, i);
    if (!std::isfinite(points[i].x) || (i > 0 && points[i].x < points[i - 1].x)) {
      throw InputError(own, "the points must be in order, from left to right");
    }
    if (!(points[i].y > 0 && std::isfinite(points[i].y))) {
      throw InputError(own, "must be above 0, not " + format_exact(points[i].y));
    }
  }
  if (points.size() == 1 ||
      (!points.empty() && (points.back().x < setup.left || points.front().x > setup.right))) {
    throw InputError(key, "must list at least two points, which reach into the domain");
  }
}

struct Throat {
  double x, area;
  double widest;  ///< the largest area of the duct
};

/// The least of a smooth area lies between the places that were tried, so the search closes in on it.
Throat find_throat(const Case& setup, const DuctSampler& sampler) {
  constexpr int tried = 1024;
  Range around{setup.left, setup.right};
  double widest = 0;
  double narrowest = HUGE_VAL;
  double throat = setup.left;
  for (const int places : {tried, 16, 16, 16, 16, 16, 16, 16, 16}) {
    for (int i = 0; i <= places; ++i) {
      const double x = std::min(around.at(static_cast<double>(i) / places), setup.right);
      const double area = sampler.area(x);
      widest = std::max(widest, area);
      if (area < narrowest) std::tie(narrowest, throat) = std::pair(area, x);
    }
    const double spacing = around.span() / places;
    around = {std::max(throat - spacing, setup.left), std::min(throat + spacing, setup.right)};
  }
  for (const Point& corner : setup.duct.value().points) {
    const double area = area_of(setup.duct.value(), corner.y);
    if (corner.x < setup.left || corner.x > setup.right || area >= narrowest) continue;
    std::tie(narrowest, throat) = std::pair(area, corner.x);
  }
  return {throat, narrowest, widest};
}

/// The equations do not say what pressure acts on a step in the area, so each method has its own answer.
std::optional<std::string> abrupt_area_warning(const Case& setup, const DuctSampler& sampler) {
  constexpr double abrupt_ratio = 2;
  constexpr int most_places = 4000;
  const Mesh mesh = with_mesh(setup, std::min(setup.scheme.N, most_places)).mesh();
  if (!info(setup.scheme.method).has_regularization()) return std::nullopt;
  for (int i = 1; i < mesh.N; ++i) {
    const double ratio = sampler.area(mesh.x(i) + mesh.h() / 2) / sampler.area(mesh.x(i) - mesh.h() / 2);
    if (std::max(ratio, 1 / ratio) < abrupt_ratio) continue;
    return fmt::format(
        "the duct's area changes {} times within a cell at x = {} m, where the result depends on the method; "
        "use muscl, or spread the change over several cells",
        format_number(rounded(std::max(ratio, 1 / ratio), 2)), format_number(mesh.x(i), 4));
  }
  return std::nullopt;
}

void refuse_closed_throat(const Case& setup, const DuctSampler& sampler) {
  const Throat throat = find_throat(setup, sampler);
  if (throat.area > 1e-8 * throat.widest) return;
  throw InputError(
      "duct." + name_in(measure_keys, setup.duct.value().measure),
      fmt::format("the duct closes at x = {}; it must stay above 0", format_number(throat.x, 6)));
}

}  // namespace

DuctSampler::DuctSampler(const Case& setup)
    : duct_(setup.duct.value()),
      key_("duct." + name_in(measure_keys, duct_.measure)),
      size_(duct_.size, key_, setup) {}

double DuctSampler::area(double x) const {
  const double size = duct_.points.empty() ? size_(x) : size_along(duct_.points, x);
  const double area = area_of(duct_, size);
  if (size > 0 && area > 1e-100 && area < 1e100) return area;
  const std::string place = duct_.size.is_constant() ? "" : " at x = " + format_number(x, 6);
  throw InputError(key_,
                   (size > 0 ? "is too small or too large for double precision: " : "must be above 0, not ") +
                       format_exact(size) + place);
}

Mesh mesh_with_areas(const Case& setup) {
  Mesh mesh = setup.mesh();
  if (!setup.duct) return mesh;
  const DuctSampler sampler(setup);
  const Range extent{mesh.left, mesh.right};
  std::vector<double> areas;
  for (int i = 0; i <= 2 * mesh.N; ++i) {
    areas.push_back(sampler.area(std::min(extent.at(0.5 * i / mesh.N), mesh.right)));
  }
  mesh.duct = std::make_shared<const DuctAreas>(extent, std::move(areas), mesh.left_end == End::periodic);
  return mesh;
}

Domain domain_with_areas(const Case& setup) {
  return setup.duct ? Domain(DomainAxis{mesh_with_areas(setup), setup.gravity}) : setup.domain();
}

DuctWall duct_wall_of(const Case& setup) {
  if (!setup.duct) return {};
  const auto number = [&](const Value& value, const char* key) {
    return Formula(value, key, setup, Formula::Variables::none)(0);
  };
  const Duct& duct = *setup.duct;
  return {duct.automatic_friction ? 0 : number(duct.friction, "duct.friction"), duct.automatic_friction,
          duct.theta ? number(*duct.theta, "duct.theta") : 0};
}

std::optional<std::string> duct_warning(const Case& setup) {
  if (!setup.duct) return std::nullopt;
  const Mesh mesh = setup.mesh();
  const std::vector<Point>& points = setup.duct->points;
  const double length = mesh.right - mesh.left;
  if (!points.empty() && points.back().x - points.front().x > 20 * length) {
    return fmt::format("the duct's points span {} m, and the domain only {} m; check that they are in metres",
                       format_number(points.back().x - points.front().x), format_number(length));
  }
  if (has_boundary(setup, End::reservoir) && has_boundary(setup, End::ambient)) {
    return "an open or ambient end acts as if the duct went on for ever, and so holds back a subsonic flow "
           "from the reservoir; to discharge at a given pressure, make it an outlet";
  }
  // The flow passes through the faces, so the narrowest of them is what chokes it.
  const DuctSampler sampler(setup);
  double narrowest = std::min(sampler.area(mesh.left), sampler.area(mesh.right));
  for (int i = 0; i < mesh.N; ++i) narrowest = std::min(narrowest, sampler.area(mesh.x(i) + mesh.h() / 2));
  const Throat throat = find_throat(setup, sampler);
  if (narrowest <= 1.02 * throat.area) return abrupt_area_warning(setup, sampler);
  return fmt::format(
      "at N = {} the mesh makes the duct's throat at x = {} m {:.0f} % too large in area; raise N", mesh.N,
      format_number(throat.x, 4), 100 * (narrowest / throat.area - 1));
}

void validate_duct(const Case& setup) {
  if (!setup.duct) return;
  if (setup.domain().has(Edge::top)) {
    throw InputError("duct", "is for one dimension; in a plane, draw its walls as obstacles");
  }
  if (setup.geometry != Geometry::planar) {
    throw InputError("duct", "needs the planar geometry, as a radial flow has areas of its own");
  }
  validate_points(setup, *setup.duct);
  const DuctSampler sampler(setup);
  refuse_closed_throat(setup, sampler);
  if (setup.left_end == End::periodic &&
      std::abs(sampler.area(setup.left) / sampler.area(setup.right) - 1) > 1e-9) {
    throw InputError("duct", "must have the same area at both boundaries, as they are periodic");
  }
  const DuctWall wall = duct_wall_of(setup);
  if (wall.friction < 0) {
    throw InputError("duct.friction", "must be 0 or more, or auto, not " + format_exact(wall.friction));
  }
  if (setup.duct->theta && wall.theta <= 0) {
    throw InputError("duct.theta", "must be above 0, not " + format_exact(wall.theta));
  }
  if (setup.duct->theta && !setup.duct->has_friction()) {
    throw InputError("duct.theta", "the wall's heat follows from its friction, so give duct.friction too");
  }
  for (const Fluid& fluid : setup.fluids) {
    if (wall.automatic && fluid.mu == 0) {
      throw InputError("duct.friction",
                       "auto needs a Reynolds number, so give the viscosity mu of " + in_quotes(fluid.name));
    }
    if (setup.duct->theta && (fluid.mu == 0 || fluid.kappa == 0)) {
      throw InputError("duct.theta", "the wall's heat needs a Prandtl number, so give mu and kappa of " +
                                         in_quotes(fluid.name));
    }
  }
}

}  // namespace mixtube
