#pragma once

#include "ui/views/study_view.h"

namespace mixtube::ui {

/// A bubble's radius beside the Keller–Miksis equation, the fluids' volumes and the peak pressure, against
/// time.
class BubbleView : public StudyView {
 public:
  explicit BubbleView(Session& session);

  static Drawing draw(const SceneRecipe& recipe, const StudyOptions& options);
  Drawing drawing() const override { return drawing_; }

 private:
  void discard() override;
  void study() override;

  Drawing drawing_;
};

}  // namespace mixtube::ui
