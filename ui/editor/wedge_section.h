#pragma once

#include <QCheckBox>

#include "ui/editor/editor_section.h"

namespace mixtube::ui {

/// The tip, the length and the angles of a wedge. It is hidden unless the chosen part is one.
class WedgeSection : public EditorSection {
 public:
  WedgeSection(Draft& draft, std::function<std::size_t()> chosen_part);

  void show_draft();

 private:
  DraftField* make_number(const char* key, const QString& label, const char* unit, double& (*member)(Wedge&));
  /// While another part is chosen, the fields read a spare wedge.
  Wedge& wedge_in(Case& setup);

  std::function<std::size_t()> chosen_part_;
  Wedge spare_;
  QPushButton* to_slider_ = nullptr;
  QCheckBox* symmetric_;
};

}  // namespace mixtube::ui
