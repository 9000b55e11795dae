#include "core/scheme/ends.h"
#include "core/scheme/godunov/godunov.h"
#include "core/scheme/godunov/muscl_reconstruction.h"
#include "core/scheme/sweep/node_passes.h"

namespace mixtube {
namespace {

constexpr int side_columns = 7;

/// Each cell's states at its left and right faces, and the flux on its left face.
enum class At {
  left = 0,
  right = side_columns,
  flux = 2 * side_columns,
  fell_back = flux + 4,
  weight,
  push_on_left,
  push_on_right,
  count
};

struct Faces : Columns<At> {
  [[gnu::always_inline]] double* part(At side, int k) {
    return (*this)[static_cast<At>(static_cast<int>(side) + k)];
  }

  [[gnu::always_inline]] void put(At side, std::ptrdiff_t i, const Side<Vector>& state) {
    store(arrays(side), i, state.conserved);
    state.u.store_unaligned(part(side, 4) + i);
    state.p.store_unaligned(part(side, 5) + i);
    state.cs.store_unaligned(part(side, 6) + i);
  }

  [[gnu::always_inline]] Side<Vector> get(At side, std::ptrdiff_t i) {
    return {load(arrays(side), i), load(part(side, 4) + i), load(part(side, 5) + i), load(part(side, 6) + i)};
  }
};

/// For the block's cells and one more on each side. Place i is for the cell first + i − 1.
template <bool Forced, bool ChangesPhase>
[[gnu::noinline]] void reconstruct(const Muscl::Job& job, std::size_t first, std::size_t count,
                                   Faces& faces) {
  const Mixture mixture = job.sweep.mixture;
  const double half_dt = job.sweep.dt / 2;
  const double ratio = half_dt / job.sweep.h;
  const bool heated = job.sweep.node_heat != nullptr;
  const double* cells = job.cells + first - 1;
  const auto kept = [cells, stride = job.stride](Muscl::Kept column, std::ptrdiff_t i) {
    return load(cells + column * stride + i);
  };
  const auto variables = [&](std::ptrdiff_t i) {
    return Linear<Vector>{kept(Muscl::rho1, i), kept(Muscl::rho2, i), kept(Muscl::u, i), kept(Muscl::p, i)};
  };
  const Vector zero(0.0);
  for (std::ptrdiff_t i = 0; i < static_cast<std::ptrdiff_t>(count) + 2; i += lanes) {
    Linear<Vector> here = variables(i);
    Linear<Vector> before = variables(i - 1);
    Linear<Vector> after = variables(i + 1);
    Vector weight = zero;
    if constexpr (Forced) {  // only the departure from a column at rest is limited
      weight = kept(Muscl::weight, i);
      before.p += kept(Muscl::weight, i - 1) + weight;
      after.p -= kept(Muscl::weight, i + 1) + weight;
    }
    Linear<Vector> slope = limited_slopes(before, here, after);
    Linear<Vector> middle;
    Vector middle_weight = zero;
    if constexpr (Forced) {
      const Vector rho = here.rho1 + here.rho2;
      const Vector spreading =
          hoops_of(job.sweep.forces.geometry) * here.u * load(job.sweep.metric.node_spread + first + i - 1);
      HalfStepLoss<Vector, 1> loss = half_step_loss(here, slope, 1.0 / rho, ratio, 2.0 * weight, spreading);
      middle = after_half_step(here, loss, -rho * kept(Muscl::cs, i) * kept(Muscl::cs, i) * loss.expansion);
      middle_weight = weight * (middle.rho1 + middle.rho2) / rho;
      slope.p += 2.0 * middle_weight;
    } else {
      middle = half_step(here, slope, kept(Muscl::cs, i), ratio);
    }
    if (heated) middle.p += half_dt * kept(Muscl::heating, i);
    const auto face = [&](double offset) __attribute__((always_inline)) {
      if constexpr (!ChangesPhase) return extrapolated(mixture, middle, slope, offset);
      const Vector own = kept(Muscl::theta, i);
      const Vector rise = limited(own - kept(Muscl::theta, i - 1), kept(Muscl::theta, i + 1) - own);
      const Vector compression = middle.p - here.p + ratio * here.u * slope.p;
      const Vector theta =
          own + (offset - ratio * here.u) * rise + warming(mixture, here.rho1, here.rho2, compression);
      const Vector rho1 = middle.rho1 + offset * slope.rho1;
      const Vector rho2 = middle.rho2 + offset * slope.rho2;
      const Vector p = middle.p + offset * slope.p;
      const Vector factor = factor_for_temperature(mixture, rho1, rho2, p, theta);
      return inverse_closure<1, Vector>(mixture, factor * rho1, factor * rho2, middle.u + offset * slope.u,
                                        p);
    };
    Node<Vector> left = face(-0.5);
    Node<Vector> right = face(0.5);

    // A flat cell keeps its very bits, so that a step carries news by only one cell.
    const Mask flat = Mask(!Forced) &&
                      abs(slope.rho1) + abs(slope.rho2) + abs(slope.u) + abs(slope.p) == zero &&
                      middle.p == here.p;
    const Mask fell_back =
        kept(Muscl::first_order, i) > zero || !(flat || (is_physical(left) && is_physical(right)));
    const auto centre = [&](const auto& rise) __attribute__((always_inline)) {
      return Side<Vector>{{here.rho1, here.rho2, kept(Muscl::momentum, i), kept(Muscl::energy, i)},
                          here.u,
                          here.p + rise,
                          kept(Muscl::cs, i)};
    };
    if constexpr (Forced) {
      faces.put(At::left, i, select(fell_back, centre(-weight), side_of(left)));
      faces.put(At::right, i, select(fell_back, centre(weight), side_of(right)));
      select(fell_back, weight, middle_weight).store_unaligned(faces[At::weight] + i);
    } else {
      faces.put(At::left, i, select(flat || fell_back, centre(Nil()), side_of(left)));
      faces.put(At::right, i, select(flat || fell_back, centre(Nil()), side_of(right)));
    }
    select(fell_back, Vector(1.0), zero).store_unaligned(faces[At::fell_back] + i);
  }
}

/// The state outside a reservoir or an outlet is joined by one wave to that of the node beside it. If that
/// node's face had another state, the boundary would miss its pressure by ρ c_s times the difference in u,
/// which in a slow stream is a large part of what drives it. So that node's cell has no slopes.
void flatten_cell(const Muscl::Job& job, std::size_t node, std::size_t first, std::size_t count,
                  Faces& faces) {
  if (node + 1 < first || node > first + count) return;
  const std::size_t place = node + 1 - first;
  const auto kept = [&](std::size_t column) { return job.cells[column * job.stride + node]; };
  const double weight = job.sweep.forces.any() ? kept(Muscl::weight) : 0;
  for (const At side : {At::left, At::right}) {
    for (int k = 0; k < 4; ++k) faces.part(side, k)[place] = kept(k);
    faces.part(side, 4)[place] = kept(Muscl::u);
    faces.part(side, 5)[place] = kept(Muscl::p) + (side == At::left ? -weight : weight);
    faces.part(side, 6)[place] = kept(Muscl::cs);
  }
  faces[At::weight][place] = weight;
}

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

/// The ghost cells beyond a boundary give its outer flux only to rounding, and the node of a wall or an
/// inflow must be held exactly.
void hold_end(End end, const Conserved<double*>& flux, std::size_t inner, std::size_t outer) {
  if (end != End::wall && end != End::inflow) return;
  const auto found = Conserved<double>::from([&](std::size_t k) { return flux[k][inner]; });
  const Conserved<double> held = outer_flux(end, found, found);
  for (std::size_t k = 0; k < held.size; ++k) flux[k][outer] = held[k];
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
    select(speed == Vector(HUGE_VAL), speed, block.at(Of::own, i)).store_unaligned(column(Muscl::cs) + place);
    if (keeps_theta) node.theta.store_unaligned(column(Muscl::theta) + place);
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
  const auto reconstruct_block = job.sweep.mixture.changes_phase
                                     ? (forced ? reconstruct<true, true> : reconstruct<false, true>)
                                     : (forced ? reconstruct<true, false> : reconstruct<false, false>);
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
      found = {shifted(flux, 0), {faces[At::push_on_left], faces[At::push_on_right]}};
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
