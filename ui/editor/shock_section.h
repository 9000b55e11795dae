#pragma once

#include <QCheckBox>
#include <QLabel>
#include <QLineEdit>

#include "ui/editor/editor_section.h"

namespace mixtube::ui {

/// Shows the Mach number of the shock that the chosen region drives, if it drives one, and fills the region
/// with the state behind a shock of any other. It is hidden while the chosen part is a shape.
class ShockSection : public EditorSection {
 public:
  ShockSection(Draft& draft, std::function<std::size_t()> chosen_part);

 private:
  void fill(Case& setup) const;
  void show_draft();

  std::function<std::size_t()> chosen_part_;
  QLineEdit* mach_;
  QLabel* direction_;
  QCheckBox* profile_;
};

}  // namespace mixtube::ui
