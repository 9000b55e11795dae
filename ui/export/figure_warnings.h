#pragma once

#include "ui/export/page.h"

namespace mixtube::ui {

/// How the exported figure differs from what was asked for, as plain clauses: the view's own warnings, and
/// letters that no installed font has.
QStringList export_warnings(const Figure& figure, Format format);

/// The same as sentences, for the window.
QString export_remarks(const Figure& figure, Format format);

}  // namespace mixtube::ui
