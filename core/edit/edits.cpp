#include "core/edit/edits.h"

#include "core/case/derived_values.h"
#include "core/case/flow_key.h"
#include "core/case/interfaces.h"
#include "core/case/materials.h"
#include "core/case/pairs.h"
#include "core/case/regions.h"
#include "core/case/shapes.h"
#include "core/case/shock.h"
#include "core/case/validation.h"
#include "core/edit/boundary_edits.h"
#include "core/edit/duct_edits.h"
#include "core/edit/plane_edits.h"
#include "core/exact/exact_solution.h"
#include "core/support/errors.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

/// An adaptive scheme is more accurate without it, and makes no noise on a gradient of temperature.
Scheme without_conduction(Scheme scheme) {
  scheme.a_Pr = 0;
  return scheme;
}

/// Conversions drop the last digits, where rounding would turn 308.15 into 308.15000000000003.
constexpr int converted_digits = 13;

/// It follows the kinds of Geometry in `geometry_choices`.
constexpr int duct_choice = geometry_keys.size();

std::optional<Fraction> fraction_for(Field field) {
  if (field == Field::y1) return Fraction::y1;
  if (field == Field::alpha1) return Fraction::alpha1;
  return field == Field::alpha2 ? std::optional(Fraction::alpha2) : std::nullopt;
}

}  // namespace

Case new_case() {
  return {.title = "New case",
          .fluids = {material("air"), material("water at 293 K")},
          .left = 0,
          .right = 1,
          .regions = {{.until = 0.5, .p = {1e7}, .thermal = {293.15}, .fraction = {0.5}},
                      {.p = {1e6}, .thermal = {293.15}, .fraction = {0.5}}},
          .t_final = 0.002,
          .scheme = without_conduction(adaptive_scheme),
          .temperatures = Temperatures::automatic};
}

Case new_plane() {
  Case setup{.title = "New plane",
             .description =
                 "A shock runs through still air, between two walls. Draw a wedge or a circle in its way.",
             .fluids = {material("air"), material("helium")},
             .left = 0,
             .right = 0.2,
             .regions = {{.until = 0.02, .shock = Value{0, "mach"}}, {.p = {101325}, .thermal = {293.15}}},
             .left_end = End::inflow,
             .t_final = 330e-6,
             .scheme = modern_scheme,
             .is_plane = true,
             .plane = {.top = 0.1, .bottom_end = End::wall, .top_end = End::wall, .shock_profile = true},
             .sliders = {{"mach", 1.5, 1.05, 3, "Mach number of the shock"}},
             .temperatures = Temperatures::automatic};
  setup.scheme.method = Method::muscl;
  setup.scheme.N = 240;
  update_derived_values(setup);
  return setup;
}

std::optional<double> time_waves_leave(const Case& setup) {
  if (setup.is_plane || setup.left_end != End::open || setup.right_end != End::open) return std::nullopt;
  const double time = why_not_riemann(setup) ? (setup.right - setup.left) / fastest_signal(setup)
                                             : ExactSolution(setup).valid_until();
  return time < 0.9 * setup.t_final ? std::optional(time) : std::nullopt;
}

void set_geometry(Case& setup, Geometry geometry) {
  setup.geometry = geometry;
  if (geometry == Geometry::planar) return;
  setup.duct.reset();
  const double shift = std::max(0.0, -setup.left);
  setup.left += shift;
  setup.right += shift;
  for (std::size_t i = 0; i + 1 < setup.regions.size(); ++i) setup.regions[i].until += shift;
  for (Probe& probe : setup.probes) probe.x += shift;
  if (setup.left_end == End::periodic) setup.left_end = setup.right_end = End::open;
  if (setup.has_centre()) setup.set_side(Edge::left, {{.type = End::wall}});
}

GeometryChoices geometry_choices(const Case& setup) {
  if (setup.is_plane) return {{"planar", axisymmetric_key}, setup.plane.axisymmetric ? 1 : 0};
  return {{"a straight tube", "cylindrical", "spherical", "a duct"},
          setup.duct ? duct_choice : static_cast<int>(setup.geometry)};
}

void choose_geometry(Case& setup, int choice) {
  if (setup.is_plane) return set_axisymmetric(setup, choice == 1);
  set_geometry(setup, choice == duct_choice ? Geometry::planar : static_cast<Geometry>(choice));
  set_duct(setup, choice == duct_choice);
}

