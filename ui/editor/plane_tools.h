#pragma once

#include <QButtonGroup>

#include "ui/controls/widgets.h"
#include "ui/editor/cut_dragger.h"
#include "ui/editor/mark_dragger.h"
#include "ui/editor/shape_dragger.h"
#include "ui/editor/shape_drawer.h"
#include "ui/editor/shape_keys.h"
#include "ui/figure/figure_canvas.h"

namespace mixtube::ui {

/// The row of tools over a map. It hands the mouse and the keys to the tool in use.
class PlaneTools : public QWidget, public PointerHandler {
  Q_OBJECT

 public:
  PlaneTools(Session& session, FigureCanvas& canvas);

  /// Draws what can be dragged.
  void add_handles(Panel& panel) const;

  Qt::CursorShape hover(const Pointer& pointer) override;
  bool press(const Pointer& pointer) override;
  void drag(const Pointer& pointer) override { holder_->drag(pointer); }
  void release() override;
  void click(const Pointer& pointer) override;
  bool double_click(const Pointer& pointer) override;
  /// The sizes of what is being dragged, or else the values under the pointer.
  QString reading(const Pointer& pointer) const override;
  void extend_menu(const Pointer& pointer, QMenu& menu) override;
  bool takes_key(const QKeyEvent& event) const override;
  void press_key(const QKeyEvent& event) override;

 signals:
  /// `add_handles` has something new to draw.
  void handles_changed();

 private:
  /// In the order of their buttons. Those from `circle` on draw a shape.
  enum class Tool { move, measure, cut, gauge, circle, box, obstacle, wedge, polygon };

  Tool tool() const { return static_cast<Tool>(buttons_.checkedId()); }
  bool draws() const { return tool() >= Tool::circle; }
  bool cuts() const { return tool() == Tool::measure || tool() == Tool::cut; }
  bool can_edit(const Pointer& pointer) const;
  void take_tool();
  void put_tool_down() { buttons_.button(0)->setChecked(true); }
  PointerHandler& handler_at(const Pointer& pointer);
  void place_gauge(Point place);
  void ask_for_cut();
  void open_side_menu(const Pointer& pointer);
  /// The length of one, in metres.
  double pixel() const;

  Session& session_;
  FigureCanvas& canvas_;
  QButtonGroup buttons_;
  ElidedLabel* hint_;
  InitialView initial_view_;
  CutDragger cut_;
  ShapeDragger shapes_;
  MarkDragger marks_;
  ShapeDrawer drawer_;
  ShapeKeys keys_;
  PointerHandler* holder_ = &cut_;  ///< of the drag in hand, or of the last one
  std::optional<Cut> cut_at_press_;
};

}  // namespace mixtube::ui
