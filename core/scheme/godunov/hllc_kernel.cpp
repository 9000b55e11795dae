#include "core/scheme/godunov/godunov.h"
#include "core/scheme/godunov/hllc_flux.h"
#include "core/scheme/sweep/fused_sweep.h"

namespace mixtube {

template <Target>
void Hllc::sweep(const Sweep& job, std::size_t first, std::size_t end, Survey& survey) {
  const auto side =
      [](const Block& block, std::ptrdiff_t at, const auto& rise) __attribute__((always_inline)) {
    return Side<Vector>{block.node(at).conserved(), block.at(Of::u, at), block.at(Of::p, at) + rise,
                        block.at(Of::of_method, at)};
  };
  const auto plain = [side](const Block& block, std::ptrdiff_t i, std::ptrdiff_t /*face*/) {
    return FaceResult{flux_hllc(side(block, i - 1, Nil()), side(block, i, Nil()))};
  };
  const auto forced = [side, half_h_g = job.h * job.forces.gravity / 2](const Block& block, std::ptrdiff_t i,
                                                                        std::ptrdiff_t /*face*/) {
    const Vector left = half_h_g * block.node(i - 1).rho;
    const Vector right = half_h_g * block.node(i).rho;
    return ForcedResult{forced_hllc(side(block, i - 1, left), side(block, i, -right), left, right)};
  };
  survey = job.forces.any() ? sweep_fused(job, SoundSpeedAlone(), forced, first, end)
                            : sweep_fused(job, SoundSpeedAlone(), plain, first, end);
}

template void Hllc::sweep<this_target>(const Sweep&, std::size_t, std::size_t, Survey&);

}  // namespace mixtube
