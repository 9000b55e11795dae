#include "core/run/plane_tracers.h"

#include "core/case/shape_outline.h"
#include "core/fields/flow_reader.h"

namespace mixtube {
namespace {

constexpr double particles_at_start = 800;
constexpr std::array velocity_fields{Field::u, Field::v};

/// A particle that passes a periodic side comes in opposite, and a wall stops it. NaN if it has left.
double kept_inside(const Mesh& mesh, double place) {
  if (mesh.left_end == End::periodic) return mesh.wrapped(place);
  if (place >= mesh.left && place <= mesh.right) return place;
  const bool is_wall = (place < mesh.left ? mesh.left_end : mesh.right_end) == End::wall;
  return is_wall ? std::clamp(place, mesh.left, mesh.right) : std::nan("");
}

/// The velocity is linear in time between the two snapshots.
std::vector<Point> advected(const Case& setup, const std::vector<Point>& particles,
                            const SnapshotCache::Entry& from, const SnapshotCache::Entry& to) {
  const double dt = to.progress.t - from.progress.t;
  const Grid grid = setup.grid();
  const FlowReader before(setup, *from.flow, velocity_fields);
  const FlowReader after(setup, *to.flow, velocity_fields);
  const auto velocity = [&](Point place, double part) {
    std::array<double, 2> first{}, second{};
    before.at(place, first);
    after.at(place, second);
    return Point{std::lerp(first[0], second[0], part), std::lerp(first[1], second[1], part)};
  };
  const auto moved = [&](Point place, Point speed, double time) {
    return Point{kept_inside(grid.x, place.x + time * speed.x),
                 kept_inside(grid.y, place.y + time * speed.y)};
  };
  const auto is_lost = [](Point place) { return std::isnan(place.x + place.y); };

  std::vector<Point> result;
  for (Point place : particles) {
    // No step may carry a particle over more than two cells, or it could jump into an obstacle.
    const Point first = velocity(place, 0);
    if (is_lost(first)) continue;
    const int steps = static_cast<int>(
        std::clamp(std::ceil(std::hypot(first.x, first.y) * dt / (2 * grid.h())), 1.0, 64.0));
    for (int step = 0; step < steps && !is_lost(place); ++step) {
      const Point speed = step == 0 ? first : velocity(place, static_cast<double>(step) / steps);
      const Point guess = is_lost(speed) ? speed : moved(place, speed, dt / steps);
      const Point later = is_lost(guess) ? guess : velocity(guess, (step + 1.0) / steps);
      place = is_lost(later) ? later
                             : moved(place, {(speed.x + later.x) / 2, (speed.y + later.y) / 2}, dt / steps);
    }
    if (!is_lost(place)) result.push_back(place);
  }
  return result;
}

}  // namespace

void PlaneTracers::seed(const Case& setup) {
  const Bounds domain = domain_of(setup);
  spacing_ = std::sqrt(domain.x.span() * domain.y.span() / particles_at_start);
  const auto places = [&](const Range& extent) {
    std::vector<double> list(
        static_cast<std::size_t>(std::clamp(std::round(extent.span() / spacing_), 1.0, 200.0)));
    for (std::size_t k = 0; k < list.size(); ++k) {
      list[k] = extent.at((static_cast<double>(k) + 0.5) / static_cast<double>(list.size()));
    }
    return list;
  };
  const ObstacleFinder obstacles(setup);
  std::vector<Point>& particles = at_snapshots_.emplace_back();
  for (const double y : places(domain.y)) {
    for (const double x : places(domain.x)) {
      if (!obstacles.is_solid({x, y})) particles.push_back({x, y});
    }
    if (setup.left_end == End::periodic) continue;
    inlets_.push_back({{domain.x.low, y}, {1, 0}, spacing_ / 2});
    inlets_.push_back({{domain.x.high, y}, {-1, 0}, spacing_ / 2});
  }
  if (setup.plane.bottom_end == End::periodic) return;
  for (const double x : places(domain.x)) {
    inlets_.push_back({{x, domain.y.low}, {0, 1}, spacing_ / 2});
    inlets_.push_back({{x, domain.y.high}, {0, -1}, spacing_ / 2});
  }
}

void PlaneTracers::let_in(const Case& setup, const SnapshotCache::Entry& from, double dt,
                          std::vector<Point>& particles) {
  const FlowReader reader(setup, *from.flow, velocity_fields);
  for (auto& [place, inward, entered] : inlets_) {
    std::array<double, 2> velocity{};
    reader.at(place, velocity);
    const double speed = velocity[0] * inward.x + velocity[1] * inward.y;
    if (!(speed > 0)) continue;
    entered += speed * dt;
    if (entered < spacing_) continue;
    entered = std::fmod(entered, spacing_);
    particles.push_back({place.x + entered * inward.x, place.y + entered * inward.y});
  }
}

std::vector<Point> PlaneTracers::positions(const Case& setup, const SnapshotCache& cache,
                                           const SnapshotCache::Entry& now) {
  const std::vector<SnapshotCache::Entry>& entries = cache.entries();
  if (at_snapshots_.empty()) seed(setup);
  const auto last = static_cast<std::size_t>(&cache.at(now.progress.t) - entries.data());
  for (std::size_t k = at_snapshots_.size(); k <= last; ++k) {
    std::vector<Point> particles = advected(setup, at_snapshots_.back(), entries[k - 1], entries[k]);
    let_in(setup, entries[k - 1], entries[k].progress.t - entries[k - 1].progress.t, particles);
    at_snapshots_.push_back(std::move(particles));
  }
  return advected(setup, at_snapshots_[last], entries[last], now);
}

}  // namespace mixtube
