#include "ui/session/pin_board.h"

namespace mixtube::ui {

bool PinBoard::add(const Case& setup, std::optional<int> slot) {
  if (const auto same = std::ranges::find(pins_, setup, &Pin::setup); same != pins_.end()) {
    set_visible(same->slot, true);
    return true;
  }
  int vacant = slot.value_or(0);
  while (std::ranges::count(pins_, vacant, &Pin::slot) > 0) ++vacant;
  if (vacant >= capacity) return false;
  pins_.push_back({setup, vacant});
  emit pins_changed();
  return true;
}

void PinBoard::remove(int slot) {
  std::erase_if(pins_, [&](const Pin& pin) { return pin.slot == slot; });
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

}  // namespace mixtube::ui
