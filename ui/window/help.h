#pragma once

class QMenu;
class QWidget;

namespace mixtube::ui {

/// The sheet of shortcuts, which lists the window's own actions, and the About box.
void add_help_commands(QMenu& menu, QWidget& window);

}  // namespace mixtube::ui
