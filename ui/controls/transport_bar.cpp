#include "ui/controls/transport_bar.h"

#include <QHBoxLayout>

#include "ui/controls/actions.h"
#include "ui/controls/icons.h"

namespace mixtube::ui {
namespace {

constexpr int time_positions = 2000;

}  // namespace

TransportBar::TransportBar(Session& session, QMenu& menu)
    : playback_(session.playback()),
      time_(make_slider(time_positions)),
      speed_(make_combo_box("speed", "Speed", {})) {
  setObjectName("transport");
  play_ = add_action(menu, "play", "Play or pause", Qt::Key_Space,
                     [this] { playback_.playing() ? playback_.pause() : playback_.play(); });
  QAction* restart = add_action(menu, "restart", "Restart", Qt::Key_Home, [this] { playback_.restart(); });
  add_action(menu, "to_end", "Go to the end", Qt::Key_End, [this] {
    playback_.pause();
    playback_.seek(playback_.end());
  });
  QAction* back =
      add_action(menu, "step_back", "Step back", Qt::Key_Left, [&session] { session.step(false); });
  QAction* forward =
      add_action(menu, "step_forward", "Step forward", Qt::Key_Right, [&session] { session.step(true); });
  menu.addSeparator();
  add_action(menu, "slower", "Slower", Qt::Key_BracketLeft, [this] { change_speed(-1); });
  add_action(menu, "faster", "Faster", Qt::Key_BracketRight, [this] { change_speed(1); });
  loop_ = add_action(menu, "loop", "Loop", Qt::Key_L, [this](bool on) { playback_.set_loops(on); });
  loop_->setCheckable(true);
  restart->setIcon(make_icon(Glyph::restart));
  back->setIcon(make_icon(Glyph::step_back));
  forward->setIcon(make_icon(Glyph::step_forward));
  loop_->setIcon(make_icon(Glyph::loop));

  describe_widget(time_, "time", "Time", "The time on show. Drag it to any moment of the run.");
  for (const double speed : {0.05, 0.1, 0.25, 0.5, 1.0, 2.0, 4.0}) {
    speed_->addItem(QString("%1×").arg(speed), speed);
  }
  speed_->setToolTip("Speed. At 1× a run plays in five seconds.");

  auto* layout = new QHBoxLayout(this);
  layout->setContentsMargins(10, 2, 10, 6);
  layout->setSpacing(4);
  for (QAction* action : {restart, back, play_, forward}) {
    QToolButton* button = make_flat_button(action);

    button->setAutoRepeat(action == back || action == forward);
    layout->addWidget(button);
  }
  layout->addSpacing(6);
  layout->addWidget(time_, 1);
  layout->addSpacing(6);
  layout->addWidget(speed_);
  layout->addWidget(make_flat_button(loop_));

  connect(time_, &QSlider::valueChanged, this, [this](int position) {
    playback_.pause();
    playback_.seek(playback_.end() * (static_cast<double>(position) / time_positions));
  });
  connect(time_, &QSlider::sliderPressed, &playback_, &Playback::pause);
  connect(speed_, &QComboBox::activated, this,
          [this] { playback_.set_speed(speed_->currentData().toDouble()); });
  connect(&playback_, &Playback::time_changed, this, &TransportBar::show_time);
  connect(&playback_, &Playback::mode_changed, this, &TransportBar::show_mode);
  show_time();
  show_mode();
}

void TransportBar::show_time() {
  const QSignalBlocker quiet(time_);
  time_->setValue(qRound(time_positions * playback_.time() / playback_.end()));
}

void TransportBar::show_mode() {
  play_->setIcon(make_icon(playback_.playing() ? Glyph::pause : Glyph::play));
  loop_->setChecked(playback_.loops());
  speed_->setCurrentIndex(speed_->findData(playback_.speed()));
}

void TransportBar::change_speed(int notches) {
  playback_.set_speed(
      speed_->itemData(std::clamp(speed_->currentIndex() + notches, 0, speed_->count() - 1)).toDouble());
}

}  // namespace mixtube::ui
