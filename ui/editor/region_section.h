#pragma once

#include "ui/editor/editor_section.h"
#include "ui/editor/shape_section.h"

namespace mixtube::ui {

/// The regions and a plane's shapes, one at a time.
class RegionSection : public EditorSection {
 public:
  /// `on_choice` hears which part is chosen.
  RegionSection(Draft& draft, std::function<void(std::size_t)> on_choice);

  /// See `Case::part`.
  void choose(std::size_t part);
  /// The selected part, or the last if there are no longer so many.
  std::size_t index() const { return std::min(selected_, draft().setup().parts() - 1); }

 private:
  void build_selector();
  void build_state();
  QPushButton* make_shape_button();
  void show_selector();
  DraftField* make_value(const QString& name, const QString& label, const DraftField::Text& key,
                         const DraftField::Text& unit, Value Region::*member);
  void show_draft();
  QString derived_text() const;
  const Region& region() const { return draft().setup().part(index()); }

  std::function<void(std::size_t)> on_choice_;
  std::size_t selected_ = 0;
  QComboBox* selector_ = nullptr;
  QComboBox* contents_ = nullptr;
  QWidget* fraction_row_ = nullptr;
  /// It follows the kinds of Thermal in their list.
  static constexpr int saturated_item = thermal_keys.size();

  QComboBox* thermal_kind_ = nullptr;
  DraftField* thermal_ = nullptr;
  QLabel* boiling_ = nullptr;
  QComboBox* fraction_kind_ = nullptr;
  DraftField* until_ = nullptr;
  DraftField* fraction_ = nullptr;
  QPushButton* remove_ = nullptr;
  QPushButton* swap_sides_ = nullptr;
  QPushButton* swap_fluids_ = nullptr;
  QLabel* derived_ = nullptr;
  QPushButton* split_ = nullptr;
  QPushButton* add_shape_ = nullptr;
  ShapeSection* shape_ = nullptr;
  DraftField* v_ = nullptr;
  std::vector<QWidget*> state_rows_;  ///< that every fluid part has
};

}  // namespace mixtube::ui
