#include "ui/controls/pin_strip.h"

#include <QPainter>

#include "core/edit/edits.h"
#include "ui/controls/widgets.h"
#include "ui/figure/label.h"
#include "ui/session/captions.h"
#include "ui/session/run_labels.h"

namespace mixtube::ui {
namespace {

QIcon line_sample(const Stroke& stroke, const Theme& theme) {
  QPixmap sample(84, 30);
  sample.fill(Qt::transparent);
  QPainter painter(&sample);
  painter.scale(3, 3);
  painter.setPen(theme.pen(stroke));
  painter.drawLine(0, 5, 28, 5);
  return sample;
}

}  // namespace

PinStrip::PinStrip(Session& session) : session_(session) {
  auto* layout = new QGridLayout(this);
  layout->setContentsMargins(6, 0, 6, 0);
  layout->setSpacing(4);
  for (int slot = 0; slot < PinBoard::capacity; ++slot) {
    layout->addWidget(rows_[slot] = make_row(slot), slot / 3, slot % 3);
    layout->setColumnStretch(slot % 3, 1);
  }
  connect(&session.pins(), &PinBoard::pins_changed, this, &PinStrip::show_pins);
  connect(&session.document(), &Document::changed, this, &PinStrip::show_pins);
  show_pins();
}

void PinStrip::set_theme(const Theme& theme) {
  theme_ = theme;
  show_pins();
}

QWidget* PinStrip::make_row(int slot) {
  const QString name = QString("pin%1").arg(slot + 1);
  QCheckBox* shown = make_check_box(name + "_shown", {}, "Shows or hides this pinned run.");
  shown->setAccessibleName(QString("Show pinned run %1").arg(slot + 1));
  shown->setIconSize({28, 10});
  QToolButton* use = make_flat_button(name + "_use", "Use", "Make this run the current one");
  QToolButton* remove = make_flat_button(name + "_remove", "✕", "Remove this pinned run");
  auto* row = new QFrame;
  row->setProperty("role", "chip");
  auto* layout = new QHBoxLayout(row);
  layout->setContentsMargins(6, 0, 0, 0);
  layout->setSpacing(0);
  layout->addWidget(shown);
  layout->addWidget(new ElidedLabel(""), 1);
  layout->addWidget(use);
  layout->addWidget(remove);
  connect(shown, &QCheckBox::clicked, this, [this, slot](bool on) { session_.pins().set_visible(slot, on); });
  connect(use, &QToolButton::clicked, this, [this, slot] {
    session_.document().edit(taking_flow_from(session_.document().current(), pin_in(slot).setup),
                             "use a pinned run");
  });
  connect(remove, &QToolButton::clicked, this, [this, slot] { session_.pins().remove(slot); });
  return row;
}

const Pin& PinStrip::pin_in(int slot) const {
  return *std::ranges::find(session_.pins().pins(), slot, &Pin::slot);
}

void PinStrip::show_pins() {
  const std::vector<Pin>& pins = session_.pins().pins();
  setVisible(!pins.empty());
  for (int slot = 0; slot < PinBoard::capacity; ++slot) {
    rows_[slot]->setVisible(std::ranges::count(pins, slot, &Pin::slot) > 0);
  }
  for (const Pin& pin : pins) {
    auto* shown = rows_[pin.slot]->findChild<QCheckBox*>();
    shown->setChecked(pin.visible);
    shown->setIcon(line_sample(pin_stroke(pin.slot), theme_));
    static_cast<ElidedLabel*>(rows_[pin.slot]->findChild<QLabel*>())
        ->set_full_text(to_plain(difference_label(pin.setup, session_.document().current())));
  }
}

}  // namespace mixtube::ui
