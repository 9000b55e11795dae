#include "core/io/wall_json.h"

#include "core/case/boundaries.h"
#include "core/io/case_values.h"

namespace mixtube {
namespace {

std::vector<std::string_view> keys_of(End type) {
  std::vector<std::string_view> keys{"type", "until"};
  for (const std::string_view value : info(type).values) {
    if (value == "thermal") {
      keys.insert(keys.end(), thermal_keys.begin(), thermal_keys.end());
    } else if (value == "fraction") {
      keys.insert(keys.end(), fraction_keys.begin(), fraction_keys.end());
    } else if (!value.empty()) {
      keys.push_back(value);
    }
  }
  return keys;
}

Boundary read_boundary(const JsonInput& input, bool is_last) {
  if (!input.json().is_object()) {
    if (!is_last) input.refuse("needs an until, as another follows it; write {\"type\": …, \"until\": …}");
    return {.type = input.choice<End>(end_keys)};
  }
  Boundary boundary{.type = input.at("type").choice<End>(end_keys)};
  input.expect_keys(keys_of(boundary.type));
  const std::optional<JsonInput> until = is_last ? input.find("until") : input.at("until");
  if (until && is_last) until->refuse("the last boundary runs to the end of its side, and takes no until");
  if (until) boundary.until = until->number();
  if (const auto p = input.find("p")) boundary.p = read_value(*p);
  if (const auto u = input.find("u")) boundary.u = read_velocity(*u);
  if (const auto v = input.find("v")) boundary.v = read_velocity(*v);
  if (const auto given = find_one_of(input, thermal_keys)) {
    boundary.thermal_kind = static_cast<Thermal>(*given);
    const Value value = read_value(input.at(thermal_keys[*given]));
    boundary.saturated = boundary.thermal_kind == Thermal::theta && same_name(value.formula, saturation_key);
    if (!boundary.saturated) boundary.thermal = value;
  }
  if (const auto given = find_one_of(input, fraction_keys)) {
    boundary.fraction_kind = static_cast<Fraction>(*given);
    boundary.fraction = read_value(input.at(fraction_keys[*given]));
  }
  if (const auto slip = input.find("slip")) boundary.slip = slip->flag();
  if (const auto mass = input.find("mass")) boundary.mass = mass->number();
  return boundary;
}

std::vector<Boundary> read_side(const JsonInput& input) {
  if (!input.json().is_array()) return {read_boundary(input, true)};
  if (input.json().empty()) input.refuse("must list at least one boundary");
  std::vector<Boundary> side;
  for (const JsonInput& item : input.items()) {
    side.push_back(read_boundary(item, side.size() + 1 == input.json().size()));
  }
  return side;
}

nlohmann::ordered_json boundary_json(const Boundary& boundary, bool is_last) {
  if (is_last && boundary.is_plain()) return name_in(end_keys, boundary.type);
  nlohmann::ordered_json json{{"type", name_in(end_keys, boundary.type)}};
  if (!is_last) json["until"] = boundary.until;
  if (!boundary.slip) json["slip"] = false;
  if (boundary.mass) json["mass"] = *boundary.mass;
  if (boundary.p) json["p"] = value_json(*boundary.p);
  if (boundary.u) json["u"] = value_json(*boundary.u);
  if (boundary.v) json["v"] = value_json(*boundary.v);
  if (boundary.thermal) json[name_in(thermal_keys, boundary.thermal_kind)] = value_json(*boundary.thermal);
  if (boundary.saturated) json["theta"] = saturation_key;
  if (boundary.fraction) {
    json[name_in(fraction_keys, boundary.fraction_kind)] = value_json(*boundary.fraction);
  }
  return json;
}

}  // namespace

void read_boundaries(const JsonInput& root, int format, Case& setup) {
  const std::optional<JsonInput> input = root.find("boundaries");
  if (input) input->expect_keys({edge_keys.begin(), edge_keys.end()});
  const Domain domain = setup.domain();
  const bool is_straight_tube =
      domain.dimensions() == 1 && setup.geometry == Geometry::planar && !setup.duct && setup.gravity == 0;
  for (const Edge edge : {Edge::left, Edge::right, Edge::bottom, Edge::top}) {
    const std::string key = name_in(edge_keys, edge);
    const std::optional<JsonInput> given = !input             ? std::nullopt
                                           : domain.has(edge) ? input->find(key)
                                                              : find_for_plane(*input, key, setup);
    if (!domain.has(edge)) continue;
    if (given) setup.set_side(edge, read_side(*given));
    const bool is_centre =
        (edge == Edge::left && setup.has_centre()) || (edge == Edge::bottom && setup.plane.has_axis());
    if (is_centre && setup.end_at(edge) == End::open && setup.side(edge).size() == 1) {
      setup.set_side(edge, {{.type = End::wall}});
    } else if (!given && format >= 3 && !is_straight_tube) {
      setup.set_side(edge, {{.type = End::ambient}});
    }
  }
}

nlohmann::ordered_json boundaries_json(const Case& setup) {
  nlohmann::ordered_json json;
  const Domain domain = setup.domain();
  for (const Edge edge : domain.edges()) {
    const std::vector<Boundary> side = setup.side(edge);
    nlohmann::ordered_json list = nlohmann::ordered_json::array();
    for (const Boundary& boundary : side) list.push_back(boundary_json(boundary, &boundary == &side.back()));
    json[name_in(edge_keys, edge)] = side.size() == 1 ? list.front() : list;
  }
  return json;
}

Duct read_duct(const JsonInput& input) {
  input.expect_keys({"area", "diameter", "friction", "theta"});
  Duct duct{.measure = static_cast<Duct::Measure>(given_key(input, measure_keys))};
  const JsonInput size = input.at(name_in(measure_keys, duct.measure));
  if (size.json().is_array()) {
    duct.points = read_points(size, "[x, value]");
    if (duct.points.empty()) size.refuse("must list at least two points");
  } else {
    duct.size = read_value(size);
  }
  if (const auto friction = input.find("friction")) {
    const Value value = read_value(*friction);
    duct.automatic_friction = same_name(value.formula, automatic_key);
    if (!duct.automatic_friction) duct.friction = value;
  }
  if (const auto theta = input.find("theta")) duct.theta = read_value(*theta);
  return duct;
}

nlohmann::ordered_json duct_json(const Duct& duct) {
  nlohmann::ordered_json json;
  json[name_in(measure_keys, duct.measure)] =
      duct.points.empty() ? value_json(duct.size) : points_json(duct.points);
  if (duct.has_friction()) {
    json["friction"] =
        duct.automatic_friction ? nlohmann::ordered_json(automatic_key) : value_json(duct.friction);
  }
  if (duct.theta) json["theta"] = value_json(*duct.theta);
  return json;
}

}  // namespace mixtube
