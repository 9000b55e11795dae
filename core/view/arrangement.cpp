#include "core/case/validation.h"
#include "core/io/case_file.h"
#include "core/io/case_json.h"
#include "core/io/figure_file.h"
#include "core/run/snapshot_times.h"
#include "core/support/files.h"
#include "core/view/arrangement_json.h"
#include "core/view/look_json.h"
#include "core/view/saved_picture.h"

namespace mixtube {
namespace {

constexpr int arrangement_format = 4;
constexpr std::array<std::string_view, 4> switch_keys{"exact", "difference", "fine", "wave_names"};
constexpr std::array switches{&Display::exact, &Display::difference, &Display::fine, &Display::wave_names};

void read_plots(const JsonInput& input, Display& display) {
  const std::vector<JsonInput> plots = input.items();
  if (plots.size() > plot_count) input.refuse("may list at most six fields");
  display.fields = {};
  for (std::size_t i = 0; i < plots.size(); ++i) {
    if (!plots[i].json().is_null()) display.fields[i] = plots[i].choice<Field>(field_keys());
  }
}

/// In format 1 the usual plots of one fluid were those of two.
void migrate_format_1(Arrangement& arrangement, const Case& setup) {
  if (setup.fluids.size() == 2) return;
  std::optional<Field>& mass = arrangement.display.fields[1];
  std::optional<Field>& volume = arrangement.display.fields[2];
  mass = mass.value_or(Field::y1);
  volume = volume.value_or(setup.volume_fraction == 2 ? Field::alpha2 : Field::alpha1);
}

/// The earliest that holds it. Format 3 adds a measured record's own shift in time.
int figure_format_needed(const Arrangement& arrangement) {
  const auto has_shift = [](const DataSet& set) {
    return std::ranges::any_of(set.series, [](const Series& series) { return series.shift.has_value(); });
  };
  return std::ranges::any_of(arrangement.data, has_shift) ? 3 : 2;
}

Case read_pin(const JsonInput& input, Case setup) {
  if (const auto settings = input.json().is_object() ? input.find("set") : std::nullopt) {
    input.expect_keys({"set"});
    Case changed = setup;
    read_settings(*settings, changed);
    return changed;
  }
  if (input.json().is_object() && input.find("format")) return case_from_json(input);
  read_scheme(input, setup.scheme);
  validate(setup);
  return setup;
}

}  // namespace

const ViewInfo& info_of_view(std::string_view key) {
  return views[index_of_name("view", key, view_keys)];
}

void Arrangement::show_view(std::string_view key) {
  if (std::exchange(view, key) == key) return;
  const auto kept = other_looks.extract(view);
  look = kept ? kept.mapped() : Look();
}

Arrangement read_arrangement(const JsonInput& input, const Case& setup, Arrangement arrangement) {
  arrangement.time = setup.t_final;
  if (const auto view = input.find("view")) {
    arrangement.show_view(view_keys[view->choice<std::size_t>(view_keys)]);
  }
  if (const auto time = input.find("time")) {
    arrangement.time = time->number();
    if (arrangement.time < 0 || arrangement.time > setup.t_final) {
      time->refuse_type("from 0 to the case's t_final");
    }
  }
  if (const auto show = input.find("show")) {
    for (const auto member : switches) arrangement.display.*member = false;
    for (const JsonInput& name : show->items()) {
      arrangement.display.*switches[name.choice<std::size_t>(switch_keys)] = true;
    }
  }
  if (const auto cut = input.find("cut")) {
    const std::string text = cut->text();
    try {
      arrangement.display.cut = parse_cut(text);
    } catch (const InputError& error) {
      cut->refuse(error.reason());
    }
  }
  if (const auto plots = input.find("plots")) read_plots(*plots, arrangement.display);
  if (const auto pins = input.find("pins")) {
    if (pins->items().size() > most_pins) pins->refuse("may list at most six runs");
    arrangement.pins.clear();
    for (const JsonInput& pin : pins->items()) arrangement.pins.push_back(read_pin(pin, setup));
  }
  read_look(input, arrangement.view, arrangement.look);
  if (const auto data = input.find("data")) {
    if (data->items().size() > DataSet::most_sets) data->refuse("may list at most four sets");
    arrangement.data.clear();
    for (const JsonInput& set : data->items()) arrangement.data.push_back(read_data_set(set));
  }
  return arrangement;
}

Arrangement read_figure_keys(const JsonInput& root, const Case& setup, Arrangement arrangement) {
  arrangement = read_arrangement(root, setup, std::move(arrangement));
  if (const auto slots = root.find("pin_slots")) {
    for (const JsonInput& slot : slots->items()) {
      arrangement.pin_slots.push_back(slot.whole_number(0, most_pins - 1));
    }
    const std::set<int> different(arrangement.pin_slots.begin(), arrangement.pin_slots.end());
    if (different.size() != arrangement.pin_slots.size() || different.size() != arrangement.pins.size()) {
      slots->refuse("must give each pin a slot of its own");
    }
  }
  if (const auto times = root.find("times")) {
    for (const JsonInput& time : times->items()) arrangement.times.push_back(time.number());
    naming_errors("times", [&] { check_times(arrangement.times, setup.t_final, most_sequence_times); });
  }
  if (const auto layout = root.find("layout")) arrangement.layout = read_layout(*layout);
  return arrangement;
}

Arrangement parse_arrangement(std::string_view text, const Case& setup) {
  const nlohmann::json json = parse_json(text, most_figure_text);
  const JsonInput root(json);
  root.expect_format(arrangement_format);
  Arrangement arrangement = read_figure_keys(root, setup, {});
  if (const auto format = root.find("format"); format && format->number() == 1) {
    migrate_format_1(arrangement, setup);
  }
  return arrangement;
}

std::optional<Arrangement> read_figure_arrangement(const std::filesystem::path& path, const Case& setup) {
  if (!is_regular_file(path) || !starts_like_png(read_file_start(path, 8))) return std::nullopt;
  return arrangement_in(read_case_source(path), setup);
}

std::optional<Arrangement> arrangement_in(const CaseSource& source, const Case& setup) {
  if (!source.is_figure) return read_saved_picture(source.text, setup);
  return source.arrangement ? parse_arrangement(*source.arrangement, setup)
                            : Arrangement{std::string(usual_view(setup)), setup.t_final};
}

std::string to_json(const Arrangement& arrangement) {
  using Json = nlohmann::ordered_json;
  Json json{{"format", figure_format_needed(arrangement)},
            {"view", arrangement.view},
            {"time", arrangement.time},
            {"show", Json::array()}};
  for (std::size_t i = 0; i < switches.size(); ++i) {
    if (arrangement.display.*switches[i]) json["show"].push_back(switch_keys[i]);
  }
  for (const std::optional<Field>& field : arrangement.display.fields) {
    json["plots"].push_back(field ? Json(info(*field).key) : Json());
  }
  if (arrangement.display.cut) json["cut"] = to_text(*arrangement.display.cut);
  for (const Case& pin : arrangement.pins) json["pins"].push_back(Json::parse(to_json(pin)));
  if (!arrangement.pin_slots.empty()) json["pin_slots"] = arrangement.pin_slots;
  write_look(arrangement.look, json);
  for (const DataSet& set : arrangement.data) json["data"].push_back(data_set_json(set));
  if (arrangement.layout) json["layout"] = layout_json(*arrangement.layout);
  if (!arrangement.times.empty()) json["times"] = arrangement.times;
  if (needs_format_4(nlohmann::json(json))) json["format"] = 4;
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace mixtube
