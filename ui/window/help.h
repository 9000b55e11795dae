#pragma once

#include <QMenu>

#include "core/case/case.h"

namespace mixtube::ui {

/// What is on screen, as far as it decides which page of the manual helps.
struct HelpContext {
  Case setup;
  QString view;
  bool edits_case = false, draws = false, has_lesson = false, exports = false;
};

/// A page of docs, perhaps with an anchor.
QString manual_page_for(const HelpContext& context);

/// The manual; the sheet of shortcuts, which lists the window's own actions; and the About box.
void add_help_commands(QMenu& menu, QWidget& window, const std::function<HelpContext()>& context);

}  // namespace mixtube::ui
