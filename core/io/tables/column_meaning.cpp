#include "core/io/tables/column_meaning.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/support/text.h"
#include "core/support/unit_spelling.h"

namespace mixtube {
namespace {

/// Other names than a field's own. Letter case counts in a name of one letter.
constexpr std::pair<std::string_view, std::string_view> other_names[] = {
    {"x", "x"},       {"X", "x"},        {"r", "x"},      {"position", "x"}, {"distance", "x"},
    {"radius", "x"},  {"t", "t"},        {"time", "t"},   {"P", "p"},        {"pres", "p"},
    {"press", "p"},   {"prs", "p"},      {"dens", "rho"}, {"U", "u"},        {"vel", "u"},
    {"T", "theta"},   {"temp", "theta"}, {"e", "eps"},    {"c", "cs"},       {"α₁", "alpha1"},
    {"α₂", "alpha2"}, {"y₁", "y1"}};

constexpr TypedUnit volt_units[] = {{"V", "V", 1}, {"V", "mV", 1e-3}};

std::string in_lower_case(std::string_view text) {
  std::string lower(trimmed(text));
  for (char& letter : lower) {
    letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
  }
  return lower;
}

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, word) > 0;
}

/// One component of the position or of the velocity.
struct VectorComponent {
  bool of_velocity;
  int axis;  ///< 0 for x, 1 for y, 2 for z
};

/// From a name such as U_x, x-velocity, U:0 (counted from 0, by ParaView), or vel1 (from 1, by Athena++).
std::optional<VectorComponent> component_named(std::string_view typed) {
  std::string name = in_lower_case(typed);
  std::erase_if(name,
                [](char letter) { return letter == '_' || letter == '-' || letter == ' ' || letter == '.'; });
  if (is_one_of(name, {"y", "z"})) return VectorComponent{false, name[0] - 'x'};
  if (is_one_of(name, {"uvelocity", "vvelocity", "wvelocity", "w"})) {
    return VectorComponent{true, name[0] - 'u'};
  }
  if (is_one_of(name, {"x1v", "x2v", "x3v", "x1f", "x2f", "x3f"})) {
    return VectorComponent{false, name[1] - '1'};
  }
  if (name.size() < 2) return std::nullopt;
  const auto of_vector = [](std::string_view stem, int axis) -> std::optional<VectorComponent> {
    const bool of_velocity = is_one_of(stem, {"u", "v", "vel", "velocity"});
    const bool of_position =
        is_one_of(stem, {"points", "coord", "coords", "coordinate", "coordinates", "pos", "position"});
    if (axis < 0 || axis > 2 || (!of_velocity && !of_position)) return std::nullopt;
    return VectorComponent{of_velocity, axis};
  };
  const std::string_view stem = std::string_view(name).substr(0, name.size() - 1);
  if (stem.ends_with(':') && name.back() <= '9') {
    return of_vector(stem.substr(0, stem.size() - 1), name.back() - '0');
  }
  if (is_one_of(stem, {"vel", "vx"}) && name.back() <= '9') return of_vector("vel", name.back() - '1');
  if (const auto last = of_vector(stem.substr(0, stem.find(':')), name.back() - 'x')) return last;
  return of_vector(std::string_view(name).substr(1), name.front() - 'x');
}

/// An oscilloscope's name for a channel, such as CH1 or Channel A.
bool names_a_signal(std::string_view typed) {
  std::string name = in_lower_case(typed);
  std::erase(name, ' ');
  const bool is_numbered = name.size() > 2 && name.starts_with("ch") && name[2] >= '0' && name[2] <= '9' &&
                           (name.size() == 3 || name.substr(3) == "v");
  return is_numbered || (name.starts_with("channel") && name.size() == 8) ||
         is_one_of(name, {"volt", "volts", "voltage", "ampl"});
}

bool names_a_magnitude(std::string_view typed) {
  std::string name = in_lower_case(typed);
  std::erase_if(
      name, [](char letter) { return std::string_view("_-: ()").find(letter) != std::string_view::npos; });
  return is_one_of(name, {"umagnitude", "velocitymagnitude", "magu", "umag", "|u|"});
}

