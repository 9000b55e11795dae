#include <fmt/format.h>

#include <optional>

#include "core/case/boundaries.h"
#include "core/case/boundary_sampler.h"
#include "core/case/duct.h"
#include "core/case/formula_tokens.h"
#include "core/case/formula_values.h"
#include "core/case/interfaces.h"
#include "core/case/regions.h"
#include "core/case/sampling.h"
#include "core/case/shapes.h"
#include "core/case/temperatures.h"
#include "core/case/validation.h"
#include "core/model/closure.h"
#include "core/support/errors.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

/// Moving cells keep every region, however thin, and sound must not cross a cell in a step.
std::optional<std::string> thin_cell_warning(const Case& setup) {
  for (std::size_t i = 0; i < setup.regions.size(); ++i) {
    const double part = region_extent(setup, i).span() / setup.mesh().h();
    if (part >= 0.1) continue;
    return fmt::format(
        "{} is only {} of a cell wide at N = {}, so it may shorten the steps, and show on no node",
        region_key(i, ""), format_number(part, 2), setup.scheme.N);
  }
  return std::nullopt;
}

std::optional<std::string> thin_region_warning(const Case& setup) {
  if (info(setup.scheme.method).moving_cells) return thin_cell_warning(setup);
  std::vector<std::size_t> thin;
  for (std::size_t i = 0; i < setup.regions.size(); ++i) {
    if (nodes_in_region(setup, i).size() == 0) thin.push_back(i);
  }
  if (thin.empty()) return std::nullopt;
  return fmt::format(
      "{} is too thin to hold a node at N = {}, so its state is not on the mesh{}",
      region_key(thin.front(), ""), setup.scheme.N,
      thin.size() > 1 ? fmt::format(" (nor are those of {} more regions)", thin.size() - 1) : "");
}

/// A circle or a box holds a node if it holds the one nearest to its middle.
std::optional<std::string> thin_shape_warning(const Case& setup) {
  const auto nearest = [](const Mesh& mesh, double place) { return mesh.x(mesh.nearest_node(place)); };
  for (std::size_t part = setup.regions.size(); part < setup.parts(); ++part) {
    const Shape& shape = *setup.shape_of(part);
    if (shape.solid) continue;  // It cuts cells, and so needs no node.
    const Bounds bounds = bounds_of_part(setup, part);
    const double dx = nearest(setup.mesh(), bounds.middle().x) - bounds.middle().x;
    const double dy = nearest(setup.grid().y, bounds.middle().y) - bounds.middle().y;
    const double beyond = shape.kind == Shape::Kind::circle ? std::hypot(dx, dy) - shape.radius
                                                            : std::max(std::abs(dx) - bounds.x.span() / 2,
                                                                       std::abs(dy) - bounds.y.span() / 2);
    if (beyond > 1e-9 * setup.grid().h()) {
      return fmt::format("{} holds no node at N = {}, so it is not on the mesh", part_key(setup, part, ""),
                         setup.scheme.N);
    }
  }
  return std::nullopt;
}

/// A run follows only the widest gas in a liquid, so this looks at each circle and box of another fluid.
std::optional<std::string> small_bubble_warning(const Case& setup) {
  constexpr double least_cells = 5;
  const Mixture mixture = setup.shared_mixture();
  const auto fraction_in = [&](std::size_t part) {
    return alpha1(mixture, node_of(mixture, region_state(setup, part)));
  };
  for (std::size_t part = setup.regions.size(); setup.fluids.size() == 2 && part < setup.parts(); ++part) {
    const Shape& shape = *setup.shape_of(part);
    if (shape.solid || (shape.kind != Shape::Kind::circle && shape.kind != Shape::Kind::box)) continue;
    const double width = shape.kind == Shape::Kind::circle
                             ? 2 * shape.radius
                             : std::min(shape.right - shape.left, shape.top - shape.bottom);
    const double cells = width / setup.domain().h();
    if (cells >= least_cells) continue;
    Case beneath = setup;
    beneath.shapes.resize(part - setup.regions.size());
    const std::size_t around = part_at(beneath, middle_of_part(setup, part));
    if (setup.is_solid(around) || std::abs(fraction_in(part) - fraction_in(around)) < 0.5) continue;
    return fmt::format(
        "{} is only {} cells across at N = {}, which is too few for a bubble or a drop; raise N",
        part_key(setup, part, ""), format_number(rounded(cells, 2)), setup.scheme.N);
  }
  return std::nullopt;
}

std::optional<std::string> thin_boundary_warning(const Case& setup) {
  const Domain domain = setup.domain();
  for (const Edge edge : domain.edges()) {
    const std::size_t parts = setup.side(edge).size();
    for (std::size_t index = 0; parts > 1 && index < parts; ++index) {
      if (!initial_state_on_part(setup, edge, index).empty()) continue;
      return fmt::format("{} holds no node at N = {}, so it has no effect",
                         boundary_key(setup, edge, index, ""), setup.scheme.N);
    }
  }
  return std::nullopt;
}

