#include "core/study/linear_scheme.h"

#include <functional>

#include "core/scheme/godunov/hllc_flux.h"
#include "core/scheme/matched/matched_flux.h"

namespace mixtube {
namespace {

using PlaneNode = Node<double, 2>;
using PlaneFlux = Conserved<double, 2>;

/// The differences are taken in the primitive variables, as a small change of a liquid's mass at a fixed
/// energy is a large one of its pressure.
enum class Unknown { rho1, rho2, u, v, p };

/// A fluid that is absent stays so, and a tube has no v.
std::vector<Unknown> unknowns_of(const PlaneNode& state, std::size_t dimensions) {
  std::vector unknowns{Unknown::u, Unknown::p};
  if (state.rho1 > 0) unknowns.push_back(Unknown::rho1);
  if (state.rho2 > 0) unknowns.push_back(Unknown::rho2);
  if (dimensions == 2) unknowns.push_back(Unknown::v);
  return unknowns;
}

Sideways<double, 2> slopes_between(const PlaneNode& below, const PlaneNode& above, double factor) {
  const auto slope = [&](auto of) { return factor * (std::invoke(of, above) - std::invoke(of, below)); };
  const Vec2<double> momentum = slope(&PlaneNode::momentum);
  const Vec2<double> u = slope(&PlaneNode::u);
  return {.rho1 = slope(&PlaneNode::rho1),
          .rho2 = slope(&PlaneNode::rho2),
          .momentum_n = momentum.n,
          .momentum_t = momentum.t,
          .energy = slope(&PlaneNode::energy),
          .u_n = u.n,
          .u_t = u.t,
          .p = slope(&PlaneNode::p),
          .rho_eps = slope(&PlaneNode::rho_eps),
          .flow1 = slope([](const PlaneNode& node) { return node.rho1 * node.u.t; }),
          .flow2 = slope([](const PlaneNode& node) { return node.rho2 * node.u.t; })};
}

/// A method's flux between nodes that are `h` apart, in the frame of their face.
class FaceFlux {
 public:
  FaceFlux(const Case& setup, Smoothness smoothness, double dt)
      : mixture_(setup.shared_mixture()),
        flux_(info(setup.scheme.method).flux),
        with_(regularization_of(setup.scheme)),
        least_h_(setup.domain().h()),
        half_step_(dt / 2) {
    const double roughness = smoothness == Smoothness::rough ? 1 : 0;
    adapted_ = adaptation_between<double>(with_.adapt, {roughness, roughness}, {roughness, roughness});
  }

  PlaneFlux diffusive(const PlaneNode& left, const PlaneNode& right, const Sideways<double, 2>& side,
                      double h) const {
    ForcedFace<double, 2> face{};
    if (mixture_.diffuses()) {
      const Vec2<double> change = right.u - left.u;
      add_diffusion(face, transport_of(mixture_, left), transport_of(mixture_, right),
                    {0.5 * (left.u + right.u), change.n / h, 0, (right.theta - left.theta) / h, side.u_t / h,
                     (change.t + side.u_n) / h},
                    Geometry::planar);
    }
    return face.flux;
  }

  PlaneFlux inviscid(const PlaneNode& left, const PlaneNode& right, const Sideways<double, 2>& side,
                     double h) const {
    const auto tau_at = [&](const PlaneNode& node) {
      const double full = least_h_ * relaxation(with_, std::sqrt(node.cs2), std::sqrt(dot(node.u, node.u)));
      return adapted_.tau(full, half_step_) / h;
    };
    const double tau = 0.5 * (tau_at(left) + tau_at(right));
    switch (flux_) {
      case Flux::qgd:
        return flux_regularized<true, double>(with_, left, right, tau, nullptr, side, 1.0, adapted_).flux;
      case Flux::qhd: return flux_regularized<false, double>(with_, left, right, tau, nullptr, side).flux;
      case Flux::matched: {
        const auto [at_left, at_right] =
            relaxing_pair(tau_at(left), tau_at(right), left.rho_cs2, right.rho_cs2);
        return flux_matched(with_, left, right, at_left, at_right, side, adapted_).flux;
      }
      case Flux::hllc:
      case Flux::contact: break;
    }
    const auto side_of = [](const PlaneNode& node) {
      return Side<double, 2>{node.conserved(), node.u.n, node.p, std::sqrt(node.cs2)};
    };
    return flux_hllc(side_of(left), side_of(right));
  }

 private:
  Mixture mixture_;
  Flux flux_;
  Regularization with_;
  double least_h_, half_step_;
  Adaptation<double> adapted_{};
};

/// Central differences about a state, with each unknown and each equation in its natural unit.
class Differences {
 public:
  Differences(const Case& setup, const PlaneNode& state)
      : mixture_(setup.shared_mixture()),
        state_(state),
        unknowns_(unknowns_of(state, setup.domain().dimensions())) {}

  std::size_t unknowns() const { return unknowns_.size(); }

