#include "core/exact/duct_march.h"

#include "core/case/duct.h"
#include "core/case/regions.h"
#include "core/model/wave_curve.h"

namespace mixtube {
namespace {

std::vector<double> places_along(const Case& setup) {
  constexpr int intervals = 600;
  const Range whole{setup.left, setup.right};
  const double nudge = 1e-8 * whole.span();
  std::vector<double> places{whole.high};
  for (int i = 0; i < intervals; ++i) places.push_back(whole.at(static_cast<double>(i) / intervals));
  for (const Point& corner : setup.duct ? setup.duct->points : std::vector<Point>()) {
    if (corner.x > whole.low && corner.x + nudge < whole.high) {
      places.insert(places.end(), {corner.x, corner.x + nudge});
    }
  }
  std::ranges::sort(places);
  places.erase(std::unique(places.begin(), places.end()), places.end());
  return places;
}

}  // namespace

DuctMarch::DuctMarch(const Case& setup, const Primitive& entering)
    : mixture_(setup.mixture()),
      entering_(entering),
      wall_(duct_wall_of(setup)),
      R_(entering.y1 * mixture_.first.R + entering.y2 * mixture_.second.R),
      cp_(entering.y1 * mixture_.first.cp + entering.y2 * mixture_.second.cp),
      gamma_(cp_ / (cp_ - R_)),
      p_inf_(-WaveCurve(mixture_, entering).least_pressure()),
      sonic_flow_(flow_function(1)),
      places_(places_along(setup)),
      areas_(places_.size(), 1),
      heats_(places_.size() - 1) {
  if (setup.duct) {
    const DuctSampler sampler(setup);
    for (std::size_t i = 0; i < areas_.size(); ++i) {
      areas_[i] = sampler.area(places_[i]);
    }
  }
  for (std::size_t region = 0; region < setup.regions.size(); ++region) {
    if (!setup.regions[region].is_heated()) continue;
    const RegionSampler sampler(setup, region);
    const Range extent = region_extent(setup, region);
    for (std::size_t i = 0; i < heats_.size(); ++i) {
      const Range part{std::max(extent.low, places_[i]), std::min(extent.high, places_[i + 1])};
      if (part.span() > 0) {
        heats_[i] += sampler.heat(part.at(0.5)) * part.span() / (places_[i + 1] - places_[i]);
      }
    }
  }
}

DuctMarch::Section DuctMarch::inlet(const Primitive& state) const {
  const double total_theta = state.theta + 0.5 * state.u * state.u / cp_;
  const double pressure = state.p + p_inf_;
  return {.x = places_.front(),
          .area = areas_.front(),
          .total_pressure = pressure * std::pow(total_theta / state.theta, cp_ / R_),
          .total_theta = total_theta,
          .mass_flow = areas_.front() * state.u * pressure / (R_ * state.theta),
          .supersonic = state.u > std::sqrt(gamma_ * R_ * state.theta)};
}

DuctMarch::Section DuctMarch::inlet(const Primitive& tank, double mass_flow) const {
  return {places_.front(), areas_.front(), tank.p + p_inf_, tank.theta, mass_flow, false};
}

double DuctMarch::flow_function(double mach) const {
  return mach * std::pow(1 + 0.5 * (gamma_ - 1) * mach * mach, -0.5 * (gamma_ + 1) / (gamma_ - 1));
}

double DuctMarch::sonic_area_fraction(const Section& section) const {
  return section.mass_flow * std::sqrt(R_ * section.total_theta / gamma_) /
         (section.area * section.total_pressure * sonic_flow_);
}

/// ln(A*/A) is concave in ln M, so Newton's method converges from any start on the right branch.
double DuctMarch::mach_number(const Section& section) const {
  const double wanted = std::log(sonic_area_fraction(section));
  if (wanted > -1e-14) return 1;
  const double half = 0.5 * (gamma_ - 1);
  double log_mach = (section.supersonic ? 1 : -1) * std::sqrt(-0.5 * (gamma_ + 1) * wanted);
  for (int iteration = 0; iteration < 50; ++iteration) {
    const double square = std::exp(2 * log_mach);
    const double total_to_static = 1 + half * square;
    const double excess =
        log_mach - (1 + half) / (2 * half) * std::log(total_to_static / (1 + half)) - wanted;
    const double change = excess * total_to_static / (1 - square);
    log_mach -= change;
    if (std::abs(change) < 1e-8) break;  // the next would be below rounding
  }
  return std::exp(log_mach);
}

Node<double> DuctMarch::node_at(const Section& section) const {
  const double mach = mach_number(section);
  const double theta = section.total_theta / (1 + 0.5 * (gamma_ - 1) * mach * mach);
  const double pressure = section.total_pressure * std::pow(theta / section.total_theta, cp_ / R_);
  const double rho = pressure / (R_ * theta);
  return inverse_closure<1, double>(mixture_, entering_.y1 * rho, entering_.y2 * rho,
                                    mach * std::sqrt(gamma_ * R_ * theta), pressure - p_inf_, pressure,
                                    pressure);
}

DuctMarch::Section DuctMarch::behind_normal_shock(const Section& ahead) const {
  const double mach = mach_number(ahead);
  const double square = mach * mach;
  const double behind = std::sqrt((2 + (gamma_ - 1) * square) / (2 * gamma_ * square - (gamma_ - 1)));
  Section section = ahead;
  section.total_pressure *= flow_function(mach) / flow_function(behind);
  section.supersonic = false;
  return section;
}

double DuctMarch::area_at(double x) const {
  const auto after = std::lower_bound(places_.begin() + 1, places_.end() - 1, x) - places_.begin();
  return std::lerp(areas_[after - 1], areas_[after],
                   (x - places_[after - 1]) / (places_[after] - places_[after - 1]));
}

DuctMarch::Section DuctMarch::advanced(const Section& from, const Section& rates_at, double x,
                                       double heat) const {
  Section to = from;
  to.x = x;
  to.area = area_at(x);
  if (heat == 0 && !wall_.has_friction()) return to;
  const Node<double> node = node_at(rates_at);
  const WallSource<double> source = wall_source(wall_, mixture_, node, diameter_of(rates_at.area), 0);
  const double enthalpy = (x - from.x) * rates_at.area * (heat + source.energy) / from.mass_flow;
  const double entropy = (enthalpy - (x - from.x) * source.momentum / node.rho) / node.theta;
  to.total_theta += enthalpy / cp_;
  to.total_pressure *= std::exp((enthalpy / rates_at.total_theta - entropy) / R_);
  return to;
}

/// Integrates by the midpoint rule.
DuctMarch::Path DuctMarch::march(const Section& from, double until) const {
  Path path{from};
  for (std::size_t i = 0; i < heats_.size() && path.back().x < until; ++i) {
    const Section last = path.back();
    const double x = std::min(places_[i + 1], until);
    if (x > last.x) {
      path.push_back(advanced(last, advanced(last, last, (last.x + x) / 2, heats_[i]), x, heats_[i]));
    }
  }
  return path;
}

}  // namespace mixtube
