#include "ui/editor/draft.h"

#include <QScopedValueRollback>

namespace mixtube::ui {

Draft::Draft(Document& document) : document_(document), setup_(document.current()) {
  connect(&document, &Document::changed, this, [this] {
    if (submitting_) return;
    setup_ = document_.current();
    problem_.reset();
    emit replaced();
    emit changed();
  });
}

void Draft::change(const QString& description, const Change& change, Document::Gesture gesture) {
  try {
    Case changed_setup = setup_;
    change(changed_setup);
    setup_ = std::move(changed_setup);
    const QScopedValueRollback submitting(submitting_, true);
    problem_ = document_.edit(setup_, description, gesture);
  } catch (const InputError& error) {
    problem_ = error;
  }
  emit changed();
}

}  // namespace mixtube::ui
