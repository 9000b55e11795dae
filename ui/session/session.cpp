#include "ui/session/session.h"

#include <QScopedValueRollback>
#include <cmath>
#include <limits>

namespace mixtube::ui {

Session::Session(const Origin& origin) : document_(origin) {
  compose_soon_.setSingleShot(true);
  connect(&compose_soon_, &QTimer::timeout, this, &Session::compose);
  connect(&document_, &Document::changed, this, &Session::follow_case);
  connect(&document_, &Document::picture_reloaded, this, &Session::show_origins_picture);
  connect(&document_, &Document::saved, this, &Session::follow_origin);
  connect(&playback_, &Playback::time_changed, this, &Session::follow_time);
  connect(&playback_, &Playback::mode_changed, this, &Session::follow_time);
  connect(this, &Session::look_changed, this, &Session::follow_time);
  connect(&runs_, &RunPool::delivered, this,
          [this](bool is_first) { is_first ? receive() : compose_soon_.start(); });
  connect(&runs_, &RunPool::failed, this, &Session::failed);
  connect(this, &Session::part_chosen, this, &Session::select);
  connect(&pins_, &PinBoard::pins_changed, &compose_soon_, qOverload<>(&QTimer::start));
  connect(&pins_, &PinBoard::pins_changed, this, &Session::follow_time);
  connect(&pins_, &PinBoard::removed, this, [this](int slot) {  // the next pin there is another run
    for (auto& [view, look] : looks_) {
      look.curves.erase(pin_key(slot));
      look.hidden.erase(pin_key(slot));
    }
  });
  follow_case(true);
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
  {
    const QScopedValueRollback rearranging(rearranging_, true);
    playback_.pause();
    playback_.seek(arrangement.time);
    set_display(arrangement.display);
    pins_.clear();
    for (std::size_t i = 0; i < arrangement.pins.size(); ++i) {
      pins_.add(arrangement.pins[i], arrangement.slot_of(i));
    }
    set_data(arrangement.data);
    for (const auto& [view, look] : arrangement.other_looks) set_look(view, look);
    set_look(arrangement.view, arrangement.look);
    if (!look("map").options.contains("mark")) follow_origin();
    if (arrangement.plays) playback_.restart();
  }
  follow_time();
  emit view_requested(QString::fromStdString(arrangement.view));
}

void Session::show_slide(const Slide& slide) {
  {
    const QScopedValueRollback rearranging(rearranging_, true);
    document_.load(
        {.setup = slide.base, .preset = QString::fromStdString(slide.preset), .lesson_setup = slide.setup});
    document_.edit(slide.setup, "follow the lesson");
  }
  Arrangement arrangement = slide.arrangement;
  arrangement.plays = slide.plays;
  arrange(arrangement);
}

void Session::solve_ahead(std::span<const Slide> slides) {
  std::vector<RunPool::Upcoming> upcoming;
  for (const Slide& slide : slides) {
    const Arrangement& picture = slide.arrangement;
    const FrameRequest wanted =
        request_for(slide.setup, picture.display, picture.view == "plane" ? picture.look : look("plane"));
    const double t = slide.plays ? 0 : picture.time;
    upcoming.push_back({slide.setup, t, wanted});
    for (const Case& pin : picture.pins) upcoming.push_back({pin, t, wanted});
    if (picture.display.fine) {
      upcoming.push_back({with_mesh(slide.setup, fine_mesh_size(slide.setup)), t, wanted});
    }
  }
  runs_.solve_ahead(std::move(upcoming));
}

std::optional<std::size_t> Session::selected_shape() const {
  const Case& setup = document_.current();
  return selected_ && *selected_ < setup.shapes.size() ? std::optional(setup.regions.size() + *selected_)
                                                       : std::nullopt;
}

void Session::select(std::optional<std::size_t> part) {
  const std::size_t regions = document_.current().regions.size();
  const auto shape = part && *part >= regions ? std::optional(*part - regions) : std::nullopt;
  if (std::exchange(selected_, shape) != shape) emit selection_changed();
}

Arrangement Session::picture() const {
  const Scene now{.display = display_,
                  .main = {.setup = setup_},
                  .pins = pinned_runs(playback_.time()),
                  .time = playback_.time(),
                  .data = data_,
                  .look = {.options = look("probes").options}};
  // A long record is thinned over the whole run, at its shift in time, whatever view and zoom are on show.
  Arrangement picture = arrangement_of(now, view_);
  picture.look = look(view_);
  picture.plays = playback_.playing();
  picture.other_looks = looks_;
  picture.other_looks.erase(view_);
  // The map marks the parameters that a case came with, and a saved case comes with its own.
  (view_ == "map" ? picture.look : picture.other_looks["map"]).options.erase("mark");
  return picture;
}

/// A case file that keeps a picture speaks for every view, and a figure only for its own.
void Session::show_origins_picture() {
  const Origin& origin = document_.origin();
  if (!origin.arrangement) return;
  if (!origin.is_figure) looks_.clear();
  arrange(*origin.arrangement);
  emit look_changed();
}

void Session::follow_case(bool replaced) {
  {
    const QScopedValueRollback rearranging(rearranging_, true);
    setup_ = std::make_shared<const Case>(document_.current());
    awaiting_first_frame_ = true;
    queued_steps_ = 0;
    playback_.set_end(setup_->t_final);
    if (replaced || !selected_shape()) select(std::nullopt);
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
      show_origins_picture();
    }
  }
  follow_time();
}

