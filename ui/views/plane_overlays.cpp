#include "ui/views/plane_overlays.h"

#include "core/fields/flow_reader.h"
#include "core/support/units.h"
#include "core/view/streamlines.h"
#include "ui/figure/axis_scale.h"
#include "ui/figure/label.h"

namespace mixtube::ui {
namespace {

/// The difference between neighbouring contours; on a logarithmic scale, between their logarithms to base 10.
double contour_step(const Axis& colours) {
  constexpr int most_levels = 24;
  const Range& range = colours.range;
  return round_step((colours.logarithmic ? std::log10(range.high / range.low) : range.span()) / most_levels);
}

/// The spacing of a square lattice of about `count` places in a window.
double lattice_spacing(const Bounds& window, double count) {
  return std::max(std::sqrt(window.x.span() * window.y.span() / count),
                  std::max(window.x.span(), window.y.span()) / 60);
}

/// An arrow from `at − half` to `at + half`.
void add_arrow(Strands& strands, Point at, Point half) {
  for (const auto& [ahead, aside] : {std::pair(-1.0, 0.0), {1, 0}, {0.4, 0.3}, {0.4, -0.3}, {1, 0}}) {
    strands.add({at.x + ahead * half.x - aside * half.y, at.y + ahead * half.y + aside * half.x});
  }
  strands.end_line();
}

}  // namespace

Curve curve_of(Strands strands, const Stroke& stroke, const char* key) {
  Curve curve = curve_through(std::move(strands.x), std::move(strands.y), stroke, key);
  curve.tabulated = true;
  return curve;
}

Curve mirrored_curve(Strands strands, const Mirror& mirror, const Stroke& stroke, const char* key) {
  add_mirror_image(strands, mirror);
  return curve_of(std::move(strands), stroke, key);
}

QString contour_label(const Axis& colours) {
  const double step = contour_step(colours);
  return "contours, " + (colours.logarithmic ? qt(format_number(1 / step)) + " to a decade"
                                             : "every " + qt(format_quantity(step, colours.unit)));
}

Curve field_contours(const Profile& nodes, const MapPlan& plan) {
  const Axis& colours = plan.colours[0];
  const auto scaled = [&](double value) { return colours.logarithmic ? std::log10(value) : value; };
  const double step = contour_step(colours);
  Strands strands;
  // The levels lie between the round values, as a uniform region often has one of those, and would fill with
  // noise.
  const double first = std::ceil(scaled(colours.range.low) / step - 0.5) + 0.5;
  for (int count = 0; (first + count) * step < scaled(colours.range.high) && count < 100; ++count) {
    const double level = (first + count) * step;
    const Strands lines =
        contours_of(nodes, plan.fields[0], colours.logarithmic ? std::pow(10.0, level) : level);
    strands.x.insert(strands.x.end(), lines.x.begin(), lines.x.end());
    strands.y.insert(strands.y.end(), lines.y.begin(), lines.y.end());
  }
  if (plan.fields[1] == plan.fields[0]) add_mirror_image(strands, plan.mirror);
  return curve_of(std::move(strands), contour_stroke, "contours");
}

Curve streamline_curve(const Profile& nodes, const MapPlan& plan) {
  const double spacing = lattice_spacing(plan.window, 600);
  // Where the fluid is all but still, its direction is that of rounding errors.
  const double fastest =
      std::max(range_of(nodes[Field::u]).magnitude(), range_of(nodes[Field::v]).magnitude());
  Strands strands;
  for (const std::vector<Point>& line : streamlines_of(nodes, spacing, std::max(1e-3 * fastest, 1e-8))) {
    for (const Point point : line) strands.add(point);
    strands.end_line();
    const Point at = line[line.size() / 2];
    const Point before = line[line.size() / 2 - 1];
    const double scale = 0.3 * spacing / std::hypot(at.x - before.x, at.y - before.y);
    add_arrow(strands, at, {scale * (at.x - before.x), scale * (at.y - before.y)});
  }
  return mirrored_curve(std::move(strands), plan.mirror, streamline_stroke, "streamlines");
}

Curve particle_dots(const Frame& frame, const MapPlan& plan) {
  Strands strands;
  for (const Point particle : frame.snapshot->particles) strands.add(particle);
  Curve curve = mirrored_curve(std::move(strands), plan.mirror, particle_stroke, "particles");
  curve.is_scatter = true;
  return curve;
}

void add_velocity_arrows(Panel& panel, const Frame& frame, const MapPlan& plan) {
  const FlowReader reader(*frame.setup, *frame.snapshot->flow, std::array{Field::u, Field::v});
  const Bounds& window = plan.window;
  const double spacing = lattice_spacing(window, 450);
  const double half_length = 0.7 * spacing;
  const int columns = std::max(1, qRound(window.x.span() / spacing));
  const int rows = std::max(1, qRound(window.y.span() / spacing));
  const Bounds key{{window.x.low, window.x.low + 6 * spacing}, {window.y.low, window.y.low + spacing}};
  Strands strands;
  for (int place = 0; place < columns * rows; ++place) {
    const int row = place / columns;
    const Point at{window.x.at((place % columns + 0.5) / columns), window.y.at((row + 0.5) / rows)};
    std::array<double, 2> velocity{};
    reader.at(plan.mirror.source(at), velocity);
    if (plan.mirror.is_in_image(at)) velocity[plan.mirror.flips_y() ? 1 : 0] *= -1;
    const Point half{half_length * velocity[0] / plan.arrow_speed,
                     half_length * velocity[1] / plan.arrow_speed};
    if (std::hypot(half.x, half.y) > 0.04 * spacing && plan.mirror.whole().contains(at) &&
        !key.contains(at)) {
      add_arrow(strands, at, half);
    }
  }
  panel.curves.push_back(curve_of(std::move(strands), arrow_stroke, "arrows"));

  Strands scale;
  add_arrow(scale, {key.x.low + 1.3 * half_length, key.y.at(0.5)}, {half_length, 0});
  panel.curves.push_back(
      curve_of(std::move(scale), {Ink::white, Dash::solid, 1.8, Marker::none, true}, "arrows"));
  panel.notes.push_back({key.x.low + 2.6 * half_length, key.y.at(0.5),
                         qt(format_quantity(plan.arrow_speed, "m/s")), Ink::text, "arrows", true});
}

}  // namespace mixtube::ui
