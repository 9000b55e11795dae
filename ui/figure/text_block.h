#pragma once

#include <QPainter>
#include <vector>

#include "ui/figure/figure.h"
#include "ui/figure/theme.h"

namespace mixtube::ui {

/// The lines above or below a figure's panels, laid out for a width. They have their own room, so a legend
/// never hides data.
class TextBlock {
 public:
  TextBlock() = default;
  /// The title, the legend and the time stamp.
  static TextBlock header(const Figure& figure, const Theme& theme, double width);
  /// The caption.
  static TextBlock footer(const Figure& figure, const Theme& theme, double width);

  int height() const { return qRound(height_); }
  void draw(QPainter& painter, QPointF corner) const;

 private:
  struct Item {
    QPointF baseline;
    QString text;
    QFont font;
    Ink ink;
    std::optional<Stroke> sample;  ///< drawn before the text
  };

  explicit TextBlock(const Theme& theme) : theme_(theme) {}
  void add_paragraph(const QString& text, const QFont& font, Ink ink, double width);
  void add_legend(const Figure& figure, double width);

  Theme theme_;
  std::vector<Item> items_;
  double height_ = 0;
};

}  // namespace mixtube::ui