void add_probe(Case& setup, double x) {
  add_probe_at(setup, {x, setup.domain().middle().y});
}

void add_probe_at(Case& setup, Point place) {
  if (setup.probes.size() == limits::probes) throw InputError("a case may have at most 100 gauges");
  const auto name = [](int number) { return "gauge " + std::to_string(number); };
  int number = 1;
  while (std::ranges::count(setup.probes, name(number), &Probe::name) > 0) ++number;
  setup.probes.push_back({name(number), place.x, place.y});
}

void set_phase_change(Case& setup, bool on) {
  if (on == setup.phase_change.has_value()) return;
  if (on) setup.fluids = with_entropy_constants(setup.fluids);
  if (on && setup.temperatures == Temperatures::separate) setup.temperatures = Temperatures::automatic;
  setup.phase_change = on ? std::optional(PhaseChange()) : std::nullopt;
}

void saturate_region(Case& setup, std::size_t region) {
  setup.fluids = with_entropy_constants(setup.fluids);
  setup.part(region).thermal_kind = Thermal::theta;
  setup.part(region).thermal = {};
  setup.part(region).saturated = true;
  setup.part(region).shock.reset();
}

void fill_region(Case& setup, std::size_t region, int fluid) {
  Region& filled = setup.part(region);
  filled.shock.reset();
  if (filled.thermal_kind == Thermal::rho) express_by(setup, region, Thermal::theta);
  filled.fraction_kind = Fraction::alpha1;
  filled.fraction = {fluid == 0 ? 0.5 : 2.0 - fluid};
}

int lone_fluid(const Region& region) {
  if (region.fraction != Value{0} && region.fraction != Value{1}) return 0;
  const bool of_first = region.fraction_kind == Fraction::alpha1 || region.fraction_kind == Fraction::y1;
  return of_first == (region.fraction.number == 1) ? 1 : 2;
}

Scheme scheme_with_method(const Case& setup, Method method) {
  Scheme scheme = setup.scheme;
  scheme.method = method;
  const bool starts_regularizing =
      info(method).has_regularization() && !info(setup.scheme.method).has_regularization();
  if (setup.domain().dimensions() == 1 || !starts_regularizing) return scheme;
  const bool has_liquid = liquid_meets_gas(setup);
  if (has_liquid) scheme.method = modern_scheme.method;
  const auto is_left_at = [&](Scheme defaults) {
    std::tie(defaults.method, defaults.N, defaults.cfl) = std::tie(scheme.method, scheme.N, scheme.cfl);
    return scheme == defaults;
  };
  if (is_left_at({}) || is_left_at(modern_scheme)) {
    scheme.beta = 0.25;
    scheme.upwind = scheme.i_tau = 1;
    if (!has_liquid && info(method).has("adapt")) scheme.adapt = 1;
  }
  return scheme;
}

double suggested_t_final(const Case& setup) {
  if (!why_not_riemann(setup)) {
    const double arrival = ExactSolution(setup).valid_until();
    if (std::isfinite(arrival)) return rounded(0.8 * arrival, 2);
  }
  const bool closed = setup.left_end != End::open || setup.right_end != End::open;
  return rounded((closed ? 0.8 : 0.4) * (setup.right - setup.left) / fastest_signal(setup), 2);
}

Case taking_flow_from(const Case& current, const Case& other) {
  Case setup = with_description_of(other, current);
  if (setup.is_plane != current.is_plane) {
    setup.plane = other.plane;
    setup.probes = other.probes;
  }
  try {
    validate(setup);
  } catch (const InputError&) {
    setup.probes = other.probes;
  }
  return setup;
}

void swap_sides(Case& setup) {
  const std::vector<Region> before = setup.regions;
  std::ranges::reverse(setup.regions);
  for (std::size_t i = 0; i < before.size(); ++i) {
    setup.regions[i].until = before[i].until;
    // Only a shock at an end still has the same region ahead of it.
    if (i > 0 && i + 1 < before.size()) setup.regions[i].shock.reset();
  }
}

