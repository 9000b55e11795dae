#include "ui/editor/shape_keys.h"

#include "core/edit/plane_edits.h"
#include "core/edit/shape_edits.h"
#include "ui/controls/try_edit.h"

namespace mixtube::ui {
namespace {

bool is_arrow(const QKeyEvent& event) {
  return event.key() >= Qt::Key_Left && event.key() <= Qt::Key_Down &&
         !event.modifiers().testFlag(Qt::AltModifier);
}

bool is_removal(const QKeyEvent& event) {
  return event.key() == Qt::Key_Delete || event.key() == Qt::Key_Backspace ||
         event.matches(QKeySequence::Cut);
}

}  // namespace

bool ShapeKeys::takes(const QKeyEvent& event) const {
  if (event.matches(QKeySequence::Paste)) return copied_.has_value();
  if (event.key() == Qt::Key_Period || event.key() == Qt::Key_Comma) {
    return !session_.document().current().shapes.empty();
  }
  return session_.selected_shape() && (is_arrow(event) || is_removal(event) ||
                                       event.matches(QKeySequence::Copy) || event.key() == Qt::Key_Escape);
}

void ShapeKeys::press(const QKeyEvent& event, double step) {
  if (event.matches(QKeySequence::Paste)) return paste(step);
  if (event.key() == Qt::Key_Period || event.key() == Qt::Key_Comma) {
    return select_neighbour(event.key() == Qt::Key_Period ? 1 : -1);
  }
  const std::optional<std::size_t> part = session_.selected_shape();
  if (!part) return;
  if (is_arrow(event)) return press_arrow(event, *part, step);
  if (event.matches(QKeySequence::Copy) || event.matches(QKeySequence::Cut)) {
    copied_ = *session_.document().current().shape_of(*part);
  }
  if (event.matches(QKeySequence::Copy)) return;
  session_.select(std::nullopt);
  if (is_removal(event)) {
    try_edit(session_.document(), "remove a shape", [&](Case& setup) { remove_shape(setup, *part); });
  }
}

void ShapeKeys::select_neighbour(int way) {
  const Case& setup = session_.document().current();
  const std::size_t count = setup.shapes.size();
  const std::optional<std::size_t> part = session_.selected_shape();
  const std::size_t next = part      ? (*part - setup.regions.size() + count + way) % count
                           : way > 0 ? 0
                                     : count - 1;
  emit session_.part_chosen(setup.regions.size() + next);
}

/// Each copy lies beside the one before: to its right if there is room, and otherwise to its left.
void ShapeKeys::paste(double step) {
  const std::size_t before = session_.document().current().parts();
  try_edit(session_.document(), "paste a shape", [&](Case& setup) {
    setup.shapes.push_back(copied_.value_or(Shape()));
    Shape& shape = setup.shapes.back();
    if (setup.fluids.size() == 1) {
      std::tie(shape.state.fraction_kind, shape.state.fraction) = std::pair(Fraction::alpha1, Value{1});
    }
    const Range extent = bounds_of_part(setup, before).x;
    const double shift = nearest_multiple(1.25 * extent.span(), step);
    move_shape(shape, {extent.high + shift <= setup.right ? shift
                       : extent.low - shift >= setup.left ? -shift
                                                          : 5 * step,
                       0});
  });
  if (session_.document().current().parts() == before) return;
  copied_ = session_.document().current().shapes.back();
  emit session_.part_chosen(before);
}

void ShapeKeys::press_arrow(const QKeyEvent& event, std::size_t part, double step) {
  if (!event.isAutoRepeat()) gesture_ = Document::new_gesture();
  const double size = event.modifiers().testFlag(Qt::ShiftModifier) ? 10 : 1;
  const double right = event.key() == Qt::Key_Right ? size : event.key() == Qt::Key_Left ? -size : 0;
  const double up = event.key() == Qt::Key_Up ? size : event.key() == Qt::Key_Down ? -size : 0;
  const auto change = [&](Case& setup) {
    const double half_width = bounds_of_part(setup, part).x.span() / 2;
    Shape& shape = setup.shapes[part - setup.regions.size()];
    if (!event.modifiers().testFlag(Qt::ControlModifier)) return move_shape(shape, {right * step, up * step});
    if (right != 0) return turn_shape(shape, -right, step / 100);
    if (half_width + up * step > step / 2) scale_shape(shape, 1 + up * step / half_width, step / 10);
  };
  try_edit(session_.document(), "nudge a shape", change, gesture_);
}

}  // namespace mixtube::ui
