#include "core/scheme/ends.h"
#include "core/scheme/godunov/muscl_reconstruction.h"
#include "core/scheme/regularized/regularized_flux.h"
#include "core/scheme/update.h"
#include "tests/support/cases.h"
#include "tests/support/suite.h"

namespace mixtube::test {

/// The closure, the fluxes, the update and the ends, with two components of velocity.
class TwoDimensionsTest : public QObject {
  Q_OBJECT

  using Plane = Conserved<double, 2>;
  static constexpr int N = 40;
  static constexpr int row = N + 1;
  const Mixture gas_ = make_mixture({"gas", 1.4, 1}, {"gas", 1.4, 1});

  Plane moving(double rho, double u, double v, double p) const {
    return inverse_closure<2, double>(gas_, rho, 0, {u, v}, p).conserved();
  }

  /// On the face between the nodes `to − ahead` and `to`, in its own frame.
  template <bool Qgd>
  Plane flux(const Regularization& with, const std::vector<Plane>& states, int to, int ahead) const {
    const int aside = ahead == 1 ? row : 1;
    const auto node = [&](int i) { return closure(gas_, ahead == 1 ? states[i] : turned(states[i])); };
    const auto slope = [&](auto of) {
      return (of(node(to + aside)) - of(node(to - aside)) + of(node(to - ahead + aside)) -
              of(node(to - ahead - aside))) /
             4;
    };
    const Sideways<double, 2> side{.rho1 = slope([](const auto& n) { return n.rho1; }),
                                   .u_n = slope([](const auto& n) { return n.u.n; }),
                                   .u_t = slope([](const auto& n) { return n.u.t; }),
                                   .p = slope([](const auto& n) { return n.p; }),
                                   .rho_eps = slope([](const auto& n) { return n.rho_eps; }),
                                   .flow1 = slope([](const auto& n) { return n.momentum.t; })};
    const auto tau = [&](int i) { return relaxation(with, std::sqrt(node(i).cs2), 0.0); };
    return flux_regularized<Qgd, double, 2>(with, node(to - ahead), node(to), (tau(to - ahead) + tau(to)) / 2,
                                            nullptr, side)
        .flux;
  }

  template <bool Qgd>
  std::vector<Plane> stepped(const Regularization& with, const std::vector<Plane>& states,
                             double ratio) const {
    std::vector<Plane> next = states;
    for (int j = 1; j < N; ++j) {
      for (int i = j * row + 1; i < j * row + N; ++i) {
        const Plane half =
            updated(states[i], ratio, flux<Qgd>(with, states, i, 1), flux<Qgd>(with, states, i + 1, 1));
        next[i] = turned(updated(turned(half), ratio, flux<Qgd>(with, states, i, row),
                                 flux<Qgd>(with, states, i + row, row)));
      }
    }
    for (const auto& [inward, along] : {std::pair(1, row), {row, 1}}) {
      for (int k = 0; k <= N * along; k += along) {
        next[k] = next[k + inward];
        next[k + N * inward] = next[k + (N - 1) * inward];
      }
    }
    return next;
  }

  template <bool Qgd>
  void check_quadrants(const QString& name, const std::array<Plane, 4>& quadrants, const Scheme& scheme,
                       double t_final, int expected_steps) {
    std::vector<Plane> states(std::size_t{row} * row);
    for (int i = 0; i < row * row; ++i) {
      states[i] = quadrants[(i % row > N / 2 ? 1 : 0) + (i / row > N / 2 ? 2 : 0)];
    }
    int steps = 0;
    for (double left_to_go = t_final * N; left_to_go > 0; ++steps) {
      double speed = 0;
      for (const Plane& state : states) {
        const auto node = closure(gas_, state);
        speed = std::max(speed, std::sqrt(node.cs2) + std::sqrt(dot(node.u, node.u)));
      }
      const double ratio = std::min(scheme.beta / speed, left_to_go);
      states = stepped<Qgd>(regularization_of(scheme), states, ratio);
      left_to_go -= ratio;
    }
    QCOMPARE(steps, expected_steps);
    const Columns expected = parse_csv(contents_of(data_path("plane/" + name + ".csv")));
    for (std::size_t i = 0; i < states.size(); ++i) {
      const auto node = closure(gas_, states[i]);
      for (const auto& [key, value] :
           {std::pair("rho", node.rho), {"p", node.p}, {"u", node.u.n}, {"v", node.u.t}}) {
        CHECK_NEAR(value, expected.at(key).at(i), 1e-9);
      }
    }
  }

 private slots:
  void qgd_meets_four_shocks() {
    check_quadrants<true>("quadrants-qgd",
                          {moving(0.138, 1.206, 1.206, 0.029), moving(0.5323, 0, 1.206, 0.3),
                           moving(0.5323, 1.206, 0, 0.3), moving(1.5, 0, 0, 1.5)},
                          {}, 0.3, 290);
  }

  void qhd_meets_two_shocks_and_two_shear_layers() {
    check_quadrants<false>(
        "quadrants-qhd",
        {moving(0.8, 0, 0, 1), moving(1, 0, 0.7276, 1), moving(1, 0.7276, 0, 1), moving(0.5313, 0, 0, 0.4)},
        {.a = 0.8}, 0.25, 193);
  }

  void hllc_carries_a_shear_layer_with_the_flow() {
    const auto side = [&](double rho, double v) { return side_of(closure(gas_, moving(rho, 0.5, v, 1))); };
    const Plane found = flux_hllc(side(2, 3), side(1, -4));
    const Plane upstream{1, 0, {1.5, 3}, 0.5 * (2.5 + 9.25 + 1)};
    for (std::size_t k = 0; k < Plane::size; ++k) CHECK_NEAR(found[k], upstream[k], 1e-14);
  }

  void only_pressure_crosses_a_wall() {
    const Plane inner{1, 2, {3, 4}, 5};
    QVERIFY(flux_through(End::wall, outer_flux(End::wall, inner, inner), inner) == (Plane{0, 0, {3, 0}, 0}));
  }
};

MIXTUBE_SUITE(two_dimensions, TwoDimensionsTest)

}  // namespace mixtube::test

#include "two_dimensions_test.moc"
