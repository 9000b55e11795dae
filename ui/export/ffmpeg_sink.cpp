#include <fcntl.h>
#include <unistd.h>

#include <QProcess>
#include <QStandardPaths>

#include "core/support/files.h"
#include "ui/export/frame_sink.h"

namespace mixtube::ui {
namespace {

QStringList encoding_arguments(Format format) {
  if (format == Format::mp4) {
    return {"-vf",
            "pad=ceil(iw/2)*2:ceil(ih/2)*2:color=white,scale=out_color_matrix=bt709,format=yuv420p",
            "-c:v",
            "libx264",
            "-preset",
            "veryfast",
            "-crf",
            "18",
            "-colorspace",
            "bt709",
            "-color_primaries",
            "bt709",
            "-color_trc",
            "bt709",
            "-movflags",
            "+faststart",
            "-f",
            "mp4"};
  }
  // The palette comes from the sample frame alone; one from all frames would keep them all in memory.
  return {
      "-filter_complex",
      "split[a][b];[a]trim=end_frame=1,palettegen[palette];[b]trim=start_frame=1,setpts=PTS-STARTPTS[frames];"
      "[frames][palette]paletteuse=dither=none:diff_mode=rectangle",
      "-f", "gif"};
}

class FfmpegSink : public FrameSink {
 public:
  FfmpegSink(const QString& path, Format format, QSize size, int frames_per_second)
      : file_(path.toStdString()), format_(format) {
    connect(&process_, &QProcess::bytesWritten, this, [this] {
      if (process_.bytesToWrite() == 0 && std::exchange(digesting_, false)) emit hungry();
    });
    connect(&process_, &QProcess::finished, this, &FfmpegSink::conclude);
    process_.setStandardOutputFile(QProcess::nullDevice());
#ifdef F_SETPIPE_SZ
    process_.setChildProcessModifier(
        [] { fcntl(STDIN_FILENO, F_SETPIPE_SZ, 1 << 20); });  // a frame in a few gulps
#endif
    // The user's file name never reaches ffmpeg, and "file:" keeps its folder from being read as a protocol.
    process_.start(
        ffmpeg_path(),
        QStringList{"-nostdin", "-y", "-xerror", "-loglevel", "error", "-f", "rawvideo", "-pixel_format",
                    QSysInfo::ByteOrder == QSysInfo::LittleEndian ? "bgr0" : "0rgb", "-video_size",
                    QString("%1x%2").arg(size.width()).arg(size.height()), "-framerate",
                    QString::number(frames_per_second), "-i", "pipe:0"}
            << encoding_arguments(format) << "file:" + QString(file_.staging_path().c_str()));
    if (!process_.waitForStarted()) {
      throw std::runtime_error("ffmpeg cannot be started: " + process_.errorString().toStdString());
    }
  }

  ~FfmpegSink() override {
    process_.disconnect(this);
    process_.kill();
    process_.waitForFinished();
  }

  bool needs_sample() const override {
    return format_ == Format::gif;
  }

  void add(const QImage& frame, const Provenance& /*provenance*/) override {
    digesting_ = true;
    process_.write(reinterpret_cast<const char*>(frame.constBits()), frame.sizeInBytes());
  }

  void finish() override {
    complete_ = true;
    process_.closeWriteChannel();
  }

 private:
  void conclude(int code, QProcess::ExitStatus status) {
    // ffmpeg can exit with 0 after it failed to write a file's end, but it does say so.
    const QString complaint = QString(process_.readAllStandardError()).simplified().left(400);
    if (!complete_ || code != 0 || status != QProcess::NormalExit || !complaint.isEmpty()) {
      const QString ending =
          status == QProcess::NormalExit ? QString("it ended with status %1").arg(code) : "it was killed";
      emit failed("ffmpeg failed: " + (complaint.isEmpty() ? ending : complaint));
      return;
    }
    try {
      file_.commit();
      emit finished();
    } catch (const std::exception& error) {
      emit failed(error.what());
    }
  }

  AtomicFile file_;
  Format format_;
  QProcess process_;
  bool digesting_ = false;
  bool complete_ = false;
};

}  // namespace

QString ffmpeg_path() {
  return QStandardPaths::findExecutable("ffmpeg");
}

std::unique_ptr<FrameSink> make_ffmpeg_sink(const QString& path, Format format, QSize size,
                                            int frames_per_second) {
  return std::make_unique<FfmpegSink>(path, format, size, frames_per_second);
}

}  // namespace mixtube::ui
