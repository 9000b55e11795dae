#pragma once

#include "ui/editor/boundary_section.h"
#include "ui/editor/editor_section.h"

namespace mixtube::ui {

/// The domain, its boundaries, and t_final.
class TubeSection : public EditorSection {
 public:
  explicit TubeSection(Draft& draft);

  void show_values_of(Edge edge);

 private:
  void add_boundary(Edge edge);
  void add_dimension_button();

  BoundarySection* details_;
};

}  // namespace mixtube::ui
