#pragma once

#include "ui/editor/map_pointer.h"
#include "ui/session/edit_pacer.h"

namespace mixtube::ui {

/// Draws a new shape on a map: a polygon by a click at each corner, and any other by one drag.
class ShapeDrawer : public PointerHandler {
 public:
  enum class Outline { circle, box, obstacle, wedge, polygon };

  /// `on_done` is called when a shape is complete, and `on_change` when `add_draft` has something new to
  /// draw.
  ShapeDrawer(Session& session, std::function<void()> on_done, std::function<void()> on_change);

  /// Forgets any corners so far.
  void begin(Outline outline);
  /// Draws the polygon so far.
  void add_draft(Panel& panel) const;
  /// Closes the polygon. With no corners yet, it puts a shape of the usual size in the middle.
  void finish();

  Qt::CursorShape hover(const Pointer& pointer) override;
  bool press(const Pointer& pointer) override;
  void drag(const Pointer& pointer) override;
  void release() override;
  bool double_click(const Pointer& pointer) override;
  QString reading(const Pointer& /*pointer*/) const override { return label_; }

 private:
  Point next_corner(const Pointer& pointer) const;
  void add_dragged_shape(Case& setup, const Pointer& pointer) const;
  void conclude();

  Session& session_;
  std::function<void()> on_done_, on_change_;
  EditPacer pacer_;
  Outline outline_ = Outline::circle;
  Case before_;
  std::vector<Point> corners_;  ///< of a polygon; for another shape, where the drag began
  Point hand_;
  bool mirrored_ = false;
  bool closes_ = false;  ///< the press was on the polygon's first corner
  QString label_;
  Document::Gesture gesture_ = -1;
};

}  // namespace mixtube::ui
