#include "ui/views/probes_view.h"

#include <QPushButton>

#include "ui/controls/data_strip.h"
#include "ui/controls/widgets.h"
#include "ui/figure/axis_scale.h"
#include "ui/figure/label.h"
#include "ui/session/captions.h"

namespace mixtube::ui {

ProbesView::ProbesView(Session& session)
    : StudyView(session, "probes"), gauges_(session, *this), table_(new TableWidget("Arrivals and peaks")) {
  QStringList fields;
  for (const FieldInfo& each : all_fields()) fields << field_menu_text(each.field);
  add_option_list("probes_field", "Field", "field", fields);
  controls().addWidget(make_shift_controls());
  finish_controls();
  static_cast<QBoxLayout*>(layout())->insertWidget(1, new DataStrip(session, "t"));
  layout()->addWidget(table_);
  table_->setMaximumHeight(170);
  table_->hide();
  canvas().set_handler(&gauges_);
}

/// They appear with measured data.
QWidget* ProbesView::make_shift_controls() {
  auto* edit = new QLineEdit;
  describe_widget(edit, "shift", "Shift in time",
                  "Is added to the measured times, such as 1.5 ms. Dragging the points changes it too.");
  edit->setFixedWidth(110);
  QPushButton* fit =
      make_button("fit_shift", "Fit", "Finds the shift that brings the records nearest to their gauges.");
  auto* group = new QWidget;
  auto* row = new QHBoxLayout(group);
  row->setContentsMargins({});
  for (QWidget* part : std::initializer_list<QWidget*>{make_label("Shift", "muted"), edit, fit}) {
    row->addWidget(part);
  }
  const auto show_shift = [this, edit, group] {
    table_is_stale_ = true;
    group->setVisible(std::ranges::count(session().data(), "t", &DataSet::along) > 0);
    edit->setText(qt(format_quantity(time_shift(look()), "s", 6)));
  };
  group->setParent(this);
  follow_look(show_shift);
  connect(&session(), &Session::data_changed, this, show_shift);
  connect(&session(), &Session::look_changed, this, &ProbesView::refresh);
  connect(edit, &QLineEdit::editingFinished, this, [this, edit, show_shift] {
    try {
      if (edit->isModified()) set_shift(parse_limit(edit->text().toStdString(), "s").value_or(0));
      show_shift();
    } catch (const InputError& error) {
      set_message(QString("The shift is not taken: %1.").arg(error.what()), true);
    }
  });
  connect(fit, &QPushButton::clicked, this, [this] {
    set_shift(best_shift(pair_with_gauges(session().data(), recording_->gauges, recording_->field)));
  });
  return group;
}

void ProbesView::set_shift(double shift) {
  choose("shift", format_exact(shift));
}

Drawing ProbesView::draw(const SceneRecipe& recipe, const StudyOptions& options) {
  return probes_drawing(std::make_shared<const Recording>(record(recipe, options)));
}

void ProbesView::discard() {
  recording_ = std::make_shared<const Recording>(Recording{recording_->field});
  table_->clearContents();
}

void ProbesView::study() {
  set_message(QString(session().document().current().is_plane ? "The Plane tab places gauges."
                                                              : "Click on the tube to place a gauge.") +
              " Drop a table of measurements here.");
  task().start(
      [recipe = subject()](const StudyOptions& options) {
        return std::make_shared<const Recording>(record(recipe, options));
      },
      [this](const std::shared_ptr<const Recording>& recording) {
        recording_ = recording;
        table_is_stale_ = true;
      });
}

void ProbesView::update_contents(Figure& /*figure*/) {
  if (!ready()) return;
  Scene shown = scene();
  shown.data = session().data();
  if (std::exchange(table_is_stale_, false)) table_->show_table(readable_gauges(*recording_, shown));
  table_->setVisible(table_->rowCount() > 0 && !look().hidden.contains("table"));
}

Qt::CursorShape ProbesView::hover(const Pointer& pointer) {
  for (const Curve& curve : pointer.placed.panel->curves) {
    for (std::size_t i = 0; curve.key.starts_with("data") && i < curve.y->size(); ++i) {
      if (QLineF(pointer.placed.pixel(curve.x_at(i), (*curve.y)[i]), pointer.pixel).length() < 10) {
        return Qt::SizeHorCursor;
      }
    }
  }
  return Qt::CrossCursor;
}

bool ProbesView::press(const Pointer& pointer) {
  grip_ = pointer.data().x() - time_shift(look());
  return hover(pointer) == Qt::SizeHorCursor;
}

void ProbesView::drag(const Pointer& pointer) {
  Axis finer = pointer.placed.panel->x;
  finer.range.high = finer.range.at(0.1);
  set_shift(snapped(pointer.data().x() - grip_, finer));
}

}  // namespace mixtube::ui
