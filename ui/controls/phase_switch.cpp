#include "ui/controls/phase_switch.h"

#include <QHBoxLayout>

#include "core/case/flow_key.h"
#include "core/case/pairs.h"
#include "core/edit/edits.h"
#include "ui/controls/widgets.h"

namespace mixtube::ui {

PhaseSwitch::PhaseSwitch(Session& session, const QString& name)
    : session_(session),
      switch_(make_check_box(name, "Phase change", "Lets the liquid boil, and its vapour condense.")),
      compare_(
          make_button(name + "_compare", "Compare with frozen", "Pins the same case without phase change.")) {
  auto* row = new QHBoxLayout(this);
  row->setContentsMargins({});
  row->addWidget(switch_);
  row->addWidget(compare_);
  connect(switch_, &QCheckBox::clicked, this, [&session](bool on) {
    Case setup = session.document().current();
    set_phase_change(setup, on);
    session.document().edit(setup, on ? "turn phase change on" : "turn phase change off");
  });
  connect(compare_, &QPushButton::clicked, this,
          [&session] { session.pins().add(frozen(session.document().current())); });
  connect(&session.document(), &Document::changed, this, &PhaseSwitch::show_case);
  connect(&session.pins(), &PinBoard::pins_changed, this, &PhaseSwitch::show_case);
  show_case();
}

void PhaseSwitch::show_case() {
  const Case& setup = session_.document().current();
  const auto pins = session_.pins().pins();
  const bool compared = std::ranges::any_of(
      pins, [&](const Pin& pin) { return pin.visible && have_same_flow(pin.setup, frozen(setup)); });
  switch_->setChecked(setup.phase_change.has_value());
  switch_->setEnabled(can_change_phase(setup.fluids));
  compare_->setEnabled(setup.phase_change && !compared && pins.size() < most_pins);
}

}  // namespace mixtube::ui
