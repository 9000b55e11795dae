#include "core/exact/steady_duct.h"

#include <utility>
#include "core/case/boundaries.h"
#include "core/case/boundary_sampler.h"
#include "core/exact/duct_march.h"
#include "core/support/errors.h"
#include "core/support/root.h"

namespace mixtube {
namespace {

using Section = DuctMarch::Section;
using Path = DuctMarch::Path;

/// A*/A may pass 1 by this much, for the tolerance of the search for the choking flow.
constexpr double choking_slack = 1e-9;

/// Finds which steady flow a duct has. Its members throw InputError, with the reason, if theory gives none.
class SteadyDuct {
 public:
  SteadyDuct(const Case& setup, const Primitive& entering, double back_pressure)
      : duct_(setup, entering), end_(setup.right), back_pressure_(back_pressure) {}

  const DuctMarch& duct() const { return duct_; }

  Path from_reservoir(const Primitive& tank) const {
    if (back_pressure_ >= tank.p) throw InputError("the back pressure is not below the reservoir's");
    const auto subsonic = [&](double mass_flow) { return duct_.march(duct_.inlet(tank, mass_flow), end_); };
    const double most = 1 / duct_.sonic_area_fraction(duct_.inlet(tank, 1));
    const double choking = root_in(
        {0, most}, [&](double flow) { return flow > 0 ? largest_sonic_fraction(subsonic(flow)) - 1 : -1; });
    Path path = subsonic(choking);
    if (excess_pressure(path) < 0) {
      return subsonic(root_in({0, choking}, [&](double flow) {
        return flow > 0 ? excess_pressure(subsonic(flow)) : tank.p - back_pressure_;
      }));
    }
    // If the throat has a constant area, the flow turns supersonic at its downstream end.
    const double largest = largest_sonic_fraction(path);
    while (duct_.sonic_area_fraction(path.back()) < largest - 1e-13) path.pop_back();
    Section throat = path.back();
    if (throat.x == end_) return path;
    throat.supersonic = true;
    path.pop_back();
    const Path beyond = from_supersonic(throat, false);
    path.insert(path.end(), beyond.begin(), beyond.end());
    return path;
  }

  /// A stream that `is_started` stays supersonic if it can, though a shock could stand in it too.
  Path from_supersonic(const Section& start, bool is_started) const {
    if (is_started && carries_shock_past(start, end_)) return duct_.march(start, end_);
    // A shock is stable just beyond a place that it is carried past. A started stream meets the last such
    // place, as its shock comes from the exit. A stream that starts from rest meets the first.
    constexpr int scanned = 24;
    const Range whole{start.x, end_};
    const auto place = [&](int i) {
      return i == scanned ? end_ : whole.at(static_cast<double>(i) / scanned);
    };
    int passed = is_started ? scanned - 1 : 0;
    while (is_started && passed >= 0 && !carries_shock_past(start, place(passed))) --passed;
    while (!is_started && passed < scanned && carries_shock_past(start, place(passed + 1))) ++passed;
    if (passed < 0) throw InputError("the duct drives a shock out through the inflow");
    if (passed == scanned) return duct_.march(start, end_);
    Range around{place(passed), place(passed + 1)};
    while (around.span() > 1e-7 * whole.span() && around.at(0.5) > around.low &&
           around.at(0.5) < around.high) {
      (carries_shock_past(start, around.at(0.5)) ? around.low : around.high) = around.at(0.5);
    }
    const Path blocked = with_shock_at(start, around.high);
    if (largest_sonic_fraction(blocked) >
        std::max(1 + choking_slack, duct_.sonic_area_fraction(blocked.back()))) {
      throw InputError("the flow chokes a second time");
    }
    return with_shock_at(start, around.low);
  }

 private:
  double largest_sonic_fraction(const Path& path) const {
    double largest = 0;
    for (const Section& section : path) {
      const double ratio = duct_.sonic_area_fraction(section);
      if (std::isfinite(ratio)) largest = std::max(largest, ratio);
    }
    return largest;
  }

