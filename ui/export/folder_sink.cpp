#include <QDir>
#include <QFileInfo>
#include <QTemporaryDir>

#include "core/support/errors.h"
#include "core/support/files.h"
#include "ui/export/frame_sink.h"
#include "ui/session/background_task.h"

namespace mixtube::ui {
namespace {

/// Numbered PNG images, in a folder that appears when they are all there.
class FolderSink : public FrameSink {
 public:
  explicit FolderSink(const QString& path)
      : destination_(QDir(path).absolutePath()),
        staging_(QFileInfo(destination_).dir().filePath(".mixtube-XXXXXX")) {
    const QFileInfo existing(destination_);
    if (existing.exists() && !(existing.isDir() && QDir(destination_).isEmpty())) {
      throw InputError(path.toStdString(), "the frames need a new or empty folder");
    }
    if (!staging_.isValid() || !QDir(staging_.path()).mkdir("frames")) {
      throw std::runtime_error(("cannot write " + path + ": " + staging_.errorString()).toStdString());
    }
    connect(&writer_, &BackgroundTask::failed, this, &FrameSink::failed);
  }

  void add(const QImage& frame, const Provenance& provenance) override {
    const QString path = staging_.filePath(QString("frames/frame-%1.png").arg(++count_, 5, 10, QChar('0')));
    writer_.start(
        [=](const StudyOptions& /*options*/) {
          write_file(path.toStdString(), encode_png(frame, provenance).toStdString());
          return true;
        },
        [this](bool /*written*/) { emit hungry(); });
  }

  void finish() override {
    std::filesystem::rename(staging_.filePath("frames").toStdString(), destination_.toStdString());
    emit finished();
  }

 private:
  QString destination_;
  QTemporaryDir staging_;
  BackgroundTask writer_;
  int count_ = 0;
};

}  // namespace

std::unique_ptr<FrameSink> make_folder_sink(const QString& path) {
  return std::make_unique<FolderSink>(path);
}

}  // namespace mixtube::ui
