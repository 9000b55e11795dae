#pragma once

#include "ui/controls/widgets.h"
#include "ui/views/view.h"

namespace mixtube::ui {

/// The θ–β–M curve of a supersonic stream, with the exact and the computed shock of its ramp.
class ObliqueView : public View {
 public:
  explicit ObliqueView(Session& session);

  static Drawing draw(const SceneRecipe& recipe = {}, const StudyOptions& options = {});
  Drawing drawing() const override { return draw(); }

 private:
  void update_contents(Figure& figure) override;

  ElidedLabel* remark_;
};

}  // namespace mixtube::ui
