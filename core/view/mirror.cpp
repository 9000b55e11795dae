#include "core/view/mirror.h"

namespace mixtube {
namespace {

double place_of_edge(const Case& setup, Edge edge) {
  return std::array{setup.left, setup.right, setup.plane.bottom,
                    setup.plane.top}[static_cast<std::size_t>(edge)];
}

std::optional<Edge> usual_mirror(const Case& setup) {
  if (setup.plane.mirror) return setup.plane.mirror;
  if (setup.plane.has_axis()) return Edge::bottom;
  for (const Edge edge : {Edge::bottom, Edge::top, Edge::left, Edge::right}) {
    const auto is_centred = [&](const Shape& shape) {
      return shape.kind == Shape::Kind::circle &&
             (edge >= Edge::bottom ? shape.centre.y : shape.centre.x) == place_of_edge(setup, edge);
    };
    if (setup.is_mirror(edge) && std::ranges::any_of(setup.shapes, is_centred)) return edge;
  }
  return std::nullopt;
}

}  // namespace

Mirror::Mirror(const Case& setup, std::string_view choice) : domain_(domain_of(setup)) {
  std::optional<Edge> edge = choice == "auto" ? usual_mirror(setup) : std::nullopt;
  if (const auto* key = std::ranges::find(edge_keys, choice); key != edge_keys.end()) {
    edge = static_cast<Edge>(key - edge_keys.begin());
  }
  if (!edge || !setup.is_mirror(*edge)) return;
  edge_ = edge;
  at_ = place_of_edge(setup, *edge);
}

Point Mirror::image(Point place) const {
  if (!edge_) return place;
  return flips_y() ? Point{place.x, 2 * at_ - place.y} : Point{2 * at_ - place.x, place.y};
}

Bounds Mirror::image(const Bounds& bounds) const {
  Bounds mirrored;
  for (const Point corner : {Point{bounds.x.low, bounds.y.low}, Point{bounds.x.high, bounds.y.high}}) {
    mirrored.x.include(image(corner).x);
    mirrored.y.include(image(corner).y);
  }
  return mirrored;
}

bool Mirror::is_in_image(Point place) const {
  const double beyond = (flips_y() ? place.y : place.x) - at_;
  return edge_ && (edge_ == Edge::left || edge_ == Edge::bottom ? beyond < 0 : beyond > 0);
}

Bounds Mirror::whole() const {
  Bounds both = image(domain_);
  both.x.include(domain_.x);
  both.y.include(domain_.y);
  return both;
}

void add_mirror_image(Strands& strands, const Mirror& mirror) {
  for (std::size_t i = 0, count = strands.x.size(); mirror.edge() && i < count; ++i) {
    strands.add(mirror.image(Point{strands.x[i], strands.y[i]}));
  }
}

}  // namespace mixtube
