#include "ui/export/command_text.h"

#include <QRegularExpression>

#include "core/io/case_file.h"
#include "core/io/figure_file.h"
#include "core/io/settings.h"
#include "core/run/snapshot_times.h"
#include "core/support/text.h"
#include "core/support/units.h"
#include "ui/figure/label.h"
#include "ui/figure/styling.h"
#include "ui/figure/theme.h"
#include "ui/session/captions.h"

namespace mixtube::ui {
namespace {

QString shell_word(std::string_view text) {
  static const QRegularExpression plain("\\A[A-Za-z0-9_.,:=+/-]+\\z");
  QString word = qt(text);
  return plain.match(word).hasMatch() ? word : '\'' + word.replace('\'', R"('\'')") + '\'';
}

/// A case that no file or setting gives is written into the command.
QString inline_case(const Case& setup) {
  return "<(printf %s " + shell_word(as_chunk_text(to_json(setup))) + ')';
}

template <class Words>
std::string with_commas(const Words& words) {
  std::string text;
  for (const auto& word : words) text.append(text.empty() ? "" : ",").append(word);
  return text;
}

class Command {
 public:
  void add(const char* option, std::string_view value) {
    words << option + ((value.starts_with('-') ? "=" : " ") + shell_word(value));
  }
  void add_flag(const char* flag, bool on) {
    if (on) words << flag;
  }

