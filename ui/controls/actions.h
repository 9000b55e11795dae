#pragma once

#include <QAction>
#include <QWidget>

namespace mixtube::ui {

/// Adds a named action to `menu`. Its shortcut also works while the menu bar is hidden.
template <class Slot>
QAction* add_action(QWidget& menu, const QString& name, const QString& text, const QKeySequence& shortcut,
                    Slot slot) {
  auto* action = new QAction(text, &menu);
  action->setObjectName(name);
  action->setShortcut(shortcut);
  if (!shortcut.isEmpty())
    action->setToolTip(action->iconText() + " (" + shortcut.toString(QKeySequence::NativeText) + ')');
  QObject::connect(action, &QAction::triggered, &menu, std::move(slot));
  menu.addAction(action);
  QWidget* top = &menu;
  while (top->parentWidget() != nullptr) top = top->parentWidget();
  top->addAction(action);
  return action;
}

}  // namespace mixtube::ui
