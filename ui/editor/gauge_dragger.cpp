#include "ui/editor/gauge_dragger.h"

#include <QMenu>

#include "core/edit/edits.h"
#include "ui/controls/try_edit.h"
#include "ui/editor/gauge_menu.h"
#include "ui/figure/axis_scale.h"
#include "ui/figure/label.h"

namespace mixtube::ui {
namespace {

bool is_on_tube(const Pointer& pointer) {
  return pointer.placed.panel->key == "tube";
}

double place_under(const Pointer& pointer, const Case& setup) {
  return std::clamp(snapped(pointer.data().x(), pointer.placed.panel->x), setup.left, setup.right);
}

}  // namespace

GaugeDragger::GaugeDragger(Session& session, PointerHandler& other)
    : session_(session), other_(other), pacer_(session.document()) {}

Qt::CursorShape GaugeDragger::hover(const Pointer& pointer) {
  if (is_on_tube(pointer) && gauge_at(session_, pointer)) return Qt::SizeHorCursor;
  const Qt::CursorShape shape = other_.hover(pointer);
  return is_on_tube(pointer) && shape == Qt::CrossCursor ? Qt::PointingHandCursor : shape;
}

bool GaugeDragger::press(const Pointer& pointer) {
  held_ = is_on_tube(pointer) ? gauge_at(session_, pointer) : std::nullopt;
  gesture_ = Document::new_gesture();
  return held_ || other_.press(pointer);
}

void GaugeDragger::drag(const Pointer& pointer) {
  if (!held_) return other_.drag(pointer);
  pacer_.request([this, index = *held_, x = place_under(pointer, session_.document().current())] {
    if (index < session_.document().current().probes.size()) {
      try_edit(
          session_.document(), "move a gauge", [&](Case& setup) { setup.probes[index].x = x; }, gesture_);
    }
  });
}

void GaugeDragger::release() {
  held_ ? pacer_.flush() : other_.release();
}

void GaugeDragger::click(const Pointer& pointer) {
  if (!is_on_tube(pointer)) return other_.click(pointer);
  try_edit(session_.document(), "place a gauge",
           [&](Case& setup) { add_probe(setup, place_under(pointer, setup)); });
}

}  // namespace mixtube::ui
