#include "core/view/look.h"

#include <fmt/format.h>

#include <charconv>

#include "core/case/case.h"
#include "core/case/parameter_table.h"
#include "core/mesh/grid.h"
#include "core/support/errors.h"
#include "core/support/quantity.h"
#include "core/support/text.h"

namespace mixtube {
namespace {

std::uint32_t parse_colour(std::string_view text) {
  constexpr std::pair<std::string_view, std::uint32_t> named[] = {
      {"black", 0x000000}, {"grey", 0x808080}, {"red", 0xcc2233},   {"orange", 0xd55e00},
      {"green", 0x008f68}, {"blue", 0x1546e0}, {"purple", 0x8b008b}};
  for (const auto& [name, colour] : named) {
    if (same_name(name, text)) return colour;
  }
  std::uint32_t colour = 0;
  if (text.size() != 7 || text[0] != '#' ||
      std::from_chars(text.data() + 1, text.data() + 7, colour, 16).ptr != text.data() + 7) {
    throw InputError(
        "a colour must have the form #rrggbb, or be black, grey, red, orange, green, blue or purple; not " +
        in_quotes(text));
  }
  return colour;
}

const ViewOption& option_named(std::string_view view, std::string_view key) {
  std::vector<std::string_view> known;
  for (const ViewOption& option : view_options()) {
    if (option.view != view) continue;
    if (same_name(option.key, key)) return option;
    known.push_back(option.key);
  }
  throw InputError(known.empty() ? fmt::format("the view {} has no options", view)
                                 : unknown_name("option", key, known));
}

}  // namespace

std::optional<double> parse_limit(std::string_view text, std::string_view unit) {
  if (trimmed(text).empty()) return std::nullopt;
  const std::optional<double> number = parse_quantity(text, unit);
  if (!number) throw InputError("a limit must be a number, not " + in_quotes(text));
  return number;
}

void check_limits(const AxisChoice& choice, bool logarithmic) {
  if (choice.low && choice.high && !(*choice.low < *choice.high)) {
    throw InputError("the first limit must be below the second");
  }
  if (logarithmic && (choice.low.value_or(1) <= 0 || choice.high.value_or(1) <= 0)) {
    throw InputError("the limits of a logarithmic axis must be above 0");
  }
}

void CurveStyle::set(std::string_view key, std::string_view value) {
  key = same_name(key, "color") ? "colour" : keys[index_of_name("key", key, keys)];
  if (key == "label") label = value;
  if (key == "colour") colour = parse_colour(value);
  if (key == "dash") dash = static_cast<Dash>(index_of_name("dash", value, dash_keys));
  if (key == "marker") marker = static_cast<Marker>(index_of_name("marker", value, marker_keys));
}

std::vector<std::pair<std::string, std::string>> CurveStyle::settings() const {
  std::vector<std::pair<std::string, std::string>> list;
  if (label) list.emplace_back("label", *label);
  if (colour) list.emplace_back("colour", fmt::format("#{:06x}", *colour));
  if (dash) list.emplace_back("dash", name_in(dash_keys, *dash));
  if (marker) list.emplace_back("marker", name_in(marker_keys, *marker));
  return list;
}

AxisChoice Look::axis(std::string_view key) const {
  const auto found = axes.find(key);
  return found == axes.end() ? AxisChoice() : found->second;
}

void Look::set_axis(const std::string& key, const AxisChoice& choice) {
  axes[key] = choice;
  if (choice == AxisChoice()) axes.erase(key);
}

void Look::clear_limits() {
  std::erase_if(axes, [](const auto& entry) { return !entry.second.logarithmic; });
  for (auto& [key, choice] : axes) choice = {.logarithmic = choice.logarithmic};
}

std::span<const ViewOption> view_options() {
  static const std::vector<ViewOption> table = [] {
    const std::vector<std::string_view> no_yes{"no", "yes"};
    const std::vector<std::string_view> fields(field_keys().begin(), field_keys().end());
    std::vector<std::string_view> primary;
    primary.reserve(primary_fields.size());
    for (const Field field : primary_fields) primary.push_back(info(field).key);
    std::vector<std::string_view> errors{"each", "sum"};
    errors.insert(errors.end(), primary.begin(), primary.end());
    std::vector<std::string_view> mirrors{"auto", "none"}, firsts{"auto"}, seconds{"same"};
    firsts.insert(firsts.end(), fields.begin(), fields.end());
    mirrors.insert(mirrors.end(), edge_keys.begin(), edge_keys.end());
    seconds.insert(seconds.end(), fields.begin(), fields.end());
    return std::vector<ViewOption>{
        {"xt", "field", "rho", fields},
        {"xt", "schlieren", "no", no_yes},
        {"sound", "conditions", "mixing", {"mixing", "lowest", "highest", "room"}},
        {"map", "across", "a"},
        {"map", "up", "beta"},
        {"map", "colour", "score", {"score", "error", "oscillation", "cost", "peak", "arrival", "impulse"}},
        {"map", "gauge", ""},
        {"map", "grid", "24", {"12", "24", "48"}},
        {"map", "field", "rho", primary},
        {"map", "sharpness", "0.5"},
        {"map", "mark", ""},
        {"convergence", "meshes", "125, 250, 500, 1000, 2000"},
        {"convergence", "reference", ""},
        {"convergence", "field", "each", errors},
        {"probes", "field", "p", fields},
        {"probes", "shift", "0"},
        {"plane", "field", "auto", firsts},
        {"plane", "mirror", "auto", mirrors},
        {"plane", "second", "schlieren", seconds},
        {"plane", "interface", "yes", no_yes},
        {"plane", "arrows", "no", no_yes},
        {"plane", "sonic", "no", no_yes},
        {"plane", "contours", "no", no_yes},
        {"plane", "streamlines", "no", no_yes},
        {"plane", "particles", "no", no_yes},
        {"plane", "scale", "run", {"run", "time", "zoom"}},
    };
  }();
  return table;
}

std::string option_of(const Look& look, std::string_view view, std::string_view key) {
  const auto found = look.options.find(key);
  return found != look.options.end() ? found->second : std::string(option_named(view, key).usual);
}

void set_option(Look& look, std::string_view view, std::string_view key, std::string_view value) {
  const ViewOption& option = option_named(view, key);
  if (!option.choices.empty()) value = option.choices[index_of_name("value", value, option.choices)];
  if (option.key == "sharpness" && !Range{0, 1}.contains(parse_number(value).value_or(-1))) {
    throw InputError("the sharpness must be a number from 0 to 1");
  }
  if (option.key == "shift" && value != "fit" && !parse_quantity(value, "s")) {
    throw InputError("the shift must be a time, such as 1.5 ms, or fit");
  }
  look.options[std::string(option.key)] = value;
  if (value == option.usual) look.options.erase(std::string(option.key));
}

}  // namespace mixtube
