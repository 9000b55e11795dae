#include "ui/controls/interface_banner.h"

#include <QPushButton>
#include <QToolButton>

#include "core/case/flow_key.h"
#include "core/case/interfaces.h"
#include "core/study/interface_check.h"
#include "ui/session/captions.h"

namespace mixtube::ui {

InterfaceBanner::InterfaceBanner(Session& session)
    : Banner("interface", "notice"),
      session_(session),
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
  connect(&session.document(), &Document::changed, this, [this](bool replaced) {
    if (replaced) dismissed_ = false;
    if (replaced || !smears_an_interface(session_.document().current())) verdict_.clear();
    show_verdict();
  });
}

void InterfaceBanner::show_scene() {
  const Frame& frame = session_.scene().main;
  if (frame.furthest.breakdown) {
    verdict_.clear();
    return show_verdict();
  }
  if (!frame.final_pressure || std::exchange(checked_, frame.final_pressure) == frame.final_pressure) return;
  check_.start([setup = frame.setup, pressure = checked_](
                   const StudyOptions& options) { return interface_warning(*setup, *pressure, options); },
               [this](const std::optional<std::string>& warning) {
                 verdict_ = warning ? as_sentence(*warning) : QString();
                 show_verdict();
               });
}

void InterfaceBanner::show_verdict() {
  const Case moving = on_moving_cells(session_.document().current());
  compare_->setVisible(std::ranges::none_of(session_.pins().pins(), [&](const Pin& pin) {
    return pin.visible && have_same_flow(pin.setup, moving);
  }));
  set_text(dismissed_ ? QString() : verdict_);
}

void InterfaceBanner::compare() {
  emit session_.view_requested("profiles");
  if (!session_.pins().add(on_moving_cells(session_.document().current()))) {
    set_text(verdict_ + " Remove a pin to make room for the comparison.");
  }
}

}  // namespace mixtube::ui
