#include "app/figure_arguments.h"

#include <fmt/format.h>

#include "app/output.h"
#include "core/case/validation.h"
#include "core/io/presets.h"
#include "core/io/settings.h"
#include "core/run/snapshot_times.h"
#include "core/support/errors.h"
#include "core/support/quantity.h"
#include "core/support/text.h"
#include "core/support/units.h"
#include "ui/figure/styling.h"

namespace mixtube::app {
namespace {

std::pair<std::string_view, std::string_view> split_at(std::string_view text, char mark, const char* form) {
  const std::size_t at = text.find(mark);
  if (at == std::string_view::npos) throw InputError(fmt::format("must have the form {}", form));
  return {text.substr(0, at), text.substr(at + 1)};
}

/// Calls `take(text)` for each, and names the option in any error.
template <class Take>
void for_each_given(const char* option, const std::vector<std::string>& texts, Take take) {
  for (const std::string& text : texts) {
    naming_errors(fmt::format("{} {}", option, text), [&] { take(text); });
  }
}

Case overlaid_case(const std::string& text, Case setup) {
  std::error_code ignored;
  if (text.find('=') == std::string::npos || std::filesystem::exists(text, ignored)) return load_case(text);
  apply_settings(setup, text);
  validate(setup);
  return setup;
}

/// The panels of a plane's view are its runs, which `--fields` may name in place of fields.
bool names_runs(const std::vector<std::string>& fields) {
  return !fields.empty() && (fields[0] == "run" || fields[0].starts_with("pin"));
}

}  // namespace

void FigureArguments::add_to(CLI::App& command) {
  const auto add_list = [&](const char* name, std::vector<std::string>& list, const char* form,
                            const char* help) {
    return command.add_option(name, list, help)->type_name(form)->allow_extra_args(false);
  };
  command.add_option("--view", view_, "One of " + alternatives(view_keys))->type_name("NAME");
  add_list("--fields", fields_, "KEY,…", "The panels, such as p,u")->delimiter(',');
  command.add_option("--time", time_, "The time to show, in seconds (default: t_final)");
  auto* times = command
                    .add_option("--times", times_,
                                "Several times in one figure: a grid of maps, or curves on the same axes")
                    ->type_name("T,T,…");
  command
      .add_option("--snapshots", snapshots_, "So many times at even intervals, of which the last is t_final")
      ->type_name("COUNT")
      ->transform(decimal_within({1, most_sequence_times}, true))
      ->excludes(times);
  command.add_option("--cut", cut_, "The line through a plane that its profiles follow")
      ->type_name("X,Y:X,Y");
  add_switch(command, "--exact,!--no-exact", exact_, "Draw the exact solution");
  add_switch(command, "--fine,!--no-fine", fine_, "Draw the fine mesh");
  add_switch(command, "--difference", difference_, "Plot computed less exact");
  add_switch(command, "--wave-names", wave_names_, "Name the exact waves");
  add_list("--with", with_, "CASE",
           "Another run: a case, or changes such as method=muscl,N=1000; may be repeated");
  tables_.add_to(command);
  add_list("--log", logarithmic_, "AXIS,…", "Logarithmic axes")->delimiter(',');
  add_list("--linear", linear_, "AXIS,…", "Linear axes")->delimiter(',');
  add_list("--range", ranges_, "AXIS=FROM:TO", "An axis's limits; either may be left out. May be repeated");
  add_list("--style", styles_, "CURVE.KEY=VALUE",
           "A curve's label, colour, dash or marker, as in run.colour=black");
  add_list("--hide", hidden_, "KEY,…", "Curves, or errors, grid, time and sides")->delimiter(',');
  add_list("--note", notes_, "PANEL@X,Y[:X,Y]=TEXT",
           "A text on a plot, with an arrow to the second place; may be repeated");
  add_list("--rename", titles_, "PANEL=TEXT", "A plot's title; may be repeated");
  add_switch(command, "--letters", letters_, "Put (a), (b), (c) before the titles");
  add_list("--option", options_, "KEY=VALUE", "A choice of the view, such as schlieren=yes; may be repeated");
}

void FigureArguments::refuse_overwriting(const std::string& output) const {
  for (const auto& [option, inputs] : {std::pair("--with", &with_), {"--data", &tables_.paths()}}) {
    for (const std::string& input : *inputs) {
      if (CaseArguments{input}.is_file(output)) {
        throw InputError(fmt::format("-o would overwrite the file that {} reads", option));
      }
    }
  }
}

void FigureArguments::arrange(Arrangement& arrangement, const Case& setup, bool for_table) const {
  if (!view_.empty()) {
    arrangement.show_view(view_keys[index_of_name("view", view_, view_keys, "--view")]);
  }
  if (const auto why_not = info_of_view(arrangement.view).why_not; why_not != nullptr) {
    if (const auto reason = why_not(setup)) throw InputError("--view " + arrangement.view, *reason);
  }
  arrangement.time = time_.value_or(arrangement.time);
  if (!Range{0, setup.t_final}.contains(arrangement.time)) {
    throw InputError("--time", "must be from 0 to t_final, " + format_exact(setup.t_final));
  }
  choose_times(arrangement, setup);
  Display& display = arrangement.display;
  if (!cut_.empty()) {
    naming_errors("--cut " + cut_, [&] { check_cut(setup, display.cut.emplace(parse_cut(cut_))); });
  }
  display.exact = exact_.value_or(display.exact);
  display.fine = fine_.value_or(display.fine);
  display.difference = difference_.value_or(display.difference);
  display.wave_names = wave_names_.value_or(display.wave_names);
  arrangement.look.letters = letters_.value_or(arrangement.look.letters);
  for_each_given("--option", options_, [&](std::string_view text) {
    const auto [key, value] = split_at(text, '=', "KEY=VALUE");
    set_option(arrangement.look, arrangement.view, key, value);
  });
  naming_errors("--fields", [&] { choose_fields(arrangement, for_table); });
  for (std::size_t i = arrangement.pin_slots.size(); i < arrangement.pins.size(); ++i) {
    arrangement.pin_slots.push_back(static_cast<int>(i));
  }
  for_each_given("--with", with_, [&](const std::string& text) {
    if (arrangement.pins.size() == most_pins) throw InputError("a figure may have at most six other runs");
    arrangement.pins.push_back(overlaid_case(text, setup));
    int slot = 0;
    while (std::ranges::count(arrangement.pin_slots, slot) > 0) ++slot;
    arrangement.pin_slots.push_back(slot);
  });
  tables_.add_data(arrangement, setup, fields_);
}

/// The times that came with a figure are dropped for `--time`, and for a view that cannot show several.
void FigureArguments::choose_times(Arrangement& arrangement, const Case& setup) const {
  if (time_ || !shows_sequences(arrangement.view)) arrangement.times.clear();
  const char* source = !gives_sequence() ? "the figure's own times, which --times or --snapshots can replace"
                       : snapshots_      ? "--snapshots"
                                         : "--times";
  naming_errors(source, [&] {
    if (gives_sequence() && !shows_sequences(arrangement.view)) {
      throw InputError("only the views profiles and plane show several times");
    }
    if (snapshots_) arrangement.times = even_times(setup.t_final, *snapshots_);
    if (!times_.empty()) arrangement.times = parse_times(times_);
    check_times(arrangement.times, setup.t_final, most_sequence_times);
  });
}

void FigureArguments::add_annotations(Look& look, const ui::Figure& figure) const {
  const std::vector<std::string> names = ui::panel_names(figure);
  const std::vector<std::string_view> keys(names.begin(), names.end());
  for_each_given("--rename", titles_, [&](std::string_view text) {
    const auto [panel, title] = split_at(text, '=', "PANEL=TEXT");
    look.titles[names[index_of_name("panel", panel, keys)]] = title;
  });
  for_each_given("--note", notes_, [&](std::string_view text) {
    constexpr const char* form = "PANEL@X,Y=TEXT, or with an arrow PANEL@X,Y:X,Y=TEXT";
    const auto [where, words] = split_at(text, '=', form);
    const auto [name, places] = split_at(where, '@', form);
    const std::string key = names[index_of_name("panel", name, keys)];
    const ui::Panel& panel = *std::ranges::find_if(figure.panels, [&](const ui::Panel& each) {
      return each.key == key || (each.frame && each.frame->run_key == key);
    });
    std::vector<Point> points;
    for (const std::string_view place : split(places, ':')) {
      const auto [x, y] = split_at(place, ',', form);
      const std::optional<double> along = parse_quantity(x, panel.x.unit);
      const std::optional<double> up = parse_quantity(y, panel.y.unit);
      if (!along || !up || points.size() == 2) throw InputError(fmt::format("must have the form {}", form));
      points.push_back({*along, *up});
    }
    if (look.notes.size() == Annotation::most) throw InputError("a figure may have at most 100 notes");
    look.notes.push_back({key, points.front(), std::string(words),
                          points.size() > 1 ? std::optional(points.back()) : std::nullopt});
  });
  for (const ui::Panel& panel : ui::with_look(figure, look).panels) {
    for (const Annotation& note : panel.annotations) {
      const Point anchor = note.target.value_or(note.place);
      if (panel.x.range.contains(anchor.x) && panel.y.range.contains(anchor.y)) continue;
      tell("warning: the note " + in_quotes(note.text) + " lies outside its plot, and is not drawn");
    }
  }
}

/// A view either has a plot for any field, or shows one field, or has fixed panels to choose among.
void FigureArguments::choose_fields(Arrangement& arrangement, bool for_table) const {
  if (fields_.empty()) return;
  arrangement.look.panels = fields_;
  if (info_of_view(arrangement.view).plots_fields) {
    if (fields_.size() > plot_count) throw InputError("may list at most six");
    arrangement.display.fields = {};
    for (std::size_t i = 0; i < fields_.size(); ++i) {
      const std::size_t field = index_of_name("field", fields_[i], field_keys());
      arrangement.display.fields[i] = static_cast<Field>(field);
      const bool again = std::ranges::count(arrangement.display.fields, arrangement.display.fields[i]) > 1;
      arrangement.look.panels[i] =
          std::string(field_keys()[field]) + (again ? ' ' + std::to_string(i + 1) : "");
    }
    return;
  }
  if (arrangement.view == "plane" && !names_runs(fields_)) {
    if (fields_.size() > 2 && !for_table) {
      throw InputError("a plane shows one field, and a second in its mirror image");
    }
    set_option(arrangement.look, "plane", "field", fields_.front());
    set_option(arrangement.look, "plane", "second", fields_.size() > 1 ? fields_[1] : "same");
    arrangement.look.panels.clear();
    return;
  }
  for (const ViewOption& option : view_options()) {
    if (option.view != arrangement.view || option.key != "field" || fields_.size() != 1 ||
        std::ranges::count(option.choices, fields_[0]) == 0) {
      continue;
    }
    set_option(arrangement.look, option.view, option.key, fields_[0]);
    if (arrangement.view != "map") arrangement.look.panels.clear();
  }
}

std::vector<Field> FigureArguments::named_fields(const ViewInfo& view) const {
  std::vector<Field> fields;
  if (!view.plots_fields && (view.key != "plane" || names_runs(fields_))) return fields;
  for (const std::string& key : fields_) {
    fields.push_back(static_cast<Field>(index_of_name("field", key, field_keys(), "--fields")));
  }
  return fields;
}

void FigureArguments::choose_axes(Look& look, const ui::Figure& figure) const {
  const ui::Figure shown = ui::with_look(figure, {.panels = look.panels});
  const std::vector<const ui::Axis*> axes = ui::axes_of(shown);
  std::vector<std::string_view> keys(axes.size());
  std::ranges::transform(axes, keys.begin(), &ui::Axis::key);
  const auto axis_named = [&](std::string_view key) -> const ui::Axis& {
    if (axes.empty()) throw InputError("this view has no axes");
    return *axes[index_of_name("axis", key, keys)];
  };
  for (const bool logarithmic : {false, true}) {
    for_each_given(logarithmic ? "--log" : "--linear", logarithmic ? logarithmic_ : linear_,
                   [&](std::string_view key) {
                     const ui::Axis& axis = axis_named(key);
                     if (axis.logarithmic != logarithmic && !ui::can_change_scale(figure, axis.key)) {
                       throw InputError("the axis of a colour map keeps its scale");
                     }
                     look.axes[axis.key].logarithmic = logarithmic;
                   });
  }
  for_each_given("--range", ranges_, [&](std::string_view text) {
    const auto [key, limits] = split_at(text, '=', "AXIS=FROM:TO");
    const auto [from, to] = split_at(limits, ':', "AXIS=FROM:TO");
    const ui::Axis& axis = axis_named(key);
    const AxisChoice choice{parse_limit(from, axis.unit), parse_limit(to, axis.unit),
                            look.axis(axis.key).logarithmic};
    check_limits(choice, choice.logarithmic.value_or(axis.logarithmic));
    look.set_axis(axis.key, choice);
  });
  for (const ui::Panel& panel : shown.panels) {
    if (look.axis(panel.y.key).logarithmic.value_or(false) && ui::visible_values(panel).low <= 0) {
      tell(fmt::format("warning: values of {} that are not above 0 are left out of its logarithmic axis",
                       panel.y.key));
    }
  }
}

void FigureArguments::style(Look& look, const ui::Figure& figure) const {
  std::vector<std::string_view> keys(figure.panels.size());
  std::ranges::transform(figure.panels, keys.begin(), &ui::Panel::key);
  for (std::size_t i = 0; !fields_.empty() && i < look.panels.size(); ++i) {
    look.panels[i] = keys[index_of_name("panel", look.panels[i], keys, "--fields")];
  }
  choose_axes(look, figure);
  add_annotations(look, figure);
  keys.resize(figure.legend.size());
  std::ranges::transform(figure.legend, keys.begin(), &ui::LegendEntry::key);
  for_each_given("--style", styles_, [&](std::string_view text) {
    const auto [name, value] = split_at(text, '=', "CURVE.KEY=VALUE");
    const auto [curve, key] = split_at(name, '.', "CURVE.KEY=VALUE");
    if (keys.empty()) throw InputError("this view has no curves");
    look.curves[std::string(keys[index_of_name("curve", curve, keys)])].set(key, value);
  });
  keys.insert(keys.end(), annotation_keys.begin(), annotation_keys.end());
  for_each_given("--hide", hidden_, [&](std::string_view key) {
    look.hidden.emplace(keys[index_of_name("curve or annotation", key, keys)]);
  });
}

}  // namespace mixtube::app
