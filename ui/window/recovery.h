#pragma once

#include <QLockFile>
#include <QTimer>
#include <memory>

#include "ui/controls/banner.h"
#include "ui/session/document.h"

namespace mixtube::ui {

/// The folder for files that MixTube keeps by itself.
QString data_folder();

/// Keeps a copy of unsaved work on disk, and offers any copy that a crash left behind. Each window locks its
/// own copy, so that another window does not take it for abandoned.
class Recovery : public Banner {
  Q_OBJECT

 public:
  explicit Recovery(Document& document);

  /// The window is closing in good order.
  void forget();

 signals:
  /// The receiver calls `restore`, once the current case is safe.
  void restore_requested();
  void failed(const QString& reason);

 public:
  void restore();

 private:
  void keep_copy();
  void offer_next();
  void drop_offer();

  Document& document_;
  QString path_;
  QLockFile lock_;
  QTimer soon_;
  QString offered_path_;
  Case offered_;
  std::unique_ptr<QLockFile> offered_lock_;
};

}  // namespace mixtube::ui
