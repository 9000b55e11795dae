#pragma once

#include "ui/views/study_view.h"
#include "ui/views/xt_figure.h"

namespace mixtube::ui {

/// A field over x and t. Dragging the line of the current time moves the time.
class XtView : public StudyView, private PointerHandler {
 public:
  explicit XtView(Session& session);

  static Drawing draw(const SceneRecipe& recipe, const StudyOptions& options);
  Drawing drawing() const override { return drawing_; }

 private:
  SceneRecipe subject() const override;
  void discard() override;
  void study() override;

  bool is_on_time_line(const Pointer& pointer) const;
  Qt::CursorShape hover(const Pointer& pointer) override;
  bool press(const Pointer& pointer) override { return is_on_time_line(pointer); }
  void drag(const Pointer& pointer) override;
  void click(const Pointer& pointer) override { drag(pointer); }

  Drawing drawing_;
};

}  // namespace mixtube::ui
