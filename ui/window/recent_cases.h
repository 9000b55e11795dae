#pragma once

#include <QMenu>
#include <functional>

#include "ui/session/document.h"

namespace mixtube::ui {

// What File → Open recent lists: the last files, and for each preset the last parameters tried on it.

void remember_file(const QString& path);

/// Those that still exist, the newest first.
QStringList recent_files();

/// The document must be a preset with another scheme. Throws if the file cannot be written.
void keep_last_parameters(const Document& document);
bool holds_last_parameters(const QString& path);

void list_recent_cases(QMenu& menu, const std::function<void(const QString&)>& open);

}  // namespace mixtube::ui
