#include "ui/controls/drift_banner.h"

#include "core/edit/boundary_edits.h"
#include "core/run/drift.h"
#include "ui/controls/try_edit.h"
#include "ui/session/captions.h"

namespace mixtube::ui {

DriftBanner::DriftBanner(Session& session) : Banner("drift", "notice") {
  Document& document = session.document();
  QPushButton* cure = add_button("use_ambient", "Use ambient",
                                 "Makes this boundary, and every open one, ambient. This can be undone.");
  connect(cure, &QPushButton::clicked, this, [this, &document] {
    try_edit(document, "make the boundaries ambient", [this](Case& setup) {
      make_open_sides_ambient(setup);
      make_inflow_ambient(setup, edge_);
    });
    set_text({});
  });
  connect(add_close_button(), &QToolButton::clicked, this, [this] { dismissed_ = true; });
  connect(&document, &Document::changed, this, [this](bool replaced) {
    if (!replaced) return;
    dismissed_ = false;
    set_text({});
  });
  // The text stands until the next run ends, so that the window does not jump under a slider.
  connect(&session, &Session::scene_changed, this, [this, &session] {
    const Frame& frame = session.scene().main;
    const std::optional<PressureDrift>& drift = frame.furthest.drift;
    if (drift) edge_ = drift->edge;
    if (frame.complete) set_text(drift && !dismissed_ ? as_sentence(drift_warning(*drift)) : QString());
  });
}

}  // namespace mixtube::ui