  QStringList words{"mixtube export"};
};

void add_case(Command& command, const Origin& origin, const Case& setup) {
  const bool is_stored = !origin.preset.isEmpty() || (!origin.path.isEmpty() && !origin.file_is_gone);
  const auto settings = is_stored ? settings_between(origin.setup, setup) : std::nullopt;
  command.words << (!settings
                        ? inline_case(setup)
                        : shell_word((origin.preset.isEmpty() ? origin.path : origin.preset).toStdString()));
  command.add_flag("--no-saved-view",
                   settings && origin.arrangement);  // the command gives all of the picture
  for (const std::string& setting : settings.value_or(std::vector<std::string>())) {
    command.add("--set", setting);
  }
}

/// The command gives its pins the colours in order, so one that has another says so.
void add_pins(Command& command, const Scene& scene, Look& look) {
  const Look before = look;
  for (const PinnedRun& run : scene.pins) {
    look.curves.erase(pin_key(run.pin.slot));
    look.hidden.erase(pin_key(run.pin.slot));
  }
  int slot = 0;
  for (const PinnedRun& run : scene.pins) {
    std::vector<std::string> settings =
        settings_between(*scene.main.setup, run.pin.setup).value_or(std::vector<std::string>());
    if (settings.empty()) settings.push_back("method=" + name_in(method_keys, run.pin.setup.scheme.method));
    Case made = *scene.main.setup;
    try {
      apply_settings(made, with_commas(settings));
    } catch (const InputError&) {  // a title with a comma and an equals sign in it
    }
    made == run.pin.setup ? command.add("--with", with_commas(settings))
                          : command.words.append("--with " + inline_case(run.pin.setup));
    CurveStyle style = Look(before).curves[pin_key(run.pin.slot)];
    if (slot != run.pin.slot) {
      style.colour = style.colour.value_or(Theme().colour(pin_stroke(run.pin.slot)).rgb() & RGB_MASK);
      style.dash = style.dash.value_or(pin_stroke(run.pin.slot).dash);
    }
    look.curves[pin_key(slot)] = style;
    look.set_hidden(pin_key(slot++), before.hidden.contains(pin_key(run.pin.slot)));
  }
}

std::string shifts_text(const DataSet& set) {
  std::string text;
  for (const Series& series : set.series) text += (series.shift ? format_exact(*series.shift) : "") + ';';
  if (text.find_first_not_of(';') == std::string::npos) return {};
  text.pop_back();
  return text;
}

/// An option goes with the --data in the same place, so if one table needs it, every table gets it.
void add_tables(Command& command, const std::vector<DataSet>& sets) {
  using Value = std::string (*)(const DataSet&);
  const std::pair<const char*, Value> options[] = {
      {"--data-columns", [](const DataSet& set) { return set.headers; }},
      {"--data-block",
       [](const DataSet& set) -> std::string {
         if (set.reading.block == DataReading::all_blocks) return "all";
         return set.reading.block == 0 ? "" : std::to_string(set.reading.block);
       }},
      {"--data-decimal",
       [](const DataSet& set) -> std::string {
         return set.reading.decimal_mark == 0 ? "" : set.reading.decimal_mark == ',' ? "comma" : "point";
       }},
      {"--data-scale", [](const DataSet& set) { return set.scale; }},
      {"--data-shift", shifts_text}};
  for (const DataSet& set : sets) {
    if (set.path.empty()) {
      throw InputError(
          "the points of " + in_quotes(set.name) +
          " came with a figure or a case, and have no file of their own; give that one to mixtube export");
    }
    command.add("--data", set.path);
    for (const auto& [option, value] : options) {
      if (!std::ranges::all_of(sets, &std::string::empty, value)) command.add(option, value(set));
    }
  }
}

void add_look(Command& command, const Look& look) {
  for (const auto& [key, value] : look.options) {
    command.add("--option", std::string(key).append("=").append(value));
  }
  for (const auto& [key, choice] : look.axes) {
    if (choice.logarithmic) command.add(*choice.logarithmic ? "--log" : "--linear", key);
    const auto text = [](const std::optional<double>& limit) { return limit ? format_exact(*limit) : ""; };
    if (choice.is_limited()) command.add("--range", key + '=' + text(choice.low) + ':' + text(choice.high));
  }
  for (const auto& [curve, style] : look.curves) {
    for (const auto& [key, value] : style.settings()) {
      command.add("--style", std::string(curve).append(".").append(key).append("=").append(value));
    }
  }
  if (!look.hidden.empty()) command.add("--hide", with_commas(look.hidden));
  command.add_flag("--letters", look.letters);
  for (const auto& [key, title] : look.titles) {
    command.add("--rename", std::string(key).append("=").append(title));
  }
  const auto text_of = [](Point place) { return format_exact(place.x) + ',' + format_exact(place.y); };
  for (const auto& [panel, place, text, target, time] : look.notes) {
    std::string note = panel + '@' + text_of(place);
    if (target) note += ':' + text_of(*target);
    command.add("--note", note.append("=").append(text));
  }
}

/// Leaves out what the look says of axes and curves that are not there, which the command would refuse.
Look used_part(Look look, const Figure& figure) {
  std::erase_if(look.axes, [&](const auto& entry) {
    return std::ranges::count(axes_of(figure), entry.first, &Axis::key) == 0;
  });
  const auto is_drawn = [&](const std::string& key) {
    return std::ranges::count(figure.legend, key, &LegendEntry::key) > 0 ||
           std::ranges::count(annotation_keys, key) > 0;
  };
  std::erase_if(look.curves, [&](const auto& entry) { return !is_drawn(entry.first); });
  std::erase_if(look.hidden, std::not_fn(is_drawn));
  const std::vector<std::string> panels = panel_names(figure);
  std::erase_if(look.titles, [&](const auto& entry) { return std::ranges::count(panels, entry.first) == 0; });
  std::erase_if(look.notes,
                [&](const Annotation& note) { return std::ranges::count(panels, note.panel) == 0; });
  // A command names a note's frame, and not its time.
  for (Annotation& note : look.notes) {
    const auto panel =
        std::ranges::find_if(figure.panels, [&](const Panel& each) { return each.shows(note); });
    if (panel != figure.panels.end()) note.panel = panel->key;
  }
  return look;
}

}  // namespace

QString export_command(const Origin& origin, std::string_view view, const Picture& picture,
                       const ExportSettings& settings, const QString& stem,
                       std::span<const std::string> ranges) {
  const auto& [scene, layout, whole, shown] = picture;
  const Figure& figure = shown;  // a lambda cannot capture a binding
  const Case& setup = *scene.main.setup;
  Command command;
  add_case(command, origin, setup);
  if (view != usual_view(setup)) command.add("--view", view);
  if (profile_cut(setup) && scene.display.cut) command.add("--cut", to_text(*scene.display.cut));
  Look look = used_part(scene.look, whole);
  if (!command.words[1].startsWith('<') && look.options["mark"] == origin.map_mark()) {
    look.options.erase("mark");
  }
  std::erase_if(look.options, [](const auto& entry) { return entry.second.empty(); });
  if (!look.panels.empty() || (view == views[0].key && scene.display.fields != Display().fields)) {
    std::vector<std::string> panels;
    panels.reserve(figure.panels.size());
    for (const Panel& panel : figure.panels) panels.push_back(panel.key.substr(0, panel.key.find(' ')));
    command.add("--fields", with_commas(panels));
    std::erase_if(look.axes, [&](const auto& entry) {
      return std::ranges::count(axes_of(figure), entry.first, &Axis::key) == 0;
    });
  }
  if (settings.format == Format::html) {
    look.notes.clear();
    std::erase_if(look.curves, [](const auto& entry) { return entry.first != "run"; });
    std::erase_if(look.hidden, [](const std::string& key) {
      return key.starts_with("pin") || key.starts_with("data") || key == "fine";
    });
    add_look(command, look);
    for (const std::string& range : ranges) command.add("--vary", range);
    command.add("-o", stem.toStdString() + ".html");
    return command.words.join(' ');
  }
  if (!is_movie(settings.format) && scene.time != setup.t_final) {
    command.add("--time", format_exact(scene.time));
  }
  std::vector<double> times(scene.sequence.size());
  std::ranges::transform(scene.sequence, times.begin(), &Scene::time);
  if (!times.empty()) {
    times == even_times(setup.t_final, times.size())
        ? command.add("--snapshots", std::to_string(times.size()))
        : command.add("--times", times_text(times));
  }
  command.add_flag("--exact",
                   scene.display.exact && (scene.main.exact || scene.main.theory.theory || scene.main.ramp));
  command.add_flag("--difference", scene.display.difference);
  command.add_flag("--fine", scene.display.fine);
  command.add_flag("--wave-names", scene.display.wave_names);
  add_pins(command, scene, look);
  add_tables(command, scene.data);
  add_look(command, look);
  command.words << QString("--size %1x%2 --dpi %3 --font %4 --columns %5")
                       .arg(layout.width)
                       .arg(layout.height)
                       .arg(layout.dpi)
                       .arg(layout.font)
                       .arg(layout.columns);
  command.add_flag("--tube", layout.tube && whole.strip);
  command.add_flag("--no-title", !layout.title);
  command.add_flag("--no-caption", !layout.caption);
  if (is_movie(settings.format)) {
    command.words << QString("--seconds %1 --fps %2")
                         .arg(settings.timing.seconds)
                         .arg(settings.timing.frames_per_second);
  }
  command.add_flag("--frames", settings.format == Format::frames);
  command.add("-o",
              stem.toStdString() +
                  (settings.format == Format::frames ? "" : '.' + name_in(format_keys, settings.format)));
  return command.words.join(' ');
}

}  // namespace mixtube::ui
