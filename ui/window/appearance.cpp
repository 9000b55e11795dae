#include "ui/window/appearance.h"

#include <QMenuBar>
#include <QScreen>
#include <QSettings>

#include "ui/controls/actions.h"
#include "ui/window/application.h"

namespace mixtube::ui {

Appearance::Appearance(QMainWindow& window, Sidebar& sidebar, Stage& stage, QWidget& lesson,
                       QWidget& presenter, QMenu& menu)
    : QObject(&window),
      window_(window),
      sidebar_(sidebar),
      stage_(stage),
      lesson_(lesson),
      presenter_(presenter) {
  int number = 0;
  for (const View* view : stage.views()) {
    add_action(menu, "view_" + view->key(), view->title(),
               QKeySequence(view->key() == "plane" ? QString("Ctrl+P")
                            : number < 10          ? QString("Ctrl+%1").arg(++number % 10)
                                                   : QString()),
               [&stage, view] { stage.show_view(view->key()); });
  }
  menu.addSeparator();
  controls_ = add_action(menu, "controls", "&Controls", Qt::Key_F9, [this] { apply(); });
  dark_ = add_action(menu, "dark", "&Dark theme", Qt::CTRL | Qt::Key_D, [this] { apply(); });
  presenting_ = add_action(menu, "present", "&Present on the full screen", Qt::Key_F11,
                           [this](bool on) { present(on); });
  for (QAction* action : {controls_, dark_, presenting_}) action->setCheckable(true);
  add_action(menu, "leave", "Show all plots, or stop presenting", Qt::Key_Escape, [this] {
    FigureCanvas& canvas = stage_.current_view().canvas();
    if (canvas.enlarged()) return canvas.enlarge(std::nullopt);
    if (presenting_->isChecked()) presenting_->trigger();
  });
}

void Appearance::present(bool on) {
  if (on) {
    geometry_before_presenting_ = window_.saveGeometry();
    controls_before_presenting_ = controls_->isChecked();
  }
  controls_->setChecked(!on && controls_before_presenting_);
  window_.menuBar()->setVisible(!on);
  apply();
  window_.setWindowState(window_.windowState().setFlag(Qt::WindowFullScreen, on));
}

void Appearance::apply() {
  Theme figures{.dark = dark_->isChecked()};
  Theme widgets = figures;
  if (presenting_->isChecked()) {
    figures.font_pixels = std::clamp(window_.screen()->size().height() / 45, 17, 32);
    figures.line_scale = figures.font_pixels / 10.0;
    widgets.font_pixels = (13 + figures.font_pixels) / 2 - 1;
  }
  apply_theme(widgets, figures.font_pixels + 1, figures.font_pixels);
  presenter_.setVisible(presenting_->isChecked());
  for (View* view : stage_.views()) {
    view->set_theme(figures);
    view->set_bare(presenting_->isChecked() && !controls_->isChecked());
  }
  sidebar_.setFixedWidth(widgets.em(24));
  sidebar_.setVisible(controls_->isChecked());
  lesson_.setFixedWidth(figures.em(21));
}

void Appearance::restore() {
  const QSettings store;
  if (!window_.restoreGeometry(store.value("window/geometry").toByteArray())) {
    // The size of the frame is not known yet, so on a small screen the window manager is left to fit it.
    const QSize usual(1366, 768);
    const QSize room = window_.screen()->availableSize() - QSize(24, 64);
    window_.resize(usual.boundedTo(room));
    if (usual.boundedTo(room) != usual) window_.setWindowState(Qt::WindowMaximized);
  }
  controls_->setChecked(store.value("window/controls", true).toBool());
  dark_->setChecked(store.value("window/dark", false).toBool());
  sidebar_.show_page(store.value("window/page").toString());
  stage_.show_view(store.value("window/view").toString());
  if (!stage_.has_use(stage_.current_view())) stage_.show_view("profiles");
  apply();
}

void Appearance::save() const {
  const bool presenting = presenting_->isChecked();
  QSettings store;
  store.setValue("window/geometry", presenting ? geometry_before_presenting_ : window_.saveGeometry());
  store.setValue("window/controls", presenting ? controls_before_presenting_ : controls_->isChecked());
  store.setValue("window/dark", dark_->isChecked());
  store.setValue("window/page", sidebar_.tabs().tabText(sidebar_.tabs().currentIndex()));
  store.setValue("window/view", stage_.current_view().key());
}

}  // namespace mixtube::ui
