#pragma once

#include "ui/figure/figure_plot.h"

namespace mixtube::ui {

/// The parts of a figure that the mouse moves in any view: the text of an annotation, the tip of its arrow,
/// and the values on a colour bar.
class LookDragger {
 public:
  /// Takes hold of whatever lies at a pixel. Nothing if there is none of these.
  static std::optional<LookDragger> at(QPointF pixel, const FigurePlot& plot, const Look& look,
                                       const Theme& theme);

  /// Its place among the look's notes, if it is an annotation.
  std::optional<std::size_t> note() const { return note_; }
  /// The axis of the colour bar, otherwise.
  const Axis& colours() const { return held_.y; }

  void drag_to(QPointF pixel, Look& look) const;

 private:
  Panel held_;  ///< only its axes, as they were at the press
  QRectF box_;
  QPointF start_, offset_;
  std::optional<std::size_t> note_;
  bool holds_tip_ = false;
};

}  // namespace mixtube::ui
