#include <nlohmann/json.hpp>

#include "core/case/boundaries.h"
#include "core/case/derived_values.h"
#include "core/case/parameter_table.h"
#include "core/io/case_file.h"
#include "core/io/case_json.h"
#include "core/io/case_values.h"
#include "core/io/wall_json.h"
#include "core/model/fluid_constants.h"

namespace mixtube {
namespace {

using OrderedJson = nlohmann::ordered_json;

OrderedJson fluid_json(const Fluid& fluid) {
  OrderedJson json{{"name", fluid.name}};
  for (const FluidConstant& constant : fluid_constants) {
    if (constant.format == 1 || fluid.*constant.member != 0) {
      json[std::string(constant.key)] = fluid.*constant.member;
    }
  }
  return json;
}

/// `json` holds what comes before the state.
OrderedJson with_state(OrderedJson json, const Case& setup, const Region& region) {
  if (region.shock) {
    json["shock"] = value_json(*region.shock);
  } else {
    json["p"] = value_json(region.p);
    json["u"] = value_json(region.u);
    if (setup.is_plane) json["v"] = value_json(region.v);
    json[name_in(thermal_keys, region.thermal_kind)] =
        region.saturated ? OrderedJson(saturation_key) : value_json(region.thermal);
    if (setup.fluids.size() == 2) {
      json[name_in(fraction_keys, region.fraction_kind)] = value_json(region.fraction);
    }
  }
  if (region.is_heated()) json["Q"] = value_json(region.heat);
  return json;
}

OrderedJson region_json(const Case& setup, const Region& region) {
  return with_state(&region == &setup.regions.back() ? OrderedJson() : OrderedJson{{"until", region.until}},
                    setup, region);
}

OrderedJson shape_json(const Case& setup, const Shape& shape) {
  OrderedJson json;
  if (const auto& wedge = shape.wedge) {
    json["wedge"] = {{"x", wedge->tip.x},
                     {"y", wedge->tip.y},
                     {"length", wedge->length},
                     {"angle", value_json(wedge->angle)}};
    if (wedge->direction != 0) json["wedge"]["direction"] = wedge->direction;
    if (wedge->symmetric) json["wedge"]["symmetric"] = true;
  } else if (shape.kind == Shape::Kind::circle) {
    json["circle"] = {{"x", shape.centre.x}, {"y", shape.centre.y}, {"radius", shape.radius}};
  } else if (shape.kind == Shape::Kind::box) {
    json["box"] = {
        {"left", shape.left}, {"right", shape.right}, {"bottom", shape.bottom}, {"top", shape.top}};
  } else if (shape.kind == Shape::Kind::polygon) {
    json["polygon"] = points_json(shape.corners);
  } else {
    json["where"] = value_json(shape.where);
  }
  if (!shape.solid) return with_state(json, setup, shape.state);
  json["solid"] = true;
  if (!shape.slip) json["slip"] = false;
  if (shape.wall_theta) json["theta"] = *shape.wall_theta;
  return json;
}

/// The earliest, so that as many releases as can be will open it.
int format_needed(const Case& setup) {
  const auto has_samples = [](const Region& part) {
    return std::ranges::any_of(std::array{&part.p, &part.u, &part.v, &part.thermal, &part.fraction},
                               [](const Value* value) { return value->samples.rows() > 0; });
  };
  if (has_derived_values(setup) || setup.plane.shock_profile || setup.any_part(has_samples)) return 4;
  const auto is_new = [](const Shape& shape) {
    return shape.kind == Shape::Kind::polygon || !shape.slip || shape.wall_theta;
  };
  if (setup.scheme.adapt != 0 || setup.duct || !setup.sliders.empty() ||
      std::ranges::any_of(setup.shapes, is_new)) {
    return 3;
  }
  if (setup.temperatures != Temperatures::shared && setup.fluids.size() == 2) return 3;
  const bool needs_second =
      setup.is_plane || setup.is_forced() || setup.needs_pair() || !setup.probes.empty();
  int format = std::max(info(setup.scheme.method).format, needs_second ? 2 : 1);
  const Domain domain = setup.domain();
  for (const Edge edge : domain.edges()) {
    const std::vector<Boundary> side = setup.side(edge);
    format =
        std::max(format, side.size() == 1 && side.front().is_plain() ? info(side.front().type).format : 3);
  }
  for (const Fluid& fluid : setup.fluids) {
    for (const FluidConstant& constant : fluid_constants) {
      format = std::max(format, fluid.*constant.member != 0 ? constant.format : 1);
    }
  }
  return format;
}

OrderedJson scheme_json(const Scheme& scheme) {
  OrderedJson json{{"method", name_in(method_keys, scheme.method)}};
  for (const Parameter& each : parameters()) {
    const double value = each.get(scheme);
    if (each.key == "adapt" && value == 0) continue;  // Formats 1 and 2 do not know it.
    switch (each.kind) {
      case Parameter::Kind::real: json[std::string(each.key)] = value; break;
      case Parameter::Kind::integer: json[std::string(each.key)] = static_cast<int>(value); break;
      case Parameter::Kind::flag: json[std::string(each.key)] = value != 0; break;
    }
  }
  return json;
}

}  // namespace

bool needs_format_4(const nlohmann::json& picture) {
  const auto any_in = [&](const char* key, auto test) {
    return picture.contains(key) && std::ranges::any_of(picture[key], test);
  };
  const auto has_option = [&](const char* key) {
    return picture.contains("options") && picture["options"].contains(key);
  };
  const bool colours_by_gauge =
      has_option("colour") &&
      std::ranges::count(std::array{"peak", "arrival", "impulse"}, picture["options"]["colour"]) > 0;
  const auto maps_the_case = [&](const char* axis) {
    return has_option(axis) &&
           std::ranges::count(parameter_keys(), picture["options"][axis].get<std::string>()) == 0;
  };
  return maps_the_case("across") || maps_the_case("up") || picture.contains("notes") ||
         picture.contains("titles") || picture.contains("times") ||
         std::ranges::any_of(std::array{"contours", "streamlines", "particles", "scale", "gauge"},
                             has_option) ||
         colours_by_gauge || any_in("other_views", needs_format_4) ||
         any_in("pins", [](const nlohmann::json& pin) {
           return pin.is_object() && pin.contains("format") && pin["format"] == 4;
         });
}

std::string to_json(const Case& setup) {
  return to_json_with_picture(setup, {});
}

std::string to_json_with_picture(const Case& setup, std::string_view picture) {
  const int format = std::max(format_needed(setup), picture.empty()                                  ? 1
                                                    : needs_format_4(nlohmann::json::parse(picture)) ? 4
                                                                                                     : 3);
  OrderedJson json{{"format", format}};
  if (!setup.title.empty()) json["title"] = setup.title;
  if (!setup.description.empty()) json["description"] = setup.description;
  for (const Slider& slider : setup.sliders) {
    json["sliders"].push_back(
        {{"name", slider.name}, {"value", slider.value}, {"from", slider.least}, {"to", slider.most}});
    if (!slider.label.empty()) json["sliders"].back()["label"] = slider.label;
  }
  for (const Fluid& fluid : setup.fluids) json["fluids"].push_back(fluid_json(fluid));
  if (format >= 3 && setup.fluids.size() == 2) {
    json["temperatures"] = name_in(temperatures_keys, setup.temperatures);
  }
  json["domain"] = {{"left", setup.left}, {"right", setup.right}};
  for (const Region& region : setup.regions) json["regions"].push_back(region_json(setup, region));
  for (const Shape& shape : setup.shapes) json["shapes"].push_back(shape_json(setup, shape));
  if (setup.duct) json["duct"] = duct_json(*setup.duct);
  json["boundaries"] = boundaries_json(setup);
  if (setup.geometry != Geometry::planar) json["geometry"] = name_in(geometry_keys, setup.geometry);
  if (setup.gravity != 0) json["gravity"]["x"] = setup.gravity;
  if (const Plane& plane = setup.plane; setup.is_plane) {
    json["domain"].update({{"bottom", plane.bottom}, {"top", plane.top}});
    if (plane.axisymmetric) json["geometry"] = axisymmetric_key;
    if (plane.shock_profile) json["shock_profile"] = true;
    if (plane.gravity != 0) json["gravity"]["y"] = plane.gravity;
  }
  for (const Probe& probe : setup.probes) {
    json["probes"].push_back({{"name", probe.name}, {"x", probe.x}});
    if (setup.is_plane) json["probes"].back()["y"] = probe.y;
  }
  if (const auto& change = setup.phase_change) {
    json["phase_change"] = {{"time", change->time}, {"condensation", change->condensation}};
  }
  json["t_final"] = setup.t_final;
  json["scheme"] = scheme_json(setup.scheme);
  json["view"]["volume_fraction"] = setup.volume_fraction;
  if (setup.is_plane && setup.plane.mirror) json["view"]["mirror"] = name_in(edge_keys, *setup.plane.mirror);
  if (setup.is_plane && setup.plane.field != Plane().field) {
    json["view"]["field"] = info(setup.plane.field).key;
  }
  if (setup.fine_N > 0) json["view"]["fine_N"] = setup.fine_N;
  if (!picture.empty()) json["view"].update(OrderedJson::parse(picture));
  // A case that was near the size limit must still be readable, so it goes without the indentation.
  std::string text = json.dump(2, ' ', false, OrderedJson::error_handler_t::replace);
  if (text.size() >= limits::file_bytes) {
    text = json.dump(-1, ' ', false, OrderedJson::error_handler_t::replace);
  }
  return text + '\n';
}

}  // namespace mixtube
