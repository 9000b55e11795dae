#include "core/scheme/ends.h"

#include "core/scheme/godunov/tube_reconstruction.h"
#include "core/scheme/sweep/node_passes.h"

namespace mixtube {
namespace {

[[gnu::noinline]] void find_fluxes(std::size_t count, Faces& faces) {
  for (std::ptrdiff_t i = 0; i <= static_cast<std::ptrdiff_t>(count); i += lanes) {
    store(faces.arrays(At::flux), i, flux_hllc(faces.get(At::right, i), faces.get(At::left, i + 1)));
  }
}

[[gnu::noinline]] void find_forced_fluxes(const Muscl::Job& job, std::size_t first, std::size_t count,
                                          Faces& faces) {
  const auto kept = [&](Muscl::Kept column, std::ptrdiff_t i) {
    return load(job.cells + column * job.stride + first + i - 1);
  };
  const auto transport = [&](std::ptrdiff_t i) {
    return Transport<Vector>{kept(Muscl::mu, i), kept(Muscl::bulk, i), kept(Muscl::kappa, i)};
  };
  for (std::ptrdiff_t i = 0; i <= static_cast<std::ptrdiff_t>(count); i += lanes) {
    ForcedFace<Vector> face = forced_hllc(faces.get(At::right, i), faces.get(At::left, i + 1),
                                          load(faces[At::weight] + i), load(faces[At::weight] + i + 1));
    if (job.sweep.forces.diffuses) {
      add_diffusion(face, transport(i), transport(i + 1),
                    strain_between(kept(Muscl::u, i), kept(Muscl::u, i + 1),
                                   kept(Muscl::theta, i + 1) - kept(Muscl::theta, i),
                                   load(job.sweep.metric.face_spread + first + i), job.sweep.h),
                    job.sweep.forces.geometry);
    }
    store(faces.arrays(At::flux), i, face.directed());
    face.push_on_left().store_unaligned(faces[At::push_on_left] + i);
    face.push_on_right().store_unaligned(faces[At::push_on_right] + i);
  }
}

[[gnu::noinline]] void keep_forced(const Muscl::Job& job, std::size_t first, std::size_t count,
                                   const Block& block, Faces& faces) {
  const Sweep& sweep = job.sweep;
  for (std::ptrdiff_t i = 0; i < static_cast<std::ptrdiff_t>(count); i += lanes) {
    const std::ptrdiff_t place = static_cast<std::ptrdiff_t>(first) + i;
    const auto keep = [&](Muscl::Kept column, const Vector& value) {
      value.store_unaligned(job.new_cells + column * job.stride + place);
    };
    Node<Vector> node = block.node(i);
    keep(Muscl::weight, 0.5 * sweep.h * sweep.forces.gravity * node.rho);
    if (sweep.forces.diffuses) {
      Transport<Vector> transport = transport_of(sweep.mixture, node);
      keep(Muscl::mu, transport.mu);
      keep(Muscl::bulk, transport.bulk);
      keep(Muscl::kappa, transport.kappa);
    }
    if (job.cells == nullptr) continue;
    load(faces[At::push_on_left] + i).store_unaligned(sweep.new_push[0] + place);
    load(faces[At::push_on_right] + i).store_unaligned(sweep.new_push[1] + place);
  }
}

[[gnu::noinline]] void keep_cells(const Muscl::Job& job, std::size_t first, std::size_t count,
                                  const Block& block, Faces& faces) {
  const Sweep sweep = job.sweep;
  const OwnValueKeeper own_values(sweep);
  const bool stepped = job.cells != nullptr;
  const bool keeps_theta = sweep.forces.diffuses || sweep.mixture.changes_phase;
  const auto column = [cells = job.new_cells, stride = job.stride](std::size_t k) {
    return cells + k * stride;
  };
  for (std::ptrdiff_t i = 0; i < static_cast<std::ptrdiff_t>(count); i += lanes) {
    const std::ptrdiff_t place = static_cast<std::ptrdiff_t>(first) + i;
    Node<Vector> node = block.node(i);
    store(Conserved<double*>::from(column), place, node.conserved());
    node.u.store_unaligned(column(Muscl::u) + place);
    node.p.store_unaligned(column(Muscl::p) + place);
    const Vector speed = block.at(Of::speed, i);
    select(speed == Vector(HUGE_VAL), speed, block.at(Of::of_method, i))
        .store_unaligned(column(Muscl::cs) + place);
    if (keeps_theta) node.theta.store_unaligned(column(Muscl::theta) + place);
    if (sweep.mixture.separate_temperatures) {
      own_values.keep(block, i, place);
      store(column(Muscl::theta_ratio) + place, node.theta_ratio);
      store(column(Muscl::rho_cs2) + place, node.rho_cs2);
      store(column(Muscl::volume) + place, 1.0 / node.rho);
    }
    if (sweep.node_heat != nullptr) {
      (load(sweep.node_heat + place) * pressure_per_energy(sweep.mixture, node))
          .store_unaligned(column(Muscl::heating) + place);
    }
    if (!stepped) continue;
    store(sweep.new_state, place, node.conserved());
    store(sweep.new_flux, place, load(faces.arrays(At::flux), i));
  }
}

std::ptrdiff_t count_fallbacks(const double* flags, std::size_t count) {
  Vector sum = 0.0;
  std::size_t i = 0;
  for (; i + lanes <= count; i += lanes) sum += load(flags + i);
  double total = xsimd::hadd(sum);
  for (; i < count; ++i) total += flags[i];
  return static_cast<std::ptrdiff_t>(total);
}

Survey sweep_muscl(const Muscl::Job& job, std::size_t first, std::size_t end) {
  const std::size_t last = job.sweep.last_node;
  const bool forced = job.sweep.forces.any();
  const auto reconstruct_block =
      forced ? reconstruction_for<true>(job.sweep.mixture) : reconstruction_for<false>(job.sweep.mixture);
  Faces faces;
  Block block;
  Extremes extremes;
  std::ptrdiff_t fallbacks = 0;
  std::size_t first_fallback = Survey::nowhere;
  const auto sweep_block = [&](std::size_t begin, std::size_t count) {
    BlockFlux found{};
    if (job.cells != nullptr) {
      reconstruct_block(job, begin, count, faces);
      if (job.left_holds_pressure) flatten_cell(job, 1, begin, count, faces);
      if (job.right_holds_pressure) flatten_cell(job, last - 1, begin, count, faces);
      forced ? find_forced_fluxes(job, begin, count, faces) : find_fluxes(count, faces);
      const Conserved<double*> flux = faces.arrays(At::flux);
      if (begin == 0) hold_end(job.left_end, flux, 1, 0);
      if (begin + count > last) hold_end(job.right_end, flux, last - begin, last - begin + 1);
      found = {shifted(flux, 0),
               {faces[At::push_on_left], faces[At::push_on_right]},
               own_columns<const double>(faces[At::right_own], Faces::stride),
               own_columns<const double>(faces[At::left_own] + 1, Faces::stride)};
    }
    advance_block(job.sweep, SoundSpeed(), found, begin, count, block);
  };
  if (first == last) {  // The boundary node needs the node before the range.
    sweep_block(first - lanes, lanes);
    block.copy(lanes - 1, -1);
  }
  for_each_block(first, end, [&](std::size_t begin, std::size_t count) {
    sweep_block(begin, count);
    extremes.include(job.sweep, block, begin, count);
    if (forced) keep_forced(job, begin, count, block, faces);
    keep_cells(job, begin, count, block, faces);
    if (job.cells != nullptr) {
      fallbacks += count_fallbacks(faces[At::fell_back] + 1, begin + count > last ? last + 1 - begin : count);
      for (std::size_t i = 0; fallbacks > 0 && first_fallback == Survey::nowhere; ++i) {
        if (faces[At::fell_back][i + 1] > 0) first_fallback = begin + i;
      }
    }
    block.copy(static_cast<std::ptrdiff_t>(count) - 1, -1);
  });
  Survey survey = extremes.survey();
  survey.first_order_cells = fallbacks;
  survey.first_order_node = first_fallback;
  return survey;
}

}  // namespace

template <Target>
void Muscl::sweep(const Job& job, std::size_t first, std::size_t end, Survey& survey) {
  survey = sweep_muscl(job, first, end);
}

template void Muscl::sweep<this_target>(const Job&, std::size_t, std::size_t, Survey&);

}  // namespace mixtube
