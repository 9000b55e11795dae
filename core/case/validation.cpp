#include "core/case/validation.h"

#include <fmt/core.h>

#include "core/case/boundaries.h"
#include "core/case/duct.h"
#include "core/case/pairs.h"
#include "core/case/parameter_table.h"
#include "core/case/regions.h"
#include "core/case/sampling.h"
#include "core/case/shapes.h"
#include "core/case/temperatures.h"
#include "core/model/closure.h"
#include "core/model/fluid_constants.h"
#include "core/model/separate_closure.h"
#include "core/model/transport.h"
#include "core/support/errors.h"
#include "core/support/text.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

void require(bool holds, const std::string& key, std::string_view allowed, double value) {
  if (holds && std::isfinite(value)) return;
  throw InputError(key, fmt::format("must be {}, not {}", allowed, format_exact(value)));
}

void validate_fluid(const Fluid& fluid, std::size_t index) {
  using enum FluidConstant::Bound;
  for (const FluidConstant& constant : fluid_constants) {
    const double value = fluid.*constant.member;
    const std::string key = fmt::format("fluids[{}].{}", index, constant.key);
    if (constant.bound == above) {
      require(value > constant.least, key, fmt::format("above {}", constant.least), value);
    }
    if (constant.bound == at_least) {
      require(value >= constant.least, key, fmt::format("{} or more", constant.least), value);
    }
    require(true, key, "finite", value);
  }
}

/// The extent, the boundary conditions and the gravity along one axis.
void validate_axis(const DomainAxis& along, std::size_t axis) {
  const Mesh& mesh = along.mesh;
  const std::string low = name_in(edge_keys, edge_of(axis, true));
  const std::string high = name_in(edge_keys, edge_of(axis, false));
  if (!(mesh.h() > 1e-12 * Range{mesh.left, mesh.right}.magnitude() && mesh.h() > 1e-100 &&
        mesh.h() < 1e100)) {
    throw InputError("domain." + high,
                     "the domain is too short or too long for double precision to tell its nodes apart");
  }
  if ((mesh.left_end == End::periodic) != (mesh.right_end == End::periodic)) {
    throw InputError(
        "boundaries",
        fmt::format("one of {} and {} alone is periodic; make both periodic, or neither", low, high));
  }
  require(true, fmt::format("gravity.{}", axis_keys[axis]), "finite", along.gravity);
  if (mesh.geometry == Geometry::planar) return;
  require(mesh.left >= 0, "domain." + low, "0 or more, as it is a radius", mesh.left);
  if (mesh.left_end == End::periodic) throw InputError("boundaries", "a radius cannot be periodic");
  if (mesh.left == 0 && mesh.left_end != End::wall) {
    throw InputError("boundaries." + low,
                     axis == 0 ? "must be wall, as it is the centre" : "must be wall, as it is the axis");
  }
}

void validate_node_count(const Case& setup) {
  if (setup.nodes() <= limits::plane_nodes) return;
  const int most = allowed_mesh_size(setup, setup.scheme.N);
  throw InputError("scheme.N",
                   fmt::format("{} × {} nodes are over the limit of {:.0f} in two dimensions; {}",
                               setup.scheme.N + 1, format_number(setup.rows() + 1, 9), limits::plane_nodes,
                               with_mesh(setup, most).nodes() <= limits::plane_nodes
                                   ? fmt::format("this domain allows N up to {}", most)
                                   : "make the domain less tall"));
}

void validate_domain(const Case& setup) {
  const Domain domain = setup.domain();
  for (std::size_t axis = 0; axis < domain.dimensions(); ++axis) {
    const Mesh& mesh = domain.axes()[axis].mesh;
    const std::string low = "domain." + name_in(edge_keys, edge_of(axis, true));
    require(true, low, "finite", mesh.left);
    require(mesh.right > mesh.left, "domain." + name_in(edge_keys, edge_of(axis, false)),
            fmt::format("above {}, {}", low, format_exact(mesh.left)), mesh.right);
    if (axis > 0) validate_node_count(setup);
    if (axis + 1 < domain.dimensions() && mesh.geometry != Geometry::planar) {
      throw InputError("geometry", "must be planar or axisymmetric in two dimensions");
    }
    validate_axis(domain.axes()[axis], axis);
  }
  if (const auto reason = why_not_method(setup, setup.scheme.method)) {
    throw InputError("scheme.method", *reason);
  }
}

