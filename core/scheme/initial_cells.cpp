#include <vector>

#include "core/case/duct.h"
#include "core/case/regions.h"
#include "core/model/closure.h"
#include "core/scheme/cells.h"
#include "core/support/errors.h"

namespace mixtube {
namespace {

/// The nodes that are faces inside a region: those further from its borders than the nearest.
IndexRange inner_faces(const Mesh& mesh, const Range& extent) {
  const auto nearest = [&](double x) {
    return static_cast<std::size_t>(std::llround((x - mesh.left) / mesh.h()));
  };
  const std::size_t first = nearest(extent.low) + 1;
  return {first, std::max(first, nearest(extent.high))};
}

/// Inside a region, only a formula that jumps makes a contact.
bool composition_jumps(const Mixture& mixture, const Conserved<double>& left,
                       const Conserved<double>& right) {
  const Node<double> a = closure(mixture, left);
  const Node<double> b = closure(mixture, right);
  return std::abs(alpha1(mixture, a) - alpha1(mixture, b)) > 0.5;
}

}  // namespace

State initial_cells(const Case& setup, const std::stop_token& stop) {
  const Mesh mesh = mesh_with_areas(setup);
  const Mixture mixture = setup.mixture();
  std::size_t count = 0;
  for (std::size_t region = 0; region < setup.regions.size(); ++region) {
    count += inner_faces(mesh, region_extent(setup, region)).size() + 1;
  }
  State state = State::for_model(mixture, count, stop, Cells::columns);
  const Cells cells(mesh, state);
  state.column(Cells::right_face)[-1] = mesh.left;

  std::size_t cell = 0;
  for (std::size_t region = 0; region < setup.regions.size(); ++region) {
    const RegionSampler sampler(setup, region);
    const Range extent = region_extent(setup, region);
    const IndexRange inner = inner_faces(mesh, extent);
    const bool constant = setup.regions[region].is_constant();
    Conserved<double> density{};
    for (std::size_t node = inner.first; node <= inner.end; ++node, ++cell) {
      throw_if_stopped(stop);
      const bool first = node == inner.first;
      state.column(Cells::right_face)[cell] = node == inner.end ? extent.high : mesh.x(node);
      // Equal cells must have equal bits, or a uniform stretch would not stay still.
      const double width = cells.extent(cell).span();
      const bool regular = (!first && node != inner.end) || std::abs(width - mesh.h()) < 1e-9 * mesh.h();
      state.column(Cells::width)[cell] = regular ? mesh.h() : width;
      const Conserved<double> before = density;
      if (first || !constant) density = to_conserved(mixture, sampler.state(cells.extent(cell).at(0.5)));
      state.set(cell, cells.volume_of(cell) * density);
      const bool contact = first ? region > 0 : !constant && composition_jumps(mixture, before, density);
      state.column(Cells::border)[cell] = contact ? 1 : 0;
    }
  }
  const bool seam = setup.regions.size() > 1 ||
                    composition_jumps(mixture, cells.per_volume(count - 1), cells.per_volume(0));
  if (mesh.left_end == End::periodic && seam) state.column(Cells::border)[0] = 1;
  return state;
}

}  // namespace mixtube
