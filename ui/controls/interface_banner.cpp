#include "ui/controls/interface_banner.h"

#include <QPushButton>
#include <QTimer>
#include <QToolButton>

#include "core/case/flow_key.h"
#include "core/case/interfaces.h"
#include "core/case/temperatures.h"
#include "core/study/interface_check.h"
#include "ui/controls/try_edit.h"
#include "ui/session/captions.h"

namespace mixtube::ui {

InterfaceBanner::InterfaceBanner(Session& session)
    : Banner("interface", "notice"),
      session_(session),
      separate_(add_button("use_separate", "Use separate temperatures",
                           "Gives each fluid its own temperature, with MUSCL if the method needs a shared "
                           "one. This can be undone.")),
      compare_(add_button("compare_moving", "Compare with Lagrange",
                          "Pins the same case on cells that move with the fluid, where nothing mixes.")) {
  connect(&session, &Session::scene_changed, this, &InterfaceBanner::show_scene);
  connect(&session.pins(), &PinBoard::pins_changed, this, &InterfaceBanner::show_verdict);
  connect(compare_, &QPushButton::clicked, this, &InterfaceBanner::compare);
  connect(add_close_button(), &QToolButton::clicked, this, [this] { dismissed_ = true; });
  connect(&session.document(), &Document::flow_changed, this, [this] {
    check_.cancel();
    checked_.reset();
  });
  connect(separate_, &QPushButton::clicked, this, [this] {
    verdict_.clear();
    try_edit(session_.document(), "use separate temperatures", use_separate_temperatures);
  });
  connect(&session.document(), &Document::changed, this, &InterfaceBanner::follow_case);
  QTimer::singleShot(0, this,
                     [this] { follow_case(false); });  // once it has a parent, or it would be a window
}

/// The warning of a plane or a bubble follows from its case, and a straight tube's from its finished run.
void InterfaceBanner::follow_case(bool replaced) {
  const Case& setup = session_.document().current();
  if (replaced) dismissed_ = false;
  if (replaced || !smears_an_interface(setup)) verdict_.clear();
  if (const auto warning = shared_temperature_warning(setup)) verdict_ = as_sentence(*warning);
  show_verdict();
}

void InterfaceBanner::show_scene() {
  const Frame& frame = session_.scene().main;
  if (frame.furthest.breakdown) {
    verdict_.clear();
    return show_verdict();
  }
  if (!frame.final_pressure || std::exchange(checked_, frame.final_pressure) == frame.final_pressure) return;
  if (shared_temperature_warning(*frame.setup)) return;
  check_.start([setup = frame.setup, pressure = checked_](
                   const StudyOptions& options) { return interface_warning(*setup, *pressure, options); },
               [this](const std::optional<std::string>& warning) {
                 verdict_ = warning ? as_sentence(*warning) : QString();
                 show_verdict();
               });
}

void InterfaceBanner::show_verdict() {
  const Case& setup = session_.document().current();
  if (dismissed_ || verdict_.isEmpty()) return set_text({});
  const Case moving = on_moving_cells(setup);
  separate_->setVisible(could_separate_temperatures(setup));
  compare_->setVisible(allows_moving_cells(setup) &&
                       std::ranges::none_of(session_.pins().pins(), [&](const Pin& pin) {
                         return pin.visible && have_same_flow(pin.setup, moving);
                       }));
  set_text(verdict_);
}

void InterfaceBanner::compare() {
  emit session_.view_requested("profiles");
  if (!session_.pins().add(on_moving_cells(session_.document().current()))) {
    set_text(verdict_ + " Remove a pin to make room for the comparison.");
  }
}

}  // namespace mixtube::ui