/// Every real substance has c_V above 50 J/(kg K). Less means units of order one, where any θ is in order.
std::optional<std::string> temperature_warning(const Case& setup) {
  constexpr Range believable{10, 6000};
  if (std::ranges::any_of(setup.fluids, [](const Fluid& fluid) { return fluid.cv < 50; })) {
    return std::nullopt;
  }
  std::vector<std::string> absurd;
  for (std::size_t i = 0; i < setup.regions.size() && absurd.size() < 3; ++i) {
    const IndexRange nodes = nodes_in_region(setup, i);
    if (setup.regions[i].thermal_kind != Thermal::rho || nodes.size() == 0) continue;
    const double theta = RegionSampler(setup, i).state(setup.mesh().x(nodes.first + nodes.size() / 2)).theta;
    if (!believable.contains(theta)) {
      absurd.push_back(format_number(rounded(theta, 2), 2) + " K in " + region_key(i, ""));
    }
  }
  if (absurd.empty()) return std::nullopt;
  return fmt::format("the density implies a temperature of {}; check it, and the fluids' cv",
                     fmt::join(absurd, " and "));
}

std::optional<std::string> angle_warning(const Case& setup) {
  std::optional<std::string> warning;
  Case visited = setup;
  for_each_value(visited, [&](const std::string& key, const Value& value) {
    const std::optional<std::string> hint = warning ? std::nullopt : angle_hint(value.formula);
    if (hint) warning = key + ": " + *hint;
  });
  return warning;
}

std::optional<std::string> transposed_list_warning(const Case& setup) {
  const Domain domain = setup.domain();
  const std::size_t along_x = domain.axes().front().mesh.nodes();
  const std::size_t along_y = domain.axes().back().mesh.nodes();
  std::optional<std::string> warning;
  Case visited = setup;
  for_each_value(visited, [&](const std::string& key, const Value& value) {
    if (along_x == along_y || value.samples.rows() != along_x || value.samples.columns != along_y) return;
    warning =
        key +
        " has a row for each node along x, but its rows are taken to go up along y; it may need transposing";
  });
  return warning;
}

std::optional<std::string> idle_slider_warning(const Case& setup) {
  for (const Slider& slider : setup.sliders) {
    if (uses_slider(setup, slider)) continue;
    return fmt::format("nothing uses the slider {}, so it has no effect", slider.name);
  }
  return std::nullopt;
}

/// A wall acts on the fluid beside it only through the fluid's own viscosity and conductivity.
std::optional<std::string> idle_wall_warning(const Case& setup) {
  const auto sticks = [](const auto& wall) { return !wall.slip; };
  const auto conducts = [](const Boundary& each) { return each.type == End::wall && each.thermal; };
  const auto lacks = [&](double Fluid::*constant) {
    return std::ranges::all_of(setup.fluids, [&](const Fluid& fluid) { return fluid.*constant == 0; });
  };
  if (lacks(&Fluid::mu) && (any_boundary(setup, sticks) || std::ranges::any_of(setup.shapes, sticks))) {
    return "a wall does not slip, but the fluids have no viscosity mu to hold on with, so they slip all the "
           "same";
  }
  const auto has_theta = [](const Shape& shape) { return shape.wall_theta.has_value(); };
  if (lacks(&Fluid::kappa) &&
      (any_boundary(setup, conducts) || std::ranges::any_of(setup.shapes, has_theta))) {
    return "a wall has a temperature, but the fluids have no conductivity kappa, so no heat passes";
  }
  return std::nullopt;
}

bool same_state(const Primitive& a, const Primitive& b, double u_sign) {
  const auto close = [](double x, double y) { return std::abs(x - y) <= 1e-9 * (std::abs(x) + std::abs(y)); };
  return close(a.y1, b.y1) && close(a.y2, b.y2) && close(a.p, b.p) && close(a.u, u_sign * b.u) &&
         close(a.theta, b.theta);
}

/// Formulas are compared at three places in each region.
bool is_mirror_symmetric(const Case& setup) {
  if (setup.left_end != setup.right_end || !setup.sides[0].empty() || !setup.sides[1].empty() || setup.duct ||
      setup.gravity != 0 || setup.geometry != Geometry::planar) {
    return false;
  }
  const double sum = setup.left + setup.right;
  for (std::size_t i = 0, j = setup.regions.size() - 1; i < setup.regions.size(); ++i, --j) {
    const Range extent = region_extent(setup, i);
    if (std::abs(extent.high + region_extent(setup, j).low - sum) > 1e-9 * setup.mesh().h()) return false;
    const RegionSampler one(setup, i);
    const RegionSampler other(setup, j);
    for (const double along : {0.13, 0.41, 0.83}) {
      const double x = extent.at(along);
      if (!same_state(one.state(x), other.state(sum - x), -1) || setup.regions[i].v != setup.regions[j].v ||
          std::abs(one.heat(x) - other.heat(sum - x)) > 1e-9 * std::abs(one.heat(x))) {
        return false;
      }
    }
  }
  return true;
}