bool names_a_relative_pressure(std::string_view typed) {
  std::string name = in_lower_case(typed);
  std::erase_if(name, [](char letter) { return letter == '_' || letter == '-' || letter == ' '; });
  return is_one_of(name, {"dp", "Δp", "deltap", "pg", "pgauge"}) ||
         std::ranges::any_of(std::array{"overp", "gaugepres", "gagepres", "excess", "relative"},
                             [&](const char* word) { return name.find(word) != std::string::npos; });
}

ColumnMeaning meaning_of_name(std::string_view name) {
  name = trimmed(name);
  const auto is = [name](std::string_view known) {
    return known.size() == 1 ? name == known : same_name(name, known);
  };
  for (const auto& [other, key] : other_names) {
    if (is(other)) return {key};
  }
  for (const FieldInfo& field : all_fields()) {
    const bool by_name =
        field.fluid == 0 && (is(field.name) || is(fmt::format("{} {}", field.name, field.symbol)));
    if (is(field.key) || is(field.symbol) || by_name) return {field.key};
  }
  if (const auto component = component_named(name)) {
    if (component->axis == 0) return {component->of_velocity ? "u" : "x"};
    if (!component->of_velocity) return {.is_transverse = true};
    return component->axis == 1 ? ColumnMeaning{"v"} : ColumnMeaning{.is_other_component = true};
  }
  if (names_a_magnitude(name)) return {"speed"};
  if (is("arc_length")) return {.key = "x", .is_stand_in = true};
  if (is("second") || is("seconds")) return {.key = "t", .is_stand_in = true};
  return {.is_signal = names_a_signal(name)};
}

bool says_anything(const ColumnMeaning& meaning) {
  return !meaning.key.empty() || meaning.is_transverse || meaning.is_other_component || meaning.is_signal;
}

/// OpenFOAM's "Probe 0 p" is the pressure.
std::string_view without_probe_number(std::string_view header) {
  constexpr std::string_view word = "Probe ";
  const std::size_t end = header.find_first_not_of("0123456789", word.size());
  const bool is_numbered =
      header.starts_with(word) && end != std::string_view::npos && end > word.size() && header[end] == ' ';
  return is_numbered && says_anything(meaning_of_name(header.substr(end))) ? header.substr(end + 1) : header;
}

/// The name, and the unit if there is one.
std::pair<std::string_view, std::string_view> split_header(std::string_view header) {
  if (says_anything(meaning_of_name(header))) return {header, {}};
  if (const std::size_t open = header.find_first_of("([");
      open != std::string_view::npos && (header.ends_with(')') || header.ends_with(']'))) {
    return {header.substr(0, open), trimmed(header.substr(open + 1, header.size() - open - 2))};
  }
  for (const std::string_view joint : {" in ", ",", "/", "_", " "}) {
    const std::size_t at = joint == "/" ? header.find(joint) : header.rfind(joint);
    if (at == std::string_view::npos) continue;
    const std::string_view unit = trimmed(header.substr(at + joint.size()));
    const bool is_named = says_anything(meaning_of_name(header.substr(0, at)));
    if (joint == "_" && unit == "v") continue;  // rho_v and p_v belong to the vapour, and are not in volts
    if (find_unit(unit) != nullptr && (unit.size() > 1 || is_named)) return {header.substr(0, at), unit};
    if (is_named && unit.size() > 1 && is_unit_but_for_case(unit)) return {header.substr(0, at), unit};
  }
  return {header, {}};
}

/// ParaView also writes U_0, U_1 and U_2. Only the first shows that they are components, and not gauges.
void mark_numbered_components(std::vector<std::string>& headers) {
  for (const std::string& first : std::vector(headers)) {
    const std::size_t at = first.find("_0");
    if (at == std::string::npos || !component_named(first.substr(0, at) + ":0")) continue;
    for (std::string& header : headers) {
      if (header.starts_with(std::string_view(first).substr(0, at + 1))) header[at] = ':';
    }
  }
}

}  // namespace

const TypedUnit* find_unit(std::string_view symbol) {
  if (is_one_of(in_lower_case(symbol), {"v", "volt", "volts"})) return &volt_units[0];
  return symbol == "mV" || symbol == "mv" ? &volt_units[1] : unit_in_any_case(symbol);
}

