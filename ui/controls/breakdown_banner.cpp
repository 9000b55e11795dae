#include "ui/controls/breakdown_banner.h"

#include "ui/figure/label.h"

namespace mixtube::ui {

BreakdownBanner::BreakdownBanner(Session& session) : Banner("breakdown", "alarm") {
  connect(&session, &Session::scene_changed, this, [this, &session] {
    const Frame& frame = session.scene().main;
    const auto& breakdown = frame.furthest.breakdown;
    set_text(breakdown ? qt(describe(*breakdown) + ' ' + advice(*frame.setup)) : QString());
  });
}

}  // namespace mixtube::ui
