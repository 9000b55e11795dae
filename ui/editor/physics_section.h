#pragma once

#include <QComboBox>

#include "ui/editor/editor_section.h"

namespace mixtube::ui {

/// The geometry, gravity, the gauges and the sliders. It is folded away unless the case has some of them.
class PhysicsSection : public EditorSection {
 public:
  explicit PhysicsSection(Draft& draft);

 private:
  void build_probes();
  void show_draft();
  /// With no probes, their fields are hidden, and read a spare one.
  Probe& probe_in(Case& setup);

  QPushButton* unfold_;
  QComboBox* geometry_;
  QComboBox* selector_ = nullptr;
  QPushButton* remove_ = nullptr;
  std::vector<QWidget*> rows_, probe_rows_;
  QWidget* duct_ = nullptr;
  QWidget* gravity_y_ = nullptr;
  QWidget* probe_y_ = nullptr;
  Probe spare_;
  bool had_use_ = false;
};

}  // namespace mixtube::ui
