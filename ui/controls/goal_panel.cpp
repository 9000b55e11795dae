#include "ui/controls/goal_panel.h"

#include <QHBoxLayout>
#include <QSlider>

#include "core/case/parameter_table.h"
#include "core/support/units.h"
#include "ui/controls/widgets.h"
#include "ui/figure/label.h"

namespace mixtube::ui {

GoalPanel::GoalPanel(Session& session)
    : session_(session), unfold_(make_flat_button("tune_goal", "…", "Show or hide what auto-tune aims at")) {
  constexpr int positions = 20;
  QSlider* sharpness = make_slider(positions);
  describe_widget(sharpness, "sharpness", "From smooth to sharp",
                  "How much ringing a sharper front may cost. Auto-tune and the map both judge by it.");
  auto* aim = new QHBoxLayout;
  aim->addWidget(make_label("Smooth"));
  aim->addWidget(sharpness, 1);
  aim->addWidget(make_label("Sharp"));
  auto* allowed = new QHBoxLayout;
  allowed->addWidget(make_label("Vary", "muted"), 1);
  for (std::size_t i = 0; i < boxes_.size(); ++i) {
    const Parameter& each = parameter(tunable_keys[i]);
    boxes_[i] = make_check_box("tune_" + qt(each.key), to_plain(symbol_label(each.symbol)),
                               qt(each.name) + ": auto-tune may change it.");
    boxes_[i]->setChecked(i < tuned_keys.size());
    allowed->addWidget(boxes_[i]);
  }
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 2, 0, 0);
  layout->addLayout(aim);
  layout->addLayout(allowed);
  hide();
  unfold_->setCheckable(true);
  connect(unfold_, &QToolButton::toggled, this, &QWidget::setVisible);
  const auto show_look = [this, sharpness] {
    const QSignalBlocker quiet(sharpness);
    sharpness->setValue(qRound(positions * goal().sharpness));
  };
  connect(&session, &Session::look_changed, this, show_look);
  show_look();
  connect(sharpness, &QSlider::valueChanged, this, [this](int position) {
    Look look = session_.look("map");
    set_option(look, "map", "sharpness", format_exact(static_cast<double>(position) / positions));
    session_.set_look("map", look);
  });
}

TuningGoal GoalPanel::goal() const {
  TuningGoal goal{goal_in(session_.look("map")).sharpness, {}};
  for (std::size_t i = 0; i < boxes_.size(); ++i) {
    if (boxes_[i]->isChecked() && info(session_.document().current().scheme.method).has(tunable_keys[i])) {
      goal.keys.emplace_back(tunable_keys[i]);
    }
  }
  return goal;
}

}  // namespace mixtube::ui
