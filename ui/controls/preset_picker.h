#pragma once

#include <QWidget>

#include "ui/controls/widgets.h"
#include "ui/session/document.h"

namespace mixtube::ui {

/// The list of presets. It also names an opened file.
class PresetPicker : public QComboBox {
  Q_OBJECT

 public:
  explicit PresetPicker(Document& document);

 signals:
  void chosen(const mixtube::Preset& preset);

 private:
  void show_document();

  Document& document_;
};

}  // namespace mixtube::ui
