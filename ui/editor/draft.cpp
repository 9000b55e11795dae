#include "ui/editor/draft.h"

#include <QScopedValueRollback>
#include <QTimer>

#include "core/support/units.h"

namespace mixtube::ui {

Draft::Draft(Document& document) : document_(document), setup_(document.current()), base_(setup_) {
  connect(&document, &Document::changed, this, &Draft::follow_document);
  connect(&document, &Document::revert_requested, this, &Draft::revert);
}

void Draft::follow_document(bool replaced) {
  Case before = std::exchange(base_, document_.current());
  if (submitting_) return;
  before.scheme = base_.scheme;
  if (replaced || before != base_) {
    const bool loses_edits = !replaced && !document_.held_back().isEmpty();
    revert();
    if (loses_edits) emit overruled();
    return;
  }
  // The editor does not show the scheme, so whatever it holds back can wait through a change of that.
  setup_.scheme = base_.scheme;
  emit scheme_changed();
  if (setup_ != base_) {
    QTimer::singleShot(0, this, [this] { change("change the case", [](Case& /*setup*/) {}); });
  }
}

bool Draft::is_derived(double number) const {
  return rounded(number, 10) != number &&
         std::ranges::none_of(typed_, [number](double typed) { return typed == number; });
}

void Draft::revert() {
  setup_ = document_.current();
  problem_.reset();
  emit replaced();
  emit changed();
}

void Draft::change(const QString& description, const Change& change, Document::Gesture gesture) {
  try {
    Case changed_setup = setup_;
    change(changed_setup);
    setup_ = std::move(changed_setup);
    const QScopedValueRollback submitting(submitting_, true);
    problem_ = document_.edit(setup_, description, gesture);
    if (!problem_) setup_ = document_.current();  // with its derived values
  } catch (const InputError& error) {
    problem_ = error;
  }
  emit changed();
}

}  // namespace mixtube::ui
