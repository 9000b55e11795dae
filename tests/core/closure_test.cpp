#include "core/io/presets.h"
#include "core/model/properties.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"

namespace mixtube::test {

class ClosureTest : public testing::Test {
 protected:
  struct Sample {
    Fluid one, two;
    Mixture mixture;
    Primitive given;
    Node<double> node;
    double alpha1, alpha2;

    double rho_cv() const { return node.rho1 * one.cv + node.rho2 * two.cv; }
    double gamma() const { return 1 + (one.R() * node.rho1 + two.R() * node.rho2) / rho_cv(); }
    double e() const { return node.rho_eps - node.rho1 * one.e0 - node.rho2 * two.e0; }
    double a1() const { return one.R() * node.rho1 / rho_cv() * (e() - one.p_inf); }
    double a2() const { return two.R() * node.rho2 / rho_cv() * (e() - two.p_inf); }
  };

  static Sample sample(const std::vector<Fluid>& fluids, double alpha, double p, double theta) {
    const double rho1 = alpha * (p + fluids[0].p_inf) / (fluids[0].R() * theta);
    const double rho2 = (1 - alpha) * (p + fluids[1].p_inf) / (fluids[1].R() * theta);
    const Mixture mixture = make_mixture(fluids[0], fluids[1]);
    const Primitive given{rho1 / (rho1 + rho2), rho2 / (rho1 + rho2), p, 0, theta};
    return {fluids[0], fluids[1], mixture, given, node_of(mixture, given), alpha, 1 - alpha};
  }

