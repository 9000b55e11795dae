#pragma once

#include <QCheckBox>
#include <functional>
#include <vector>

#include "ui/editor/editor_section.h"
#include "ui/editor/wedge_section.h"

namespace mixtube::ui {

/// Where a shape lies, and whether it is solid. It is hidden while the chosen part is a region.
class ShapeSection : public EditorSection {
 public:
  ShapeSection(Draft& draft, std::function<std::size_t()> chosen_part);

  void show_draft();

 private:
  DraftField* make_length(const char* key, const QString& label, double& (*member)(Shape&));
  void add_row_for(Shape::Kind kind, const QString& label, QWidget* control);
  /// While a region is chosen, the fields read a spare shape.
  Shape& shape_in(Case& setup);

  std::function<std::size_t()> chosen_part_;
  Shape spare_;
  std::vector<std::pair<Shape::Kind, QWidget*>> rows_;
  QCheckBox* solid_;
  QCheckBox* slip_;
  DraftField* theta_ = nullptr;
  WedgeSection* wedge_ = nullptr;
};

}  // namespace mixtube::ui
