#pragma once

#include <QToolTip>

#include "core/case/validation.h"
#include "ui/controls/widgets.h"
#include "ui/figure/label.h"
#include "ui/session/document.h"

namespace mixtube::ui {

/// Makes an edit that comes from the mouse, or says beside the pointer why it is not valid.
inline void try_edit(Document& document, const QString& description, const std::function<void(Case&)>& change,
                     Document::Gesture gesture = -1) {
  Case setup = document.current();
  try {
    change(setup);
    if (const auto error = document.edit(setup, description, gesture)) throw InputError(*error);
  } catch (const InputError& error) {
    QToolTip::showText(QCursor::pos(), tooltip("Not taken: " + qt(error.reason())));
  }
}

}  // namespace mixtube::ui