/// The first border with a jump across it that lies on a node, or for the heat source on a face.
std::optional<double> border_on_mesh(const Case& setup) {
  for (std::size_t i = 0; i + 1 < setup.regions.size(); ++i) {
    const double x = setup.regions[i].until;
    const double halves = 2 * (x - setup.left) / setup.mesh().h();
    if (std::abs(halves - std::round(halves)) > 2e-9) continue;
    const RegionSampler left(setup, i);
    const RegionSampler right(setup, i + 1);
    const bool on_node = std::llround(halves) % 2 == 0;
    if (on_node ? !same_state(left.state(x), right.state(x), 1) : left.heat(x) != right.heat(x)) return x;
  }
  return std::nullopt;
}

std::optional<std::string> symmetry_warning(const Case& setup) {
  if (info(setup.scheme.method).moving_cells || !setup.shapes.empty()) return std::nullopt;
  const std::optional<double> border = is_mirror_symmetric(setup) ? border_on_mesh(setup) : std::nullopt;
  if (!border) return std::nullopt;
  std::string warning = fmt::format(
      "the case is mirror-symmetric and its result is not, as the border at x = {} m lies on the mesh and "
      "takes the left state there",
      format_number(*border));
  for (int change = 1; change <= 20; ++change) {
    for (const int N : {setup.scheme.N + change, setup.scheme.N - change}) {
      if (N < limits::least_N || N > limits::most_N || border_on_mesh(with_mesh(setup, N))) continue;
      return fmt::format("{}; N = {} is symmetric", warning, N);
    }
  }
  return warning;
}

/// The artificial conductivity spreads heat at about D = a a_Pr h c_s, where adaptation does not remove it.
std::optional<std::string> stratification_warning(const Case& setup) {
  const Scheme& scheme = setup.scheme;
  const Domain domain = setup.domain();
  if (!domain.has_gravity() || !info(scheme.method).has_regularization()) return std::nullopt;
  // Buoyancy needs a time of about c_s / g to act.
  const double gravity = std::hypot(domain.potential({1, 0}), domain.potential({0, 1}));
  if (gravity * setup.t_final < fastest_signal(setup)) return std::nullopt;
  const double diffusivity =
      (1 - adaptation_of(scheme)) * scheme.a * scheme.a_Pr * domain.h() * fastest_signal(setup);
  const Mesh& upright =
      (domain.axes().back().gravity != 0 ? domain.axes().back() : domain.axes().front()).mesh;
  if (std::sqrt(diffusivity * setup.t_final) < 0.3 * (upright.right - upright.left)) return std::nullopt;
  Range theta;
  sample_initial_state(setup, [&](const PartSample& sample) { theta.include(sample.state.theta); });
  if (theta.span() < 0.01 * theta.high) return std::nullopt;
  return "the artificial conduction has time to even out the temperature of this column, which sets it "
         "moving; "
         "set a_Pr to 0";
}

/// The shock ahead of a gas that expands into a near vacuum is driven by less mass than one cell holds. In
/// air, it runs 5 % too fast at a density ratio of 10⁴ and N = 3200, and 10 % or more at 10⁵.
std::optional<std::string> near_vacuum_warning(const Case& setup) {
  const Mixture mixture = setup.shared_mixture();
  std::vector<Node<double>> gases;
  for (std::size_t part = 0; part < setup.parts(); ++part) {
    if (setup.is_solid(part) || !setup.part(part).is_constant()) continue;
    const Node<double> node = node_of(mixture, region_state(setup, part));
    if (node.rho_cs2 < 10 * node.p) gases.push_back(node);
  }
  if (gases.empty()) return std::nullopt;
  const auto [thin, dense] = std::ranges::minmax(gases, {}, &Node<double>::rho);
  if (dense.rho < 3e4 * thin.rho || dense.p < 1e3 * thin.p) return std::nullopt;
  return fmt::format(
      "a gas expands into one that is {} times thinner, so the front may run a tenth or more too fast, even "
      "on a fine mesh; distrust u and θ where the gas is thin",
      format_number(rounded(dense.rho / thin.rho, 2)));
}

/// A fixed mesh has `instability_warning`.
std::optional<std::string> moving_cells_step_warning(const Case& setup) {
  if (!info(setup.scheme.method).moving_cells || setup.scheme.cfl <= 1) return std::nullopt;
  return fmt::format(
      "the scheme is unstable (try CFL = 0.8): at CFL = {}, a wave crosses more than a cell in a step",
      format_number(setup.scheme.cfl));
}

}  // namespace

std::vector<std::string> case_warnings(const Case& setup) {
  std::vector<std::string> warnings;
  for (const auto find :
       {moving_cells_step_warning, thin_region_warning, thin_shape_warning, small_bubble_warning,
        thin_boundary_warning, duct_warning, temperature_warning, angle_warning, transposed_list_warning,
        idle_slider_warning, idle_wall_warning, symmetry_warning, shared_temperature_warning,
        stratification_warning, near_vacuum_warning}) {
    try {
      if (const std::optional<std::string> warning = find(setup)) warnings.push_back(*warning);
    } catch (const InputError&) {  // a formula may fail between the nodes, where no run asks for it
    }
  }
  return warnings;
}

}  // namespace mixtube
