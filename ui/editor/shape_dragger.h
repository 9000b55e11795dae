#pragma once

#include "ui/editor/initial_view.h"
#include "ui/editor/map_pointer.h"
#include "ui/editor/shape_handles.h"
#include "ui/session/edit_pacer.h"

namespace mixtube::ui {

/// Lets the mouse select, move, resize and turn the shapes of a plane. A shape of fluid has left its place at
/// any time but t = 0, so there a click must select it first, and until then a drag over it pans.
class ShapeDragger : public PointerHandler {
 public:
  explicit ShapeDragger(Session& session);

  /// Outlines the selected shape, and at t = 0 all the others. `pixel` is the length of one, in metres.
  void add_outlines(Panel& panel, double pixel) const;

  Qt::CursorShape hover(const Pointer& pointer) override;
  bool press(const Pointer& pointer) override;
  void drag(const Pointer& pointer) override;
  void release() override;
  void click(const Pointer& pointer) override;
  QString reading(const Pointer& pointer) const override;
  void extend_menu(const Pointer& pointer, QMenu& menu) override;

 private:
  struct Grip {
    std::size_t part = 0;
    ShapeHandle handle;
  };

  /// With `any`, also on a shape that cannot be dragged now.
  std::optional<Grip> grip_at(const Pointer& pointer, bool any) const;
  Point shift_to(const Pointer& pointer) const;
  double turn_to(const Pointer& pointer) const;
  Case dragged_to(const Pointer& pointer) const;

  Session& session_;
  EditPacer pacer_;
  InitialView initial_view_;
  Case before_;  ///< at the press
  Grip held_;
  Point start_;
  bool mirrored_ = false;
  QString label_;  ///< of the drag in hand
  Document::Gesture gesture_ = -1;
};

}  // namespace mixtube::ui
