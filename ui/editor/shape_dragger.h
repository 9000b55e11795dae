#pragma once

#include <optional>

#include "ui/editor/cut_dragger.h"
#include "ui/session/edit_pacer.h"

namespace mixtube::ui {

/// While a plane is paused at t = 0, lets the mouse draw, move and resize its shapes. A polygon is held by
/// the box round it.
class ShapeDragger : public PointerHandler {
 public:
  /// What a drag is to draw.
  struct Brush {
    Shape::Kind kind;
    bool solid;
  };

  explicit ShapeDragger(Session& session);

  bool active() const;
  /// With none, a drag changes the shapes that there are.
  void set_brush(const std::optional<Brush>& brush) { brush_ = brush; }
  /// Outlines what can be dragged.
  void add_handles(Panel& panel) const;

  Qt::CursorShape hover(const Pointer& pointer) override;
  bool press(const Pointer& pointer) override;
  void drag(const Pointer& pointer) override;
  void release() override;
  void extend_menu(const Pointer& pointer, QMenu& menu) override;

 private:
  /// A box's sides that are held: −1 for the low one, 1 for the high one. A circle's rim is held by both.
  /// With neither the whole shape moves.
  struct Grip {
    std::size_t part = 0;
    int side_x = 0, side_y = 0;
  };

  std::optional<Grip> grip_at(const Pointer& pointer) const;
  Bounds dragged_to(Point hand, double reach) const;
  std::optional<std::size_t> shape_at(const Pointer& pointer) const;

  Session& session_;
  EditPacer pacer_;
  std::optional<Brush> brush_;
  Case before_;  ///< at the press
  Grip held_;
  Point start_;
  bool mirrored_ = false;
  Document::Gesture gesture_ = -1;
};

}  // namespace mixtube::ui
