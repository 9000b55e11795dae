#pragma once

#include "ui/editor/editor_section.h"

namespace mixtube::ui {

/// Whether two fluids share one temperature. It shows only where there is a choice.
class TemperatureSection : public EditorSection {
 public:
  explicit TemperatureSection(Draft& draft);
};

}  // namespace mixtube::ui
