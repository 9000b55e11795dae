#pragma once

#include "ui/session/scene.h"

namespace mixtube::ui {

/// Extends the figure of one time to a scene that has a sequence. Maps then stand in a grid with one colour
/// bar, and profiles become curves on the same axes. The time of frame n has the key "tn", as a panel or as a
/// curve.
FigureMaker with_sequences(FigureMaker single);

}  // namespace mixtube::ui
