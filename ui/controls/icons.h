#pragma once

#include <QIcon>

namespace mixtube::ui {

enum class Glyph { play, pause, restart, step_back, step_forward, loop, gallery };

/// Drawn in the palette's text colour at whatever resolution is asked for.
QIcon make_icon(Glyph glyph);

}  // namespace mixtube::ui
