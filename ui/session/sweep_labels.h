#pragma once

#include <QString>

#include "core/study/sweep.h"

namespace mixtube::ui {

/// What to call a varied key.
struct SweepLabel {
  QString name;    ///< "Pressure p in region 1"
  QString symbol;  ///< "p in region 1"
  std::string unit;
};

SweepLabel label_of(const Case& setup, const SweepAxis& axis);

}  // namespace mixtube::ui
