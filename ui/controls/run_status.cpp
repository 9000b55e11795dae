#include "ui/controls/run_status.h"

#include <QRegularExpression>

#include "core/run/duration.h"
#include "core/study/stability_text.h"
#include "core/support/units.h"
#include "ui/controls/mesh_status.h"
#include "ui/controls/steady_status.h"
#include "ui/figure/label.h"
#include "ui/session/captions.h"

namespace mixtube::ui {
namespace {

/// A case file counts its regions and shapes from 0, and the editor from 1: "shapes[2]" is its "shape 3".
QString with_editor_numbers(QString text) {
  static const QRegularExpression key(R"(\b(shape|region)s\[(\d+)\](?!\.))");
  for (auto match = key.match(text); match.hasMatch(); match = key.match(text)) {
    text.replace(match.capturedStart(), match.capturedLength(),
                 match.captured(1) + ' ' + QString::number(match.captured(2).toInt() + 1));
  }
  return text;
}

}  // namespace

RunStatusBar::RunStatusBar(Session& session)
    : session_(session),
      step_(new ElidedLabel("")),
      warnings_(new ElidedLabel("warning")),
      solving_(make_label({}, "muted")),
      progress_(new QProgressBar) {
  setSizeGripEnabled(false);
  setContentsMargins(8, 0, 8, 0);
  step_->setObjectName("step_status");
  warnings_->setObjectName("warnings");
  describe_widget(progress_, "progress", "Progress of the run", {});
  progress_->setTextVisible(false);
  progress_->setFixedWidth(120);
  addWidget(step_, 2);
  addWidget(warnings_, 4);
  addPermanentWidget(new MeshStatus(session));
  addPermanentWidget(new SteadyStatus(session));
  addPermanentWidget(solving_);
  addPermanentWidget(progress_);
  progress_->hide();
  solving_->setObjectName("solving");
  constexpr int noticeable_milliseconds = 200;
  outdated_.setSingleShot(true);
  outdated_.setInterval(noticeable_milliseconds);
  connect(&session.document(), &Document::flow_changed, this, [this] {
    if (!outdated_.isActive()) outdated_.start();
  });
  connect(&outdated_, &QTimer::timeout, this, [this] { solving_->setText("The picture is out of date"); });
  connect(&session, &Session::scene_changed, this, &RunStatusBar::show_scene);
  connect(&session.stability(), &StabilityWatch::changed, this, &RunStatusBar::show_warnings);
}

void RunStatusBar::show_warnings() {
  const Frame& frame = session_.scene().main;
  if (!frame.setup) return;
  QStringList warnings;
  if (const auto warning =
          instability_warning(frame.setup->scheme, session_.stability().limit_of(*frame.setup))) {
    warnings << qt(*warning);
  }
  for (const std::string& warning : run_warnings(*frame.setup, frame.furthest)) {
    warnings << with_editor_numbers(qt(warning));
  }
  warnings_->set_full_text(warnings.empty() ? QString() : "⚠ In this run, " + warnings.join("; ") + '.');
  warnings_->setVisible(!warnings.empty());
}

void RunStatusBar::show_scene() {
  outdated_.stop();
  const Frame& frame = session_.scene().main;
  const Progress& shown = frame.snapshot->progress;
  QString step = time_label(shown.t, frame.setup->t_final) + QString("     step %1").arg(shown.steps);
  if (frame.snapshot->preview_N > 0 && !frame.snapshot_cache) step += " of the preview";
  if (frame.complete) step += QString(" of %1").arg(frame.furthest.steps);
  step_->set_full_text(step + "     Δt = " + qt(format_quantity(frame.snapshot->regular_step, "s", 3)));

  if (std::exchange(warned_of_, {frame.setup, frame.furthest.steps}) !=
      std::pair(frame.setup, frame.furthest.steps)) {
    show_warnings();
  }

  const std::optional<double> progress = session_.progress();
  progress_->setVisible(progress.has_value());
  progress_->setValue(qRound(100 * progress.value_or(0)));
  const auto notice = frame.complete ? std::nullopt : long_run_notice(frame.estimated_seconds);
  solving_->setText(progress
                        ? qt(notice.value_or("Solving")) + QString(": %1 %").arg(100 * *progress, 0, 'f', 1)
                        : QString());
}

}  // namespace mixtube::ui
