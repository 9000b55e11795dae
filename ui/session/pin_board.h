#pragma once

#include <QObject>
#include <memory>
#include <vector>

#include "ui/session/companion_run.h"
#include "ui/session/scene.h"

namespace mixtube::ui {

/// The runs that the user has pinned to compare with.
class PinBoard : public QObject {
  Q_OBJECT

 public:
  static constexpr int capacity = most_pins;

  const std::vector<Pin>& pins() const { return pins_; }
  /// Pinning a case again only shows it. False if the board is full.
  bool add(const Case& setup, std::optional<int> slot = std::nullopt);
  void remove(int slot);
  void set_visible(int slot, bool visible);
  void clear();

  void follow(double t, const FrameRequest& request, bool passing = false);
  /// The visible pins, with their frames.
  std::vector<PinnedRun> runs_near(double t) const;
  /// The least progress among the runs that are being solved.
  std::optional<double> progress() const;
  bool caught_up() const;

 signals:
  void pins_changed();
  void removed(int slot);
  void frames_changed();
  void failed(const QString& reason);

 private:
  std::vector<Pin> pins_;
  std::array<std::unique_ptr<CompanionRun>, capacity> runs_;
};

}  // namespace mixtube::ui
