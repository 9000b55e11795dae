#pragma once

#include <QLockFile>
#include <QTimer>
#include <memory>
#include <optional>

#include "ui/controls/banner.h"
#include "ui/session/session.h"

namespace mixtube::ui {

/// The folder for files that MixTube keeps by itself.
QString data_folder();

/// Keeps a copy of unsaved work on disk, and offers any copy that a crash left behind. Each window locks its
/// own copy, so that another window does not take it for abandoned.
class Recovery : public Banner {
  Q_OBJECT

 public:
  explicit Recovery(Session& session);

  /// The work is saved or has been discarded, or the window is closing in good order.
  void forget();
  void restore();

 signals:
  /// The receiver calls `restore`, once the current case is safe.
  void restore_requested();
  void failed(const QString& reason);

 private:
  /// A file in the data folder, with its lock.
  struct Copy {
    QString path;
    std::unique_ptr<QLockFile> lock;
    std::optional<Origin> recovered;  ///< what a crash left in it
  };

  static Copy copy_at(const QString& path);
  static Copy new_copy();
  void follow_document(bool replaced);
  void follow_picture();
  void write_copy(const Case& setup, const std::optional<Arrangement>& picture);
  void keep_copy();
  void offer_next();

  Session& session_;
  Document& document_;
  Copy own_ = new_copy();
  Copy offered_;
  QTimer soon_;
};

}  // namespace mixtube::ui
