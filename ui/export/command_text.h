#pragma once

#include "ui/export/export_settings.h"
#include "ui/session/document.h"

namespace mixtube::ui {

/// The `mixtube export` command, for a shell, that makes the same picture. `ranges` are for a web page.
/// Throws InputError if none can.
QString export_command(const Origin& origin, std::string_view view, const Picture& picture,
                       const ExportSettings& settings, const QString& stem,
                       std::span<const std::string> ranges = {});

}  // namespace mixtube::ui
