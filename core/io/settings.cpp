#include "core/io/settings.h"

#include <fmt/format.h>

#include <cctype>

#include "core/case/derived_values.h"
#include "core/case/dimensions.h"
#include "core/case/pairs.h"
#include "core/case/parameter_table.h"
#include "core/case/shock.h"
#include "core/case/validation.h"
#include "core/io/case_file.h"
#include "core/io/case_json.h"
#include "core/support/errors.h"
#include "core/support/text.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

using nlohmann::json;

/// A region gives one of each group, so a new one takes the old one's place.
void erase_rivals(json& object, std::string_view key) {
  for (const auto group :
       {std::span<const std::string_view>(thermal_keys), std::span<const std::string_view>(fraction_keys),
        std::span<const std::string_view>(measure_keys)}) {
    if (std::ranges::none_of(group, [&](std::string_view each) { return same_name(each, key); })) continue;
    for (const std::string_view rival : group) object.erase(std::string(rival));
  }
}

/// A boundary that is only the name of its type is short for an object.
bool is_a_type(const json& text) {
  return std::ranges::any_of(end_keys,
                             [&](std::string_view key) { return same_name(key, text.get<std::string>()); });
}

json& member_at(json& parent, std::string_view key, const std::string& path) {
  if (parent.is_null() && parse_number(key)) parent = json::array();
  if (parent.is_array()) {
    const double index = parse_number(key).value_or(-1);
    if (path.starts_with("probes.") && index == static_cast<double>(parent.size())) {
      parent.push_back({{"x", 0}});
    }
    if (parent.empty()) throw InputError(path, "there is no such list");
    if (index < 0 || index >= static_cast<double>(parent.size()) || index != std::floor(index)) {
      throw InputError(path, fmt::format("{} must be a place in the list, from 0 to {}", in_quotes(key),
                                         parent.size() - 1));
    }
    return parent[static_cast<std::size_t>(index)];
  }
  if (parent.is_string() && path.starts_with("boundaries.") && is_a_type(parent)) parent = {{"type", parent}};
  if (!parent.is_object() && !parent.is_null()) {
    throw InputError(path, "there is nothing inside the value before " + in_quotes(key));
  }
  for (const auto& [name, value] : parent.items()) {
    if (same_name(name, key)) return parent[name];
  }
  if (parent.is_object()) erase_rivals(parent, key);
  return parent[std::string(trimmed(key))];
}

/// Whether the value may be a whole list or object, in JSON.
bool holds_structure(const std::vector<std::string_view>& keys) {
  return same_name(keys.front(), "boundaries") || same_name(keys.front(), "duct") ||
         same_name(keys.back(), "polygon") ||
         (keys.size() == 3 && (same_name(keys.front(), "regions") || same_name(keys.front(), "shapes")));
}

bool names_a_shock(const std::vector<std::string_view>& keys) {
  return keys.size() == 3 && same_name(keys[0], "regions") && same_name(keys[2], "shock");
}

/// A path to a value of a shocked region's state ends its being a shock, and keeps the rest of that state.
Case without_shock_at(Case setup, const std::vector<std::string_view>& keys) {
  if (keys.size() != 3 || !same_name(keys[0], "regions")) return setup;
  if (same_name(keys[2], "shock") || same_name(keys[2], "until") || same_name(keys[2], "Q")) return setup;
  for (std::size_t region = 0; region < setup.regions.size(); ++region) {
    if (parse_number(keys[1]) == static_cast<double>(region)) setup.regions[region].shock.reset();
  }
  return setup;
}

bool begins_a_setting(std::string_view text) {
  const std::size_t equals = text.find('=');
  const auto in_key = [](unsigned char letter) {
    return std::isalnum(letter) != 0 || letter == '_' || letter == '.';
  };
  return equals != std::string_view::npos && equals > 0 && !text.substr(equals).starts_with("==") &&
         std::ranges::all_of(trimmed(text.substr(0, equals)), in_key);
}

}  // namespace

void set_at_path(Case& setup, std::string_view path, std::string_view value) {
  const std::vector<std::string_view> keys = split(path, '.');
  json root = json::parse(to_json(without_shock_at(setup, keys)));
  if (names_a_shock(keys) && !member_at(root["regions"], keys[1], std::string(path)).contains("shock")) {
    const json& region = member_at(root["regions"], keys[1], std::string(path));
    const std::optional<double> mach = parse_number(value);
    if (!mach) throw InputError(std::string(path), "must be a Mach number, not " + in_quotes(value));
    const auto index = static_cast<std::size_t>(&region - &root["regions"][0]);
    end_opposing_shock(setup, index);
    fill_with_shock(setup, index, *mach);
    return update_derived_values_of_draft(setup);
  }
  if (!setup.is_plane && (same_name(path, "domain.bottom") || same_name(path, "domain.top"))) {
    root["domain"].update({{"bottom", 0}, {"top", setup.right - setup.left}});
    for (std::size_t i = 0; i < setup.probes.size(); ++i) root["probes"][i]["y"] = 0;
  }
  json* place = &root;
  for (const std::string_view key : keys) place = &member_at(*place, key, std::string(path));
  // The reader takes numbers and flags in quotes.
  const bool is_structure = trimmed(value).starts_with('[') || trimmed(value).starts_with('{');
  *place = is_structure && holds_structure(keys)
               ? naming_errors(std::string(path), [&] { return parse_json(value, value.size()); })
               : json(std::string(value));
  for (std::size_t i = setup.probes.size();
       setup.is_plane && root.contains("probes") && i < root["probes"].size(); ++i) {
    if (root["probes"][i].is_object()) root["probes"][i].emplace("y", setup.plane.bottom);
  }
  const bool had_pair = setup.needs_pair();
  setup = draft_from_json(JsonInput(root));
  if (setup.needs_pair() && !had_pair) setup.fluids = with_entropy_constants(setup.fluids);
  update_derived_values_of_draft(setup);
}

