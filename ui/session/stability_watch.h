#pragma once

#include "core/study/stability_report.h"
#include "ui/session/document.h"
#include "ui/workers/background_task.h"

namespace mixtube::ui {

/// Keeps a report on the stability of the document's case, off the GUI thread.
class StabilityWatch : public QObject {
  Q_OBJECT

 public:
  explicit StabilityWatch(const Document& document);

  /// During a drag it may be that of the case a moment ago. Null for another case, or a method with no limit.
  const std::shared_ptr<const StabilityReport>& latest() const { return latest_; }
  /// The limit, if it has been found for this very case.
  std::optional<StabilityLimit> limit_of(const Case& setup) const;
  /// Why there is no report, if the analysis failed.
  const QString& failure() const { return failure_; }
  bool settled() const { return !task_.running(); }

 signals:
  void changed();

 private:
  void follow_case(bool replaced);
  void start();

  const Document& document_;
  Case analysed_;
  std::shared_ptr<const StabilityReport> latest_;
  QString failure_;
  BackgroundTask task_;
};

}  // namespace mixtube::ui
