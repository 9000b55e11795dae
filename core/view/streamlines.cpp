#include "core/view/streamlines.h"

#include "core/fields/flow.h"

namespace mixtube {
namespace {

class StreamlineTracer {
 public:
  StreamlineTracer(const Profile& profile, double spacing, double least_speed)
      : grid_(profile.grid()),
        bounds_(bounds_of(grid_)),
        u_(profile[Field::u]),
        v_(profile[Field::v]),
        cell_(spacing / 3),
        step_(std::min(cell_ / 2, 2 * grid_.h())),
        least_speed_(least_speed),
        columns_(static_cast<int>(bounds_.x.span() / cell_) + 1),
        rows_(static_cast<int>(bounds_.y.span() / cell_) + 1),
        taken_(static_cast<std::size_t>(columns_) * rows_) {}

  /// The line through a place, or none if another line passes near.
  std::vector<Point> line_through(Point seed) {
    if (!is_clear(seed, 2)) return {};
    std::vector<Point> line = follow(seed, -1);
    if (line.size() < 8 || std::hypot(line.back().x - seed.x, line.back().y - seed.y) > step_) {
      const std::vector<Point> ahead = follow(seed, 1);
      line.insert(line.begin(), ahead.rbegin(), ahead.rend() - 1);
    }
    std::ranges::reverse(line);
    if (static_cast<double>(line.size()) * step_ < 4 * cell_) return {};
    for (const Point point : line) taken_[row_of(point) * columns_ + column_of(point)] = true;
    return line;
  }

 private:
  int column_of(Point at) const { return static_cast<int>((at.x - bounds_.x.low) / cell_); }
  int row_of(Point at) const { return static_cast<int>((at.y - bounds_.y.low) / cell_); }

  bool is_clear(Point at, int cells) const {
    for (int j = std::max(0, row_of(at) - cells); j <= std::min(rows_ - 1, row_of(at) + cells); ++j) {
      for (int i = std::max(0, column_of(at) - cells); i <= std::min(columns_ - 1, column_of(at) + cells);
           ++i) {
        if (taken_[j * columns_ + i]) return false;
      }
    }
    return true;
  }

  /// The unit vector along the bilinear velocity.
  std::optional<Point> direction(Point at) const {
    if (!bounds_.contains(at)) return std::nullopt;
    const double x = (at.x - bounds_.x.low) / grid_.x.h();
    const double y = (at.y - bounds_.y.low) / grid_.y.h();
    const int i = std::min(static_cast<int>(x), grid_.x.N - 1);
    const int j = std::min(static_cast<int>(y), grid_.y.N - 1);
    const auto between = [&](const std::vector<double>& values) {
      const auto in_row = [&](int row) {
        return values[grid_.index(i, row)] * (i + 1 - x) + values[grid_.index(i + 1, row)] * (x - i);
      };
      return in_row(j) * (j + 1 - y) + in_row(j + 1) * (y - j);
    };
    const Point velocity{between(u_), between(v_)};
    const double speed = std::hypot(velocity.x, velocity.y);
    return speed > least_speed_ ? std::optional(Point{velocity.x / speed, velocity.y / speed}) : std::nullopt;
  }

  /// By the midpoint rule, until the line meets another, closes, or has wound up for long.
  std::vector<Point> follow(Point seed, double way) const {
    const double longest = bounds_.x.span() + bounds_.y.span();
    std::vector<Point> line{seed};
    for (Point at = seed; static_cast<double>(line.size()) * step_ < longest;) {
      const std::optional<Point> first = direction(at);
      if (!first) break;
      const auto middle = direction({at.x + way * step_ * first->x / 2, at.y + way * step_ * first->y / 2});
      if (!middle || middle->x * first->x + middle->y * first->y < 0) break;
      at = {at.x + way * step_ * middle->x, at.y + way * step_ * middle->y};
      if (!bounds_.contains(at) || !is_clear(at, 0)) break;
      line.push_back(at);
      if (line.size() < 8 || std::hypot(at.x - seed.x, at.y - seed.y) > step_) continue;
      line.push_back(seed);
      break;
    }
    return line;
  }

  Grid grid_;
  Bounds bounds_;
  const std::vector<double>&u_, &v_;
  double cell_, step_, least_speed_;
  int columns_, rows_;
  std::vector<bool> taken_;  ///< the cells of a coarse lattice that a line passes through
};

}  // namespace

std::vector<std::vector<Point>> streamlines_of(const Profile& profile, double spacing, double least_speed) {
  StreamlineTracer tracer(profile, spacing, least_speed);
  const Bounds bounds = bounds_of(profile.grid());
  const int columns = std::max(1, static_cast<int>(bounds.x.span() / spacing));
  const int rows = std::max(1, static_cast<int>(bounds.y.span() / spacing));
  std::vector<std::vector<Point>> lines;
  for (int i = 0; i < columns; ++i) {
    for (int j = 0; j < rows; ++j) {
      std::vector<Point> line =
          tracer.line_through({bounds.x.at((i + 0.5) / columns), bounds.y.at((j + 0.5) / rows)});
      if (!line.empty()) lines.push_back(std::move(line));
    }
  }
  return lines;
}

}  // namespace mixtube
