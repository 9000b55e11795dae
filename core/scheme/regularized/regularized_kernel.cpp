#include "core/scheme/regularized/regularized.h"
#include "core/scheme/sweep/fused_sweep.h"

namespace mixtube {
namespace {

struct Relaxation {
  Regularization with;
  [[gnu::always_inline]] Twin operator()(const Node<Twin>& node, const Twin& cs) const {
    return relaxation(with, cs, node.u);
  }
};

[[gnu::always_inline]] inline Vector mean_free_volume(const Mixture& mixture, const Node<Vector>& left,
                                                      const Node<Vector>& right) {
  return mixture.free_volume<Vector>(0.5 * (left.rho1 + right.rho1), 0.5 * (left.rho2 + right.rho2));
}

/// What a case does not use is compiled out, and so are its loads.
enum class Terms { papers, upwind, all };

template <bool Qgd, Terms Kept>
Survey sweep_regularized(const Sweep& sweep, std::size_t first, std::size_t end) {
  const auto find = [given = sweep.regularization, face_heat = sweep.face_heat, h = sweep.h,
                     safe_step = sweep.safe_step, gamma = sweep.mixture.largest_gamma(),
                     &mixture = sweep.mixture](const Block& block, std::ptrdiff_t i, std::ptrdiff_t index) {
    Regularization with = given;
    if (Kept == Terms::papers) with.upwind = 0;
    const bool heated = Kept == Terms::all && face_heat != nullptr;
    Node<Vector> left = block.node(i - 1);
    Node<Vector> right = block.node(i);
    const Vector tau = 0.5 * (block.at(Of::of_method, i - 1) + block.at(Of::of_method, i));
    const Vector h_heat = heated ? h * load(face_heat + index) : Vector(0.0);
    Face<Vector> face = flux_regularized<Qgd>(with, left, right, tau, heated ? &h_heat : nullptr, {},
                                              heated ? mean_free_volume(mixture, left, right) : Vector(1.0));
    if (Kept != Terms::all || !safe_step) return FaceResult{face.flux};
    return FaceResult{face.flux, diffusion_speed(face, left, right, tau, gamma)};
  };
  return sweep_fused(sweep, Relaxation{sweep.regularization}, find, first, end);
}

template <bool Qgd>
Survey sweep_regularized_forced(const Sweep& sweep, std::size_t first, std::size_t end) {
  const auto find = [&sweep](const Block& block, std::ptrdiff_t i, std::ptrdiff_t index) {
    const bool heated = sweep.face_heat != nullptr;
    Node<Vector> left = block.node(i - 1);
    Node<Vector> right = block.node(i);
    const Vector tau = 0.5 * (block.at(Of::of_method, i - 1) + block.at(Of::of_method, i));
    const Vector h_heat = heated ? sweep.h * load(sweep.face_heat + index) : Vector(0.0);
    Forced<Vector> forced = forced_at(sweep, block, i, index);
    Face<Vector> face =
        flux_regularized<Qgd>(sweep.regularization, left, right, tau, heated ? &h_heat : nullptr, forced,
                              mean_free_volume(sweep.mixture, left, right));
    const Vector weight = 0.5 * face.weighed * forced.fall;
    return ForcedResult{{face.flux, face.hoop, weight, weight},
                        sweep.safe_step
                            ? diffusion_speed(face, left, right, tau, sweep.mixture.largest_gamma())
                            : Vector(0.0)};
  };
  return sweep_fused(sweep, Relaxation{sweep.regularization}, find, first, end);
}

template <bool Qgd>
Survey sweep_regularized(const Sweep& sweep, std::size_t first, std::size_t end) {
  if (sweep.forces.any()) return sweep_regularized_forced<Qgd>(sweep, first, end);
  if (sweep.safe_step || sweep.face_heat != nullptr) {
    return sweep_regularized<Qgd, Terms::all>(sweep, first, end);
  }
  return sweep.regularization.upwind > 0 ? sweep_regularized<Qgd, Terms::upwind>(sweep, first, end)
                                         : sweep_regularized<Qgd, Terms::papers>(sweep, first, end);
}

}  // namespace

template <Target>
void Regularized::sweep(const Sweep& job, std::size_t first, std::size_t end, Survey& survey) {
  survey = job.qgd ? sweep_regularized<true>(job, first, end) : sweep_regularized<false>(job, first, end);
}

template void Regularized::sweep<this_target>(const Sweep&, std::size_t, std::size_t, Survey&);

}  // namespace mixtube