  double excess_pressure(const Path& path) const { return duct_.node_at(path.back()).p - back_pressure_; }

  Path with_shock_at(const Section& start, double x) const {
    Path path = duct_.march(start, x);
    const Path behind = duct_.march(duct_.behind_normal_shock(path.back()), end_);
    path.insert(path.end(), behind.begin(), behind.end());
    return path;
  }

  /// Whether a shock at x would move on downstream: the duct passes the flow, at more than the back pressure.
  bool carries_shock_past(const Section& start, double x) const {
    const Path path = with_shock_at(start, x);
    return largest_sonic_fraction(path) <= 1 + choking_slack && excess_pressure(path) >= 0;
  }

  DuctMarch duct_;
  double end_, back_pressure_;
};

void require_perfect_gas(const Case& setup, const Primitive& entering) {
  const Fluid& first = entering.y1 > 0 ? setup.fluids.front() : setup.fluids.back();
  const Fluid& second = entering.y2 > 0 ? setup.fluids.back() : setup.fluids.front();
  if (first.least_pressure() != second.least_pressure() || first.b > 0 || second.b > 0) {
    throw InputError("steady theory needs one stiffened gas, or a mixture of gases, with no covolume");
  }
  if (first.gamma != second.gamma && setup.has_separate_temperatures()) {
    throw InputError("steady theory needs the gases of a mixture to share one temperature");
  }
}

Theory steady_theory(const Case& setup) {
  if (setup.gravity != 0 || setup.geometry != Geometry::planar || setup.phase_change) {
    throw InputError("steady theory has no gravity, radial flow or phase change");
  }
  if (any_boundary(setup, varies_in_time)) throw InputError("a boundary varies in time");
  const bool from_tank = setup.left_end == End::reservoir;
  const bool has_outlet = holds_pressure(setup.right_end);
  const bool lets_out = has_outlet || setup.right_end == End::open || setup.right_end == End::ambient;
  if (!(from_tank && has_outlet) && !(setup.left_end == End::inflow && lets_out)) {
    throw InputError("steady theory needs a reservoir or an inflow at the left, and an outlet at the right");
  }
  const EdgeSample left = initial_state_on(setup, Edge::left).front();
  const EdgeSample right = initial_state_on(setup, Edge::right).front();
  const Primitive entering = BoundarySampler(setup, Edge::left, 0).state(left.place, 0, left.initial).state;
  require_perfect_gas(setup, entering);
  const SteadyDuct flow(setup, entering,
                        has_outlet
                            ? BoundarySampler(setup, Edge::right, 0).pressure(right.place, 0, right.initial)
                            : -HUGE_VAL);
  const Section inlet = flow.duct().inlet(entering);
  if (!from_tank && !inlet.supersonic) {
    throw InputError("a subsonic inflow fixes no steady flow; use a reservoir");
  }

  Theory theory{.mixture = setup.mixture(), .is_steady = true};
  std::vector<Station> stations;
  bool was_supersonic = false;
  for (const Section& section :
       from_tank ? flow.from_reservoir(entering) : flow.from_supersonic(inlet, true)) {
    stations.push_back({section.x, flow.duct().node_at(section), section.area});
    if (!is_admissible(stations.back().node)) {
      throw InputError("the duct takes more heat than the stream has");
    }
    if (std::exchange(was_supersonic, section.supersonic) && !section.supersonic) theory.shock = section.x;
  }
  if (!has_outlet && !was_supersonic) {
    throw InputError("the stream leaves slower than sound, so its steady flow needs an outlet's pressure");
  }
  theory.stations = [stations = std::move(stations)](double /*t*/) { return stations; };
  return theory;
}

}  // namespace

TheorySearch steady_duct_flow(const Case& setup) {
  try {
    return {std::make_shared<const Theory>(steady_theory(setup))};
  } catch (const InputError& error) {
    return {.why_not = error.what()};
  }
}

}  // namespace mixtube
