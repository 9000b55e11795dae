#pragma once

#include <QStringList>

#include "core/case/case.h"

namespace mixtube::ui {

/// A label for each run that can be read alone: its method, its mesh, and its value of all that differs among
/// them.
QStringList run_labels(const std::vector<Case>& runs, bool with_mesh = true);

/// The same, but runs with one scheme go by what else differs: "30°" and "55°".
QStringList short_run_labels(const std::vector<Case>& runs);

/// What sets `pinned` apart from `current`: "QHD, a = 0.5".
QString difference_label(const Case& pinned, const Case& current);

}  // namespace mixtube::ui