  /// The derivative of `function(node)`, whose nodes and result are in the frame of `axis`.
  template <class Function>
  SmallMatrix of(std::size_t axis, Function function) const {
    SmallMatrix matrix(unknowns());
    for (std::size_t column = 0; column < unknowns(); ++column) {
      const Unknown unknown = unknowns_[column];
      // A liquid with some gas in it has a pressure far below its ρ c_s², and the step must be small beside
      // both.
      const double step = unknown == Unknown::p
                              ? 1e-4 * std::min({state_.p1, state_.p2, state_.rho_cs2}) / state_.rho_cs2
                              : 1e-6;
      const PlaneFlux change = function(moved(unknown, step, axis)) - function(moved(unknown, -step, axis));
      for (std::size_t row = 0; row < unknowns(); ++row) {
        matrix(row, column) = part(axis == 0 ? change : turned(change), unknowns_[row]) / (2 * step);
      }
    }
    return matrix;
  }

  PlaneNode moved(Unknown unknown, double step, std::size_t axis) const {
    const auto along = [&](Unknown name) { return name == unknown ? step : 0; };
    const Vec2<double> u =
        state_.u + std::sqrt(state_.cs2) * Vec2<double>{along(Unknown::u), along(Unknown::v)};
    const double rise = state_.rho_cs2 * along(Unknown::p);
    return inverse_closure<2>(
        mixture_, state_.rho1 * (1 + along(Unknown::rho1)), state_.rho2 * (1 + along(Unknown::rho2)),
        axis == 0 ? u : Vec2<double>{u.t, u.n}, state_.p + rise, state_.p1 + rise, state_.p2 + rise);
  }

 private:
  double part(const PlaneFlux& flux, Unknown unknown) const {
    switch (unknown) {
      case Unknown::rho1: return flux.rho1 / state_.rho1;
      case Unknown::rho2: return flux.rho2 / state_.rho2;
      case Unknown::u: return flux.momentum.n / (state_.rho * std::sqrt(state_.cs2));
      case Unknown::v: return flux.momentum.t / (state_.rho * std::sqrt(state_.cs2));
      case Unknown::p: break;
    }
    return flux.energy / state_.rho_cs2;
  }

  Mixture mixture_;
  PlaneNode state_;
  std::vector<Unknown> unknowns_;
};

}  // namespace

bool treats_smooth_flow_apart(const Scheme& scheme) {
  return adaptation_of(scheme) > 0 || info(scheme.method).reconstruction == Reconstruction::linear;
}

LinearScheme::LinearScheme(const Case& setup, const Node<double, 2>& state, Smoothness smoothness,
                           double dt) {
  const Domain domain = setup.domain();
  const Differences differences(setup, state);
  const FaceFlux flux(setup, smoothness, dt);
  const SmallMatrix to_primitive = differences.of(0, std::mem_fn(&PlaneNode::conserved)).inverse();
  unknowns_ = differences.unknowns();
  for (std::size_t axis = 0; axis < domain.dimensions(); ++axis) {
    const double h = domain.axes()[axis].mesh.h();
    const double aspect = h / domain.axes()[domain.dimensions() - 1 - axis].mesh.h();
    const PlaneNode own = differences.moved(Unknown::p, 0, axis);
    const auto derivative = [&](auto function) {
      return (1 / h) * to_primitive * differences.of(axis, function);
    };
    const auto left_and_right = [&](auto part) {
      return std::array{derivative([&](const PlaneNode& left) { return (flux.*part)(left, own, {}, h); }),
                        derivative([&](const PlaneNode& right) { return (flux.*part)(own, right, {}, h); })};
    };
    const auto [left, right] = left_and_right(&FaceFlux::inviscid);
    axes_.push_back({left, right, derivative([&](const PlaneNode& above) {
                       const Sideways<double, 2> side = slopes_between(own, above, aspect);
                       return flux.inviscid(own, own, side, h) + flux.diffusive(own, own, side, h);
                     })});
    if (setup.mixture().diffuses()) axes_.back().diffusive = left_and_right(&FaceFlux::diffusive);
  }
  if (smoothness == Smoothness::smooth &&
      info(setup.scheme.method).reconstruction == Reconstruction::linear) {
    half_step_ = dt / 2;
  }
}

/// The sum over the axes of (J_L U_L + J_R U_R + J_S slope) (1 − e^(−ik)) / h. A central slope is i sin k.
std::vector<std::complex<double>> LinearScheme::rates(const Phases& phases) const {
  const auto slope = [&](std::size_t axis) { return std::complex(0.0, std::sin(phases.at(axis))); };
  const SmallMatrix one = SmallMatrix::identity(unknowns_);
  SmallMatrix advanced = one;
  for (std::size_t axis = 0; half_step_ && axis < axes_.size(); ++axis) {
    advanced = advanced + -*half_step_ * slope(axis) * (axes_[axis].left + axes_[axis].right);
  }
  SmallMatrix sum(unknowns_);
  for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
    const auto& [left, right, sideways, diffusive] = axes_[axis];
    const std::complex next = std::polar(1.0, phases.at(axis));
    SmallMatrix flux = left + next * right;
    if (half_step_) flux = flux * advanced + 0.5 * slope(axis) * (left + -next * right);
    // Viscosity and conduction take the nodes' own states, not the reconstructed ones.
    if (diffusive) flux = flux + (*diffusive)[0] + next * (*diffusive)[1];
    sum = sum + (1.0 - std::conj(next)) * (flux + 0.5 * (1.0 + next) * slope(1 - axis) * sideways);
  }
  return sum.eigenvalues();
}

}  // namespace mixtube
