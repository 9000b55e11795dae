#include "ui/views/view.h"

#include <QContextMenuEvent>
#include <QMenu>

#include "core/support/text.h"
#include "ui/controls/field_list.h"
#include "ui/controls/widgets.h"
#include "ui/editor/gauge_menu.h"
#include "ui/figure/label.h"
#include "ui/figure/styling.h"
#include "ui/views/annotation_menu.h"
#include "ui/views/limits_dialog.h"

namespace mixtube::ui {

View::View(Session& session, std::string_view key)
    : about_(info_of_view(key)),
      session_(session),
      canvas_(new FigureCanvas),
      controls_(new QHBoxLayout(new QWidget)),
      body_(new QHBoxLayout) {
  setObjectName(qt(key));
  setAccessibleName(qt(about_.title));
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(6, 4, 6, 0);
  layout->setSpacing(2);
  layout->addWidget(controls_->parentWidget());
  layout->addLayout(body_, 1);
  controls_->setContentsMargins(6, 0, 6, 0);
  controls_->setSpacing(8);
  body_->addWidget(canvas_, 1);
  setFocusProxy(canvas_);

  connect(&session, &Session::scene_changed, this, &View::refresh);
  connect(&session, &Session::look_changed, this, &View::refresh);
  connect(&session.document(), &Document::changed, this, [this] {
    if (isVisible()) emit case_shown();
  });
  connect(canvas_, &FigureCanvas::look_edited, this, &View::set_look);
  connect(canvas_, &FigureCanvas::menu_requested, this, &View::open_menu);
  connect(canvas_, &FigureCanvas::limits_requested, this,
          [this](const Axis& axis) { ask_for_limits(*this, axis); });
  connect(canvas_, &FigureCanvas::note_opened, this, [this](std::size_t note) { edit_note(*this, note); });
}

Scene View::scene() const {
  Scene scene = session_.scene();
  scene.look = look();
  return scene;
}

void View::choose(std::string_view key, std::string_view value) {
  Look chosen = look();
  set_option(chosen, about_.key, key, value);
  set_look(chosen);
}

void View::follow_look(const std::function<void()>& show) {
  connect(&session_, &Session::look_changed, this, show);
  show();
}

QComboBox* View::add_option_list(const QString& name, const QString& label, std::string_view key,
                                 const QStringList& texts) {
  QComboBox* box = make_combo_box(name, label, {});
  for (const ViewOption& each : view_options()) {
    if (each.view != about_.key || each.key != key) continue;
    for (qsizetype i = 0; i < texts.size(); ++i) {
      if (!texts[i].isEmpty()) box->addItem(texts[i], qt(each.choices.at(i)));
    }
  }
  add_control(box);
  connect(box, &QComboBox::activated, this,
          [this, box, key] { choose(key, box->currentData().toString().toStdString()); });
  follow_look([this, box, key] { box->setCurrentIndex(box->findData(qt(option(key)))); });
  return box;
}

QComboBox* View::add_field_list(const QString& name, const QString& label, std::string_view key,
                                const QString& first) {
  QComboBox* box = add_option_list(name, label, key, first.isEmpty() ? QStringList() : QStringList(first));
  add_field_items(*box);
  const auto follow = [this, box, key] {
    box->setCurrentIndex(box->findData(qt(option(key))));
    show_useful_fields(*box, session_.document().current());
  };
  connect(this, &View::case_shown, box, follow);
  follow_look(follow);
  return box;
}

QCheckBox* View::add_look_switch(QCheckBox* box, const std::function<bool(const Look&)>& read,
                                 const std::function<void(Look&, bool)>& write) {
  controls_->addWidget(box);
  connect(box, &QCheckBox::clicked, this, [this, write](bool on) {
    Look chosen = look();
    write(chosen, on);
    set_look(chosen);
  });
  follow_look([this, box, read] { box->setChecked(read(look())); });
  return box;
}

void View::set_theme(const Theme& theme) {
  canvas_->set_theme(theme);
}

void View::add_control(QWidget* control) {
  QLabel* label = make_label(control->accessibleName(), "muted");
  label->setBuddy(control);
  controls_->addWidget(label);
  controls_->addWidget(control);
}

void View::refresh() {
  if (!isVisible() || !session_.scene().main) return;
  Figure figure = drawing().figure(scene());
  update_contents(figure);
  figure.title.clear();  // the window shows these elsewhere
  figure.caption.clear();
  canvas_->show_figure(std::move(figure), look());
  emit refreshed();
}

void View::open_menu(QPoint pixel) {
  auto* menu = new QMenu(this);
  menu->setObjectName("plot_menu");
  menu->setAttribute(Qt::WA_DeleteOnClose);
  add_actions_of_note(*this, pixel, *menu);
  const std::optional<Pointer> pointer = canvas_->pointer_at(pixel);
  if (pointer) add_gauge_actions(session_, *pointer, *menu);
  if (pointer && canvas_->handler() != nullptr) canvas_->handler()->extend_menu(*pointer, *menu);
  menu->addSeparator();
  if (const std::optional<std::size_t> panel = canvas_->panel_at(pixel)) {
    add_panel_actions(*menu, *panel, pointer);
  }
  menu->addSeparator();
  if (pointer) add_annotation_actions(*this, *pointer, *menu);
  menu->addSeparator();
  menu->addActions(actions());
  menu->popup(canvas_->mapToGlobal(pixel));
}

void View::add_panel_actions(QMenu& menu, std::size_t panel, const std::optional<Pointer>& pointer) {
  const Panel& clicked = canvas_->whole().panels[panel];
  if (!clicked.sheet.isEmpty()) return;
  extend_menu(menu, panel);
  if (canvas_->enlarged()) {
    menu.addAction("Show all plots", this, [this] { canvas_->enlarge(std::nullopt); });
  } else if (canvas_->panel_count() > 1) {
    menu.addAction("Enlarge this plot", this, [this, panel] {
      if (panel < canvas_->panel_count()) canvas_->enlarge(panel);
    });
  }
  menu.addAction("Fit", canvas_, &FigureCanvas::fit);

  const Axis& axis = value_axis(clicked, pointer);
  if (axis.hidden || !can_change_scale(canvas_->whole(), axis.key)) return;
  menu.addAction("Limits…", this, [this, axis] { ask_for_limits(*this, axis); });
  QAction* scale = menu.addAction("Logarithmic", this,
                                  [this, key = axis.key](bool on) { canvas_->set_logarithmic(key, on); });
  scale->setCheckable(true);
  scale->setChecked(look().axis(axis.key).logarithmic.value_or(axis.logarithmic));
}

void View::showEvent(QShowEvent* /*event*/) {
  emit case_shown();
  refresh();
}

void View::hideEvent(QHideEvent* event) {
  if (!event->spontaneous()) canvas_->show_figure({});  // its samples may be large
}

}  // namespace mixtube::ui
