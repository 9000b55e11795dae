#include "ui/session/pin_board.h"

namespace mixtube::ui {

bool PinBoard::add(const Case& setup, std::optional<int> slot) {
  if (const auto same = std::ranges::find(pins_, setup, &Pin::setup); same != pins_.end()) {
    set_visible(same->slot, true);
    return true;
  }
  auto* const vacant = std::find(runs_.begin() + slot.value_or(0), runs_.end(), nullptr);
  if (vacant == runs_.end()) return false;
  *vacant = std::make_unique<CompanionRun>();
  connect(vacant->get(), &CompanionRun::changed, this, &PinBoard::frames_changed);
  connect(vacant->get(), &CompanionRun::failed, this, &PinBoard::failed);
  pins_.push_back({setup, static_cast<int>(vacant - runs_.begin())});
  emit pins_changed();
  return true;
}

void PinBoard::remove(int slot) {
  std::erase_if(pins_, [&](const Pin& pin) { return pin.slot == slot; });
  runs_[slot].reset();
  emit removed(slot);
  emit pins_changed();
}

void PinBoard::set_visible(int slot, bool visible) {
  for (Pin& pin : pins_) {
    if (pin.slot == slot) pin.visible = visible;
  }
  emit pins_changed();
}

void PinBoard::clear() {
  while (!pins_.empty()) remove(pins_.back().slot);
}

void PinBoard::follow(double t, const FrameRequest& request, bool passing) {
  for (const Pin& pin : pins_) {
    runs_[pin.slot]->follow(pin.visible ? std::optional(pin.setup) : std::nullopt, t, request, passing);
  }
}

std::vector<PinnedRun> PinBoard::runs_near(double t) const {
  std::vector<PinnedRun> shown;
  for (const Pin& pin : pins_) {
    if (pin.visible) shown.push_back({pin, runs_[pin.slot]->frame_near(t)});
  }
  return shown;
}

std::optional<double> PinBoard::progress() const {
  std::optional<double> least;
  for (const Pin& pin : pins_) {
    if (const auto part = runs_[pin.slot]->progress()) least = std::min(*part, least.value_or(1));
  }
  return least;
}

bool PinBoard::caught_up() const {
  return std::ranges::all_of(pins_, [&](const Pin& pin) { return runs_[pin.slot]->caught_up(); });
}

}  // namespace mixtube::ui
