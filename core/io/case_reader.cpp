#include <fmt/core.h>

#include "core/case/boundaries.h"
#include "core/case/derived_values.h"
#include "core/case/materials.h"
#include "core/case/parameter_table.h"
#include "core/case/validation.h"
#include "core/io/case_file.h"
#include "core/io/case_json.h"
#include "core/io/case_values.h"
#include "core/io/figure_file.h"
#include "core/io/settings.h"
#include "core/io/wall_json.h"
#include "core/model/fluid_constants.h"
#include "core/support/text.h"

namespace mixtube {
namespace {

/// A lone fluid that is given by its density everywhere needs no c_V, which would only scale its temperature.
bool needs_cv(const JsonInput& root) {
  const auto gives_theta = [](const JsonInput& part) {
    return part.json().is_object() && part.find("theta");
  };
  const auto shapes = root.find("shapes");
  return root.at("fluids").json().size() != 1 ||
         std::ranges::any_of(root.at("regions").items(), gives_theta) ||
         (shapes && std::ranges::any_of(shapes->items(), gives_theta));
}

Fluid read_fluid(const JsonInput& input, std::size_t index, bool cv_needed) {
  if (input.json().is_string()) return material(input.text(), fmt::format("fluids[{}]", index));
  std::vector<std::string_view> keys{"name"};
  for (const FluidConstant& constant : fluid_constants) keys.push_back(constant.key);
  input.expect_keys(keys);
  Fluid fluid{fmt::format("fluid {}", index + 1)};
  if (const auto name = input.find("name")) fluid.name = trimmed(name->text());
  for (const FluidConstant& constant : fluid_constants) {
    if (constant.member == &Fluid::cv && !input.find(constant.key)) {
      if (!cv_needed) continue;
      throw InputError(fmt::format("fluids[{}].cv", index),
                       "is missing; only a lone fluid whose regions all give rho may leave it out");
    }
    if (constant.required || input.find(constant.key)) {
      fluid.*constant.member = input.at(constant.key).number();
    }
  }
  return fluid;
}

template <class Enum>
std::pair<Enum, Value> read_one_of(const JsonInput& region, std::span<const std::string_view> keys) {
  const std::size_t given = given_key(region, keys);
  return {static_cast<Enum>(given), read_initial_value(region.at(keys[given]))};
}

constexpr std::array<std::string_view, 10> state_keys{"p",      "u",      "v",  "theta", "rho",
                                                      "alpha1", "alpha2", "y1", "y2",    "Q"};

void expect_state_and(const JsonInput& input, std::vector<std::string_view> keys) {
  keys.insert(keys.end(), state_keys.begin(), state_keys.end());
  input.expect_keys(keys);
}

Region read_state(const JsonInput& input, const Case& setup) {
  Region region;
  region.p = read_initial_value(input.at("p"));
  if (const auto u = input.find("u")) region.u = read_velocity(*u, read_initial_value);
  if (const auto v = find_for_plane(input, "v", setup)) region.v = read_velocity(*v, read_initial_value);
  if (const auto heat = input.find("Q")) region.heat = read_value(*heat);
  std::tie(region.thermal_kind, region.thermal) = read_one_of<Thermal>(input, thermal_keys);
  region.saturated =
      region.thermal_kind == Thermal::theta && same_name(region.thermal.formula, saturation_key);
  if (region.saturated) region.thermal = {};
  if (setup.fluids.size() == 2) {
    std::tie(region.fraction_kind, region.fraction) = read_one_of<Fraction>(input, fraction_keys);
    return region;
  }
  for (const std::string_view key : fraction_keys) {
    if (const auto fraction = input.find(key)) fraction->refuse("a case with one fluid takes no fraction");
  }
  return region;
}

Region read_shocked_region(const JsonInput& input) {
  Region region{.shock = read_value(input.at("shock"))};
  for (const std::string_view key : state_keys) {
    const auto given = input.find(key);
    if (given && key != "Q") given->refuse("follows from the shock, so give one or the other");
    if (given) region.heat = read_value(*given);
  }
  return region;
}

Wedge read_wedge(const JsonInput& input) {
  input.expect_keys({"x", "y", "length", "angle", "direction", "symmetric"});
  Wedge wedge{{input.at("x").number(), input.at("y").number()},
              input.at("length").number(),
              read_value(input.at("angle"))};
  if (const auto direction = input.find("direction")) wedge.direction = direction->number();
  if (const auto symmetric = input.find("symmetric")) wedge.symmetric = symmetric->flag();
  return wedge;
}

Region read_region(const JsonInput& input, bool is_last, const Case& setup) {
  expect_state_and(input, {"until", "shock"});
  const auto until = is_last ? input.find("until") : input.at("until");
  if (until && is_last) until->refuse("the last region runs to the end of the tube, and takes no until");
  const double border = until ? until->number() : 0;
  Region region = input.find("shock") ? read_shocked_region(input) : read_state(input, setup);
  region.until = border;
  return region;
}

Shape read_shape(const JsonInput& input, const Case& setup) {
  expect_state_and(input, {"circle", "box", "where", "polygon", "wedge", "solid", "slip"});
  std::vector<std::string_view> kinds(shape_keys.begin(), shape_keys.end());
  kinds.emplace_back("wedge");
  const std::size_t kind = given_key(input, kinds);
  const JsonInput outline = input.at(kinds[kind]);
  Shape shape{.kind = kind < shape_keys.size() ? static_cast<Shape::Kind>(kind) : Shape::Kind::polygon};
  if (kind == shape_keys.size()) {
    shape.wedge = read_wedge(outline);
  } else if (shape.kind == Shape::Kind::circle) {
    outline.expect_keys({"x", "y", "radius"});
    shape.centre = {outline.at("x").number(), outline.at("y").number()};
    shape.radius = outline.at("radius").number();
  } else if (shape.kind == Shape::Kind::box) {
    outline.expect_keys({"left", "right", "bottom", "top"});
    shape.left = outline.at("left").number();
    shape.right = outline.at("right").number();
    shape.bottom = outline.at("bottom").number();
    shape.top = outline.at("top").number();
  } else if (shape.kind == Shape::Kind::polygon) {
    shape.corners = read_points(outline, "[x, y]");
  } else {
    shape.where = read_value(outline);
  }
  const auto solid = input.find("solid");
  shape.solid = solid && solid->flag();
  const auto slip = input.find("slip");
  if (!shape.solid) {
    if (slip) slip->refuse("only a solid shape has a wall");
    shape.state = read_state(input, setup);
    return shape;
  }
  for (const std::string_view key : state_keys) {
    if (const auto given = input.find(key); given && key != "theta") {
      given->refuse("a solid shape has no state");
    }
  }
  if (slip) shape.slip = slip->flag();
  if (const auto theta = input.find("theta")) shape.wall_theta = theta->number();
  return shape;
}

void read_domain(const JsonInput& input, Case& setup) {
  input.expect_keys({"left", "right", "bottom", "top"});
  setup.left = input.at("left").number();
  setup.right = input.at("right").number();
  setup.is_plane = input.find("bottom") || input.find("top");
  if (setup.is_plane) setup.plane = {input.at("bottom").number(), input.at("top").number()};
}

void read_gravity(const JsonInput& input, Case& setup) {
  input.expect_keys({"x", "y"});
  if (const auto x = input.find("x")) setup.gravity = x->number();
  const auto y = input.find("y");
  if (!y || y->number() == 0) return;
  if (!setup.is_plane) y->refuse("must be 0, as the flow is along x");
  setup.plane.gravity = y->number();
}

void read_geometry(const JsonInput& input, Case& setup) {
  std::vector<std::string_view> keys(geometry_keys.begin(), geometry_keys.end());
  keys.push_back(axisymmetric_key);
  const auto chosen = input.choice<std::size_t>(keys);
  setup.plane.axisymmetric = chosen == geometry_keys.size();
  if (!setup.plane.axisymmetric) setup.geometry = static_cast<Geometry>(chosen);
  if (setup.plane.axisymmetric && !setup.is_plane) {
    input.refuse(fmt::format("{} {}", axisymmetric_key, needs_a_plane));
  }
}

/// True and false are short for the defaults and for none, as a command line gives them.
std::optional<PhaseChange> read_phase_change(const JsonInput& input) {
  PhaseChange change;
  if (input.json().is_boolean() || input.json().is_string()) {
    return input.flag() ? std::optional(change) : std::nullopt;
  }
  input.expect_keys({"time", "condensation"});
  if (const auto time = input.find("time")) change.time = time->number();
  if (const auto condensation = input.find("condensation")) change.condensation = condensation->flag();
  return change;
}

Probe read_probe(const JsonInput& input, const Case& setup) {
  input.expect_keys({"name", "x", "y"});
  find_for_plane(input, "y", setup);
  const auto name = input.find("name");
  return {name ? std::string(trimmed(name->text())) : fmt::format("probe{}", setup.probes.size() + 1),
          input.at("x").number(), setup.is_plane ? input.at("y").number() : 0};
}

Slider read_slider(const JsonInput& input) {
  input.expect_keys({"name", "value", "from", "to", "label"});
  const auto label = input.find("label");
  return {std::string(trimmed(input.at("name").text())), input.at("value").number(),
          input.at("from").number(), input.at("to").number(), label ? label->text() : ""};
}

void read_view(const JsonInput& input, Case& setup) {
  std::vector<std::string_view> keys{"volume_fraction", "fine_N", "mirror", "field"};
  keys.insert(keys.end(), picture_keys.begin(), picture_keys.end());
  input.expect_keys(keys);
  if (const auto field = find_for_plane(input, "field", setup)) {
    setup.plane.field = field->choice<Field>(field_keys());
  }
  if (const auto mirror = find_for_plane(input, "mirror", setup)) {
    setup.plane.mirror = mirror->choice<Edge>(edge_keys);
  }
  if (const auto which = input.find("volume_fraction")) setup.volume_fraction = which->whole_number(1, 2);
  if (const auto fine = input.find("fine_N")) {
    setup.fine_N = fine->whole_number(limits::least_N, limits::most_N);
  }
}

}  // namespace

void read_scheme(const JsonInput& input, Scheme& scheme) {
  std::vector<std::string_view> keys{"method"};
  for (const Parameter& each : parameters()) keys.push_back(each.key);
  input.expect_keys(keys);
  if (const auto method = input.find("method")) scheme.method = method->choice<Method>(method_keys);
  for (const Parameter& each : parameters()) {
    if (const auto value = input.find(each.key)) {
      each.set(scheme, each.kind == Parameter::Kind::flag || (each.is_switch() && value->json().is_boolean())
                           ? static_cast<double>(value->flag())
                           : value->number());
    }
  }
}

void read_settings(const JsonInput& input, Case& setup) {
  if (input.items().size() > 20) input.refuse("may list at most 20 settings");
  for (const JsonInput& setting : input.items()) {
    const std::string text = setting.text();
    try {
      apply_setting(setup, text);
    } catch (const InputError& error) {
      setting.refuse(error.what());
    }
  }
  validate(setup);
}

Case draft_from_json(const JsonInput& root) {
  if (root.json().is_object() && root.find("steps") && !root.find("regions")) {
    throw InputError("this is a lesson, and not a case");
  }
  root.expect_format(limits::format);
  root.expect_keys({"format",       "title",      "description", "fluids",        "domain",
                    "regions",      "boundaries", "t_final",     "scheme",        "view",
                    "gravity",      "geometry",   "probes",      "phase_change",  "shapes",
                    "temperatures", "duct",       "sliders",     "shock_profile", "$schema"});
  const int format = root.at("format").whole_number(1, limits::format);
  Case setup;
  if (const auto title = root.find("title")) setup.title = title->text();
  if (const auto description = root.find("description")) setup.description = description->text();

  const JsonInput fluids = root.at("fluids");
  const JsonInput regions = root.at("regions");
  if (fluids.json().is_array() && regions.json().is_array()) {
    check_counts(fluids.json().size(), regions.json().size());
  }
  for (const JsonInput& fluid : fluids.items()) {
    setup.fluids.push_back(read_fluid(fluid, setup.fluids.size(), needs_cv(root)));
  }
  read_domain(root.at("domain"), setup);
  for (const JsonInput& region : regions.items()) {
    const bool is_last = setup.regions.size() + 1 == regions.json().size();
    setup.regions.push_back(read_region(region, is_last, setup));
  }

  if (const auto shapes = root.find("shapes"); shapes && !shapes->items().empty()) {
    find_for_plane(root, "shapes", setup);
    for (const JsonInput& shape : shapes->items()) setup.shapes.push_back(read_shape(shape, setup));
  }
  setup.t_final = root.at("t_final").number();
  if (const auto gravity = root.find("gravity")) read_gravity(*gravity, setup);
  if (const auto geometry = root.find("geometry")) read_geometry(*geometry, setup);
  if (const auto duct = root.find("duct")) setup.duct = read_duct(*duct);
  read_boundaries(root, format, setup);
  if (const auto sliders = root.find("sliders")) {
    for (const JsonInput& slider : sliders->items()) setup.sliders.push_back(read_slider(slider));
  }
  if (const auto probes = root.find("probes")) {
    for (const JsonInput& probe : probes->items()) {
      setup.probes.push_back(read_probe(probe, setup));
    }
  }
  if (const auto change = root.find("phase_change")) setup.phase_change = read_phase_change(*change);
  for (std::size_t k = 0; format == 1 && !setup.needs_pair() && k < setup.fluids.size(); ++k) {
    if (fluids.json()[k].is_string()) setup.fluids[k].s0 = 0;  // so that it is saved in format 1 again
  }
  if (format >= 3) setup.temperatures = Temperatures::automatic;
  if (const auto given = root.find("temperatures")) {
    setup.temperatures = given->choice<Temperatures>(temperatures_keys);
  }
  if (setup.fluids.size() == 1) setup.temperatures = Temperatures::shared;
  const auto scheme = root.find("scheme");
  if (format >= 2 && !(scheme && scheme->json().is_object() && scheme->find("method"))) {
    setup.scheme = modern_scheme;
    if (format >= 3 && !setup.is_plane && has_boundary(setup, End::piston)) {
      setup.scheme.method = Method::lagrange;
    } else if ((format >= 3 && setup.is_plane) || setup.temperatures == Temperatures::separate) {
      setup.scheme.method = Method::muscl;
    } else if (format >= 3) {
      setup.scheme = adaptive_scheme;
    }
  }
  if (scheme) read_scheme(*scheme, setup.scheme);
  if (const auto view = root.find("view")) read_view(*view, setup);
  if (const auto profile = find_for_plane(root, "shock_profile", setup)) {
    setup.plane.shock_profile = profile->flag();
  }
  return setup;
}

Case case_from_json(const JsonInput& root) {
  Case setup = draft_from_json(root);
  update_derived_values(setup);
  validate(setup);
  return setup;
}

Case parse_case(std::string_view bytes) {
  const nlohmann::json root = parse_json(bytes);
  return case_from_json(JsonInput(root));
}

std::string picture_in_case(std::string_view bytes) {
  const nlohmann::json root = parse_json(bytes);
  const std::optional<JsonInput> view = JsonInput(root).find("view");
  nlohmann::json picture;
  for (const std::string_view key : picture_keys) {
    if (const auto member = view ? view->find(key) : std::nullopt) picture[std::string(key)] = member->json();
  }
  return picture.is_null() ? std::string() : picture.dump();
}

Case read_case(const std::filesystem::path& path) {
  return naming_errors(path.string(), [&] { return parse_case(read_case_source(path).text); });
}

}  // namespace mixtube