std::string_view si_unit_of(std::string_view key) {
  if (key == "x" || key == "t") return key == "x" ? "m" : "s";
  return all_fields()[index_of_name("field", key, field_keys())].unit;
}

std::string_view key_of_unit(std::string_view si) {
  for (const std::string_view key : {"x", "t", "p", "rho", "u", "theta"}) {
    if (si_unit_of(key) == si) return key;
  }
  return {};
}

ColumnMeaning meaning_of(std::string_view header) {
  const auto [name, symbol] = split_header(without_probe_number(trimmed(header)));
  ColumnMeaning meaning = meaning_of_name(name);
  meaning.unit = find_unit(symbol);
  if (meaning.unit != nullptr && meaning.unit->si == "V") {
    // U and V are also the symbols of a voltage.
    if (is_one_of(trimmed(name), {"U", "V"}) || !meaning.is_field()) meaning.key = {};
    return {.key = meaning.key, .unit = meaning.unit, .is_signal = true};
  }
  if (trimmed(name) == "w" && meaning.unit != nullptr && meaning.unit->si == "m/s") {
    return {.key = "u", .unit = meaning.unit, .is_stand_in = true, .remark = "w is read as the velocity u"};
  }
  if (meaning.unit != nullptr && (meaning.is_stand_in || meaning.is_other_component)) {
    // A gauge may have such a name by chance, as in "second (bar)".
    const std::string_view expected = meaning.is_stand_in ? si_unit_of(meaning.key) : "m/s";
    if (meaning.unit->si != expected) meaning = {.unit = meaning.unit};
  }
  if (meaning.is_other_component) return meaning;
  meaning.is_signal = meaning.is_signal && symbol.empty();
  if (meaning.unit != nullptr) {
    const std::string_view told = key_of_unit(meaning.unit->si);
    // The unit also decides between a time and a temperature, and an oscilloscope calls its time axis X.
    const bool is_open =
        (same_name(name, "t") && (told == "t" || told == "theta")) || (same_name(name, "x") && told == "t");
    if (meaning.key.empty() || is_open) meaning.key = told;
    meaning.is_stand_in = meaning.is_stand_in || (meaning.is_transverse && told == "x");
    if (!meaning.key.empty() && changes_prefix(symbol, *meaning.unit)) {
      meaning.remark = fmt::format("the unit {} is read as {}", in_quotes(symbol), meaning.unit->symbol);
    }
  }
  if (meaning.key == "p" && names_a_relative_pressure(name) && meaning.unit != nullptr &&
      meaning.unit->offset == 0) {
    meaning.remark =
        fmt::format("{} is read as an absolute pressure; barg and psig are measured from one atmosphere",
                    in_quotes(header));
  }
  if (meaning.key.empty()) return {.is_signal = meaning.is_signal, .is_transverse = meaning.is_transverse};
  const std::string_view si = si_unit_of(meaning.key);
  const bool plain = symbol.empty() || symbol == si || symbol == "-" || symbol == "1";
  if (!plain && (meaning.unit == nullptr || meaning.unit->si != si)) {
    return {meaning.key, nullptr, std::string(symbol)};
  }
  return meaning;
}

std::vector<ColumnMeaning> meanings_of(std::vector<std::string> headers, std::string_view along, bool has_v) {
  mark_numbered_components(headers);
  std::ranges::replace(headers, abscissa_header, std::string(along));
  std::vector<ColumnMeaning> meanings(headers.size());
  std::ranges::transform(headers, meanings.begin(), meaning_of);
  const auto has_firm = [&](std::string_view key) {
    return std::ranges::any_of(
        meanings, [&](const ColumnMeaning& each) { return each.key == key && !each.is_stand_in; });
  };
  const bool has_u = has_firm("u");
  for (std::size_t k = 0; k < meanings.size(); ++k) {
    ColumnMeaning& meaning = meanings[k];
    if (meaning.is_stand_in && has_firm(meaning.key)) meaning = {};
    if (meaning.key != "v" || has_v) continue;
    // Along a tube, many call the only velocity v. A name such as U_y can only be the other component.
    if (!has_u && trimmed(split_header(trimmed(headers[k])).first) == "v") {
      meaning.key = "u";
    } else {
      meaning = {.is_other_component = true};
    }
  }
  return meanings;
}

}  // namespace mixtube
