#pragma once

#include <QWidget>

#include "ui/controls/decimal_box.h"
#include "ui/controls/widgets.h"
#include "ui/session/edit_pacer.h"

namespace mixtube::ui {

/// Edits the value of one of the case's own sliders. It is hidden while the case has fewer.
class CaseSlider : public QWidget {
 public:
  /// The names of its widgets begin with `prefix`.
  CaseSlider(Document& document, std::size_t index, QString prefix = "case");

 private:
  void set_names(const QString& label, const QString& help);
  void set_value(double value, Document::Gesture gesture = -1);
  void show_document();

  Document& document_;
  std::size_t index_;
  QString prefix_;
  ElidedLabel* label_;
  DecimalBox* box_;
  QSlider* slider_;
  Document::Gesture drag_ = -1;
  EditPacer pacer_;
};

}  // namespace mixtube::ui
