#pragma once

#include "ui/controls/widgets.h"
#include "ui/views/view.h"

namespace mixtube::ui {

/// How much a step makes each wavelength grow, and how fast it moves it, beside the exact answer.
class StabilityView : public View {
 public:
  explicit StabilityView(Session& session);

  static Drawing draw(const SceneRecipe& recipe, const StudyOptions& options);
  Drawing drawing() const override { return drawing_; }
  bool ready() const override { return session().stability().settled(); }

 private:
  void follow_report();

  ElidedLabel* verdict_;
  Drawing drawing_;
};

}  // namespace mixtube::ui
