#pragma once

#include <cstddef>
#include <optional>

#include "core/case/case.h"
#include "core/model/fields.h"

namespace mixtube {

// The changes that an editor offers. Those that need a region's state throw InputError if it is not valid.
// What changes only a region's state takes a shape's too, by its number in `Case::part`.

/// Air and water, with the adaptive matched scheme.
Case new_case();

/// A shock in still air between two walls, which crosses the domain during the run. Helium is at hand for a
/// bubble.
Case new_plane();

/// The case's scheme with another method. A plane whose regularization has never been set gets one that runs:
/// a shorter step and the safeguards, and adaptation in gases. Where a liquid meets a gas there, the first
/// choice of one of the paper's methods gives Matched.
Scheme scheme_with_method(const Case& setup, Method method);

/// A time by which the waves have crossed most of the tube.
double suggested_t_final(const Case& setup);

/// When a wave leaves through an open end, if that is well before t_final. It is exact for two constant
/// regions, and otherwise an estimate from the fastest signal.
std::optional<double> time_waves_leave(const Case& setup);

/// Fills a region with fluid 1 or 2 alone, or for 0 with equal volumes of both, at the same p and θ.
void fill_region(Case& setup, std::size_t region, int fluid);

/// The fluid that alone fills a region, 1 or 2; or 0.
int lone_fluid(const Region& region);

/// The flow of `other`, with the title, the description, the gauges and the choices of what to plot of
/// `current`. If the gauges do not fit that flow's domain, its own stay.
Case taking_flow_from(const Case& current, const Case& other);

/// Reverses the order of the regions' states; the borders stay.
void swap_sides(Case& setup);
/// Reverses the order of their compositions alone, so that the other fluid drives.
void swap_fluids(Case& setup);

/// Cuts a region in two halves.
void split_region(Case& setup, std::size_t region);
/// A neighbour takes its place. There must be one.
void remove_region(Case& setup, std::size_t region);

/// One or two. A new second fluid is present nowhere.
void set_fluid_count(Case& setup, std::size_t count);
/// Radial flow moves the tube so that no radius is negative, and has a wall at its centre and no periodic
/// ends.
void set_geometry(Case& setup, Geometry geometry);

/// The geometries that a case with so many dimensions can have.
struct GeometryChoices {
  std::vector<std::string_view> names;
  int current;
};
GeometryChoices geometry_choices(const Case& setup);
void choose_geometry(Case& setup, int choice);

/// Under a name that no other has. Throws InputError past the limit.
void add_probe(Case& setup, double x);
void add_probe_at(Case& setup, Point place);

/// Both give one of the library's pairs its s0, if it has none.
void set_phase_change(Case& setup, bool on);
void saturate_region(Case& setup, std::size_t region);

/// Periodic ends come and go together.
void set_end(Case& setup, bool left, End end);
void set_edge(Case& setup, Edge edge, End end);

/// Gives the same state by another quantity. A formula becomes its value in the region's middle.
void express_by(Case& setup, std::size_t region, Thermal kind);
void express_by(Case& setup, std::size_t region, Fraction kind);

/// A field in the middle of a region at t = 0.
double region_level(const Case& setup, std::size_t region, Field field);
/// Whether `set_region_level` can set this field there.
bool has_level(const Case& setup, std::size_t region, Field field);
void set_region_level(Case& setup, std::size_t region, Field field, double level);

}  // namespace mixtube