void swap_fluids(Case& setup) {
  // A density belongs with its composition, so the temperatures are what stays in place.
  for (std::size_t i = 0; i < setup.regions.size(); ++i) {
    if (!setup.regions[i].saturated) express_by(setup, i, Thermal::theta);
    setup.regions[i].shock.reset();
  }
  for (std::size_t i = 0, j = setup.regions.size() - 1; i < j; ++i, --j) {
    std::swap(setup.regions[i].fraction, setup.regions[j].fraction);
    std::swap(setup.regions[i].fraction_kind, setup.regions[j].fraction_kind);
  }
}

void split_region(Case& setup, std::size_t region) {
  // A half that no longer touches the region ahead keeps its state, but is no shock.
  if (region + 1 == setup.regions.size()) setup.regions[region].shock.reset();
  Region left_half = setup.regions[region];
  left_half.shock.reset();
  left_half.until = rounded(region_extent(setup, region).at(0.5), converted_digits);
  setup.regions.insert(setup.regions.begin() + static_cast<std::ptrdiff_t>(region), left_half);
}

void remove_region(Case& setup, std::size_t region) {
  for (std::size_t other = 0; other < setup.regions.size(); ++other) {
    if (region_ahead(setup, other) == region) setup.regions[other].shock.reset();
  }
  setup.regions.erase(setup.regions.begin() + static_cast<std::ptrdiff_t>(region));
  setup.regions.back().until = 0;
}

void set_fluid_count(Case& setup, std::size_t count) {
  if (count == setup.fluids.size()) return;
  setup.phase_change.reset();
  setup.temperatures = count == 2 ? Temperatures::automatic : Temperatures::shared;
  for (std::size_t i = 0; i < setup.parts(); ++i) {
    if (setup.part(i).saturated) express_by(setup, i, Thermal::theta);
  }
  for (std::vector<Boundary>& side : setup.sides) {
    for (Boundary& boundary : side) {
      boundary.fraction.reset();
      boundary.saturated = false;
    }
  }
  setup.fluids.resize(count, material(setup.fluids.front().least_pressure() < 0 ? "air" : "water at 293 K"));
  setup.volume_fraction = 1;
  for (std::size_t i = 0; i < setup.parts(); ++i) {
    setup.part(i).fraction_kind = Fraction::alpha1;
    setup.part(i).fraction = {1};
  }
}

void set_end(Case& setup, bool left, End end) {
  set_edge(setup, left ? Edge::left : Edge::right, end);
}

void set_edge(Case& setup, Edge edge, End end) {
  if (setup.side(edge).size() > 1) setup.set_side(edge, {{.type = end}});
  set_boundary_type(setup, edge, 0, end);
}

void express_by(Case& setup, std::size_t region, Thermal kind) {
  if (kind == setup.part(region).thermal_kind && !setup.part(region).saturated) return;
  const Field field = kind == Thermal::theta ? Field::theta : Field::rho;
  set_region_level(setup, region, field, rounded(region_level(setup, region, field), converted_digits));
}

void express_by(Case& setup, std::size_t region, Fraction kind) {
  if (kind == setup.part(region).fraction_kind) return;
  const Primitive state = region_state(setup, region);
  const std::array levels{region_level(setup, region, Field::alpha1),
                          region_level(setup, region, Field::alpha2), state.y1, state.y2};
  setup.part(region).shock.reset();
  setup.part(region).fraction_kind = kind;
  setup.part(region).fraction = {rounded(levels[static_cast<std::size_t>(kind)], converted_digits)};
}

double region_level(const Case& setup, std::size_t region, Field field) {
  const Mixture mixture = setup.mixture();
  return field_value(field, mixture, WaveCurve(mixture, region_state(setup, region)).start_node());
}

bool has_level(const Case& setup, std::size_t region, Field field) {
  if (!setup.part(region).is_constant()) return false;
  if (fraction_for(field)) return setup.fluids.size() == 2;
  return field == Field::p || field == Field::u || field == Field::theta || field == Field::rho;
}

void set_region_level(Case& setup, std::size_t region, Field field, double level) {
  Region& changed = setup.part(region);
  changed.shock.reset();
  if (const std::optional<Fraction> kind = fraction_for(field)) {
    changed.fraction_kind = *kind;
    changed.fraction = {level};
  } else if (field == Field::theta || field == Field::rho) {
    changed.thermal_kind = field == Field::theta ? Thermal::theta : Thermal::rho;
    changed.thermal = {level};
    changed.saturated = false;
  } else {
    (field == Field::p ? changed.p : changed.u) = {level};
  }
}

}  // namespace mixtube
