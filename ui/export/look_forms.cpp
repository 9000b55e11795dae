#include "ui/export/look_forms.h"

#include <QColorDialog>
#include <QGridLayout>
#include <QLineEdit>
#include <QScrollArea>
#include <QToolButton>

#include "core/support/quantity.h"
#include "core/support/units.h"
#include "ui/controls/widgets.h"
#include "ui/figure/label.h"
#include "ui/figure/styling.h"

namespace mixtube::ui {
namespace {

void edit_look(View& view, const std::function<void(Look&)>& change) {
  Look look = view.look();
  change(look);
  view.set_look(look);
}

/// One axis, as a row of a grid.
class AxisRow : public QObject {
 public:
  AxisRow(View& view, const Axis& axis, QGridLayout& grid, QLabel& problem, std::function<void()> limited)
      : QObject(grid.parentWidget()),
        view_(view),
        axis_(axis),
        problem_(problem),
        limited_(std::move(limited)) {
    const int row = grid.rowCount();
    const QString name = "axis_" + qt(axis.key);
    const QString title = to_plain(axis.title).left(16);
    grid.addWidget(make_label(title), row, 0);
    for (const int end : {0, 1}) {
      describe_widget(ends_[end] = new QLineEdit, name + (end == 0 ? "_from" : "_to"),
                      title + (end == 0 ? " from" : " to"),
                      "A number, with a unit if you like. If empty, the axis fits the curves.");
      ends_[end]->setPlaceholderText("automatic");
      grid.addWidget(ends_[end], row, 1 + end);
      connect(ends_[end], &QLineEdit::editingFinished, this, [this, end] { take(end); });
    }
    scale_ = make_check_box(name + "_log", "Log",
                            "A logarithmic scale. Values that are not above zero are left out.");
    scale_->setEnabled(can_change_scale(view.canvas().whole(), axis.key));
    grid.addWidget(scale_, row, 3);
    connect(scale_, &QCheckBox::clicked, this,
            [this](bool on) { view_.canvas().set_logarithmic(axis_.key, on); });
    connect(&view, &View::refreshed, this, &AxisRow::show_look);
    show_look();
  }

 private:
  void take(int end) {
    if (!ends_[end]->isModified()) return;
    try {
      AxisChoice choice = view_.look().axis(axis_.key);
      (end == 0 ? choice.low : choice.high) = parse_limit(ends_[end]->text().toStdString(), axis_.unit);
      check_limits(choice, scale_->isChecked());
      ends_[end]->setModified(false);
      problem_.clear();
      edit_look(view_, [&](Look& look) { look.set_axis(axis_.key, choice); });
      limited_();
    } catch (const InputError& error) {
      problem_.setText("Not taken: " + to_plain(axis_.title) + ": " + error.what() + '.');
    }
    set_style_flag(ends_[end], "invalid", ends_[end]->isModified());
  }

  void show_look() {
    const AxisChoice choice = view_.look().axis(axis_.key);
    scale_->setChecked(choice.logarithmic.value_or(axis_.logarithmic));
    for (const auto& [edit, limit] : {std::pair(ends_[0], choice.low), {ends_[1], choice.high}}) {
      const bool has_unit = std::ranges::count(typed_units(), axis_.unit, &TypedUnit::si) > 0;
      if (!edit->isModified()) {
        edit->setText(limit ? qt(format_quantity(*limit, has_unit ? axis_.unit : "", 6)) : QString());
      }
    }
  }