std::optional<Case> Session::fine_case() const {
  const int N = fine_mesh_size(*setup_);
  const bool has_fine = display_.fine && is_worth_solving_beside(*setup_, N);
  return has_fine ? std::optional(with_mesh(*setup_, N)) : std::nullopt;
}

std::vector<PinnedRun> Session::pinned_runs(double t) const {
  std::vector<PinnedRun> shown;
  for (const Pin& pin : pins_.pins()) {
    if (pin.visible) shown.push_back({pin, runs_.frame_near(pin.setup, t)});
  }
  return shown;
}

void Session::follow_time() {
  if (rearranging_) return;
  std::vector<Case> setups{*setup_};
  if (const std::optional<Case> fine = fine_case()) setups.push_back(*fine);
  for (const Pin& pin : pins_.pins()) {
    if (pin.visible) setups.push_back(pin.setup);
  }
  runs_.follow(setups, playback_.time(), request(), is_fast_playback());
  if (!awaiting_first_frame_) return;
  // The new case may have a run that is there already, and that has nothing more to deliver.
  runs_.has_answered(*setup_) ? receive() : limit_playback(runs_.latest(setup_).frame);
}

/// A little ahead of the solver, so that it always has somewhere to go.
void Session::limit_playback(const Frame& frame) {
  playback_.set_limit(!frame ? 0
                      : frame.complete
                          ? std::numeric_limits<double>::infinity()
                          : std::min(frame.furthest.t + 0.02 * playback_.end(), playback_.end()));
}

void Session::receive() {
  latest_ = runs_.latest(setup_);
  awaiting_first_frame_ = false;
  limit_playback(latest_.frame);
  compose_soon_.start();
  if (queued_steps_ == 0 || !runs_.is_current(*setup_)) return;
  const bool forward = queued_steps_ > 0;
  queued_steps_ -= forward ? 1 : -1;
  step(forward);
}

void Session::compose() {
  if (awaiting_first_frame_) return;
  const double t = latest_.reached ? latest_.target : latest_.frame.snapshot->progress.t;
  const std::optional<Case> fine = fine_case();
  scene_ = {.display = display_,
            .main = latest_.frame,
            .fine = fine ? runs_.frame_near(*fine, t) : Frame(),
            .pins = pinned_runs(t),
            .time = std::min(t, setup_->t_final),
            .data = data_};
  emit scene_changed();
  emit document_.shown();
}

bool Session::settled() const {
  return !awaiting_first_frame_ && !compose_soon_.isActive() && !progress() && runs_.caught_up();
}

std::optional<double> Session::progress() const {
  if (awaiting_first_frame_) return 0;
  return latest_.frame.complete ? runs_.progress() : latest_.frame.furthest.t / playback_.end();
}

void Session::step(bool forward) {
  if (awaiting_first_frame_ || (!playback_.playing() && latest_.reached && !runs_.is_current(*setup_))) {
    playback_.pause();
    queued_steps_ += forward ? 1 : -1;
    return;
  }
  playback_.pause();
  const Snapshot& shown = *latest_.frame.snapshot;
  playback_.seek(forward ? shown.next_time : std::nextafter(shown.progress.t, 0));
  if (runs_.is_current(*setup_)) queued_steps_ = 0;  // at an end of the run, there is nowhere to go
}

}  // namespace mixtube::ui
