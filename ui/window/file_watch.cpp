#include "ui/window/file_watch.h"

#include <QApplication>
#include <QFileInfo>

#include "core/support/system.h"
#include "ui/controls/typing.h"
#include "ui/session/paths.h"

namespace mixtube::ui {

FileWatch::FileWatch(Document& document)
    : Banner("file_watch", "notice"),
      document_(document),
      reload_(add_button("reload_file", "Reload",
                         "Takes the file as it is on disk, in place of your edits. It can be undone.")) {
  add_close_button()->setToolTip("Keep what the window has");
  connect(reload_, &QPushButton::clicked, this, [this] { examine(true); });
  const auto start_afresh = [this] {
    examined_ = false;
    set_text({});
  };
  connect(&document, &Document::saved, this, start_afresh);
  connect(&document, &Document::changed, this, [start_afresh](bool replaced) {
    if (replaced) start_afresh();
  });
  connect(&timer_, &QTimer::timeout, this, &FileWatch::poll);
  timer_.start(150);
}

/// The file is read once it has stayed the same for a while, and so is not half written.
void FileWatch::poll() {
  if (document_.origin().path.isEmpty() || QApplication::activeModalWidget() != nullptr) return;
  const FileStamp now = stamp_of(native_path(document_.origin().path));
  if (std::exchange(stamp_, now) != now) {
    examined_ = false;
  } else if (!std::exchange(examined_, true)) {
    examine(false);
  }
}

void FileWatch::examine(bool overrule_edits) {
  const std::filesystem::path path = native_path(document_.origin().path);
  std::error_code ignored;
  document_.mark_file_gone(!is_regular_file(path, ignored));
  if (document_.origin().file_is_gone) return say("is no longer on disk. Save writes it again.");
  try {
    const Origin reread = origin_of(path);
    if (reread.text == document_.origin().text) return set_text({});
    if (overrule_edits) {
      emit document_.revert_requested();
    } else if (reread.setup != document_.origin().setup) {
      finish_typing();
      if (document_.is_edited()) {
        return say("has changed on disk, and this window has edits of its own.", true);
      }
    }
    document_.follow_file(reread);
  } catch (const InputError& error) {
    say(QString("has changed on disk, and the last good case stays on show. ") + error.reason().c_str());
  }
}

void FileWatch::say(const QString& news, bool offers_choice) {
  reload_->setVisible(offers_choice);
  set_text("“" + QFileInfo(document_.origin().path).fileName() + "” " + news);
}

}  // namespace mixtube::ui
