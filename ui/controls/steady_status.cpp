#include "ui/controls/steady_status.h"

#include <QHBoxLayout>

#include "core/run/steadiness.h"
#include "core/support/units.h"
#include "ui/figure/label.h"

namespace mixtube::ui {

SteadyStatus::SteadyStatus(Session& session)
    : session_(session),
      state_(make_label({}, "muted")),
      button_(make_flat_button("until_steady", "Run until steady", "Run until steady")) {
  state_->setObjectName("steady_state");
  button_->setToolTip(tooltip("Lengthens the run until the flow stops changing. This can be undone."));
  auto* layout = new QHBoxLayout(this);
  layout->setContentsMargins({});
  layout->addWidget(state_);
  layout->addWidget(button_);
  connect(button_, &QToolButton::clicked, this, &SteadyStatus::start_or_stop);
  connect(&session, &Session::scene_changed, this, &SteadyStatus::show_state);
  connect(&search_, &BackgroundTask::changed, this, &SteadyStatus::show_state);
  connect(&search_, &BackgroundTask::failed, this, [this](const QString& reason) {
    failure_ = "Not steady: " + reason.left(80);
    show_state();
  });
  connect(&session.document(), &Document::changed, this, [this] {
    failure_.clear();
    search_.cancel();
  });
}

void SteadyStatus::start_or_stop() {
  if (search_.running()) return search_.cancel();
  search_.start([setup = session_.document().current()](
                    const StudyOptions& options) { return until_steady(setup, options.for_sole_run()); },
                [this](const std::optional<Case>& steady) {
                  if (steady) {
                    session_.document().edit(*steady, "run until steady");
                    return;
                  }
                  failure_ = QString("Not steady in %1 times as long").arg(most_times_longer);
                  show_state();
                });
}

void SteadyStatus::show_state() {
  const Frame& frame = session_.scene().main;
  const bool applies =
      frame && frame.complete && !frame.furthest.breakdown && can_become_steady(*frame.setup);
  const std::optional<double> since = frame.furthest.steadiness.since;
  state_->setText(!applies              ? QString()
                  : search_.running()   ? "Running on…"
                  : !failure_.isEmpty() ? failure_
                  : since               ? "Steady since " + qt(format_quantity(*since, "s", 2))
                                        : "Not yet steady");
  button_->setText(search_.running() ? "Stop" : "Run until steady");
  button_->setVisible(applies && !since && failure_.isEmpty());
}

}  // namespace mixtube::ui
