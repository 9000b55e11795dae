#pragma once

#include <QTimer>
#include <array>
#include <cstdint>

#include "core/support/system.h"
#include "ui/controls/banner.h"
#include "ui/session/document.h"

namespace mixtube::ui {

/// Follows the open case file as other programs change it, and asks first if the window has edits of its own.
/// It polls: notifications miss editors that replace the file, and network folders.
class FileWatch : public Banner {
 public:
  explicit FileWatch(Document& document);

 private:
  void poll();
  void examine(bool overrule_edits);
  void say(const QString& news, bool offers_choice = false);

  Document& document_;
  QPushButton* reload_;
  QTimer timer_;
  FileStamp stamp_{};
  bool examined_ = false;
};

}  // namespace mixtube::ui
