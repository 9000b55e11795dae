#pragma once

#include <QLabel>
#include <QTabWidget>
#include <QWidget>

#include "ui/controls/preset_picker.h"
#include "ui/controls/scheme_panel.h"
#include "ui/session/session.h"

namespace mixtube::ui {

/// The controls on the left: the preset list over a tab for each kind of work.
class Sidebar : public QWidget {
 public:
  explicit Sidebar(Session& session);

  PresetPicker& presets() const { return *presets_; }
  SchemePanel& scheme() const { return *scheme_; }
  QTabWidget& tabs() const { return *tabs_; }
  void set_description_visible(bool visible) { description_->setVisible(visible); }
  void add_gallery_button(QAction* gallery);

  /// The page scrolls if the window is too low for it.
  void add_page(QWidget* page, const QString& title);
  /// Scrolled so that the widget of that name, if one is given, is at its top.
  void show_page(const QString& title, const QString& widget = {});

 private:
  PresetPicker* presets_;
  SchemePanel* scheme_;
  QTabWidget* tabs_;
  QLabel* description_;
};

}  // namespace mixtube::ui
