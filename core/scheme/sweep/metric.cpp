#include "core/scheme/sweep/metric.h"

#include "core/scheme/ends.h"
#include "core/support/errors.h"

namespace mixtube {
namespace {

enum MetricColumn : std::size_t {
  left_share,
  right_share,
  mobile,
  face_spread,
  node_spread,
  push_share,
  diameter,
  metric_columns
};

}  // namespace

Metric::Metric(const Mesh& mesh, bool forced, const std::stop_token& stop)
    : mesh_(mesh),
      forced_(forced),
      columns_(forced_ ? mesh_.nodes() + 1 : 0, stop, metric_columns),
      crossing_(4) {
  const double h = mesh_.h();
  const bool radial = mesh_.geometry != Geometry::planar;
  for (std::size_t i = 0; forced_ && i < mesh_.nodes(); ++i) {
    throw_if_stopped(stop);
    const double x = mesh_.x(i);
    const bool at_end = i == 0 || i + 1 == mesh_.nodes();
    const End end = i == 0 ? mesh_.left_end : mesh_.right_end;
    if (!at_end || owns_its_node(end)) {
      const bool walled = at_end && end == End::wall;
      const double volume = at_end && !walled ? mesh_.volume(0) + mesh_.volume(mesh_.N) : mesh_.volume(i);
      columns_.column(left_share)[i] = walled && i == 0 ? 0 : h * mesh_.face_area(i) / volume;
      columns_.column(right_share)[i] = walled && i > 0 ? 0 : h * mesh_.face_area(i + 1) / volume;
      columns_.column(mobile)[i] = walled ? 0 : 1;
    }
    if (radial && i > 0) columns_.column(face_spread)[i] = h / (x - h / 2);
    if (radial && x > 0) columns_.column(node_spread)[i] = h / x;
    if (!mesh_.duct) continue;
    columns_.column(face_spread)[i] = h * mesh_.duct->widening(x - h, x);
    const double left = columns_.column(left_share)[i];
    const double right = columns_.column(right_share)[i];
    columns_.column(node_spread)[i] = columns_.column(mobile)[i] * (right - left);
    if (left + right > 0) columns_.column(push_share)[i] = std::min(2 * left * right / (left + right), 1.0);
    columns_.column(diameter)[i] = diameter_of(mesh_.area_between(x - h / 2, x + h / 2));
  }
  if (!forced_ || mesh_.left_end != End::periodic) return;
  // The faces and the ghost cells beyond each end are the same as the inner ones at the other.
  columns_.column(face_spread)[0] = columns_.column(face_spread)[mesh_.N];
  columns_.column(face_spread)[mesh_.N + 1] = columns_.column(face_spread)[1];
  columns_.column(node_spread)[-1] = columns_.column(node_spread)[mesh_.N - 1];
  columns_.column(node_spread)[mesh_.N + 1] = columns_.column(node_spread)[1];
}

MetricColumns Metric::columns() const {
  return {columns_.column(left_share),  columns_.column(right_share), columns_.column(mobile),
          columns_.column(face_spread), columns_.column(node_spread), columns_.column(push_share),
          columns_.column(diameter)};
}

Sweep Metric::attached_to(Sweep sweep) const {
  if (forced_) sweep.metric = columns();
  return sweep;
}

void Metric::close_ends(State& flux) const {
  set_outer_fluxes(mesh_.left_end, mesh_.right_end, flux);
  if (!forced_) return;
  const std::size_t last = flux.size() - 2;
  for (double* push : pushes_in(flux)) {  // only periodic ends use them
    push[0] = push[last];
    push[last + 1] = push[1];
  }
}

const State& Metric::crossing(const State& flux) const {
  if (!forced_) return flux;
  const auto [on_left, on_right] = pushes_in(flux);
  const std::size_t last = flux.size() - 2;
  for (const bool left : {true, false}) {
    const End end = left ? mesh_.left_end : mesh_.right_end;
    const std::size_t inner = left ? 1 : last;
    Conserved<double> through = flux_through(end, flux[left ? 0 : last + 1], flux[inner]);
    const double at_wall = left ? on_left[inner] : on_right[inner];
    through.momentum += owns_its_node(end) ? (end == End::wall ? at_wall : on_left[1])
                                           : (on_left[inner] + on_right[inner]) / 2;
    through =
        (owns_its_node(end) ? mesh_.area(left ? mesh_.left : mesh_.right) : mesh_.face_area(inner)) * through;
    for (const std::size_t k : {0, 1}) crossing_.set(left ? k : 2 + k, through);
  }
  return crossing_;
}

}  // namespace mixtube
