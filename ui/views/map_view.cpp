#include "ui/views/map_view.h"

#include <QListView>

#include "core/case/flow_key.h"
#include "core/support/text.h"
#include "core/support/units.h"
#include "ui/controls/try_edit.h"
#include "ui/figure/label.h"
#include "ui/session/captions.h"
#include "ui/session/sweep_labels.h"

namespace mixtube::ui {

MapView::MapView(Session& session) : StudyView(session, "map") {
  add_axis_list("across", "up", "Across");
  add_axis_list("up", "across", "Up");
  QComboBox* colours = add_option_list(
      "map_colour", "Colour", "colour",
      {"as auto-tune judges", "error", "oscillation", "cost", "peak pressure", "arrival", "impulse"});
  add_gauge_list(*colours);
  colours->setToolTip(
      tooltip("Error and oscillation (total variation beyond the reference's) are sums over ρ, "
              "p and u, each as a part of the field's range. Auto-tune weighs the two by the "
              "slider from smooth to sharp. Cost is the number of steps. The peak, the arrival and the "
              "impulse are those at a gauge."));
  add_option_list("map_cells", "Grid", "grid", {"12 × 12", "24 × 24", "48 × 48"});
  finish_controls();
  canvas().set_handler(this);
}

/// The colours that need a gauge show only if the case has one, and the list of gauges only while one is in
/// use.
void MapView::add_gauge_list(QComboBox& colours) {
  QComboBox* gauges = make_combo_box("map_gauge", "Gauge that colours the map", {});
  controls().addWidget(gauges);
  connect(gauges, &QComboBox::activated, this,
          [this, gauges] { choose("gauge", gauges->currentData().toString().toStdString()); });
  const auto list = [this, gauges, &colours] {
    const std::vector<Probe>& probes = session().document().current().probes;
    for (int row = colours.findData("peak"); row < colours.count(); ++row) {
      static_cast<QListView*>(colours.view())
          ->setRowHidden(row, probes.empty() && row != colours.currentIndex());
    }
    gauges->clear();
    for (const Probe& probe : probes) gauges->addItem(user_label(probe.name).left(20), qt(probe.name));
    gauges->setCurrentIndex(std::max(0, gauges->findData(qt(option("gauge")))));
    gauges->setVisible(probes.size() > 1 && map_reads_gauges(look()));
  };
  connect(this, &View::case_shown, this, list);
  follow_look(list);
}

/// Choosing the other axis's parameter swaps the two.
void MapView::add_axis_list(const char* key, const char* other, const QString& label) {
  QComboBox* box = make_combo_box(QString("map_") + key, label, {});
  add_control(box);
  connect(box, &QComboBox::activated, this, [=, this] {
    const std::string chosen = box->currentData().toString().toStdString();
    Look changed = usable_look();
    const auto key_of = [](const std::string& text) { return text.substr(0, text.find('=')); };
    if (key_of(chosen) == key_of(option_of(changed, "map", other))) {
      set_option(changed, "map", other, option_of(changed, "map", key));
    }
    set_option(changed, "map", key, chosen);
    set_look(changed);
  });
  const auto list = [=, this] {
    const Case& setup = session().document().current();
    const SweepAxis shown = axes()[std::string_view(key) == "across" ? 0 : 1];
    box->clear();
    const auto offer = [&](const SweepAxis& axis, const std::string& text) {
      const bool is_shown = axis.key() == shown.key();
      box->addItem(to_plain(label_of(setup, axis).symbol).left(20),
                   qt(is_shown ? option_of(usable_look(), "map", key) : text));
      if (is_shown) box->setCurrentIndex(box->count() - 1);
    };
    std::vector<SweepAxis> physical = physical_axes(setup);
    if (shown.parameter == nullptr && std::ranges::count(physical, shown.path, &SweepAxis::path) == 0) {
      physical.push_back(shown);
    }
    for (const Parameter& each : parameters()) {
      const bool is_usable = each.kind == Parameter::Kind::real && each.applies_to(setup.scheme.method);
      if (is_usable || &each == shown.parameter) offer({.parameter = &each}, std::string(each.key));
    }
    // The range is part of the choice, so that it stays as the case moves about on the map.
    for (const SweepAxis& axis : physical) {
      offer(axis, axis.path + '=' + format_exact(axis.range.low) + ':' + format_exact(axis.range.high));
    }
  };
  connect(this, &View::case_shown, this, list);
  follow_look(list);
}

Look MapView::usable_look() const {
  Look usable = look();
  try {
    at_map_origin(session().document().current(), usable);
  } catch (const InputError&) {
    for (const char* key : {"across", "up"}) usable.options.erase(key);
  }
  return usable;
}

ParameterSweep MapView::sweep() const {
  const std::lock_guard lock(partial_->mutex);
  return partial_->sweep;
}

/// Moving about on the map leaves the map as it is.
SceneRecipe MapView::subject() const {
  SceneRecipe recipe = subject_with({"across", "up", "grid"});
  recipe.setup = flow_key(map_subject(session().document().current(), usable_look()));
  if (map_reads_gauges(look())) recipe.setup.probes = session().document().current().probes;
  return recipe;
}

void MapView::discard() {
  partial_ = std::make_shared<Partial>();
  const std::vector<SweepAxis>& grid = partial_->sweep.axes = axes();
  partial_->sweep.trials.resize(grid[0].count * grid[1].count);
}

void MapView::study() {
  check_sweep(subject().setup, axes());
  set_message("Point at a cell to read it; click to load it.");
  const auto work = [setup = subject().setup, grid = axes(),
                     partial = partial_](const StudyOptions& options) {
    LimitCurve limit = limit_over_map(setup, grid, options.stop);
    {
      const std::lock_guard lock(partial->mutex);
      partial->limit = std::move(limit);
    }
    return sweep_part(setup, grid, {.reads_gauges = !setup.probes.empty(), .measures = setup.probes.empty()},
                      options, [&](const ParameterSweep& so_far) {
                        const std::lock_guard lock(partial->mutex);
                        partial->sweep = so_far;
                      });
  };
  task().start(work, [](const ParameterSweep& /*already in partial_*/) {});
}

Drawing MapView::draw(const SceneRecipe& recipe, const StudyOptions& options) {
  const Case setup = map_subject(recipe.setup, recipe.look);
  const std::vector<SweepAxis> grid = map_axes(setup, recipe.look);
  const std::string gauge = option_of(recipe.look, "map", "gauge");
  if (map_reads_gauges(recipe.look) && setup.probes.empty()) {
    throw InputError("this colour needs a gauge, and the case has none");
  }
  if (map_reads_gauges(recipe.look) && !gauge.empty() &&
      std::ranges::count(setup.probes, gauge, &Probe::name) == 0) {
    throw InputError("the case has no gauge called " + in_quotes(gauge));
  }
  try {
    check_sweep(setup, grid);
  } catch (const InputError& error) {
    throw InputError(std::string(error.what()) + "; the options across and up choose the map's axes");
  }
  const bool by_gauge = map_reads_gauges(recipe.look);
  ParameterSweep sweep = sweep_part(setup, grid, {.reads_gauges = by_gauge, .measures = !by_gauge}, options);
  return map_drawing(std::move(sweep), limit_over_map(setup, grid, options.stop));
}

Drawing MapView::drawing() const {
  const std::lock_guard lock(partial_->mutex);
  return map_drawing(partial_->sweep, partial_->limit);
}

std::optional<MapCell> MapView::cell_under(const Pointer& pointer) const {
  return pointer.placed.panel->raster ? cell_at(sweep(), pointer.data()) : std::nullopt;
}

Qt::CursorShape MapView::hover(const Pointer& pointer) {
  const std::optional<MapCell> cell = cell_under(pointer);
  if (!cell) return Qt::ArrowCursor;
  const Trial& trial = cell->trial;
  QString outcome = QString(trial.status == RunStatus::breakdown ? "breaks down after %1 steps"
                                                                 : "not done after %1 steps");
  if (trial.finished()) {
    outcome = "error " + qt(format_number(trial.measures.error, 3)) + ", oscillation " +
              qt(format_number(trial.measures.oscillation, 2)) + ", %1 steps";
  }
  const bool has_reading = trial.finished() && map_reads_gauges(look());
  set_message(to_plain(map_place_label(session().document().current(), axes(), cell->place)) + ": " +
              (has_reading ? map_reading_of(sweep(), trial, look()) : outcome.arg(trial.steps)));
  return Qt::PointingHandCursor;
}

void MapView::click(const Pointer& pointer) {
  const std::optional<MapCell> cell = cell_under(pointer);
  if (!cell) return;
  session().playback().pause();
  session().playback().seek(session().playback().end());
  try_edit(session().document(), "load a point of the map", [&, both = axes()](Case& setup) {
    move_along(setup, both[0], cell->place.x);
    move_along(setup, both[1], cell->place.y);
  });
}

}  // namespace mixtube::ui
