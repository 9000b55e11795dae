#include "ui/window/recovery.h"

#include <QDir>
#include <QStandardPaths>
#include <QUuid>

#include "core/io/case_file.h"
#include "core/support/files.h"
#include "core/view/saved_picture.h"
#include "ui/figure/label.h"

namespace mixtube::ui {

QString data_folder() {
  QString folder = QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/mixtube";
  QDir().mkpath(folder);
  return folder;
}

Recovery::Copy Recovery::copy_at(const QString& path) {
  Copy copy{path, std::make_unique<QLockFile>(path + ".lock")};
  copy.lock->setStaleLockTime(0);  // only its owner's death frees a lock, not its age
  return copy;
}

Recovery::Copy Recovery::new_copy() {
  return copy_at(data_folder() + "/unsaved-" + QUuid::createUuid().toString(QUuid::Id128) + ".json");
}

Recovery::Recovery(Session& session)
    : Banner("recovery", "notice"), session_(session), document_(session.document()) {
  soon_.setSingleShot(true);
  connect(&soon_, &QTimer::timeout, this, &Recovery::keep_copy);
  connect(&document_, &Document::changed, this, &Recovery::follow_document);
  connect(&document_, &Document::standing_changed, this, [this] { follow_document(false); });
  for (const auto signal : {&Session::look_changed, &Session::display_changed, &Session::data_changed}) {
    connect(&session, signal, this, [this] { follow_picture(); });
  }
  connect(&session.pins(), &PinBoard::pins_changed, this, &Recovery::follow_picture);
  connect(&document_, &Document::saved, this, &Recovery::keep_copy);
  connect(add_button("recover", "Restore", "Opens the unsaved case."), &QPushButton::clicked, this,
          &Recovery::restore_requested);
  connect(add_button("discard_recovery", "Discard", "Deletes the unsaved case."), &QPushButton::clicked, this,
          [this] {
            QFile::remove(offered_.path);
            offer_next();
          });
  offer_next();
}

/// Recovered work keeps its file until it is saved or discarded. If Undo takes it off the screen, it is on
/// offer again.
void Recovery::follow_document(bool replaced) {
  if (replaced && own_.recovered) {
    write_copy(own_.recovered->setup, own_.recovered->arrangement);
    own_ = new_copy();
    offer_next();
  }
  if (replaced && document_.origin().unsaved && offered_.recovered &&
      document_.origin().setup == offered_.recovered->setup) {
    forget();
    own_ = std::exchange(offered_, {});
    offer_next();
  }
  if (!soon_.isActive()) soon_.start(400);
}

void Recovery::follow_picture() {
  if (document_.is_modified() && !soon_.isActive()) soon_.start(400);
}

void Recovery::write_copy(const Case& setup, const std::optional<Arrangement>& picture) {
  try {
    if (!own_.lock->isLocked()) own_.lock->tryLock();
    write_file(own_.path.toStdString(),
               to_json_with_picture(setup, picture ? picture_to_save(*picture, setup).json : ""));
  } catch (const std::exception& error) {
    emit failed(QString("Unsaved changes would not survive a crash: %1.").arg(error.what()));
  }
}

void Recovery::keep_copy() {
  document_.is_modified() ? write_copy(document_.current(), session_.picture()) : forget();
}

void Recovery::forget() {
  soon_.stop();
  QFile::remove(own_.path);
  own_.lock->unlock();
  own_.recovered.reset();
}

void Recovery::offer_next() {
  offered_ = {};
  for (const QFileInfo& file :
       QDir(data_folder()).entryInfoList({"unsaved-*.json"}, QDir::Files, QDir::Time)) {
    // Qt cannot judge a lock file that is empty or names another host. But a live owner also holds the
    // system's lock on it, and `removeStaleLockFile` respects that.
    Copy copy = copy_at(file.filePath());
    if (!copy.lock->tryLock() && !(copy.lock->removeStaleLockFile() && copy.lock->tryLock())) continue;
    try {
      const Origin read = origin_of(copy.path.toStdString());
      copy.recovered = {.setup = read.setup, .arrangement = read.arrangement, .unsaved = true};
      const QString title = user_label(read.setup.title).left(80);
      set_text("MixTube ended with unsaved changes to " +
               (title.isEmpty() ? "an untitled case." : "“" + title + "”."));
      offered_ = std::move(copy);
      return;
    } catch (const InputError&) {  // a later release's, perhaps: it stays for that one
    }
  }
  set_text({});
}

void Recovery::restore() {
  if (offered_.recovered) document_.load(Origin(*offered_.recovered));
}

}  // namespace mixtube::ui