void validate_shape(const Case& setup, std::size_t part) {
  const Shape& shape = *setup.shape_of(part);
  const auto key = [&](std::string_view member) { return part_key(setup, part, member); };
  if (shape.kind == Shape::Kind::circle) {
    require(true, key("circle.x"), "finite", shape.centre.x);
    require(true, key("circle.y"), "finite", shape.centre.y);
    require(shape.radius > 0, key("circle.radius"), "above 0", shape.radius);
  } else if (shape.kind == Shape::Kind::box) {
    require(true, key("box.left"), "finite", shape.left);
    require(true, key("box.bottom"), "finite", shape.bottom);
    require(shape.right > shape.left, key("box.right"), "above its left, " + format_exact(shape.left),
            shape.right);
    require(shape.top > shape.bottom, key("box.top"), "above its bottom, " + format_exact(shape.bottom),
            shape.top);
  } else if (shape.kind == Shape::Kind::polygon) {
    if (shape.corners.size() < 3 || shape.corners.size() > limits::corners) {
      throw InputError(key("polygon"), fmt::format("must list from 3 to {} corners, not {}", limits::corners,
                                                   shape.corners.size()));
    }
    const Point first = shape.corners.front();
    double spread = 0;
    for (std::size_t i = 1; i < shape.corners.size(); ++i) {
      const Point a = shape.corners[i - 1];
      const Point b = shape.corners[i];
      spread += std::abs((a.x - first.x) * (b.y - first.y) - (a.y - first.y) * (b.x - first.x));
    }
    if (!(spread > 0 && std::isfinite(spread))) {
      throw InputError(key("polygon"), "its corners must be finite, and enclose some area");
    }
  }
  if (!shape.solid && (!shape.slip || shape.wall_theta)) {
    throw InputError(key("slip"), "only a solid shape has a wall");
  }
  if (shape.wall_theta) require(*shape.wall_theta > 0, key("theta"), "above 0", *shape.wall_theta);
}

void validate_parts(const Case& setup) {
  // A case that is made in code, not read, can hold what only a plane has a use for.
  const bool has_y = setup.domain().has(Edge::top);
  for (std::size_t i = 0; i < setup.regions.size(); ++i) {
    if (!has_y && setup.regions[i].v != Value()) {
      throw InputError(region_key(i, "v"), std::string(needs_a_plane));
    }
    if (i + 1 == setup.regions.size()) break;
    const Range extent = region_extent(setup, i);
    require(extent.high > extent.low && extent.high < setup.right, region_key(i, "until"),
            fmt::format("between {} and {} (regions are in order, from left to right, inside the domain)",
                        format_exact(extent.low), format_exact(setup.right)),
            extent.high);
  }
  if (!has_y && !setup.shapes.empty()) throw InputError("shapes", std::string(needs_a_plane));
  if (setup.shapes.size() > limits::shapes) {
    throw InputError("shapes",
                     fmt::format("may list at most {}, not {}", limits::shapes, setup.shapes.size()));
  }
  for (std::size_t part = setup.regions.size(); part < setup.parts(); ++part) validate_shape(setup, part);
}

void validate_sliders(const Case& setup) {
  if (setup.sliders.size() > limits::sliders) {
    throw InputError("sliders",
                     fmt::format("may list at most {}, not {}", limits::sliders, setup.sliders.size()));
  }
  for (std::size_t i = 0; i < setup.sliders.size(); ++i) {
    const Slider& slider = setup.sliders[i];
    const auto key = [i](std::string_view member) { return fmt::format("sliders[{}].{}", i, member); };
    if (const auto reason = why_not_slider_name(slider.name)) throw InputError(key("name"), *reason);
    const auto is_it = [&](std::string_view other) { return same_name(other, slider.name); };
    if (std::ranges::any_of(setting_keys(), is_it) ||
        std::ranges::count_if(setup.sliders, is_it, &Slider::name) > 1) {
      throw InputError(key("name"),
                       in_quotes(slider.name) + " is already the name of a setting or of another slider");
    }
    require(true, key("value"), "finite", slider.value);
    require(true, key("from"), "finite", slider.least);
    require(slider.most > slider.least && std::isfinite(slider.most - slider.least), key("to"),
            "above its from, " + format_exact(slider.least), slider.most);
  }
}

void validate_probes(const Case& setup) {
  if (setup.probes.size() > limits::probes) {
    throw InputError("probes",
                     fmt::format("may list at most {}, not {}", limits::probes, setup.probes.size()));
  }
  const Domain domain = setup.domain();
  for (std::size_t i = 0; i < setup.probes.size(); ++i) {
    const auto& [name, x, y] = setup.probes[i];
    for (std::size_t axis = 0; axis < domain.dimensions(); ++axis) {
      const Mesh& mesh = domain.axes()[axis].mesh;
      const double place = coordinate({x, y}, axis);
      require(Range{mesh.left, mesh.right}.contains(place), fmt::format("probes[{}].{}", i, axis_keys[axis]),
              fmt::format("in the domain, from {} to {}", format_exact(mesh.left), format_exact(mesh.right)),
              place);
    }
    if (setup.is_solid(part_at(setup, {x, y}))) {
      throw InputError(fmt::format("probes[{}]", i), "lies inside an obstacle");
    }
    const bool is_plain = std::ranges::none_of(name, [](unsigned char letter) { return letter < ' '; });
    if (name.empty() || !is_plain || std::ranges::count(setup.probes, name, &Probe::name) > 1) {
      throw InputError(fmt::format("probes[{}].name", i),
                       "must be a line of text, and no other probe's name");
    }
  }
}

}  // namespace

