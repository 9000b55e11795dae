#pragma once

#include <QObject>
#include <QTimer>
#include <functional>

#include "ui/session/document.h"

namespace mixtube::ui {

/// Merges the edits of a drag. A mouse can report a thousand moves a second and each edit cancels the run
/// before it, so unpaced a drag would never get to draw. An edit waits until the last one has been shown, and
/// a newer one takes its place meanwhile.
class EditPacer : public QObject {
 public:
  explicit EditPacer(Document& document);

  void request(std::function<void()> edit);
  /// Makes a waiting edit now.
  void flush();
  bool waiting() const { return waiting_ != nullptr; }

 private:
  std::function<void()> waiting_;
  QTimer hold_;
};

}  // namespace mixtube::ui
