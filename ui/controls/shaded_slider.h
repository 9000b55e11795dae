#pragma once

#include <QSlider>
#include <vector>

#include "core/support/range.h"

namespace mixtube::ui {

/// A slider whose unstable stretches are hatched in red.
class ShadedSlider : public QSlider {
  Q_OBJECT

 public:
  explicit ShadedSlider(int positions);

  /// From 0 to 1 along the slider.
  const std::vector<Range>& shaded() const { return shaded_; }
  void shade(std::vector<Range> stretches);

 protected:
  void paintEvent(QPaintEvent* event) override;

 private:
  std::vector<Range> shaded_;
};

}  // namespace mixtube::ui
