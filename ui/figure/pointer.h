#pragma once

#include "ui/figure/panel_painter.h"

class QKeyEvent;
class QMenu;

namespace mixtube::ui {

/// The mouse over a panel.
struct Pointer {
  PlacedPanel placed;
  QPointF pixel;
  Qt::KeyboardModifiers modifiers;

  QPointF data() const { return placed.data(pixel); }
  Point place() const { return {data().x(), data().y()}; }
};

/// Lets a view give the mouse and the keys a meaning beyond zooming and panning.
class PointerHandler {
 public:
  virtual ~PointerHandler() = default;
  virtual Qt::CursorShape hover(const Pointer& /*pointer*/) { return Qt::CrossCursor; }
  /// True takes the drag that follows, which would otherwise pan.
  virtual bool press(const Pointer& /*pointer*/) { return false; }
  virtual void drag(const Pointer& /*pointer*/) {}
  virtual void release() {}
  /// A press that was not taken, and a release, with no move between.
  virtual void click(const Pointer& /*pointer*/) {}
  /// True takes it; otherwise it fits the axes.
  virtual bool double_click(const Pointer& /*pointer*/) { return false; }
  /// A label to show beside the pointer, over a panel to scale.
  virtual QString reading(const Pointer& /*pointer*/) const { return {}; }
  /// Adds to the menu of a right-click.
  virtual void extend_menu(const Pointer& /*pointer*/, QMenu& /*menu*/) {}
  /// Whether it wants this key, even if that is a shortcut of the window. If so, `press_key` follows.
  virtual bool takes_key(const QKeyEvent& /*event*/) const { return false; }
  virtual void press_key(const QKeyEvent& /*event*/) {}
};

}  // namespace mixtube::ui
