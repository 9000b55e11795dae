#pragma once

#include <QDoubleSpinBox>

#include "core/case/parameters.h"

namespace mixtube::ui {

/// A box for one parameter. It keeps every digit, takes a decimal comma, and says what it will not take.
class NumberBox : public QDoubleSpinBox {
 public:
  explicit NumberBox(const Parameter& parameter);

  QString textFromValue(double value) const override;
  double valueFromText(const QString& text) const override;
  QValidator::State validate(QString& text, int& position) const override;
  void fixup(QString& text) const override;
  void stepBy(int steps) override;
  QSize sizeHint() const override;
  QSize minimumSizeHint() const override { return sizeHint(); }

 private:
  std::optional<double> allowed_value(QString text) const;

  const Parameter& parameter_;
};

}  // namespace mixtube::ui
