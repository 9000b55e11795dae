#include "ui/views/probes_view.h"

#include "ui/controls/data_strip.h"
#include "ui/controls/widgets.h"
#include "ui/figure/axis_scale.h"
#include "ui/figure/label.h"
#include "ui/session/captions.h"

namespace mixtube::ui {

ProbesView::ProbesView(Session& session)
    : StudyView(session, "probes"),
      gauges_(session, *this),
      table_(new TableWidget("Arrivals and peaks")),
      shifts_(new ShiftControls(session, [this] { return recording_; })) {
  add_field_list("probes_field", "Field", "field");
  controls().addWidget(shifts_);
  shifts_->show_shift();
  connect(shifts_, &ShiftControls::refused, this,
          [this](const QString& reason) { set_message(reason, true); });
  for (const auto changed : {&Session::look_changed, &Session::data_changed}) {
    connect(&session, changed, this, [this] {
      table_is_stale_ = true;
      refresh();
    });
  }
  connect(&session.document(), &Document::flow_changed, this, [this] { known_ = {}; });
  connect(&session, &Session::scene_changed, this, &ProbesView::follow_run);
  finish_controls();
  static_cast<QBoxLayout*>(layout())->insertWidget(1, new DataStrip(session, "t"));
  layout()->addWidget(table_);
  table_->setMaximumHeight(170);
  table_->hide();
  canvas().set_handler(&gauges_);
}

Drawing ProbesView::draw(const SceneRecipe& recipe, const StudyOptions& options) {
  return probes_drawing(std::make_shared<const Recording>(record(recipe, options)));
}

void ProbesView::discard() {
  recording_ = std::make_shared<const Recording>(Recording{recording_->field});
  awaits_run_ = false;
  table_->clearContents();
}

void ProbesView::study() {
  set_message(QString(usual_view(session().document().current()) == "plane"
                          ? "The Plane tab places gauges."
                          : "Click on the tube to place a gauge.") +
              " Drop a table of measurements here.");
  const Case& setup = session().document().current();
  const Frame& frame = session().scene().main;
  const bool is_own = frame && *frame.setup == setup;
  const bool is_whole = is_own && show_gauges_at_hand();
  awaits_run_ = !is_whole && Timeline::caches_snapshots_of(setup) && !(is_own && frame.complete);
  run_read_until_ = is_own ? frame.furthest.t : -1;
  if (is_whole || awaits_run_) return refresh();
  task().start(
      [recipe = subject()](const StudyOptions& options) {
        return std::make_shared<const Recording>(record(recipe, options));
      },
      [this](const std::shared_ptr<const Recording>& recording) {
        keep_records(*recording);
        show_recording(recording);
      });
}

bool ProbesView::show_gauges_at_hand() {
  const Field field = recorded_field(look());
  const Frame& frame = session().scene().main;
  std::optional<std::vector<Gauge>> gauges =
      gauges_at_hand(*frame.setup, field, {&known_, frame.probe_records.get()}, frame.snapshot_cache.get());
  if (!gauges) return false;
  show_recording(std::make_shared<const Recording>(Recording{field, std::move(*gauges)}));
  return !recording_->is_coarse();
}

void ProbesView::show_recording(std::shared_ptr<const Recording> recording) {
  recording_ = std::move(recording);
  table_is_stale_ = true;
}

void ProbesView::keep_records(const Recording& refined) {
  // A gauge that is dragged along a tube would leave a record at every place that it passes.
  if (!Timeline::caches_snapshots_of(session().document().current())) known_ = {};
  for (const Gauge& gauge : refined.gauges) {
    const Point place{gauge.probe.x, gauge.probe.y};
    if (known_.find(place, refined.field) == nullptr) known_.insert(place, refined.field, gauge.record);
  }
}

void ProbesView::follow_run() {
  const Frame& frame = session().scene().main;
  if (!awaits_run_ || (!frame.complete && frame.furthest.t == run_read_until_)) return;
  isVisible() ? study() : invalidate();
}

void ProbesView::update_contents(Figure& /*figure*/) {
  if (!ready() && recording_->gauges.empty()) return;
  Scene shown = scene();
  shown.data = session().data();
  if (std::exchange(table_is_stale_, false)) table_->show_table(readable_gauges(*recording_, shown));
  table_->setVisible(table_->rowCount() > 0 && !look().hidden.contains("table"));
}

std::optional<std::size_t> ProbesView::record_under(const Pointer& pointer) const {
  std::optional<std::size_t> found;
  double nearest = 10;    // in pixels
  std::size_t later = 0;  // The panel holds the records' curves from the last to the first.
  const std::vector<Curve>& curves = pointer.placed.panel->curves;
  for (std::size_t set = session().data().size(); set-- > 0;) {
    const DataSet& table = session().data()[set];
    const auto count =
        table.along == "t" ? std::ranges::count(table.series, recording_->field, &Series::field) : 0;
    std::size_t place = later;
    for (const Curve& curve : curves) {
      if (curve.key != "data" + std::to_string(set + 1)) continue;
      for (std::size_t i = 0; i < curve.y->size(); ++i) {
        const double distance =
            QLineF(pointer.placed.pixel(curve.x_at(i), (*curve.y)[i]), pointer.pixel).length();
        if (distance >= nearest) continue;
        nearest = distance;
        found = place;
      }
      ++place;
    }
    later += static_cast<std::size_t>(count);
  }
  return found && *found < later ? std::optional(later - 1 - *found) : std::nullopt;
}

Qt::CursorShape ProbesView::hover(const Pointer& pointer) {
  return record_under(pointer) ? Qt::SizeHorCursor : Qt::CrossCursor;
}

bool ProbesView::press(const Pointer& pointer) {
  const std::optional<std::size_t> record = record_under(pointer);
  if (!record) return false;
  shifts_->grab(*record);
  grip_ = pointer.data().x() - shifts_->shift();
  return true;
}

void ProbesView::drag(const Pointer& pointer) {
  Axis finer = pointer.placed.panel->x;
  finer.range.high = finer.range.at(0.1);
  shifts_->set_shift(snapped(pointer.data().x() - grip_, finer));
}

}  // namespace mixtube::ui
