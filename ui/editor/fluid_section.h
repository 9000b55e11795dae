#pragma once

#include "ui/editor/editor_section.h"

namespace mixtube::ui {

/// One fluid: a choice from the library, over its constants, which fold away. The second may be "none".
class FluidSection : public EditorSection {
 public:
  FluidSection(Draft& draft, std::size_t index);

 private:
  void choose();
  void show_draft();
  Fluid& fluid_in(Case& setup) const;

  std::size_t index_;
  QComboBox* library_;
  QToolButton* unfold_;
  std::vector<DraftField*> fields_;
};

}  // namespace mixtube::ui
