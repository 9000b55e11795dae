#include "core/case/sampling.h"

#include <cmath>
#include <memory>

#include "core/support/errors.h"

namespace mixtube {
namespace {

template <class Places>
Lattice lattice_of(const Domain& domain, Places places_along) {
  Lattice lattice;
  for (std::size_t axis = 0; axis < domain.dimensions(); ++axis) {
    (axis == 0 ? lattice.xs : lattice.ys) = places_along(domain.axes()[axis].mesh);
  }
  return lattice;
}

}  // namespace

Lattice node_lattice(const Domain& domain, std::size_t most) {
  return lattice_of(domain, [most](const Mesh& mesh) { return node_places(mesh, most); });
}

Lattice corner_lattice(const Domain& domain, std::size_t most) {
  return lattice_of(domain, [most](const Mesh& mesh) {
    std::vector<double> places = node_places(mesh, most);
    if (places.back() == mesh.x(mesh.N)) places.pop_back();
    for (double& place : places) place += mesh.h() / 2;
    return places;
  });
}

void visit_lattice(const Case& setup, const Lattice& lattice, const std::stop_token& stop,
                   const std::function<void(const LatticePoint&)>& visit) {
  const std::vector<std::uint16_t> parts = paint_parts(setup, lattice.xs, lattice.ys, stop);
  std::vector<std::unique_ptr<RegionSampler>> samplers(setup.parts());
  for (std::size_t j = 0, index = 0; j < lattice.ys.size(); ++j) {
    for (std::size_t i = 0; i < lattice.xs.size(); ++i, ++index) {
      throw_if_stopped(stop);
      const std::size_t part = parts[index];
      if (setup.is_solid(part)) continue;
      if (!samplers[part]) samplers[part] = std::make_unique<RegionSampler>(setup, part);
      visit({index, i, j, {lattice.xs[i], lattice.ys[j]}, part, *samplers[part]});
    }
  }
}

void sample_initial_state(const Case& setup, const std::function<void(const PartSample&)>& visit) {
  constexpr double sampled_nodes = 4096;
  const auto visit_at = [&](const RegionSampler& sampler, Point at) {
    visit({sampler.state(at.x, at.y), sampler.v(at.x, at.y)});
  };
  for (std::size_t part = 0; part < setup.parts(); ++part) {
    if (setup.is_solid(part)) continue;
    const RegionSampler sampler(setup, part);
    if (setup.part(part).is_constant()) visit_at(sampler, sampler.middle());
    if (setup.part(part).heat.is_constant()) sampler.heat(sampler.middle().x);
  }
  const Domain domain = setup.domain();
  const auto most =
      static_cast<std::size_t>(std::pow(sampled_nodes, 1.0 / static_cast<double>(domain.dimensions())));
  if (!setup.shapes.empty() || !std::ranges::all_of(setup.regions, &Region::is_constant)) {
    visit_lattice(setup, node_lattice(domain, most), {}, [&](const LatticePoint& point) {
      if (!setup.part(point.part).is_constant()) visit_at(point.sampler, point.place);
    });
  }
  if (setup.any_part([](const Region& part) { return !part.heat.is_constant(); })) {
    visit_lattice(setup, corner_lattice(domain, most), {},
                  [](const LatticePoint& point) { point.sampler.heat(point.place.x, point.place.y); });
  }
}

}  // namespace mixtube
