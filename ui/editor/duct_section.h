#pragma once

#include "ui/editor/editor_section.h"

namespace mixtube::ui {

/// The cross-section of a duct, its friction and its wall's temperature. Show it only for a case with a duct.
class DuctSection : public EditorSection {
 public:
  explicit DuctSection(Draft& draft);
};

}  // namespace mixtube::ui
