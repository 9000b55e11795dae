#include "ui/session/stability_watch.h"

#include "core/case/flow_key.h"

namespace mixtube::ui {

StabilityWatch::StabilityWatch(const Document& document) : document_(document) {
  connect(&document, &Document::changed, this, &StabilityWatch::follow_case);
  connect(&task_, &BackgroundTask::failed, this, [this](const QString& reason) {
    failure_ = reason;
    latest_.reset();
    emit changed();
  });
  follow_case(true);
}

std::optional<StabilityLimit> StabilityWatch::limit_of(const Case& setup) const {
  return latest_ && have_same_flow(latest_->setup, setup) ? std::optional(latest_->limit) : std::nullopt;
}

/// A drag of a or β lets each report finish, or none would until the drag stops.
void StabilityWatch::follow_case(bool replaced) {
  const Case& setup = document_.current();
  if (replaced || setup.scheme.method != analysed_.scheme.method) {
    task_.cancel();
    latest_.reset();
    emit changed();
  }
  if (!task_.running() || !shares_limit_curve(analysed_, setup)) start();
}

void StabilityWatch::start() {
  analysed_ = document_.current();
  failure_.clear();
  if (!has_stability_limit(analysed_.scheme.method)) return;
  task_.start(
      [setup = analysed_, earlier = latest_](const StudyOptions& options) {
        return std::make_shared<const StabilityReport>(report_stability(setup, earlier.get(), options.stop));
      },
      [this](const std::shared_ptr<const StabilityReport>& report) {
        latest_ = report;
        if (analysed_ != document_.current()) start();
        emit changed();
      });
}

}  // namespace mixtube::ui
