#pragma once

#include "ui/editor/editor_section.h"

namespace mixtube::ui {

/// The names and the ranges of the case's own sliders, one at a time. Their values are on the Scheme page.
class SliderSection : public EditorSection {
 public:
  explicit SliderSection(Draft& draft);

 private:
  std::size_t index() const { return static_cast<std::size_t>(std::max(selector_->currentIndex(), 0)); }
  /// With no sliders, the fields are hidden, and read a spare one.
  Slider& slider_in(Case& setup) { return index() < setup.sliders.size() ? setup.sliders[index()] : spare_; }
  void reload_fields();
  void show_draft();

  QComboBox* selector_;
  QPushButton* remove_ = nullptr;
  std::vector<QWidget*> rows_;
  Slider spare_;
};

}  // namespace mixtube::ui
