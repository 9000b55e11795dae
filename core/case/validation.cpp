#include "core/case/validation.h"

#include <fmt/core.h>

#include "core/case/pairs.h"
#include "core/case/parameter_table.h"
#include "core/case/regions.h"
#include "core/case/shapes.h"
#include "core/model/closure.h"
#include "core/model/fluid_constants.h"
#include "core/model/transport.h"
#include "core/support/errors.h"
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

void validate_geometry(const Case& setup) {
  require(true, "domain.left", "finite", setup.left);
  require(setup.right > setup.left, "domain.right", "above domain.left, " + format_exact(setup.left),
          setup.right);
  const double h = setup.mesh().h();
  if (!(h > 1e-12 * Range{setup.left, setup.right}.magnitude() && h > 1e-100 && h < 1e100)) {
    throw InputError("domain.right",
                     "the tube is too short or too long for double precision to tell its nodes apart");
  }
  for (std::size_t i = 0; i + 1 < setup.regions.size(); ++i) {
    const Range extent = region_extent(setup, i);
    require(extent.high > extent.low && extent.high < setup.right, region_key(i, "until"),
            fmt::format("between {} and {} (regions are in order, from left to right, inside the domain)",
                        format_exact(extent.low), format_exact(setup.right)),
            extent.high);
  }
  if ((setup.left_end == End::periodic) != (setup.right_end == End::periodic)) {
    throw InputError("boundaries", "one end alone is periodic; make both periodic, or neither");
  }
  require(true, "gravity.x", "finite", setup.gravity);
  if (setup.geometry == Geometry::planar) return;
  if (setup.is_plane) throw InputError("geometry", "must be planar or axisymmetric in two dimensions");
  require(setup.left >= 0, "domain.left", "0 or more, as it is a radius", setup.left);
  if (setup.left_end == End::periodic) throw InputError("boundaries", "a radial flow cannot be periodic");
  if (setup.has_centre() && setup.left_end != End::wall) {
    throw InputError("boundaries.left", "must be wall, as it is the centre");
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
  }
}

void validate_plane(const Case& setup) {
  const Plane& plane = setup.plane;
  require(true, "domain.bottom", "finite", plane.bottom);
  require(plane.top > plane.bottom, "domain.top", "above domain.bottom, " + format_exact(plane.bottom),
          plane.top);
  if (!(setup.nodes() <= limits::plane_nodes)) {
    const int most = allowed_mesh_size(setup, setup.scheme.N);
    throw InputError("scheme.N",
                     fmt::format("{} × {} nodes are over the limit of {:.0f} in two dimensions; {}",
                                 setup.scheme.N + 1, format_number(setup.rows() + 1, 9), limits::plane_nodes,
                                 with_mesh(setup, most).nodes() <= limits::plane_nodes
                                     ? fmt::format("this domain allows N up to {}", most)
                                     : "make the domain less tall"));
  }
  const double h = setup.grid().y.h();
  if (!(h > 1e-12 * Range{plane.bottom, plane.top}.magnitude() && h > 1e-100)) {
    throw InputError("domain.top", "the domain is too low for double precision to tell its nodes apart");
  }
  if (const auto reason = why_not_in_plane(setup.scheme.method)) throw InputError("scheme.method", *reason);

  if ((plane.bottom_end == End::periodic) != (plane.top_end == End::periodic)) {
    throw InputError("boundaries", "one of bottom and top alone is periodic; make both periodic, or neither");
  }
  require(true, "gravity.y", "finite", plane.gravity);
  if (plane.axisymmetric) {
    require(plane.bottom >= 0, "domain.bottom", "0 or more, as it is a radius", plane.bottom);
    if (plane.bottom_end == End::periodic) throw InputError("boundaries", "a radius cannot be periodic");
    if (plane.has_axis() && plane.bottom_end != End::wall) {
      throw InputError("boundaries.bottom", "must be wall, as it is the axis");
    }
  }
  if (setup.shapes.size() > limits::shapes) {
    throw InputError("shapes",
                     fmt::format("may list at most {}, not {}", limits::shapes, setup.shapes.size()));
  }
  for (std::size_t part = setup.regions.size(); part < setup.parts(); ++part) validate_shape(setup, part);
}

/// A case that is made in code, not read, can hold what only a plane has a use for.
void validate_tube(const Case& setup) {
  if (!setup.shapes.empty()) throw InputError("shapes", std::string(needs_a_plane));
  for (std::size_t i = 0; i < setup.regions.size(); ++i) {
    if (setup.regions[i].v != Value()) throw InputError(region_key(i, "v"), std::string(needs_a_plane));
  }
}

void validate_probes(const Case& setup) {
  if (setup.probes.size() > limits::probes) {
    throw InputError("probes",
                     fmt::format("may list at most {}, not {}", limits::probes, setup.probes.size()));
  }
  for (std::size_t i = 0; i < setup.probes.size(); ++i) {
    const auto& [name, x, y] = setup.probes[i];
    require(x >= setup.left && x <= setup.right, fmt::format("probes[{}].x", i),
            fmt::format("in the tube, from {} to {}", format_exact(setup.left), format_exact(setup.right)),
            x);
    if (setup.is_plane) {
      require(domain_of(setup).y.contains(y), fmt::format("probes[{}].y", i),
              fmt::format("in the domain, from {} to {}", format_exact(setup.plane.bottom),
                          format_exact(setup.plane.top)),
              y);
      if (setup.is_solid(part_at(setup, {x, y}))) {
        throw InputError(fmt::format("probes[{}]", i), "lies inside an obstacle");
      }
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

void validate(const Case& setup) {
  check_counts(setup.fluids.size(), setup.regions.size());
  for (std::size_t k = 0; k < setup.fluids.size(); ++k) validate_fluid(setup.fluids[k], k);
  for (const Parameter& each : parameters()) each.check(each.get(setup.scheme));

  validate_geometry(setup);
  setup.is_plane ? validate_plane(setup) : validate_tube(setup);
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
}

double fastest_signal(const Case& setup) {
  // A formula is tried at a bounded number of nodes here; the solver checks each one as it starts.
  const std::size_t stride = setup.mesh().nodes() / 4096 + 1;
  double speed = 0;
  if (setup.is_plane) {
    const Mixture mixture = setup.mixture();
    sample_plane(setup, [&](const PartSample& sample) {
      speed = std::max(speed,
                       std::sqrt(node_of(mixture, sample.state).cs2) + std::hypot(sample.state.u, sample.v));
    });
    return speed;
  }
  for (std::size_t region = 0; region < setup.regions.size(); ++region) {
    const RegionSampler sampler(setup, region);
    const auto visit = [&](double x) {
      const Node<double> node = node_of(setup.mixture(), sampler.state(x));
      speed = std::max(speed, std::sqrt(node.cs2) + std::abs(node.u));
    };
    const IndexRange nodes = nodes_in_region(setup, region);
    const IndexRange faces = points_in_region(setup, region, 0.5, setup.scheme.N);
    const std::size_t face_stride = setup.regions[region].heat.is_constant() ? faces.end : stride;
    for (std::size_t i = faces.first; i < faces.end; i += face_stride) {
      sampler.heat(setup.mesh().x(i) + setup.mesh().h() / 2);
    }
    if (setup.regions[region].is_constant()) {
      visit(0);
    } else {
      for (std::size_t i = nodes.first; i < nodes.end; i += stride) visit(setup.mesh().x(i));
    }
  }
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
