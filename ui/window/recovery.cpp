#include "ui/window/recovery.h"

#include <QDir>
#include <QStandardPaths>
#include <QUuid>

#include "core/case/case_file.h"
#include "core/support/files.h"
#include "ui/figure/label.h"

namespace mixtube::ui {

QString data_folder() {
  QString folder = QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/mixtube";
  QDir().mkpath(folder);
  return folder;
}

Recovery::Recovery(Document& document)
    : Banner("recovery", "notice"),
      document_(document),
      path_(data_folder() + "/unsaved-" + QUuid::createUuid().toString(QUuid::Id128) + ".json"),
      lock_(path_ + ".lock") {
  soon_.setSingleShot(true);
  connect(&soon_, &QTimer::timeout, this, &Recovery::keep_copy);
  const auto keep_soon = [this] {
    if (!soon_.isActive()) soon_.start(400);
  };
  connect(&document, &Document::changed, this, keep_soon);
  connect(&document, &Document::saved, this, &Recovery::keep_copy);
  connect(add_button("recover", "Restore", "Opens the unsaved case."), &QPushButton::clicked, this,
          &Recovery::restore_requested);
  connect(add_button("discard_recovery", "Discard", "Deletes the unsaved case."), &QPushButton::clicked, this,
          &Recovery::drop_offer);
  offer_next();
}

void Recovery::keep_copy() {
  if (!document_.is_modified()) return forget();
  try {
    if (!lock_.isLocked()) lock_.tryLock();
    write_file(path_.toStdString(), to_json(document_.current()));
  } catch (const std::exception& error) {
    emit failed(QString("Unsaved changes would not survive a crash: %1.").arg(error.what()));
  }
}

void Recovery::forget() {
  soon_.stop();
  QFile::remove(path_);
  lock_.unlock();
}

void Recovery::offer_next() {
  for (const QFileInfo& file :
       QDir(data_folder()).entryInfoList({"unsaved-*.json"}, QDir::Files, QDir::Time)) {
    offered_path_ = file.filePath();
    offered_lock_ = std::make_unique<QLockFile>(offered_path_ + ".lock");
    offered_lock_->setStaleLockTime(0);  // only its owner's death frees a lock, not its age
    if (!offered_lock_->tryLock()) continue;
    try {
      offered_ = read_case(offered_path_.toStdString());
      return set_text("MixTube ended with unsaved changes to “" + user_label(offered_.title).left(80) + "”.");
    } catch (const InputError&) {  // a later release's, perhaps: it stays for that one
    }
  }
  offered_lock_.reset();
  set_text({});
}

void Recovery::restore() {
  document_.load({.setup = offered_, .unsaved = true});
  keep_copy();
  if (QFile::exists(path_)) drop_offer();
}

void Recovery::drop_offer() {
  QFile::remove(offered_path_);
  offer_next();
}

}  // namespace mixtube::ui
