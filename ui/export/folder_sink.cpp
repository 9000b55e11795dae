#include "core/support/errors.h"
#include "core/support/files.h"
#include "core/support/scratch.h"
#include "ui/export/frame_sink.h"
#include "ui/session/paths.h"
#include "ui/workers/background_task.h"

namespace mixtube::ui {
namespace {

bool holds_frames(const std::filesystem::path& folder) {
  return std::ranges::any_of(std::filesystem::directory_iterator(folder), [](const auto& entry) {
    return entry.path().filename().native().starts_with("frame-") && entry.path().extension() == ".png";
  });
}

/// Numbered PNG images, which appear in their folder when they are all made.
class FolderSink : public FrameSink {
 public:
  explicit FolderSink(const std::filesystem::path& path)
      : destination_(follow_links(path.has_filename() ? path : path.parent_path())),
        staging_(is_directory(destination_) ? destination_ : destination_.parent_path(),
                 [&](const std::filesystem::path& folder) {
                   if (std::error_code error; !create_directory(folder, error)) {
                     throw std::system_error(error, "cannot write " + path.string());
                   }
                 }) {
    if (exists(destination_) && (!is_directory(destination_) || holds_frames(destination_))) {
      throw InputError(path, "the frames need a folder that is new, or holds no frames yet");
    }
    connect(&writer_, &BackgroundTask::failed, this, &FrameSink::failed);
  }

  void add(const QImage& frame, const Provenance& provenance) override {
    names_.push_back(QString("frame-%1.png").arg(names_.size() + 1, 5, 10, QChar('0')).toStdString());
    writer_.start(
        [=, path = staging_.path() / names_.back()](const StudyOptions& /*options*/) {
          write_file(path, encode_png(frame, provenance).toStdString());
          return true;
        },
        [this](bool /*written*/) { emit hungry(); });
  }

  void finish() override {
    if (exists(destination_)) {
      for (const std::string& name : names_) rename(staging_.path() / name, destination_ / name);
    } else {
      rename(staging_.path(), destination_);
    }
    emit finished();
  }

 private:
  std::filesystem::path destination_;
  Scratch staging_;
  BackgroundTask writer_;
  std::vector<std::string> names_;
};

}  // namespace

std::unique_ptr<FrameSink> make_folder_sink(const QString& path) {
  return std::make_unique<FolderSink>(native_path(path));
}

}  // namespace mixtube::ui
