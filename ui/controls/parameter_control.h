#pragma once

#include <QWidget>

#include "core/study/stability_report.h"
#include "ui/controls/number_box.h"
#include "ui/controls/shaded_slider.h"
#include "ui/controls/widgets.h"
#include "ui/session/document.h"
#include "ui/session/edit_pacer.h"

namespace mixtube::ui {

/// Edits one parameter of the document's scheme: a slider with a number box, or a check box for a switch.
class ParameterControl : public QWidget {
  Q_OBJECT

 public:
  ParameterControl(Document& document, const Parameter& parameter);

  /// Shades the values that are unstable. Null: none is known to be.
  void show_stability(const StabilityReport* report);

 signals:
  /// The pointer came to this control, or left it.
  void pointed_at(const QString& key, bool on);

 protected:
  bool event(QEvent* event) override;

 private:
  void build_slider();
  void build_switch();
  Parameter on_slider() const;

  void set_value(double value, Document::Gesture gesture = -1);
  void show_document();

  Document& document_;
  const Parameter& parameter_;
  QWidget* marked_ = nullptr;  ///< shows that the value differs from the origin's
  QToolButton* restore_ = nullptr;
  ShadedSlider* slider_ = nullptr;
  ElidedLabel* limit_ = nullptr;  ///< under the time step alone
  NumberBox* box_ = nullptr;
  QCheckBox* switch_ = nullptr;
  Document::Gesture drag_ = -1;
  EditPacer pacer_;
};

}  // namespace mixtube::ui
