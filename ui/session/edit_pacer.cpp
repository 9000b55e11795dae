#include "ui/session/edit_pacer.h"

#include <utility>

namespace mixtube::ui {

EditPacer::EditPacer(Document& document) {
  constexpr int longest_wait = 120;  // milliseconds: a run too slow to show by then gives way
  hold_.setSingleShot(true);
  connect(&hold_, &QTimer::timeout, this, &EditPacer::flush);
  connect(&document, &Document::changed, this, [this](bool replaced) {
    if (replaced) waiting_ = nullptr;
    hold_.start(longest_wait);
  });
  connect(&document, &Document::shown, this, [this] {
    hold_.stop();
    flush();
  });
}

void EditPacer::request(std::function<void()> edit) {
  waiting_ = std::move(edit);
  if (!hold_.isActive()) flush();
}

void EditPacer::flush() {
  if (const std::function<void()> edit = std::exchange(waiting_, nullptr)) edit();
}

}  // namespace mixtube::ui
