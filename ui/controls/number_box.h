#pragma once

#include "core/case/parameter_table.h"
#include "ui/controls/decimal_box.h"

namespace mixtube::ui {

/// A box for one parameter. It keeps every digit.
class NumberBox : public DecimalBox {
 public:
  explicit NumberBox(const Parameter& parameter);

  QString textFromValue(double value) const override;
  void stepBy(int steps) override;
  QSize sizeHint() const override;
  QSize minimumSizeHint() const override { return sizeHint(); }

 private:
  bool allows(double number) const override { return parameter_.allows(number); }
  QString requirement() const override;

  const Parameter& parameter_;
};

}  // namespace mixtube::ui
