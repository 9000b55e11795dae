#include "ui/figure/polyline.h"

#include <algorithm>
#include <cmath>

namespace mixtube::ui {

std::vector<std::size_t> thinned_nodes(const Mesh& mesh, std::span<const double> values, const Range& visible,
                                       int columns) {
  const auto node_before = [&](double x) {
    return static_cast<std::size_t>(
        std::clamp(std::floor((x - mesh.left) / mesh.h()), 0.0, static_cast<double>(mesh.N)));
  };
  const std::size_t first = node_before(visible.low);
  const std::size_t last = std::min(node_before(visible.high) + 1, mesh.nodes() - 1);
  std::vector<std::size_t> kept{first};
  const auto keep = [&](std::size_t node) {
    if (node > kept.back()) kept.push_back(node);
  };
  std::size_t begin = first + 1;
  for (int column = 1; column <= columns; ++column) {
    const std::size_t end = node_before(visible.at(static_cast<double>(column) / columns)) + 1;
    if (end <= begin) continue;
    std::size_t lowest = begin;
    std::size_t highest = begin;
    double low = values[begin];
    double high = low;
    for (std::size_t i = begin + 1; i < end; ++i) {
      if (values[i] < low) low = values[lowest = i];
      if (values[i] >= high) high = values[highest = i];
    }
    keep(std::min(lowest, highest));
    keep(std::max(lowest, highest));
    begin = end;
  }
  keep(last);
  return kept;
}

std::vector<QPolygonF> clipped(const QPolygonF& line, const QRectF& box) {
  std::vector<QPolygonF> parts;
  bool joined = false;
  for (qsizetype i = 1; i < line.size(); ++i) {
    const QPointF from = line[i - 1];
    const QPointF along = line[i] - from;
    // Liang and Barsky: the stretch from + s · along, s in `inside`, that lies between each pair of edges.
    Range inside{0, std::isfinite(along.x() + along.y()) ? 1.0 : -1.0};
    const auto keep_between = [&](double start, double step, double low, double high) {
      if (step == 0) {
        if (start < low || start > high) inside.high = -1;
        return;
      }
      inside.low = std::max(inside.low, ((step > 0 ? low : high) - start) / step);
      inside.high = std::min(inside.high, ((step > 0 ? high : low) - start) / step);
    };
    keep_between(from.x(), along.x(), box.left(), box.right());
    keep_between(from.y(), along.y(), box.top(), box.bottom());
    if (inside.empty()) {
      joined = false;
      continue;
    }
    const auto point = [&](double s) {
      const QPointF at = from + s * along;
      return QPointF(std::clamp(at.x(), box.left(), box.right()),
                     std::clamp(at.y(), box.top(), box.bottom()));
    };
    if (!joined) parts.emplace_back() << point(inside.low);
    parts.back() << point(inside.high);
    joined = inside.high == 1;
  }
  return parts;
}

/// Each point allows a fan of slopes for a line from the last one kept. The line goes on while a slope is
/// left that all of them allow. Only stretches that run to the right are shortened, as a profile does.
QPolygonF simplified(const QPolygonF& line, double tolerance) {
  QPolygonF kept;
  Range slopes;
  for (qsizetype i = 0; i < line.size(); ++i) {
    const QPointF point = line[i];
    const bool goes_on = kept.size() >= 2 && point.x() > kept.back().x();
    const auto from = [&](qsizetype back) { return point - kept[kept.size() - back]; };
    if (goes_on && slopes.contains(from(2).y() / from(2).x())) {
      kept.back() = point;
    } else {
      kept << point;
      slopes = {-HUGE_VAL, HUGE_VAL};
    }
    const QPointF step = kept.size() >= 2 ? from(2) : QPointF();
    const double slack = tolerance * std::sqrt(QPointF::dotProduct(step, step)) / step.x();
    slopes = step.x() > 0 ? Range{std::max(slopes.low, (step.y() - slack) / step.x()),
                                  std::min(slopes.high, (step.y() + slack) / step.x())}
                          : Range();
  }
  return kept;
}

}  // namespace mixtube::ui