  View& view_;
  Axis axis_;
  QLabel& problem_;
  std::function<void()> limited_;
  std::array<QLineEdit*, 2> ends_{};
  QCheckBox* scale_;
};

QCheckBox* make_shown_box(View& view, const std::string& key, const QString& text) {
  QCheckBox* box = make_check_box("show_" + qt(key), text, "Shows or hides it.");
  if (text.isEmpty()) box->setAccessibleName("Show " + qt(key));
  box->setChecked(!view.look().hidden.contains(key));
  QObject::connect(box, &QCheckBox::clicked, box, [&view, key](bool on) {
    edit_look(view, [&](Look& look) { look.set_hidden(key, !on); });
  });
  return box;
}

QToolButton* make_colour_button(View& view, const LegendEntry& entry, const Stroke& stroke) {
  QToolButton* button = make_flat_button("colour_" + qt(entry.key), {}, "Colour of " + qt(entry.key));
  const auto show_colour = [button](const QColor& colour) {
    QPixmap patch(16, 16);
    patch.fill(colour);
    button->setIcon(patch);
  };
  show_colour(Theme().colour(stroke));
  QObject::connect(button, &QToolButton::clicked, button, [=, &view, key = entry.key] {
    const QColor colour =
        QColorDialog::getColor(button->icon().pixmap(1).toImage().pixelColor(0, 0), button->window());
    if (!colour.isValid()) return;
    show_colour(colour);
    edit_look(view, [&](Look& look) { look.curves[key].colour = colour.rgb() & RGB_MASK; });
  });
  return button;
}

QComboBox* make_style_list(View& view, const std::string& curve, const char* what,
                           std::span<const std::string_view> keys, int chosen) {
  QComboBox* box = make_combo_box(what + ('_' + qt(curve)), what + (" of " + qt(curve)), {});
  for (const std::string_view key : keys) {
    box->addItem(key == "none" ? QString("no ") + (keys.size() == dash_keys.size() ? "line" : what)
                               : qt(key).replace('_', ' '),
                 qt(key));
  }
  box->setCurrentIndex(chosen);
  QObject::connect(box, &QComboBox::activated, box, [=, &view] {
    edit_look(view,
              [&](Look& look) { look.curves[curve].set(what, box->currentData().toString().toStdString()); });
  });
  return box;
}

void add_curve_rows(View& view, const LegendEntry& entry, QGridLayout& grid) {
  const CurveStyle style = view.look().curves[entry.key];
  Stroke stroke = entry.stroke;
  stroke.colour = style.colour;
  auto* label = new QLineEdit(qt(style.label.value_or("")));
  describe_widget(label, "label_" + qt(entry.key), "Label of " + qt(entry.key), "Its text in the legend.");
  label->setPlaceholderText(to_plain(entry.label));
  QObject::connect(label, &QLineEdit::textEdited, label, [&view, key = entry.key](const QString& text) {
    edit_look(view, [&](Look& look) {
      look.curves[key].label = text.isEmpty() ? std::nullopt : std::optional(text.toStdString());
      if (look.curves[key] == CurveStyle()) look.curves.erase(key);
    });
  });
  const int row = grid.rowCount();
  grid.addWidget(make_shown_box(view, entry.key, {}), row, 0);
  grid.addWidget(label, row, 1, 1, 3);
  grid.addWidget(make_colour_button(view, entry, stroke), row + 1, 1);
  grid.addWidget(
      make_style_list(view, entry.key, "dash", dash_keys, static_cast<int>(style.dash.value_or(stroke.dash))),
      row + 1, 2);
  grid.addWidget(make_style_list(view, entry.key, "marker", marker_keys,
                                 static_cast<int>(style.marker.value_or(stroke.marker))),
                 row + 1, 3);
  grid.setRowMinimumHeight(row + 2, 4);
}

}  // namespace

QWidget* make_axes_form(View& view, const std::function<void()>& limited) {
  auto* form = new QWidget;
  auto* grid = new QGridLayout(form);
  grid->setContentsMargins(0, 10, 0, 0);
  grid->addWidget(make_label("From", "muted"), 0, 1);
  grid->addWidget(make_label("To", "muted"), 0, 2);
  QLabel* problem = make_label({}, "error", true);
  problem->setObjectName("axes_problem");
  for (const Axis* axis : axes_of(view.canvas().whole())) new AxisRow(view, *axis, *grid, *problem, limited);
  grid->addWidget(problem, grid->rowCount(), 0, 1, 4, Qt::AlignTop);
  grid->setRowStretch(grid->rowCount() - 1, 1);
  return form;
}

QWidget* make_curves_form(View& view) {
  auto* form = new QWidget;
  auto* grid = new QGridLayout(form);
  grid->setContentsMargins(0, 10, 4, 0);
  grid->setVerticalSpacing(3);
  auto* switches = new QHBoxLayout;
  QCheckBox* letters = make_check_box("letters", "(a), (b), (c)", "Letters before the titles.");
  letters->setChecked(view.look().letters);
  QObject::connect(letters, &QCheckBox::clicked, letters,
                   [&view](bool on) { edit_look(view, [&](Look& look) { look.letters = on; }); });
  switches->addWidget(letters);
  for (const auto& [key, text] : {std::pair("errors", "Errors"), {"grid", "Grid"}, {"time", "Time"}}) {
    switches->addWidget(make_shown_box(view, key, text));
  }
  if (is_to_scale(view.canvas().whole())) switches->addWidget(make_shown_box(view, "sides", "Sides"));
  grid->addLayout(switches, 0, 0, 1, 4);
  grid->setRowMinimumHeight(1, 6);
  for (const LegendEntry& entry : view.canvas().whole().legend) add_curve_rows(view, entry, *grid);
  grid->setRowStretch(grid->rowCount(), 1);
  for (const int column : {2, 3}) grid->setColumnStretch(column, 1);
  auto* area = new QScrollArea;
  area->setWidgetResizable(true);
  area->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  area->setWidget(form);
  return area;
}

}  // namespace mixtube::ui
