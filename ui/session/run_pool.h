#pragma once

#include <QObject>
#include <memory>
#include <optional>
#include <vector>

#include "ui/workers/run_worker.h"

namespace mixtube::ui {

/// The runs behind the window, one for each flow (see `flow_key`). The current case, its fine mesh and the
/// pins all find theirs here, so a run is solved once, whichever of them asks for it. Each has a worker of
/// its own, so the current case never waits for another.
class RunPool : public QObject {
  Q_OBJECT

 public:
  /// So many finished runs stay when nothing shows them, for Undo and for going back in a lesson.
  static constexpr std::size_t most_kept = 2;

  /// Shows these cases at time `t`, and starts those whose flow is new. The first is the current case. A run
  /// that is started for it gets all the cores, and any other one thread. Runs that are not named are
  /// stopped, unless they are finished and kept.
  void follow(const std::vector<Case>& setups, double t, const FrameRequest& request, bool fast_playback);

  /// A run that will soon be asked for.
  struct Upcoming {
    Case setup;
    double t;
    FrameRequest request;
  };
  static constexpr std::size_t most_upcoming = 4;

  /// Solves the first few of these once the runs on show are done, each on one thread, and keeps them until
  /// others are named.
  void solve_ahead(std::vector<Upcoming> upcoming);

  /// What the run of this case delivered last, with the case itself in its frame. Empty if nothing yet.
  Delivery latest(const std::shared_ptr<const Case>& setup) const;
  /// The same frame, but with no snapshot unless that is of about time `t`.
  Frame frame_near(const Case& setup, double t) const;
  /// Whether that delivery answers what was asked last, if only with a provisional picture.
  bool has_answered(const Case& setup) const;
  /// Whether it does, and no better answer is to come.
  bool is_current(const Case& setup) const;

  /// The least solved part of any run on show, while one is being solved.
  std::optional<double> progress() const;
  /// Whether each run on show has delivered just what it was last asked for.
  bool caught_up() const;

 signals:
  /// `is_first` says whether it was the run of the current case.
  void delivered(bool is_first);
  void failed(const QString& reason);

 private:
  struct Run {
    RunWorker worker;
    std::optional<Case> flow;  ///< nothing while the worker is free
    Delivery latest;
    bool on_show = false;
    bool has_all_cores = false;
  };

  Run* find(const Case& setup) const;
  Run& free_run();
  void release_unused(bool keeps_any);
  void start_upcoming();
  bool is_upcoming(const Run& run) const;

  std::vector<std::unique_ptr<Run>> runs_;  ///< those that were on show most recently come first
  const Run* first_ = nullptr;
  std::vector<Upcoming> upcoming_;
};

}  // namespace mixtube::ui
