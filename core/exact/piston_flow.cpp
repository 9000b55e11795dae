#include "core/exact/piston_flow.h"

#include "core/case/boundaries.h"
#include "core/case/boundary_sampler.h"
#include "core/case/regions.h"

namespace mixtube {
namespace {

std::optional<std::string> why_no_piston_theory(const Case& setup, Edge edge) {
  const Boundary piston = setup.side(edge).front();
  const Boundary other = setup.side(opposite(edge)).front();
  if (!piston.u || varies_in_time(piston)) return "the piston's speed is not constant";
  if (setup.regions.size() != 1 || !is_uniform(setup.regions[0])) {
    return "the fluid ahead of the piston is not uniform";
  }
  if (setup.regions[0].is_heated()) return "there is a heat source";
  if (setup.is_forced() || setup.phase_change) return "more acts on the flow than the piston";
  const bool strikes_wall = other.type == End::wall && region_state(setup, 0).u != 0;
  if (other.type == End::piston || !other.is_plain() || strikes_wall) {
    return "the other boundary starts a wave of its own";
  }
  return std::nullopt;
}

/// From the piston's face to the far boundary.
std::vector<Station> stations_of(const Wave& wave, double start, double end, double t) {
  constexpr int fan_intervals = 400;
  if (t == 0) return {{start, wave.ahead()}, {end, wave.ahead()}};
  std::vector<Station> stations{{start + t * wave.behind().u, wave.behind()},
                                {start + t * wave.tail(), wave.behind()}};
  for (int i = 1; i < fan_intervals && wave.head() != wave.tail(); ++i) {
    const double speed = std::lerp(wave.tail(), wave.head(), static_cast<double>(i) / fan_intervals);
    stations.push_back({start + t * speed, wave.at(speed)});
  }
  const double head = start + t * wave.head();
  stations.push_back({head, wave.ahead()});
  if ((end - head) * (end - start) > 0) stations.push_back({end, wave.ahead()});
  return stations;
}

}  // namespace

TheorySearch piston_flow(const Case& setup) {
  const bool at_left = setup.left_end == End::piston;
  const Edge edge = at_left ? Edge::left : Edge::right;
  if (const auto reason = why_no_piston_theory(setup, edge)) return {.why_not = reason};
  const double start = at_left ? setup.left : setup.right;
  const double end = at_left ? setup.right : setup.left;
  const Primitive fluid = region_state(setup, 0);
  Primitive image = fluid;
  image.u = 2 * BoundarySampler(setup, edge, 0).velocity({start}, 0).n - fluid.u;
  const RiemannSolution riemann =
      solve_riemann(setup.mixture(), at_left ? image : fluid, at_left ? fluid : image);
  if (riemann.vacuum) return {.why_not = "the piston leaves a vacuum behind it"};

  const Wave wave = at_left ? riemann.right : riemann.left;
  const auto stations = [=](double t) {
    std::vector<Station> list = stations_of(wave, start, end, t);
    if (!at_left) std::ranges::reverse(list);
    return list;
  };
  const double arrival = (end - start) / wave.head();
  return {std::make_shared<const Theory>(Theory{
      .mixture = setup.mixture(), .stations = stations, .valid_until = arrival > 0 ? arrival : HUGE_VAL})};
}

}  // namespace mixtube
