#include "ui/controls/mesh_status.h"

#include <QToolTip>

#include "core/study/mesh_check.h"
#include "ui/controls/widgets.h"
#include "ui/figure/label.h"
#include "ui/session/captions.h"

namespace mixtube::ui {

MeshStatus::MeshStatus(Session& session) : session_(session) {
  constexpr int idle_milliseconds = 1000;
  describe_widget(this, "mesh_check", "Change on a mesh half as fine", {});
  setAutoRaise(true);
  setFocusPolicy(Qt::TabFocus);
  hide();
  idle_.setSingleShot(true);
  idle_.setInterval(idle_milliseconds);
  connect(&idle_, &QTimer::timeout, this, &MeshStatus::check_if_idle);
  connect(this, &QToolButton::clicked, this, &MeshStatus::compare);
  connect(&session, &Session::scene_changed, this, &MeshStatus::follow_scene);
  connect(&session.document(), &Document::flow_changed, this, &MeshStatus::forget);
}

/// Each new picture, as in playback, starts the wait again.
void MeshStatus::follow_scene() {
  const Frame& frame = session_.scene().main;
  if (frame.final_flow && frame.final_flow != checked_.lock()) idle_.start();
}

void MeshStatus::forget() {
  idle_.stop();
  check_.cancel();
  checked_.reset();
  hide();
}

void MeshStatus::check_if_idle() {
  const Frame& frame = session_.scene().main;
  if (!frame.final_flow || !session_.settled()) return;
  if (!window()->isVisible() || window()->isMinimized() || BackgroundTask::is_any_running()) {
    return idle_.start();
  }
  checked_ = frame.final_flow;
  check_.start(
      [setup = frame.setup, flow = frame.final_flow](StudyOptions options) {
        options.threads = 1;  // The other cores are left to the user.
        return check_mesh(*setup, *flow, options);
      },
      [this, setup = frame.setup](const MeshCheck& check) {
        coarse_N_ = check.changes.empty() ? 0 : check.coarse_N;
        setText(qt(brief_verdict(check)));
        setToolTip(tooltip(as_sentence(full_verdict(*setup, check)) +
                           (coarse_N_ > 0 ? " Click to pin that run, and see where." : "")));
        show();
      });
}

void MeshStatus::compare() {
  if (coarse_N_ == 0) return;
  if (!session_.pins().add(with_mesh(session_.document().current(), coarse_N_))) {
    return QToolTip::showText(mapToGlobal(QPoint()), "Remove a pin to make room for the coarser run.", this);
  }
  session_.playback().pause();
  session_.playback().seek(session_.document().current().t_final);
}

}  // namespace mixtube::ui
