#pragma once

#include <QObject>
#include <optional>

#include "ui/session/run_worker.h"

namespace mixtube::ui {

/// A second curve, such as the fine mesh. It has its own worker, so the main curve never waits for it.
class CompanionRun : public QObject {
  Q_OBJECT

 public:
  CompanionRun();

  /// Solves again only if the case differs; no case stops the run.
  void follow(const std::optional<Case>& setup, double t, const FrameRequest& request, bool passing = false);
  /// Its frame, if that is of about time `t`; one from another time would mislead.
  Frame frame_near(double t) const;
  /// The part that is solved, while it is being solved.
  std::optional<double> progress() const;

  /// Whether it has delivered just what it was last asked for.
  bool caught_up() const;

 signals:
  void changed();
  void failed(const QString& reason);

 private:
  RunWorker worker_;
  std::optional<Case> setup_;
  Delivery latest_;
};

}  // namespace mixtube::ui
