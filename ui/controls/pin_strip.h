#pragma once

#include <QGridLayout>
#include <QWidget>

#include "ui/figure/theme.h"
#include "ui/session/session.h"

namespace mixtube::ui {

/// The pinned runs, each with buttons to hide it, to make it current, and to remove it.
class PinStrip : public QWidget {
 public:
  explicit PinStrip(Session& session);

  void set_theme(const Theme& theme);

 private:
  QWidget* make_row(int slot);
  void show_pins();
  const Pin& pin_in(int slot) const;

  Session& session_;
  Theme theme_;
  std::array<QWidget*, PinBoard::capacity> rows_{};
};

}  // namespace mixtube::ui
