#include "core/scheme/matched/matched.h"
#include "core/scheme/matched/matched_flux.h"
#include "core/scheme/sweep/fused_sweep.h"

namespace mixtube {

template <Target>
void Matched::sweep(const Sweep& job, std::size_t first, std::size_t end, Survey& survey) {
  const auto damping = [a = job.regularization.a](const Node<Twin>& node, const Twin& cs)
      __attribute__((always_inline)) {
    return relaxing(a, cs + abs(node.u), node.rho_cs2).damping;
  };
  const auto face_at = [with = job.regularization](const Block& block, std::ptrdiff_t i, const auto& beside)
      __attribute__((always_inline)) {
    const auto at = [&](std::ptrdiff_t node) {
      return Relaxing<Vector>{relaxing(with.a, block.at(Of::speed, node), Vector(0.0)).rate,
                              block.at(Of::of_method, node)};
    };
    return flux_matched(with, block.node(i - 1), block.node(i), at(i - 1), at(i), beside);
  };
  const auto plain = [face_at](const Block& block, std::ptrdiff_t i, std::ptrdiff_t /*face*/) {
    return FaceResult{face_at(block, i, Sideways<Vector, 1>()).flux};
  };
  const auto forced = [face_at, &job](const Block& block, std::ptrdiff_t i, std::ptrdiff_t index) {
    Forced<Vector> beside = forced_at(job, block, i, index);
    MatchedFace<Vector> face = face_at(block, i, beside);
    const Vector weight = 0.25 * (block.node(i - 1).rho + block.node(i).rho) * beside.fall;
    return ForcedResult{{face.flux, face.hoop, weight, weight}};
  };
  survey = job.forces.any() ? sweep_fused(job, damping, forced, first, end)
                            : sweep_fused(job, damping, plain, first, end);
}

template void Matched::sweep<this_target>(const Sweep&, std::size_t, std::size_t, Survey&);

}  // namespace mixtube
