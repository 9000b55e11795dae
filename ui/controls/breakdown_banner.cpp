#include "ui/controls/breakdown_banner.h"

#include "core/case/flow_key.h"
#include "core/study/remedy.h"
#include "core/study/stability_text.h"
#include "ui/figure/label.h"
#include "ui/session/captions.h"
#include "ui/session/run_labels.h"

namespace mixtube::ui {

BreakdownBanner::BreakdownBanner(Session& session)
    : Banner("breakdown", "alarm"),
      session_(session),
      fix_(add_button(
          "fix", "Fix it",
          "Applies the least change found with which this run is quick and right. It can be undone.")) {
  connect(&session, &Session::scene_changed, this, &BreakdownBanner::show_scene);
  connect(&session.stability(), &StabilityWatch::changed, this, [this] {
    if (session_.scene().main.setup &&
        have_same_flow(*session_.scene().main.setup, session_.document().current())) {
      show_scene();
    }
  });
  connect(fix_, &QPushButton::clicked, this, &BreakdownBanner::apply);
  connect(add_button("zoom_to_breakdown", "Show me", "Zooms in on the place, just before it fails."),
          &QPushButton::clicked, this, &BreakdownBanner::zoom_in);
  connect(&search_, &BackgroundTask::failed, this, [this] { offer(std::nullopt); });
  connect(&session.document(), &Document::flow_changed, this, [this] {
    search_.cancel();
    remedy_.reset();
    searched_ = wanted_ = concluded_ = false;
  });
}

void BreakdownBanner::show_scene() {
  const Frame& frame = session_.scene().main;
  if (!frame.furthest.breakdown) return set_text({});
  failure_ = user_label(explain_with_limit(*frame.setup, *frame.furthest.breakdown,
                                           session_.stability().limit_of(*frame.setup)) +
                        ' ' + describe(*frame.furthest.breakdown));
  show_message();
  if (std::exchange(searched_, true)) return;
  search_.start([setup = frame.setup](const StudyOptions& options) { return find_remedy(*setup, options); },
                [this](const std::optional<Scheme>& remedy) { offer(remedy); });
}

void BreakdownBanner::show_message() {
  const Case& broken = session_.document().current();
  fix_->setEnabled(remedy_ || !concluded_);
  if (!concluded_) {
    return set_text(failure_ + '\n' + qt(advice_with_limit(broken, session_.stability().limit_of(broken))) +
                    " Looking for a remedy…");
  }
  if (!remedy_) {
    return set_text(
        failure_ + "\nNo change of the scheme that was tried finishes. Try milder states, or a shorter run.");
  }
  Case mended = broken;
  mended.scheme = *remedy_;
  set_label(failure_ + "\nIt finishes with " + difference_label(mended, broken) + '.');
}

void BreakdownBanner::offer(const std::optional<Scheme>& remedy) {
  remedy_ = remedy;
  concluded_ = true;
  show_message();
  if (wanted_) apply();
}

void BreakdownBanner::zoom_in() {
  const Frame& frame = session_.scene().main;
  if (!frame.furthest.breakdown) return;
  const Mesh mesh = frame.setup->mesh();
  const double place = frame.furthest.breakdown->x;
  const QString view = qt(usual_view(*frame.setup));
  Look look = session_.look(view.toStdString());
  look.clear_limits();
  look.set_axis("x",
                {std::max(mesh.left, place - 15 * mesh.h()), std::min(mesh.right, place + 15 * mesh.h())});
  if (const std::optional<double> y = frame.furthest.breakdown->y) {
    const Mesh up = frame.setup->grid().y;
    look.set_axis("y", {std::max(up.left, *y - 10 * up.h()), std::min(up.right, *y + 10 * up.h())});
  }
  session_.set_look(view.toStdString(), look);
  session_.playback().pause();
  session_.playback().seek(session_.playback().end());
  emit session_.view_requested(view);
}

void BreakdownBanner::apply() {
  wanted_ = true;
  if (remedy_) session_.document().edit_scheme(Scheme(*remedy_), "fix the breakdown");
}

}  // namespace mixtube::ui
