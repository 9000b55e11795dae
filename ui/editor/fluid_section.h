#pragma once

#include "ui/editor/editor_section.h"

namespace mixtube::ui {

/// One fluid: a choice from the library, its density and sound speed, what it was fitted for, and its
/// constants, which fold away. The second may be "none".
class FluidSection : public EditorSection {
 public:
  /// `chosen_part` gives the region or shape at whose pressure and temperature the fluid is described.
  FluidSection(Draft& draft, std::size_t index, std::function<std::size_t()> chosen_part);

 private:
  void choose();
  void show_draft();
  void show_report();
  Fluid& fluid_in(Case& setup) const;

  std::size_t index_;
  std::function<std::size_t()> chosen_part_;
  QComboBox* library_;
  QToolButton* unfold_;
  QWidget* report_;
  ElidedLabel* values_;
  ElidedLabel* fit_;
  ElidedLabel* errors_;
  std::vector<DraftField*> fields_;
};

}  // namespace mixtube::ui
