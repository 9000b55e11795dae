#include "ui/views/sequence_figure.h"

#include "core/support/units.h"
#include "ui/figure/axis_scale.h"
#include "ui/figure/colour_scale.h"
#include "ui/figure/label.h"
#include "ui/figure/styling.h"
#include "ui/views/plane_figure.h"

namespace mixtube::ui {
namespace {

std::string frame_key(std::size_t frame) {
  return 't' + std::to_string(frame + 1);
}

/// All the times of a sequence are in one unit, with as few digits as tell them apart.
QString frame_label(const Scene& scene, std::size_t frame) {
  const auto time_of = [](const Scene& each) { return each.main.snapshot->progress.t; };
  const ScaledUnit unit = scaled_unit("s", time_of(scene.sequence.back()));
  int digits = 3;
  const auto look_alike = [&](const Scene& a, const Scene& b) {
    return rounded(a.time, digits) == rounded(b.time, digits);
  };
  while (digits < 12 && std::ranges::adjacent_find(scene.sequence, look_alike) != scene.sequence.end()) {
    ++digits;
  }
  const double time = rounded(time_of(scene.sequence[frame]) / unit.factor, digits);
  return symbol_label("t") + " = " + qt(format_number(time, 12) + ' ' + unit.symbol);
}

std::vector<Figure> frames_of(const Scene& scene, const Look& look, const FigureMaker& single) {
  std::vector<Figure> figures;
  for (Scene frame : scene.sequence) {
    frame.look = look;
    figures.push_back(single(frame));
  }
  return figures;
}

/// The look with colour limits that hold every frame, if the frames' own scales differ.
std::optional<Look> with_common_colours(Look look, const std::vector<Figure>& figures) {
  bool differs = false;
  for (const auto bar : {&Panel::colour_bar, &Panel::lower_bar}) {
    const std::optional<ColourBar>& first = figures.front().panels.front().*bar;
    if (!first) continue;
    Range all;
    for (const Figure& figure : figures) {
      const Range own = (figure.panels.front().*bar).value_or(*first).axis.range;
      all.include(own);
      differs |= own != first->axis.range;
    }
    look.set_axis(first->axis.key, {all.low, all.high, look.axis(first->axis.key).logarithmic});
  }
  return differs ? std::optional(look) : std::nullopt;
}

Range times_nearest_to(const std::vector<Scene>& sequence, std::size_t frame) {
  const auto halfway = [&](std::size_t other) { return (sequence[frame].time + sequence[other].time) / 2; };
  return {frame > 0 ? halfway(frame - 1) : -HUGE_VAL,
          frame + 1 < sequence.size() ? halfway(frame + 1) : HUGE_VAL};
}

Figure map_sequence(const Scene& scene, std::vector<Figure> figures) {
  const std::size_t runs = figures.front().panels.size();
  const Bounds whole{figures.front().panels.front().x.range, figures.front().panels.front().y.range};
  // Runs that are compared each get a row if the maps are tall, and otherwise a column.
  const bool runs_are_rows = whole.y.span() >= whole.x.span();
  const auto distance = [&](const Scene& frame) { return std::abs(frame.time - scene.time); };
  const auto nearest = static_cast<std::size_t>(std::ranges::min_element(scene.sequence, {}, distance) -
                                                scene.sequence.begin());

  Figure figure = figures.back();
  for (std::size_t place = 0; place < runs * figures.size(); ++place) {
    const std::size_t frame = runs_are_rows ? place % figures.size() : place / runs;
    const std::size_t run = runs_are_rows ? place / figures.size() : place % runs;
    Panel panel = std::move(figures[frame].panels[run]);
    const auto renamed = scene.look.titles.find(panel.key);
    const QString name =
        renamed != scene.look.titles.end() ? user_label(renamed->second) : panel.titles.front();
    // The time comes first, as a title that is too long loses its end.
    const bool is_named = runs > 1 || renamed != scene.look.titles.end();
    panel.titles = {frame_label(scene, frame) + (is_named ? ";  " + name : QString())};
    if (frame > 0) std::erase_if(panel.notes, [](const Note& note) { return note.curve != "arrows"; });
    panel.frame = {panel.key, times_nearest_to(scene.sequence, frame), frame == nearest};
    panel.key = frame_key(frame) + (run > 0 ? '_' + panel.key : "");
    if (place == 0) figure.panels.clear();
    figure.panels.push_back(std::move(panel));
  }
  for (LegendEntry& entry : figure.legend) {
    if (entry.key == "arrows") entry.label = "velocity";
  }
  figure.is_map_grid = true;
  figure.keeps_columns = runs > 1;
  figure.columns = static_cast<int>(runs_are_rows ? figures.size() : runs);
  if (runs == 1) figure.columns = best_columns(static_cast<int>(figures.size()), whole);
  return figure;
}

/// Each time has a colour, from dark to light. Another run keeps its dashes.
Figure profile_sequence(const Scene& scene, const std::vector<Figure>& figures) {
  Figure figure = figures.back();
  figure.strip.reset();
  // A run that ends early is drawn at the times that it has, so its entry is that of the first frame.
  for (LegendEntry& entry : figure.legend) {
    const auto first = std::ranges::find(figures.front().legend, entry.key, &LegendEntry::key);
    if (first != figures.front().legend.end() && first->remark.isEmpty() && !entry.remark.isEmpty()) {
      entry.remark = "at the earlier times";
    }
  }
  const auto is_data = [](const std::string& key) { return key.starts_with("data"); };
  for (Panel& panel : figure.panels) {
    std::erase_if(panel.curves, [&](const Curve& curve) { return !is_data(curve.key); });
    panel.aside.clear();
  }
  std::erase_if(figure.legend, [](const LegendEntry& entry) { return entry.key == "run"; });
  for (LegendEntry& entry : figure.legend) {
    if (!is_data(entry.key) && entry.key != "exact") entry.stroke.ink = Ink::muted;
    if (entry.key == "exact") entry.stroke = {Ink::exact, Dash::dotted, 1.3};
  }
  for (std::size_t frame = 0; frame < figures.size(); ++frame) {
    const double shade =
        0.82 * static_cast<double>(frame) / static_cast<double>(std::max<std::size_t>(figures.size() - 1, 1));
    const QRgb colour = colour_at(ColourScale::viridis, shade);
    figure.legend.insert(figure.legend.begin() + static_cast<std::ptrdiff_t>(frame),
                         {frame_label(scene, frame), {.colour = colour}, frame_key(frame)});
    for (std::size_t place = 0; place < figure.panels.size(); ++place) {
      Panel& panel = figure.panels[place];
      panel.y.extent.include(figures[frame].panels[place].y.extent);
      panel.y.range.include(figures[frame].panels[place].y.range);
      for (Curve curve : figures[frame].panels[place].curves) {
        if (is_data(curve.key)) continue;
        if (curve.key != "exact" && !curve.is_rule) curve.stroke.colour = colour;
        if (curve.key == "run") curve.key = frame_key(frame);
        panel.curves.push_back(std::move(curve));
      }
    }
  }
  return figure;
}

}  // namespace

FigureMaker with_sequences(FigureMaker single) {
  return [single = std::move(single)](const Scene& scene) {
    if (scene.sequence.empty()) return single(scene);
    std::vector<Figure> figures = frames_of(scene, scene.look, single);
    const bool are_maps = is_to_scale(figures.front());
    if (const auto look = are_maps ? with_common_colours(scene.look, figures) : std::nullopt) {
      figures = frames_of(scene, *look, single);
    }
    QStringList warnings;
    for (std::size_t frame = 0; frame < figures.size(); ++frame) {
      for (const QString& warning : figures[frame].warnings) {
        if (frame > 0 && figures[frame - 1].warnings.contains(warning)) continue;
        warnings << (frame == 0 ? warning : "from " + frame_label(scene, frame) + " on, " + warning);
      }
    }

    Figure figure = are_maps ? map_sequence(scene, std::move(figures)) : profile_sequence(scene, figures);
    figure.stamp.clear();
    figure.warnings = warnings;
    return figure;
  };
}

}  // namespace mixtube::ui