std::optional<std::vector<std::string>> settings_between(const Case& from, const Case& to) {
  const json before = json::parse(to_json(from)).flatten();
  const json after = json::parse(to_json(to)).flatten();
  std::vector<std::string> settings;
  Case changed = from;
  if (from.phase_change && !to.phase_change) {
    apply_setting(changed, settings.emplace_back("phase_change=false"));
  }
  for (const auto& [pointer, value] : after.items()) {
    if (pointer == "/format" || (before.contains(pointer) && before[pointer] == value)) continue;
    std::string path = pointer.substr(pointer.starts_with("/scheme/") ? 8 : 1);
    std::ranges::replace(path, '/', '.');
    std::string text = value.is_string() ? value.get<std::string>() : value.dump();
    if (value.is_number_float()) text = fmt::format("{}", value.get<double>());
    settings.push_back(fmt::format("{}={}", path, text));
    try {
      apply_setting(changed, settings.back());
    } catch (const InputError&) {
      return std::nullopt;
    }
  }
  return changed == to ? std::optional(settings) : std::nullopt;
}

void apply_settings(Case& setup, std::string_view settings) {
  std::string setting;
  for (const std::string_view part : split(settings, ',')) {
    if (!setting.empty() && begins_a_setting(part)) apply_setting(setup, std::exchange(setting, {}));
    setting.append(setting.empty() ? "" : ",").append(part);
  }
  apply_setting(setup, setting);
}

std::optional<std::string> remark_on_setting(const Case& setup, std::string_view setting) {
  const std::vector<std::string_view> keys = split(setting.substr(0, setting.find('=')), '.');
  if (!names_a_shock(keys) || parse_number(keys[1]) != static_cast<double>(setup.regions.size() - 1)) {
    return std::nullopt;
  }
  return "this is the last region, so its shock runs to the left, into the region before it";
}

void apply_setting(Case& setup, std::string_view setting) {
  const std::size_t equals = setting.find('=');
  if (equals == std::string_view::npos) throw InputError("must have the form KEY=VALUE, as in a=0.5");
  std::vector<std::string_view> keys = setting_keys();
  const std::size_t first_slider = keys.size();
  for (const Slider& slider : setup.sliders) keys.emplace_back(slider.name);
  const std::string_view name = setting.substr(0, equals);
  const std::string_view text = setting.substr(equals + 1);
  if (name.find('.') != std::string_view::npos) return set_at_path(setup, name, text);
  const std::size_t index = index_of_name("key", name, keys);
  if (index >= first_slider) {
    return set_at_path(setup, fmt::format("sliders.{}.value", index - first_slider), text);
  }
  const std::string_view key = keys[index];
  if (key == "title" || key == "description" || key == "geometry" || key == "phase_change" ||
      key == "temperatures" || key == "shock_profile") {
    return set_at_path(setup, key, text);
  }
  std::optional<double> number = parse_number(text);

  if (key == "method") {
    setup.scheme.method = static_cast<Method>(index_of_name("method", text, method_keys));
  } else if (key == "dimensions") {
    const double dimensions = number.value_or(0);
    if (dimensions != 1 && dimensions != 2) {
      throw InputError("dimensions", "must be 1 or 2, not " + in_quotes(text));
    }
    if (setup.is_plane != (dimensions == 2)) (setup.is_plane ? reduce_to_tube : extend_to_plane)(setup);
  } else if (key == "t_final") {
    if (!number) throw InputError("t_final", "must be a number of seconds, not " + in_quotes(text));
    setup.t_final = *number;
  } else {
    const Parameter& target = parameter(key);
    if (target.is_switch()) {
      if (same_name(text, "true") || same_name(text, "on")) number = 1;
      if (same_name(text, "false") || same_name(text, "off")) number = 0;
    }
    if (!number) {
      throw InputError(fmt::format("scheme.{}", key),
                       fmt::format("must be {}, not {}", target.allowed_values(), in_quotes(text)));
    }
    target.set(setup.scheme, *number);
  }
  update_derived_values_of_draft(setup);
}

void apply_and_validate(Case& setup, const std::string& source, std::span<const std::string> settings,
                        const std::function<void(std::string_view)>& tell) {
  for (const std::string& setting : settings) {
    naming_errors("--set " + setting, [&] { apply_setting(setup, setting); });
    if (const auto remark = remark_on_setting(setup, setting)) {
      tell(fmt::format("--set {}: {}", setting, *remark));
    }
  }
  naming_errors(source + " with --set", [&] { validate(setup); });
}

}  // namespace mixtube