  static std::vector<Sample> samples() {
    Dice dice(1);
    std::vector<Sample> all;
    for (const auto& fluids : paper_fluid_pairs()) {
      for (int i = 0; i < 500; ++i) {
        const double trace = dice.log_uniform(1e-6, 0.5);
        const double p = dice.log_uniform(1e5, 1e10);
        all.push_back(sample(fluids, i % 2 == 0 ? trace : 1 - trace, p, dice.uniform(250, 800)));
      }
    }
    return all;
  }
};

TEST_F(ClosureTest, recovers_the_state_it_was_given) {
  for (const Sample& s : samples()) {
    ASSERT_TRUE(is_admissible(s.node));
    CHECK_RELATIVE(s.node.p, s.given.p, 1e-9);
    CHECK_RELATIVE(s.node.theta, s.given.theta, 1e-12);
    CHECK_RELATIVE(alpha1(s.mixture, s.node), s.alpha1, 1e-9);
    CHECK_RELATIVE(alpha2(s.mixture, s.node), s.alpha2, 1e-9);
  }
}

TEST_F(ClosureTest, temperature_and_pressure_have_second_forms) {
  for (const Sample& s : samples()) {
    const double R1 = s.one.R() * s.node.rho1;
    const double R2 = s.two.R() * s.node.rho2;
    CHECK_RELATIVE(s.node.theta, 1 / (R1 / (s.node.p + s.one.p_inf) + R2 / (s.node.p + s.two.p_inf)), 1e-9);
    CHECK_RELATIVE(s.node.p, (R1 + R2) * s.node.theta - s.alpha1 * s.one.p_inf - s.alpha2 * s.two.p_inf,
                   1e-9);
  }
}

TEST_F(ClosureTest, discarded_root) {
  for (const Sample& s : samples()) {
    const double gap = s.two.p_inf - s.one.p_inf;
    const double expected = -(s.alpha1 * s.two.p_inf + s.alpha2 * s.one.p_inf +
                              s.alpha1 * s.alpha2 * gap * gap / (s.rho_cv() * s.node.theta));
    CHECK_NEAR(s.node.p - std::sqrt(s.node.d), expected, 1e-9 * (s.node.p - expected));
  }
}

TEST_F(ClosureTest, discriminant) {
  for (const Sample& s : samples()) {
    CHECK_RELATIVE(s.node.d,
                   std::pow((s.a1() - s.one.p_inf) - (s.a2() - s.two.p_inf), 2) + 4 * s.a1() * s.a2(), 1e-9);
  }
}

TEST_F(ClosureTest, sound_speed_from_the_shares) {
  for (const Sample& s : samples()) {
    const double sum =
        s.a1() / std::pow(s.node.p + s.one.p_inf, 2) + s.a2() / std::pow(s.node.p + s.two.p_inf, 2);
    CHECK_RELATIVE(s.node.cs2, s.gamma() / s.node.rho / sum, 1e-9);
  }
}

TEST_F(ClosureTest, sound_speed_is_the_isentropic_derivative) {
  for (const Sample& s : samples()) {
    // Along dε = p dρ/ρ², by a step that changes p by 0.01 %.
    const double d_rho = 1e-4 * s.node.p / s.node.cs2;
    const auto pressure = [&](double change) {
      const double rho = s.node.rho + change;
      const double epsilon = s.node.rho_eps / s.node.rho + s.node.p * change / (s.node.rho * s.node.rho);
      return closure(s.mixture, Conserved<double>{s.given.y1 * rho, s.given.y2 * rho, 0, rho * epsilon}).p;
    };
    CHECK_RELATIVE((pressure(d_rho) - pressure(-d_rho)) / (2 * d_rho), s.node.cs2, 1e-6);
  }
}

TEST_F(ClosureTest, woods_speed_and_the_bounds) {
  for (const Sample& s : samples()) {
    const SoundSpeeds c = sound_speeds(s.mixture, s.node);
    const Node<double>& n = s.node;
    const double r1 = n.rho1 / s.alpha1;
    const double r2 = n.rho2 / s.alpha2;
    const double wood = s.alpha1 / (r1 * s.one.gamma * s.one.R() * n.theta) +
                        s.alpha2 / (r2 * s.two.gamma * s.two.R() * n.theta);
    CHECK_RELATIVE(1 / (n.rho * c.wood * c.wood), wood, 1e-9);
    const double zeta = 1 / (s.one.cp() * r1) - 1 / (s.two.cp() * r2);
    const double thermal = s.one.cp() * n.rho1 * s.two.cp() * n.rho2 * zeta * zeta / (n.theta * n.rho * n.cp);
    CHECK_RELATIVE(1 / (n.rho * n.cs2), wood + thermal, 1e-9);
    ASSERT_TRUE(c.model <= c.wood * (1 + 1e-12));
    ASSERT_TRUE(c.model <= c.one_gas * (1 + 1e-12));
    ASSERT_TRUE(c.one_gas <= c.mass_weighted * (1 + 1e-12));
  }
}

TEST_F(ClosureTest, tabulated_speeds_of_air_and_water) {
  const double table[][3] = {{0, 1486.2122, 1486.2122},
                             {0.001, 298.59860, 350.46892},
                             {0.1, 32.104912, 37.981143},
                             {0.5, 19.257395, 22.782882},
                             {1, 343.20208, 343.20208}};
  for (const auto& [alpha, model, wood] : table) {
    const Sample s = sample(load_case("A").fluids, alpha, 1e5, 293.15);
    CHECK_RELATIVE(sound_speeds(s.mixture, s.node).model, model, 4e-8);
    CHECK_RELATIVE(sound_speeds(s.mixture, s.node).wood, wood, 4e-8);
  }
}

TEST_F(ClosureTest, entropy_obeys_gibbs) {  // θ ds = c_p dθ − θ S(p) dp, where θ S = 1/ρ
  for (const Sample& s : samples()) {
    const auto at = [&](double p_factor, double theta_factor) {
      return entropy(s.mixture, node_of(s.mixture, {s.given.y1, s.given.y2, s.given.p * p_factor, 0,
                                                    s.given.theta * theta_factor}));
    };
    CHECK_RELATIVE((at(1, 1.001) - at(1, 0.999)) / 0.002, s.node.cp, 1e-6);
    CHECK_RELATIVE((at(1.001, 1) - at(0.999, 1)) / 0.002, -s.node.p / (s.node.rho * s.node.theta), 1e-5);
  }
}

TEST_F(ClosureTest, a_pure_liquid_keeps_its_tension) {
  for (std::vector<Fluid> fluids : paper_fluid_pairs()) {
    for (const double alpha : {0.0, 1.0}) {  // the liquid second, then first
      const Sample s = sample(fluids, alpha, -5e7, 300);
      ASSERT_TRUE(is_admissible(s.node));
      CHECK_RELATIVE(s.node.p, -5e7, 1e-12);
      ASSERT_EQ(alpha1(s.mixture, s.node), alpha);
      std::swap(fluids[0], fluids[1]);
    }
  }
}

TEST_F(ClosureTest, bad_states_are_not_admissible) {
  const Mixture mixture = load_case("A").mixture();
  const std::vector<Conserved<double>> states{{-1, 0, 0, 1e5},     {1, 0, 0, -1},
                                              {0, 1000, 0, 1e8},   {1, 1, std::nan(""), 1e6},
                                              {1, 1, 0, HUGE_VAL}, {0, 0, 0, 0}};
  for (const auto& state : states) ASSERT_TRUE(!is_admissible(closure(mixture, state)));
}

}  // namespace mixtube::test
