#pragma once

#include <QObject>
#include <memory>
#include <optional>

#include "ui/export/frame_sink.h"
#include "ui/session/scene_source.h"
#include "ui/workers/background_task.h"

namespace mixtube::ui {

struct MovieTiming {
  static constexpr Range allowed_seconds{0.1, 600};
  static constexpr int most_frames_per_second = 60;

  double seconds = 5;
  int frames_per_second = 25;

  int frames() const { return std::max(2, qRound(seconds * frames_per_second)); }
  bool operator==(const MovieTiming&) const = default;
};

/// How the format makes the movie differ from what was asked for, as a sentence; empty if it does not.
QString movie_remark(Format format, const Page& page, const MovieTiming& timing);

/// Writes a run as a movie. One frame at a time is solved in the background, drawn, and handed to the
/// encoder. Destroying it abandons the movie, and leaves any existing file as it was.
class MovieExport : public QObject {
  Q_OBJECT

 public:
  struct Order {
    SceneRecipe recipe;
    FigureMaker draw;
    std::string view;
    Layout layout;
    MovieTiming timing;
    Format format;
    QString path;
    int threads = 0;
  };

  /// Throws if the file cannot be written, or ffmpeg is needed and missing.
  explicit MovieExport(Order order);
  ~MovieExport() override;

 signals:
  void progressed(double fraction);
  /// The encoder said something, though the movie is whole.
  void remarked(const QString& remark);
  /// `failure` is empty if all went well.
  void ended(const QString& failure);

 private:
  void solve_next();
  void feed();
  void end(const QString& failure);

  Order order_;
  std::unique_ptr<FrameSink> sink_;
  Renderer renderer_;
  std::stop_source stop_;
  std::unique_ptr<SceneSource> source_;  // used by the task's thread only
  BackgroundTask solver_;
  std::optional<Scene> waiting_;
  int next_;  ///< −1 is the sink's sample
  bool sink_hungry_ = true;
  bool over_ = false;
};

}  // namespace mixtube::ui
