
#include <QProcess>
#include <QStandardPaths>
#include <QtEndian>
#include <cstdio>
#include <system_error>

#include "core/support/files.h"
#include "core/support/system.h"
#include "ui/export/frame_sink.h"
#include "ui/session/paths.h"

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

/// ffmpeg can exit with 0 after it failed to write a file's end. A GIF ends in an empty block and a trailer;
/// an MP4 is a row of boxes that each begin with their size, the index among them.
bool is_whole(QFile& movie, Format format) {
  if (format == Format::gif) {
    return movie.size() > 2 && movie.seek(movie.size() - 2) && movie.read(2) == QByteArray("\0;", 2);
  }
  bool has_index = false;
  qint64 at = 0;
  while (at < movie.size() && movie.seek(at)) {
    const QByteArray head = movie.read(16).leftJustified(16, '\0');
    const qint64 short_size = qFromBigEndian<quint32>(head.constData());
    const qint64 size = short_size == 1 ? qFromBigEndian<qint64>(head.constData() + 8) : short_size;
    if (size < 8 || size > movie.size()) return false;
    has_index |= head.mid(4, 4) == "moov";
    at += size;
  }
  return has_index && at == movie.size();
}

/// ffmpeg writes to a temporary file with no name, so it can seek whatever the destination is, it never sees
/// the user's file name, and a killed export leaves nothing behind.
class FfmpegSink : public FrameSink {
 public:
  FfmpegSink(const QString& path, Format format, QSize size, int frames_per_second)
      : destination_(native_path(path)), format_(format) {
    check_writable(destination_);
    if (!encoded_) throw std::system_error(errno, std::generic_category(), "cannot make a temporary file");
    connect(&process_, &QProcess::bytesWritten, this, [this] {
      if (process_.bytesToWrite() == 0 && std::exchange(digesting_, false)) emit hungry();
    });
    connect(&process_, &QProcess::finished, this, &FfmpegSink::conclude);
    process_.setStandardOutputFile(QProcess::nullDevice());
    process_.setChildProcessModifier([] { enlarge_input_pipe(1 << 20); });  // A frame then takes few writes.
    process_.start(
        ffmpeg_path(),
        QStringList{"-nostdin", "-y", "-xerror", "-loglevel", "error", "-f", "rawvideo", "-pixel_format",
                    QSysInfo::ByteOrder == QSysInfo::LittleEndian ? "bgr0" : "0rgb", "-video_size",
                    QString("%1x%2").arg(size.width()).arg(size.height()), "-framerate",
                    QString::number(frames_per_second), "-i", "pipe:0"}
            << encoding_arguments(format) << QString("/dev/fd/%1").arg(fileno(encoded_.get())));
    if (!process_.waitForStarted()) {
      throw std::runtime_error("ffmpeg cannot be started: " + process_.errorString().toStdString());
    }
  }

  ~FfmpegSink() override {
    process_.disconnect(this);
    process_.kill();
    process_.waitForFinished();
  }

  bool needs_sample() const override { return format_ == Format::gif; }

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
    const QString said = QString(process_.readAllStandardError()).simplified().left(400);
    QFile movie;
    movie.open(encoded_.get(), QIODevice::ReadOnly);
    if (!complete_ || code != 0 || status != QProcess::NormalExit || !is_whole(movie, format_)) {
      const QString ending = status != QProcess::NormalExit ? "it was killed"
                             : code != 0                    ? QString("it ended with status %1").arg(code)
                                                            : "its output is cut off";
      emit failed("ffmpeg failed: " + (said.isEmpty() ? ending : said));
      return;
    }
    try {
      AtomicFile file(destination_);
      for (movie.seek(0); !movie.atEnd();) {
        const QByteArray piece = movie.read(1 << 20);
        if (piece.isEmpty()) throw std::runtime_error("the encoded movie cannot be read back");
        file.write({piece.constData(), static_cast<std::size_t>(piece.size())});
      }
      file.commit();
    } catch (const std::exception& error) {
      emit failed(error.what());
      return;
    }
    if (!said.isEmpty()) emit remarked("The movie is whole, but ffmpeg said: " + said);
    emit finished();
  }

  std::filesystem::path destination_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> encoded_{std::tmpfile(),
                                                           [](std::FILE* file) { return std::fclose(file); }};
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
