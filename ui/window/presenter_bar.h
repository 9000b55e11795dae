#pragma once

#include <QMenu>
#include <QTimer>

#include "ui/controls/preset_picker.h"
#include "ui/controls/widgets.h"

namespace mixtube::ui {

/// Stands in for the menus and the controls on the full screen: the case's name, which is also the list of
/// presets; the gallery and the lessons; and the case's own sliders.
class PresenterBar : public QWidget {
 public:
  PresenterBar(Document& document, QMenu& lessons, QAction* gallery);

  PresetPicker& presets() const { return *presets_; }

 protected:
  void showEvent(QShowEvent* event) override;

 private:
  PresetPicker* presets_;
  ElidedLabel* hint_;
  QTimer fade_;
};

}  // namespace mixtube::ui
