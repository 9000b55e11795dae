#include "ui/figure/look_dragger.h"

#include "core/support/units.h"
#include "ui/figure/annotations.h"

namespace mixtube::ui {

std::optional<LookDragger> LookDragger::at(QPointF pixel, const FigurePlot& plot, const Look& look,
                                           const Theme& theme) {
  LookDragger dragger;
  dragger.start_ = pixel;
  for (const PanelElement* element : plot.elements()) {
    const PlacedPanel placed = element->placed();
    for (const Annotation& note : placed.panel->annotations) {
      const QRectF patch = annotation_box(note, placed, theme);
      dragger.holds_tip_ =
          note.target && QLineF(placed.pixel(note.target->x, note.target->y), pixel).length() < 8;
      const auto found = std::ranges::find(look.notes, note);
      if (patch.isEmpty() || found == look.notes.end() || !(dragger.holds_tip_ || patch.contains(pixel))) {
        continue;
      }
      dragger.note_ = found - look.notes.begin();
      dragger.held_ = {.x = placed.panel->x, .y = placed.panel->y};
      dragger.box_ = placed.box;
      dragger.offset_ = dragger.holds_tip_ ? QPointF() : patch.center() - pixel;
      return dragger;
    }
  }
  for (const PlacedBar& placed : plot.colour_bars()) {
    if (placed.bar->axis.key.empty() || !placed.box.adjusted(-2, 0, theme.em(2.5), 0).contains(pixel)) {
      continue;
    }
    dragger.held_.y = placed.bar->axis;
    dragger.box_ = placed.box;
    return dragger;
  }
  return std::nullopt;
}

void LookDragger::drag_to(QPointF pixel, Look& look) const {
  if (note_) {
    if (*note_ >= look.notes.size()) return;
    const QPointF wanted = pixel + offset_;
    const QPointF data = PlacedPanel{&held_, box_}.data({std::clamp(wanted.x(), box_.left(), box_.right()),
                                                         std::clamp(wanted.y(), box_.top(), box_.bottom())});
    const Point place{to_a_pixel(data.x(), held_.x), to_a_pixel(data.y(), held_.y)};
    Annotation& note = look.notes[*note_];
    holds_tip_ ? static_cast<void>(note.target = place) : static_cast<void>(note.place = place);
    return;
  }

  // The value that was taken hold of follows the pointer, and the further end of the bar keeps its own.
  const auto height = [&](QPointF at) { return (box_.bottom() - at.y()) / box_.height(); };
  const bool moves_top = height(start_) > 0.5;
  const double stretch = moves_top ? height(start_) / std::max(height(pixel), 0.05)
                                   : (1 - height(start_)) / std::max(1 - height(pixel), 0.05);
  Axis moved = colours();
  double& end = moves_top ? moved.range.high : moved.range.low;
  end = value_along(colours(), moves_top ? stretch : 1 - stretch);
  end = to_a_pixel(end, moved);
  AxisChoice choice = look.axis(moved.key);
  (moves_top ? choice.high : choice.low) = end;
  if (moved.range.span() > 0) look.set_axis(moved.key, choice);
}

}  // namespace mixtube::ui
