#pragma once

#include "core/study/stability_report.h"
#include "core/study/sweep.h"
#include "core/study/tuning.h"
#include "ui/views/drawing.h"

namespace mixtube::ui {

/// Those that the map's look asks for. Their values are round, so that a click loads numbers that one might
/// type. A plane leaves out the shortest steps, which would take most of its time. Throws InputError.
std::vector<SweepAxis> map_axes(const Case& setup, const Look& look);

/// The case with the map's two parameters at fixed values, so that it is the same wherever on the map it lay.
/// Throws InputError if the map's axes do not suit it.
Case at_map_origin(Case setup, const Look& look);

/// The case to sweep, which is that of `at_map_origin`. A plane's is on a coarser mesh.
Case map_subject(Case setup, const Look& look);

/// A heat map of a sweep over two parameters, beside the current run's profile. A run that is still to come
/// takes a coarser neighbour's colour.
Drawing map_drawing(ParameterSweep sweep, LimitCurve limit);

/// The stability limit along the other axis, if one is β; otherwise an empty curve.
LimitCurve limit_over_map(const Case& setup, const std::vector<SweepAxis>& axes, const std::stop_token& stop);

struct MapCell {
  Point place;
  Trial trial;
};

/// The cell at this point, if its run is done.
std::optional<MapCell> cell_at(const ParameterSweep& sweep, QPointF point);

/// Gives the key of an axis this value. Throws InputError.
void move_along(Case& setup, const SweepAxis& axis, double value);

/// "a = 0.5, β = 0.1"
QString map_place_label(const Case& setup, const std::vector<SweepAxis>& axes, Point place);

/// Whether the map is coloured by what a gauge reads, which its sweep must then record.
bool map_reads_gauges(const Look& look);

/// "peak at gauge 1 2.4 MPa"
QString map_reading_of(const ParameterSweep& sweep, const Trial& trial, const Look& look);

}  // namespace mixtube::ui