std::optional<std::string> why_not_in_plane(Method method) {
  if (!info(method).moving_cells) return std::nullopt;
  return fmt::format(
      "{} works in one dimension only: in two, cells that move with the fluid would tangle. MUSCL keeps an "
      "interface sharp there",
      info(method).name);
}

std::optional<std::string> why_not_method(const Case& setup, Method method) {
  if (setup.temperatures == Temperatures::separate && setup.fluids.size() == 2 && !setup.phase_change) {
    if (std::optional<std::string> reason = why_not_separate(setup, method)) return reason;
  }
  if (setup.is_plane) return why_not_in_plane(method);
  if (info(method).moving_cells || !has_boundary(setup, End::piston)) return std::nullopt;
  return fmt::format(
      "a piston needs cells that move with it, and {} has a fixed mesh; choose the method lagrange",
      info(method).name);
}

int allowed_mesh_size(const Case& setup, int wanted) {
  Case bare{.left = setup.left, .right = setup.right, .is_plane = setup.is_plane, .plane = setup.plane};
  int allowed = limits::least_N;
  for (int refused = std::min(wanted, limits::most_N) + 1; refused - allowed > 1;) {
    bare.scheme.N = (allowed + refused) / 2;
    (bare.nodes() <= limits::plane_nodes ? allowed : refused) = bare.scheme.N;
  }
  return allowed;
}

void check_counts(std::size_t fluids, std::size_t regions) {
  if (fluids < 1 || fluids > 2) {
    throw InputError("fluids", fmt::format("must list one fluid or two, not {}", fluids));
  }
  if (regions < 1 || regions > limits::regions) {
    throw InputError("regions", fmt::format("must list from 1 to the limit of {} regions, not {}",
                                            limits::regions, regions));
  }
}

void validate_before_derived_values(const Case& setup) {
  check_counts(setup.fluids.size(), setup.regions.size());
  for (std::size_t k = 0; k < setup.fluids.size(); ++k) validate_fluid(setup.fluids[k], k);
  for (const Parameter& each : parameters()) each.check(each.get(setup.scheme));
  validate_sliders(setup);
  if (setup.temperatures == Temperatures::separate && setup.fluids.size() == 2) {
    if (const auto reason = why_not_separate(setup, setup.scheme.method)) {
      throw InputError("temperatures", "cannot be separate: " + *reason);
    }
  }
  validate_domain(setup);
}

void validate(const Case& setup) {
  validate_before_derived_values(setup);
  validate_parts(setup);
  validate_duct(setup);
  validate_probes(setup);
  if (setup.phase_change) {
    require(setup.phase_change->time >= 0, "phase_change.time", "0 or more", setup.phase_change->time);
    if (const auto reason = why_no_pair(setup.fluids)) throw InputError("phase_change", *reason);
  }
  require(setup.t_final > 0, "t_final", "above 0", setup.t_final);
  if (const double steps = estimated_steps(setup); !(steps <= limits::steps)) {
    throw InputError("t_final",
                     fmt::format("the run would take about {} steps, over the limit of {}; shorten t_final, "
                                 "or raise the time step (beta or cfl)",
                                 format_number(steps, 2), format_number(limits::steps)));
  }
  validate_boundaries(setup);
}

double fastest_signal(const Case& setup) {
  const Mixture mixture = setup.mixture();
  double speed = 0;
  sample_initial_state(setup, [&](const PartSample& sample) {
    const Node<double> node = node_of(mixture, sample.state);
    const double sound =
        info(setup.scheme.method).moving_cells ? std::sqrt(node.cs2) : signal_sound_speed(mixture, node);
    speed = std::max(speed, sound + std::hypot(sample.state.u, sample.v));
  });
  return speed;
}

double estimated_steps(const Case& setup) {
  const Domain domain = setup.domain();
  const Mixture mixture = setup.mixture();
  double diffusion = 0;
  for (const Primitive& state :
       mixture.diffuses() ? typical_initial_states(setup) : std::vector<Primitive>()) {
    const Node<double> node = node_of(mixture, state);
    diffusion = std::max(diffusion, diffusivity(mixture, node, transport_of(mixture, node)));
  }
  // A Courant number counts the cells that a wave crosses along all axes, and β only along one.
  const auto axes = static_cast<double>(domain.dimensions());
  const double directions = info(setup.scheme.method).has("cfl") ? axes : 1;
  const double h = domain.h();
  return std::ceil(domain.cfl_factor() *
                   (setup.t_final * directions * fastest_signal(setup) / (courant_number(setup.scheme) * h) +
                    setup.t_final * axes * diffusion / (diffusion_number * h * h)));
}

}  // namespace mixtube
