#pragma once

#include <QKeyEvent>

#include "ui/session/session.h"

namespace mixtube::ui {

/// The keys that select, nudge, turn, copy and remove the shapes of a plane.
class ShapeKeys {
 public:
  explicit ShapeKeys(Session& session) : session_(session) {}

  bool takes(const QKeyEvent& event) const;
  /// `step` is the length of a nudge.
  void press(const QKeyEvent& event, double step);

 private:
  void select_neighbour(int way);
  void paste(double step);
  void press_arrow(const QKeyEvent& event, std::size_t part, double step);

  Session& session_;
  std::optional<Shape> copied_;
  Document::Gesture gesture_ = -1;  ///< of a key that is held down
};

}  // namespace mixtube::ui
