#include "core/scheme/dissipation.h"

#include "core/scheme/matched/matched_flux.h"

namespace mixtube {

Dissipation dissipation_between(Flux flux, const Case& setup, const Node<double>& left,
                                const Node<double>& right) {
  const Regularization with = regularization_of(setup.scheme);
  const double h = setup.mesh().h();
  const Forced<double> forced = forced_between(left, right, setup.gravity * h, 0, 0.0);
  switch (flux) {
    case Flux::qgd:
    case Flux::qhd: {
      const double tau =
          (relaxation(with, std::sqrt(left.cs2), left.u) + relaxation(with, std::sqrt(right.cs2), right.u)) /
          2;
      const Face<double> face = flux_regularized<false, double>(with, left, right, tau, nullptr, forced);
      return {h * tau, face.w_hat, h * face.nu, h * face.kappa,
              diffusion_speed(face, left, right, tau, setup.mixture().largest_gamma())};
    }
    case Flux::matched: {
      const auto at = [&](const Node<double>& node) {
        return relaxing(with.a, std::sqrt(node.cs2) + std::abs(node.u), node.rho_cs2);
      };
      const MatchedFace<double> face = flux_matched(with, left, right, at(left), at(right), forced);
      return {h * face.tau, face.w_hat, h * face.nu, h * face.kappa, 0};
    }
    case Flux::hllc:
    case Flux::contact: break;
  }
  return {};
}

}  // namespace mixtube
