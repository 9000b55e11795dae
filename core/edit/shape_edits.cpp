#include "core/edit/shape_edits.h"

#include "core/case/derived_values.h"
#include "core/edit/slider_edits.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

/// A sum without the rounding error that would show in its last digits, as in 0.1 + 0.2.
double tidy_sum(double a, double b) {
  const double largest = std::max(std::abs(a), std::abs(b));
  return b == 0 ? a : nearest_multiple(a + b, std::pow(10.0, std::ceil(std::log10(largest)) - 13));
}

Point turned_about(Point point, Point pivot, double degrees) {
  const double cosine = std::cos(in_radians(degrees));
  const double sine = std::sin(in_radians(degrees));
  const Point arm{point.x - pivot.x, point.y - pivot.y};
  return {pivot.x + cosine * arm.x - sine * arm.y, pivot.y + sine * arm.x + cosine * arm.y};
}

}  // namespace

double nearest_multiple(double value, double step) {
  return rounded(std::round(value / step) * step, 14) + 0.0;
}

std::vector<Point> outline_of(const Shape& shape) {
  if (shape.kind == Shape::Kind::box) {
    return {{shape.left, shape.bottom},
            {shape.right, shape.bottom},
            {shape.right, shape.top},
            {shape.left, shape.top}};
  }
  if (shape.kind != Shape::Kind::circle) return shape.corners;
  constexpr int count = 72;
  std::vector<Point> points(count);
  for (int i = 0; i < count; ++i) {
    points[i] =
        turned_about({shape.centre.x + shape.radius, shape.centre.y}, shape.centre, 360.0 * i / count);
  }
  return points;
}

Point pivot_of(const Shape& shape) {
  if (shape.wedge) return shape.wedge->tip;
  if (shape.kind == Shape::Kind::circle) return shape.centre;
  const std::vector<Point> corners = outline_of(shape);
  const auto count = static_cast<double>(corners.size());
  Point mean;
  for (const Point corner : corners) mean = {mean.x + corner.x / count, mean.y + corner.y / count};
  return mean;
}

void move_shape(Shape& shape, Point by) {
  const auto move = [by](double& x, double& y) {
    x = tidy_sum(x, by.x);
    y = tidy_sum(y, by.y);
  };
  if (shape.kind == Shape::Kind::circle) move(shape.centre.x, shape.centre.y);
  if (shape.kind == Shape::Kind::box) {
    move(shape.left, shape.bottom);
    move(shape.right, shape.top);
  }
  if (shape.wedge) move(shape.wedge->tip.x, shape.wedge->tip.y);
  for (auto& [x, y] : shape.corners) move(x, y);
}

void scale_shape(Shape& shape, double factor, double step) {
  const Point pivot = pivot_of(shape);
  const auto scale = [&](double& x, double& y) {
    x = nearest_multiple(std::lerp(pivot.x, x, factor), step);
    y = nearest_multiple(std::lerp(pivot.y, y, factor), step);
  };
  if (shape.kind == Shape::Kind::circle) shape.radius = nearest_multiple(factor * shape.radius, step);
  if (shape.kind == Shape::Kind::box) {
    scale(shape.left, shape.bottom);
    scale(shape.right, shape.top);
  }
  if (shape.wedge) shape.wedge->length = nearest_multiple(factor * shape.wedge->length, step);
  for (auto& [x, y] : shape.corners) scale(x, y);
}

void turn_shape(Shape& shape, double degrees, double step) {
  if (degrees == 0 || shape.kind == Shape::Kind::circle || shape.kind == Shape::Kind::where) return;
  if (shape.wedge) {
    shape.wedge->direction = std::remainder(tidy_sum(shape.wedge->direction, degrees), 360.0);
    return;
  }
  const Point pivot = pivot_of(shape);
  shape.corners = outline_of(shape);
  shape.kind = Shape::Kind::polygon;
  shape.left = shape.right = shape.bottom = shape.top = 0;
  for (Point& corner : shape.corners) {
    const Point exact = turned_about(corner, pivot, degrees);
    corner = {nearest_multiple(exact.x, step), nearest_multiple(exact.y, step)};
  }
}

void stretch_wedge(Case& setup, std::size_t part, Point corner, double step, double angle_step) {
  std::optional<Wedge>& wedge = setup.shapes[part - setup.regions.size()].wedge;
  if (!wedge) return;
  const Point level = turned_about(corner, wedge->tip, -wedge->direction);
  const Point arm{level.x - wedge->tip.x, level.y - wedge->tip.y};
  wedge->length = std::max(step, nearest_multiple(arm.x, step));
  const double degrees = in_degrees(std::atan2(std::abs(arm.y), std::max(arm.x, step)));
  const double size = std::clamp(nearest_multiple(degrees, angle_step), angle_step, 85.0);
  const double angle = arm.y < 0 && !wedge->symmetric ? -size : size;
  const auto slider = std::ranges::find(setup.sliders, wedge->angle.formula, &Slider::name);
  if (slider != setup.sliders.end()) slider->value = angle;
  if (wedge->angle.is_constant()) wedge->angle = {angle};
}

void make_angle_a_slider(Case& setup, std::size_t part) {
  const double angle = wedge_angle(setup, part);
  add_slider(setup);
  const std::size_t index = setup.sliders.size() - 1;
  std::string name = "angle";
  for (int number = 2; std::ranges::count(setup.sliders, name, &Slider::name) > 0; ++number) {
    name = "angle" + std::to_string(number);
  }
  const double steepest = std::max(65.0, std::abs(angle));
  setup.sliders[index] = {name, angle, angle > 0 ? 1 : -steepest, angle > 0 ? steepest : -1,
                          "Wedge angle, in degrees"};
  if (auto& wedge = setup.shapes[part - setup.regions.size()].wedge) wedge->angle = {0, name};
}

Shape wedge_from(const Case& setup, Point tip, Point corner) {
  const bool is_on_a_side = tip.y == setup.plane.bottom || tip.y == setup.plane.top;
  return {
      .kind = Shape::Kind::polygon,
      .solid = true,
      .wedge = Wedge{.tip = tip, .direction = corner.x < tip.x ? 180.0 : 0.0, .symmetric = !is_on_a_side}};
}

}  // namespace mixtube
