#pragma once

#include <QPolygonF>
#include <QRectF>
#include <cstddef>
#include <span>
#include <vector>

#include "ui/figure/figure.h"

namespace mixtube::ui {

/// The nodes worth drawing when `visible` spans `columns` pixel columns: each column's lowest and highest, so
/// that no spike is lost, and a node beyond each edge. In rising order.
std::vector<std::size_t> thinned_nodes(const Mesh& mesh, std::span<const double> values, const Range& visible,
                                       int columns);

/// The parts of a polyline inside `box`. A point that is not finite leaves a gap. Qt's SVG writer does not
/// clip, and its dasher walks the whole length of a line however little of it shows.
std::vector<QPolygonF> clipped(const QPolygonF& line, const QRectF& box);

/// Without the points that lie within `tolerance` of the straight line that takes their place. Stroking a
/// wide, smooth line costs about a microsecond for each point.
QPolygonF simplified(const QPolygonF& line, double tolerance);

}  // namespace mixtube::ui
