#include "ui/views/tube_strip.h"

#include "core/case/boundaries.h"
#include "core/case/duct.h"
#include "ui/figure/axis_scale.h"
#include "ui/figure/label.h"
#include "ui/session/captions.h"

namespace mixtube::ui {
namespace {

using Colour = std::array<double, 3>;

/// At the lowest pressure of the run, and at the highest.
struct Shades {
  const char* name;
  Colour light, dark;
};

constexpr Shades amber{"amber", {253, 232, 184}, {204, 122, 16}};
constexpr Shades blue{"blue", {160, 205, 245}, {16, 70, 150}};

QImage tube_image(const Frame& frame, const Shades& first, const Shades& second) {
  const Profile& profile = frame.snapshot->profile;
  const Axis pressure{.range = display_range(frame.ranges.at(Field::p))};
  QImage image(std::min(profile.mesh.N, 2000), 1, QImage::Format_RGB32);
  for (int column = 0; column < image.width(); ++column) {
    const auto node = static_cast<std::size_t>(std::lround((column + 0.5) / image.width() * profile.mesh.N));
    if (std::isnan(profile[Field::p][node])) {  // behind a piston
      image.setPixel(column, 0, solid_colour);
      continue;
    }
    const double alpha = std::clamp(profile[Field::alpha1][node], 0.0, 1.0);
    const double depth = std::sqrt(std::clamp(fraction_along(pressure, profile[Field::p][node]), 0.0, 1.0));
    const auto channel = [&](std::size_t k) {
      return qRound(std::lerp(std::lerp(second.light[k], second.dark[k], depth),
                              std::lerp(first.light[k], first.dark[k], depth), alpha));
    };
    image.setPixel(column, 0, qRgb(channel(0), channel(1), channel(2)));
  }
  return image;
}

/// The duct's diameter at a place, as a part of its largest.
class DuctWidth {
 public:
  explicit DuctWidth(const Case& setup) : extent_{setup.left, setup.right}, widths_(intervals + 1, 1) {
    if (!setup.duct) return;
    const DuctSampler sampler(setup);
    for (int i = 0; i <= intervals; ++i) widths_[i] = std::sqrt(sampler.area(place(i)));
    const double widest = std::ranges::max(widths_);
    for (double& width : widths_) width /= widest;
  }

  double at(double x) const {
    const double part = std::isfinite(x) ? std::clamp((x - extent_.low) / extent_.span(), 0.0, 1.0) : 0;
    return widths_[std::lround(part * intervals)];
  }

  /// What lies outside the duct, above it (+1) or below it (−1).
  Curve wall(double side) const {
    std::vector<double> xs{extent_.low}, ys{0.5 + 0.5 * side};
    for (int i = 0; i <= intervals; ++i) {
      xs.push_back(place(i));
      ys.push_back(0.5 + 0.5 * side * widths_[i]);
    }
    xs.push_back(extent_.high);
    ys.push_back(ys.front());
    Curve curve = curve_through(std::move(xs), std::move(ys), {.colour = solid_colour});
    curve.is_filled = true;
    return curve;
  }

 private:
  static constexpr int intervals = 512;

  double place(int i) const { return std::min(extent_.at(static_cast<double>(i) / intervals), extent_.high); }

  Range extent_;
  std::vector<double> widths_;
};

/// A wall is a thick line, and a boundary that drives the flow has its name, unless a gauge needs the room.
void add_boundaries(Panel& panel, const Case& setup) {
  for (const Edge edge : {Edge::left, Edge::right}) {
    const End type = setup.end_at(edge);
    const double x = is_low(edge) ? setup.left : setup.right;
    if (type == End::wall && !(is_low(edge) && setup.has_centre())) {
      panel.curves.push_back(rule_at(x, {Ink::text, Dash::solid, 5}));
    }
    const auto is_in_the_way = [&](const Probe& probe) {
      return std::abs(probe.x - x) < 0.1 * (setup.right - setup.left);
    };
    if ((type == End::inflow || type == End::piston || holds_pressure(type)) &&
        std::ranges::none_of(setup.probes, is_in_the_way)) {
      panel.notes.push_back({x, 0.5, qt(name_in(end_keys, type)), Ink::text});
    }
  }
}

}  // namespace

Panel tube_strip(const Frame& frame) {
  const Case& setup = *frame.setup;
  const std::vector<Fluid>& fluids = setup.fluids;
  const bool first_is_liquid =
      fluids[0].least_pressure() < (fluids.size() == 2 ? fluids[1].least_pressure() : 0);
  const Shades& first = first_is_liquid ? blue : amber;
  const Shades& second = first_is_liquid ? amber : blue;
  QString key = user_label(fluids[0].name).left(60) + " in " + first.name;
  if (fluids.size() == 2) key += ", " + user_label(fluids[1].name).left(60) + " in " + second.name;

  const QString what = setup.duct                           ? "The duct: "
                       : setup.geometry == Geometry::planar ? "The tube: "
                                                            : "Along a radius: ";
  Panel panel{.key = "tube",
              .titles = {what + key + "; darker at higher pressure; the dots move with the flow",
                         what + key + "; darker at higher pressure", what + key},
              .x = tube_axis(setup),
              .y = {.range = {0, 1}, .hidden = true},
              .shares_x = true};
  if (std::ranges::none_of(frame.snapshot->tracers, [&](double x) { return panel.x.range.contains(x); })) {
    panel.titles.removeFirst();  // the stream has carried all the dots away
  }
  panel.raster = {tube_image(frame, first, second), panel.x.range, panel.y.range, true};
  const DuctWidth width(setup);
  if (setup.duct) panel.curves = {width.wall(1), width.wall(-1)};
  std::vector<double> heights;
  for (std::size_t i = 0; i < frame.snapshot->tracers.size(); ++i) {
    heights.push_back(0.5 + (i % 2 == 0 ? -0.17 : 0.17) * width.at(frame.snapshot->tracers[i]));
  }
  panel.curves.push_back(curve_through(frame.snapshot->tracers, std::move(heights),
                                       {Ink::white, Dash::none, 2.6, Marker::dot, true}));
  for (const Probe& probe : setup.probes) {
    panel.curves.push_back(rule_at(probe.x, {.ink = Ink::white, .width = 2, .halo = true}));
    panel.notes.push_back({probe.x, 0.5, user_label(probe.name).left(16), Ink::text});
  }
  add_boundaries(panel, setup);
  return panel;
}

}  // namespace mixtube::ui
