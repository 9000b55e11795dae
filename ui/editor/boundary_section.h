#pragma once

#include "ui/editor/editor_section.h"

namespace mixtube::ui {

/// A list of the types of boundary, each with its explanation as a tooltip.
QComboBox* make_boundary_list(const QString& name, const QString& accessible_name);

/// The values of one boundary, and in a plane the parts of its side. It is hidden while no edge is chosen.
class BoundarySection : public EditorSection {
 public:
  explicit BoundarySection(Draft& draft);

  std::optional<Edge> edge() const { return edge_; }
  void choose(std::optional<Edge> edge);

 private:
  void build_parts();
  void build_state();
  DraftField* make_value(const QString& name, const QString& label, const DraftField::Text& key,
                         const DraftField::Text& unit, std::optional<Value> Boundary::*member);
  DraftField::Text key_of(const DraftField::Text& member) const;
  /// The chosen boundary, or the left one while none is chosen.
  Boundary boundary(const Case& setup) const { return setup.side(shown_edge())[index(setup)]; }
  void change_boundary(Case& setup, const std::function<void(Boundary&)>& change) const;
  Edge shown_edge() const { return edge_.value_or(Edge::left); }
  std::size_t index(const Case& setup) const { return std::min(part_, setup.side(shown_edge()).size() - 1); }
  void show_parts();
  void show_draft();

  std::optional<Edge> edge_;
  std::size_t part_ = 0;
  QLabel* about_ = nullptr;
  QComboBox *parts_ = nullptr, *type_ = nullptr, *thermal_kind_ = nullptr, *fraction_kind_ = nullptr;
  QPushButton* remove_ = nullptr;
  QCheckBox* slip_ = nullptr;
  QWidget *parts_row_ = nullptr, *velocity_row_ = nullptr;
  DraftField *until_ = nullptr, *p_ = nullptr, *u_ = nullptr, *v_ = nullptr, *thermal_ = nullptr;
  DraftField *fraction_ = nullptr, *mass_ = nullptr;
};

}  // namespace mixtube::ui
