#pragma once

#include <QString>

class QWidget;

namespace mixtube::ui {

// Both begin in the folder that was used last, and give an empty path if the user declines.

QString ask_open_path(QWidget* parent, const QString& title, const QString& filter);

/// A name typed without a suffix gets `suffix`, before the question whether to replace a file.
QString ask_save_path(QWidget* parent, const QString& title, const QString& stem, const QString& suffix,
                      const QString& filter);

}  // namespace mixtube::ui
