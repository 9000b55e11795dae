#include "core/scheme/dissipation.h"

#include "core/scheme/matched/matched_flux.h"

namespace mixtube {

namespace {

Dissipation adapted_dissipation(Flux flux, const Case& setup, const Node<double>& left,
                                const Node<double>& right, const Adaptation<double>& adapted, double dt) {
  Regularization with = regularization_of(setup.scheme);
  if (flux == Flux::matched) with.i_tau = 1;
  const double h = setup.mesh().h();
  const Forced<double> forced = forced_between(left, right, setup.gravity * h, 0, 0.0);
  const auto tau_of = [&](const Node<double>& node) {
    return adapted.tau(relaxation(with, std::sqrt(node.cs2), node.u), 0.5 * dt / h);
  };
  switch (flux) {
    case Flux::qgd:
    case Flux::qhd: {
      const double tau = (tau_of(left) + tau_of(right)) / 2;
      const Face<double> face =
          flux_regularized<false, double>(with, left, right, tau, nullptr, forced, 1.0, adapted);
      return {h * tau,
              face.w_hat,
              h * face.nu,
              h * face.kappa,
              diffusion_speed(face, left, right, tau, setup.shared_mixture().largest_gamma()),
              with.upwind > 0 ? adapted.of_upwinding : adapted.of_diffusion};
    }
    case Flux::matched: {
      const auto [at_left, at_right] =
          relaxing_pair(tau_of(left), tau_of(right), left.rho_cs2, right.rho_cs2);
      const MatchedFace<double> face = flux_matched(with, left, right, at_left, at_right, forced, adapted);
      return {h * face.tau, face.w_hat, h * face.nu, h * face.kappa, 0, adapted.of_upwinding};
    }
    case Flux::hllc:
    case Flux::contact: break;
  }
  return {.share = 0};
}

}  // namespace

Dissipation dissipation_between(Flux flux, const Case& setup, const Node<double>& left,
                                const Node<double>& right) {
  return adapted_dissipation(flux, setup, left, right, {1, 1}, 0);
}

Dissipation dissipation_between(const Case& setup, const Node<double>& left, const Node<double>& right,
                                const Adaptation<double>& adapted, double dt) {
  return adapted_dissipation(info(setup.scheme.method).flux, setup, left, right, adapted, dt);
}

}  // namespace mixtube
