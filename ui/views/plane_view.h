#pragma once

#include <QButtonGroup>

#include "ui/controls/pin_strip.h"
#include "ui/controls/widgets.h"
#include "ui/editor/shape_dragger.h"
#include "ui/views/view.h"

namespace mixtube::ui {

/// A large map of a plane, with the tools that cut it and draw on it.
class PlaneView : public View, private PointerHandler {
 public:
  explicit PlaneView(Session& session);

  static Drawing draw(const SceneRecipe& recipe = {}, const StudyOptions& options = {});
  Drawing drawing() const override { return draw(); }
  void set_theme(const Theme& theme) override;

 private:
  /// In the order of their buttons.
  enum class Tool { move, cut, circle, box, obstacle, gauge };

  void add_display_controls();
  QLayout* make_tool_row();
  void take_tool();
  Tool tool() const { return static_cast<Tool>(tools_.checkedId()); }
  void update_contents(Figure& figure) override;
  const Axis& value_axis(const Panel& panel, const std::optional<Pointer>& pointer) const override;
  void place_gauge(const Pointer& pointer);

  Qt::CursorShape hover(const Pointer& pointer) override;
  QString reading(const Pointer& pointer) const override;
  bool press(const Pointer& pointer) override;
  void drag(const Pointer& pointer) override { holder_->drag(pointer); }
  void release() override;
  void click(const Pointer& pointer) override;
  void extend_menu(const Pointer& pointer, QMenu& menu) override;
  using View::extend_menu;

  QButtonGroup tools_;
  ElidedLabel* hint_;
  PinStrip* pins_;
  QComboBox* mirrors_ = nullptr;
  QComboBox* second_ = nullptr;
  QCheckBox* interface_ = nullptr;
  QCheckBox* exact_ = nullptr;
  CutDragger cut_;
  ShapeDragger shapes_;
  PointerHandler* holder_ = &cut_;  ///< of the drag in hand
  std::optional<Cut> cut_at_press_;
};

}  // namespace mixtube::ui
