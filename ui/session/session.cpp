#include "ui/session/session.h"

#include <cmath>
#include <limits>

namespace mixtube::ui {

Session::Session(const Origin& origin) : document_(origin) {
  compose_soon_.setSingleShot(true);
  connect(&compose_soon_, &QTimer::timeout, this, &Session::compose);
  connect(&document_, &Document::changed, this, &Session::solve);
  connect(&document_, &Document::saved, this, &Session::follow_origin);
  connect(&playback_, &Playback::time_changed, this, &Session::follow_time);
  connect(&playback_, &Playback::mode_changed, this, &Session::follow_time);
  connect(this, &Session::look_changed, this, &Session::follow_time);
  connect(&worker_, &RunWorker::delivered, this, &Session::receive);
  connect(&worker_, &RunWorker::failed, this, &Session::failed);
  connect(&fine_, &CompanionRun::failed, this, &Session::failed);
  connect(&fine_, &CompanionRun::changed, &compose_soon_, qOverload<>(&QTimer::start));
  connect(&pins_, &PinBoard::failed, this, &Session::failed);
  connect(&pins_, &PinBoard::frames_changed, &compose_soon_, qOverload<>(&QTimer::start));
  connect(&pins_, &PinBoard::pins_changed, &compose_soon_, qOverload<>(&QTimer::start));
  connect(&pins_, &PinBoard::pins_changed, this, &Session::follow_time);
  connect(&pins_, &PinBoard::removed, this, [this](int slot) {  // the next pin there is another run
    for (auto& [view, look] : looks_) {
      look.curves.erase(pin_key(slot));
      look.hidden.erase(pin_key(slot));
    }
  });
  solve(true);
}

void Session::set_display(const Display& display) {
  if (display == display_) return;
  display_ = display;
  follow_time();
  compose_soon_.start();
  emit display_changed();
}

Look Session::look(std::string_view view) const {
  const auto found = looks_.find(view);
  return found == looks_.end() ? Look() : found->second;
}

void Session::set_look(std::string_view view, const Look& look) {
  if (std::exchange(looks_[std::string(view)], look) != look) emit look_changed();
}

void Session::set_data(std::vector<DataSet> data) {
  data_ = std::move(data);
  compose_soon_.start();
  emit data_changed();
}

void Session::follow_origin() {
  Look map = look("map");
  set_option(map, "map", "mark", document_.origin().map_mark());
  set_look("map", map);
}

void Session::arrange(const Arrangement& arrangement) {
  playback_.pause();
  playback_.seek(arrangement.time);
  set_display(arrangement.display);
  pins_.clear();
  for (std::size_t i = 0; i < arrangement.pins.size(); ++i) {
    pins_.add(arrangement.pins[i], arrangement.slot_of(i));
  }
  set_data(arrangement.data);
  set_look(arrangement.view, arrangement.look);
  if (!look("map").options.contains("mark")) follow_origin();
  emit view_requested(QString::fromStdString(arrangement.view));
}

void Session::solve(bool replaced) {
  const Case& setup = document_.current();
  awaiting_first_frame_ = true;
  queued_steps_ = 0;
  playback_.set_limit(0);
  playback_.set_end(setup.t_final);
  if (replaced) {
    pins_.clear();
    set_data({});
    display_.cut.reset();
    for (auto& [view, look] : looks_) {
      look = {.options = look.options};
      look.options.erase("shift");  // it goes with the data
    }
    follow_origin();
    emit look_changed();
    playback_.restart();
  }
  worker_.start(setup, playback_.time(), request(), is_passing());
  if (const auto& arrangement = document_.origin().arrangement; arrangement && replaced) {
    arrange(*arrangement);
  }
  follow_time();
}

void Session::follow_time() {
  const Case& setup = document_.current();
  const FrameRequest wanted = request();
  worker_.show(playback_.time(), wanted, is_passing());
  pins_.follow(playback_.time(), wanted, is_passing());
  const bool has_fine = display_.fine && (!setup.is_plane || fine_mesh_size(setup) > setup.scheme.N);
  fine_.follow(has_fine ? std::optional(with_mesh(setup, fine_mesh_size(setup))) : std::nullopt,
               playback_.time(), wanted, is_passing());
}

void Session::receive(const Delivery& delivery) {
  latest_ = delivery;
  awaiting_first_frame_ = false;
  // A little ahead of the solver, so that it always has somewhere to go.
  const Frame& frame = delivery.frame;
  playback_.set_limit(frame.complete ? std::numeric_limits<double>::infinity()
                                     : std::min(frame.furthest.t + 0.02 * playback_.end(), playback_.end()));
  compose_soon_.start();
  if (queued_steps_ == 0 || !worker_.is_current(delivery)) return;
  const bool forward = queued_steps_ > 0;
  queued_steps_ -= forward ? 1 : -1;
  step(forward);
}

void Session::compose() {
  if (awaiting_first_frame_) return;
  const double t = latest_.reached ? latest_.target : latest_.frame.snapshot->progress.t;
  scene_ = {.display = display_,
            .main = latest_.frame,
            .fine = fine_.frame_near(t),
            .pins = pins_.runs_near(t),
            .time = std::min(t, latest_.frame.setup->t_final),
            .data = data_};
  emit scene_changed();
  emit document_.shown();
}

bool Session::settled() const {
  return !awaiting_first_frame_ && !compose_soon_.isActive() && latest_.reached &&
         worker_.is_current(latest_) && !progress() && fine_.caught_up() && pins_.caught_up();
}

std::optional<double> Session::progress() const {
  if (awaiting_first_frame_) return 0;
  if (!latest_.frame.complete) return latest_.frame.furthest.t / playback_.end();
  return fine_.progress() ? fine_.progress() : pins_.progress();
}

void Session::step(bool forward) {
  if (awaiting_first_frame_ || (!playback_.playing() && latest_.reached && !worker_.is_current(latest_))) {
    playback_.pause();
    queued_steps_ += forward ? 1 : -1;
    return;
  }
  playback_.pause();
  const Snapshot& shown = *latest_.frame.snapshot;
  playback_.seek(forward ? shown.next_time : std::nextafter(shown.progress.t, 0));
  if (worker_.is_current(latest_)) queued_steps_ = 0;  // at an end of the run, there is nowhere to go
}

}  // namespace mixtube::ui
