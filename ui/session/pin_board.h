#pragma once

#include <QObject>
#include <vector>

#include "ui/session/scene.h"

namespace mixtube::ui {

/// The cases that the user has pinned to compare with. Their runs are in the RunPool.
class PinBoard : public QObject {
  Q_OBJECT

 public:
  static constexpr int capacity = most_pins;

  const std::vector<Pin>& pins() const { return pins_; }
  /// Pinning a case again only shows it. False if the board is full.
  bool add(const Case& setup, std::optional<int> slot = std::nullopt);
  void remove(int slot);
  void set_visible(int slot, bool visible);
  void clear();

 signals:
  void pins_changed();
  void removed(int slot);

 private:
  std::vector<Pin> pins_;
};

}  // namespace mixtube::ui
