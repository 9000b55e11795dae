#pragma once

#include <optional>

#include "core/study/sweep.h"
#include "ui/figure/figure.h"

namespace mixtube::ui {

enum class MapColour { error, oscillation, cost };

/// A point to mark on the map, such as the paper's parameters.
struct MapMark {
  QString label;
  Scheme scheme;
};

/// A heat map of a sweep over two parameters. A run that is still to come takes a coarser neighbour's colour.
Figure map_figure(const ParameterSweep& sweep, MapColour colour, const Case& current,
                  const MapMark& original);

/// The run in the cell at this point, if it is done.
std::optional<Trial> trial_at(const ParameterSweep& sweep, QPointF point);

}  // namespace mixtube::ui
