#pragma once

#include <QPushButton>

#include "ui/session/session.h"

namespace mixtube::ui {

/// Asks what the selected shape holds, with a button for each answer. It is hidden while no shape is
/// selected.
class FillingBar : public QWidget {
 public:
  explicit FillingBar(Session& session);

 private:
  void show_selection();

  Session& session_;
  std::vector<QPushButton*> buttons_;
  std::vector<std::string> fillings_;
};

}  // namespace mixtube::ui
