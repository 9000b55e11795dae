#include "ui/session/run_labels.h"

#include <deque>

#include <set>

#include "core/case/flow_key.h"
#include "core/case/ramp.h"
#include "core/model/fluid_constants.h"
#include "core/support/units.h"
#include "core/view/arrangement.h"
#include "ui/figure/label.h"
#include "ui/session/captions.h"

namespace mixtube::ui {
namespace {

/// Something that may tell two problems apart, by its name and as a label gives it.
using Traits = std::vector<std::pair<QString, QString>>;

void add_value(Traits& traits, const QString& owner, std::string_view symbol, const Value& value,
               std::string_view unit) {
  const QString name = owner + ' ' + symbol_label(symbol);
  traits.emplace_back(name, name + " = " +
                                user_label(!value.mach.empty()   ? "Mach " + value.mach
                                           : value.is_constant() ? format_quantity(value.number, unit, 6)
                                                                 : value.formula));
}

void add_state(Traits& traits, const QString& owner, const Region& region) {
  if (region.shock) return;  // The caller gives its Mach number.
  static constexpr std::array thermal_fields{Field::theta, Field::rho};
  static constexpr std::array fraction_symbols{"α_1", "α_2", "y_1", "y_2"};
  const FieldInfo& thermal = info(thermal_fields[static_cast<std::size_t>(region.thermal_kind)]);
  add_value(traits, owner, "p", region.p, "Pa");
  add_value(traits, owner, "u", region.u, "m/s");
  add_value(traits, owner, "v", region.v, "m/s");
  add_value(traits, owner, thermal.symbol,
            region.saturated ? Value{0, std::string(saturation_key)} : region.thermal, thermal.unit);
  add_value(traits, owner, fraction_symbols[static_cast<std::size_t>(region.fraction_kind)], region.fraction,
            "");
  add_value(traits, owner, "Q", region.heat, "W/m³");
}

void add_axis_traits(Traits& traits, const DomainAxis& along, std::size_t axis) {
  const QString name = qt(axis_keys[axis]);
  const Mesh& mesh = along.mesh;
  traits.emplace_back("extent " + name,
                      QString("%1 from %2 to %3 m").arg(name).arg(mesh.left).arg(mesh.right));
  for (const bool low : {true, false}) {
    const QString edge = qt(name_in(edge_keys, edge_of(axis, low)));
    traits.emplace_back("boundary " + edge,
                        qt(name_in(end_keys, low ? mesh.left_end : mesh.right_end)) + " at the " + edge);
  }
  traits.emplace_back("gravity " + name,
                      "gravity " + qt(format_number(along.gravity)) + " m/s² along " + name);
}

void add_wall_traits(Traits& traits, const Case& setup) {
  const Domain domain = setup.domain();
  for (const Edge edge : domain.edges()) {
    const Boundary boundary = setup.side(edge).front();
    const QString owner = qt(name_in(edge_keys, edge)) + ' ' + qt(name_in(end_keys, boundary.type));
    if (boundary.p) add_value(traits, owner, "p", *boundary.p, "Pa");
    if (boundary.u) add_value(traits, owner, "u", *boundary.u, "m/s");
    if (boundary.v) add_value(traits, owner, "v", *boundary.v, "m/s");
    if (boundary.thermal && boundary.thermal_kind == Thermal::theta) {
      add_value(traits, owner, "θ", *boundary.thermal, "K");
    }
    if (boundary.mass) add_value(traits, owner, "mass", {*boundary.mass}, "kg/m²");
    traits.emplace_back(owner + " slip", owner + (boundary.slip ? " with slip" : " without slip"));
  }
  traits.emplace_back("duct", setup.duct ? "in a duct" : "no duct");
  if (!setup.duct) return;
  const Duct& duct = *setup.duct;
  if (duct.points.empty()) {
    add_value(traits, "duct", name_in(measure_keys, duct.measure), duct.size,
              duct.measure == Duct::Measure::area ? "m²" : "m");
  }
  add_value(traits, "duct", "friction",
            duct.automatic_friction ? Value{0, std::string(automatic_key)} : duct.friction, "");
  add_value(traits, "duct", "θ", duct.theta.value_or(Value{0, "none"}), "K");
}

QString degrees_label(double degrees) {
  return qt(format_number(degrees)) + "°";
}

void add_outline_traits(Traits& traits, const QString& owner, const Shape& shape) {
  const auto add_length = [&](std::string_view name, double value) {
    add_value(traits, owner, name, {value}, "m");
  };
  if (const auto& wedge = shape.wedge) {
    const Value& angle = wedge->angle;
    traits.emplace_back(owner + " angle",
                        angle.is_constant() ? degrees_label(angle.number) : user_label(angle.formula));
    traits.emplace_back(owner + " direction", "turned by " + degrees_label(wedge->direction));
    add_length("x", wedge->tip.x);
    add_length("y", wedge->tip.y);
    add_length("length", wedge->length);
  } else if (shape.kind == Shape::Kind::circle) {
    add_length("x", shape.centre.x);
    add_length("y", shape.centre.y);
    add_length("radius", shape.radius);
  } else if (shape.kind == Shape::Kind::box) {
    add_length("x", rounded((shape.left + shape.right) / 2, 12));
    add_length("y", rounded((shape.bottom + shape.top) / 2, 12));
    add_length("width", shape.right - shape.left);
    add_length("height", shape.top - shape.bottom);
  }
}

void add_shape_traits(Traits& traits, const Case& setup) {
  traits.emplace_back(
      "shapes", QString("%1 shape%2").arg(setup.shapes.size()).arg(setup.shapes.size() == 1 ? "" : "s"));
  for (std::size_t i = 0; i < std::min<std::size_t>(setup.shapes.size(), 10); ++i) {
    const Shape& shape = setup.shapes[i];
    const QString owner = setup.shapes.size() == 1 ? "shape" : QString("shape %1").arg(i + 1);
    traits.emplace_back(owner, owner + (shape.solid ? " solid" : " fluid"));
    if (!shape.solid) add_state(traits, owner, shape.state);
    add_outline_traits(traits, owner, shape);
  }
  if (setup.has(Field::v)) {
    traits.emplace_back("start", setup.plane.shock_profile ? "from the shock's profile" : "from a jump");
  }
}

/// The search for a ramp scans the whole domain, so its last few answers are kept.
std::optional<Ramp> remembered_ramp(const Case& setup) {
  thread_local std::deque<std::pair<Case, std::optional<Ramp>>> kept;
  const auto found = std::ranges::find(kept, setup, &decltype(kept)::value_type::first);
  if (found != kept.end()) return found->second;
  if (kept.size() > most_pins) kept.pop_front();
  return kept.emplace_back(setup, find_ramp(setup)).second;
}

Traits traits_of(const Case& setup) {
  Traits traits;
  QStringList fluids;
  for (const Fluid& fluid : setup.fluids) {
    fluids << user_label(fluid.name).left(40);
    for (const FluidConstant& constant : fluid_constants) {
      if (constant.member == &Fluid::s0 && !setup.needs_pair()) continue;  // it has no effect
      add_value(traits, fluids.back(), constant.symbol, {fluid.*constant.member}, constant.unit);
    }
  }
  traits.emplace_back("fluids", fluids.join(" and "));
  const Domain domain = setup.domain();
  for (std::size_t axis = 0; axis < domain.dimensions(); ++axis) {
    add_axis_traits(traits, domain.axes()[axis], axis);
  }
  traits.emplace_back(
      "geometry", qt(setup.plane.axisymmetric ? axisymmetric_key : name_in(geometry_keys, setup.geometry)));
  traits.emplace_back("dimensions", std::array{"a tube", "a plane"}[domain.dimensions() - 1]);
  for (const Slider& slider : setup.sliders) {
    traits.emplace_back("slider " + qt(slider.name), slider_label(slider));
  }
  add_wall_traits(traits, setup);
  add_shape_traits(traits, setup);
  traits.emplace_back("phases", phase_label(setup));
  traits.emplace_back("regions", QString("%1 regions").arg(setup.regions.size()));
  for (std::size_t i = 0; i < std::min<std::size_t>(setup.regions.size(), 10); ++i) {
    const Region& region = setup.regions[i];
    const QString side =
        setup.regions.size() == 2 ? (i == 0 ? "left" : "right") : QString("region %1").arg(i + 1);
    add_state(traits, side, region);
    if (const auto& mach = region.shock) {
      traits.emplace_back(
          side + " shock",
          "Mach " + user_label(mach->is_constant() ? format_number(mach->number, 6) : mach->formula));
    }
    if (i + 1 < setup.regions.size()) add_value(traits, side, "border", {region.until}, "m");
  }
  traits.emplace_back("time", "until " + qt(format_quantity(setup.t_final, "s")));
  return traits;
}

bool same_problem(Case first, const Case& second) {
  first.scheme = second.scheme;
  first.temperatures = second.temperatures;
  return have_same_flow(first, second);
}

/// If too much differs, or nothing that has a name: the title, or else the problem's number among the runs.
QStringList differences_of_problem(const Case& own, const std::vector<Case>& runs) {
  const auto is_same = [&](const Case& other) { return same_problem(other, own); };
  if (std::ranges::all_of(runs, is_same)) return {};
  std::set<QString> differing;
  const Traits traits = traits_of(own);
  for (const Case& other : runs) {
    for (const auto& [name, text] : is_same(other) ? Traits() : traits_of(other)) {
      const auto mine = std::ranges::find(traits, name, &Traits::value_type::first);
      if (mine != traits.end() && mine->second != text) differing.insert(name);
    }
  }
  QStringList parts;
  for (const auto& [name, text] : traits) {
    if (differing.contains(name)) parts << text;
  }
  if (!parts.empty() && parts.size() <= 3) return parts;

  // Obstacles that a formula or a list of corners gives may still differ in a slope.
  if (const auto ramp = parts.empty() && own.has_obstacles() ? remembered_ramp(own) : std::nullopt) {
    const auto has_other_slope = [&](const Case& other) {
      const std::optional<Ramp> theirs =
          is_same(other) || !other.has_obstacles() ? std::nullopt : remembered_ramp(other);
      return is_same(other) || (theirs && std::abs(theirs->angle - ramp->angle) > 1e-4);
    };
    if (std::ranges::all_of(runs, has_other_slope)) return {degrees_label(in_degrees(ramp->angle))};
  }
  const bool titled = !own.title.empty() && std::ranges::none_of(runs, [&](const Case& other) {
    return other.title == own.title && !is_same(other);
  });
  return {titled ? user_label(own.title).left(60)
                 : QString("set-up %1").arg(std::ranges::find_if(runs, is_same) - runs.begin() + 1)};
}

QStringList problem_parts(const Case& own, const std::vector<Case>& runs) {
  QStringList parts = differences_of_problem(own, runs);
  const bool is_separate = own.has_separate_temperatures();
  const auto differs = [&](const Case& other) {
    return other.fluids.size() == 2 && other.has_separate_temperatures() != is_separate;
  };
  if (own.fluids.size() == 2 && std::ranges::any_of(runs, differs)) {
    parts.prepend(is_separate ? "separate temperatures" : "one temperature");
  }
  return parts;
}

}  // namespace

QStringList run_labels(const std::vector<Case>& runs, bool with_mesh) {
  QStringList labels;
  for (const Case& own : runs) {
    QStringList parts{qt(info(own.scheme.method).name)};
    for (const Parameter& each : parameters()) {
      const auto differs = [&](const Case& other) {
        return each.applies_to(other.scheme.method) && each.get(other.scheme) != each.get(own.scheme);
      };
      if (each.key == "N" ? with_mesh
                          : each.applies_to(own.scheme.method) && std::ranges::any_of(runs, differs)) {
        parts << setting_label(each, own.scheme);
      }
    }
    const QString label = (parts + problem_parts(own, runs)).join(", ");
    labels << (labels.contains(label) ? label + " (pinned)" : label);
  }
  return labels;
}

QStringList short_run_labels(const std::vector<Case>& runs) {
  const auto has_first_scheme = [&](const Case& run) { return run.scheme == runs.front().scheme; };
  if (!std::ranges::all_of(runs, has_first_scheme)) return run_labels(runs);
  QStringList labels;
  for (const Case& own : runs) labels << problem_parts(own, runs).join(", ");
  return labels.contains(QString()) ? run_labels(runs) : labels;
}

QString difference_label(const Case& pinned, const Case& current) {
  const Scheme& scheme = pinned.scheme;
  QStringList parts;
  if (scheme.method != current.scheme.method) parts << qt(name_in(method_names, scheme.method));
  for (const Parameter& each : parameters()) {
    if (each.applies_to(scheme.method) && each.get(scheme) != each.get(current.scheme)) {
      parts << setting_label(each, scheme);
    }
  }
  parts << problem_parts(pinned, {current, pinned});
  return parts.empty() ? "same as the current run" : parts.join(", ");
}

}  // namespace mixtube::ui
