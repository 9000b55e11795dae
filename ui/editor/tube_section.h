#pragma once

#include "ui/editor/editor_section.h"

namespace mixtube::ui {

/// The domain, its ends, and t_final.
class TubeSection : public EditorSection {
 public:
  explicit TubeSection(Draft& draft);

 private:
  void add_end(Edge edge);
  void add_dimension_button();
};

}  // namespace mixtube::ui
