#include "core/case/materials.h"
#include "core/case/temperatures.h"
#include "core/edit/edits.h"
#include "core/exact/exact_solution.h"
#include "core/model/pressure_relaxation.h"
#include "core/model/properties.h"
#include "tests/support/checks.h"
#include "tests/support/planes.h"

namespace mixtube::test {

/// The closure, the relaxation and the exact waves of the five-equation model, and how a case chooses it.
class SeparateModelTest : public testing::Test {
 protected:
  static Mixture mixture_of(const char* first, const char* second) {
    Mixture mixture = make_mixture(material(first), material(second));
    mixture.separate_temperatures = true;
    return mixture;
  }

  static std::vector<Mixture> mixtures() {
    return {mixture_of("air", "water"), mixture_of("water", "air"), mixture_of("air", "helium"),
            mixture_of("NASG steam", "NASG water")};
  }

  /// From the textbook's equations of state, with each fluid at its own temperature.
  static Conserved<double> at_rest(const Mixture& mixture, double alpha1, double p, double theta1,
                                   double theta2) {
    const auto part = [&](const Phase& phase, double alpha, double theta) {
      const double free_volume = phase.R * theta / (p + phase.p_inf);
      const double mass = alpha / (phase.b + free_volume);
      return std::pair(mass, mass * (phase.cv * theta + phase.p_inf * free_volume + phase.e0));
    };
    const auto [rho1, energy1] = part(mixture.first, alpha1, theta1);
    const auto [rho2, energy2] = part(mixture.second, 1 - alpha1, theta2);
    return {rho1, rho2, 0, energy1 + energy2};
  }

  /// s_k / c_Vk, up to a constant.
  static double entropy_over_cv(const Phase& phase, double p, double theta) {
    return (phase.cp * std::log(theta) - phase.R * std::log(p + phase.p_inf)) / phase.cv;
  }
};

TEST_F(SeparateModelTest, the_closure_gives_back_the_pressure_and_both_temperatures) {
  Dice dice(5);
  for (const Mixture& mixture : mixtures()) {
    for (int i = 0; i < 200; ++i) {
      const double alpha = dice.log_uniform(1e-9, 1);
      const double p = dice.log_uniform(1e4, 1e9);
      const double theta1 = dice.log_uniform(100, 3000);
      const double theta2 = dice.log_uniform(100, 3000);
      const Conserved<double> state = at_rest(mixture, alpha, p, theta1, theta2);
      const Node<double> node = model_closure(mixture, state, theta1 / theta2);
      CHECK_RELATIVE(node.p, p, 1e-9);
      CHECK_RELATIVE(alpha1(mixture, node), alpha, 1e-9);
      CHECK_RELATIVE(own_temperatures(mixture, node)[0], theta1, 1e-9);
      CHECK_RELATIVE(own_temperatures(mixture, node)[1], theta2, 1e-9);
      CHECK_RELATIVE(node_of(mixture, primitive_of(node)).rho1, state.rho1, 1e-9);
      CHECK_RELATIVE(
          (separate_inverse_closure<1, double>(mixture, state.rho1, state.rho2, 0.0, p, theta1 / theta2)
               .node.energy),
          state.energy, 1e-9);
    }
  }
}

TEST_F(SeparateModelTest, its_speed_of_sound_is_woods) {
  const Mixture mixture = mixture_of("air", "water");
  for (const auto& [alpha, wood] :
       {std::pair(0.0, 1486.2122), {0.001, 350.46892}, {0.1, 37.981143}, {0.5, 22.782882}, {1, 343.20208}}) {
    CHECK_RELATIVE(sound_speeds_at(mixture, alpha, 1e5, 293.15).model, wood, 1e-7);
  }
}

TEST_F(SeparateModelTest, a_cell_that_is_squeezed_and_heated_raises_both_entropies_alike) {
  for (const Mixture& mixture : mixtures()) {
    for (const double squeeze : {0.5, 0.999, 1.0, 1.001, 1.2}) {
      const Conserved<double> before = at_rest(mixture, 0.3, 1e6, 500, 300);
      const SeparateNode<double> old = separate_closure(mixture, before, 500.0 / 300);
      Conserved<double> after = squeeze * before;
      after.energy += 3e6 * std::abs(squeeze - 1);
      const double ratio =
          relaxed_ratio(mixture, after.rho1, after.rho2, after.energy, old.own.times(after.rho1, after.rho2));
      const SeparateNode<double> now = separate_closure(mixture, after, ratio);
      ASSERT_TRUE(is_admissible(now));
      CHECK_NEAR(entropy_over_cv(mixture.first, now.node.p, now.own.theta1) -
                     entropy_over_cv(mixture.first, 1e6, 500),
                 entropy_over_cv(mixture.second, now.node.p, now.own.theta2) -
                     entropy_over_cv(mixture.second, 1e6, 300),
                 3e-5)
          << squeeze;
    }
  }
}

TEST_F(SeparateModelTest, the_exact_waves_meet_rankine_hugoniot_and_the_isentropes) {
  for (const Mixture& mixture : mixtures()) {
    const Node<double> ahead = model_closure(mixture, at_rest(mixture, 0.4, 2e5, 350, 300), 350.0 / 300);
    const WaveCurve curve(mixture, primitive_of(ahead));
    const auto entropy_gains = [&](const Node<double>& node) {
      const auto [theta1, theta2] = own_temperatures(mixture, node);
      return std::pair(
          entropy_over_cv(mixture.first, node.p, theta1) - entropy_over_cv(mixture.first, 2e5, 350),
          entropy_over_cv(mixture.second, node.p, theta2) - entropy_over_cv(mixture.second, 2e5, 300));
    };
    for (const double w : {1e-3, 1.0, 9.0}) {
      const Node<double> behind = curve.state(w, curve.velocity_change(w));
      const double speed = curve.shock_speed(w);
      const double flux = ahead.rho * speed;
      CHECK_RELATIVE(behind.rho * (speed - behind.u), flux, 1e-9);
      CHECK_RELATIVE(behind.p - ahead.p, flux * behind.u, 1e-8);
      CHECK_RELATIVE(flux * (behind.energy / behind.rho - ahead.energy / ahead.rho), behind.p * behind.u,
                     1e-6);
      CHECK_NEAR(entropy_gains(behind).first, entropy_gains(behind).second, 1e-9);
    }
    CHECK_NEAR(entropy_gains(curve.state(-2, 0)).first, 0, 1e-9);
    CHECK_NEAR(entropy_gains(curve.state(-2, 0)).second, 0, 1e-9);
    CHECK_RELATIVE(curve.velocity_change(-1e-6), -1e-6 * 2e5 / (ahead.rho * std::sqrt(ahead.cs2)), 1e-5);
  }
}

TEST_F(SeparateModelTest, automatic_temperatures_are_separate_only_where_a_liquid_meets_a_gas) {
  const auto is_separate = [](const std::string& name, std::vector<std::string> settings) {
    settings.emplace_back("temperatures=auto");
    return case_with(name, settings).has_separate_temperatures();
  };
  EXPECT_TRUE(is_separate("A", {"method=muscl"}));
  EXPECT_TRUE(is_separate("water-hits-air", {"regions.0.y1=1", "regions.1.y1=0"}));
  EXPECT_TRUE(is_separate("B", {"method=hllc", "regions.0.alpha1=x < -2 ? 0 : 1"}));
  EXPECT_TRUE(is_separate("B", {"method=hllc", "regions.0.alpha1=1", "regions.1.alpha1=1",
                                R"(boundaries.left={"type": "inflow", "alpha1": 0})"}));
  EXPECT_FALSE(is_separate("A", {}));
  EXPECT_FALSE(is_separate("B", {"method=muscl"}));
  EXPECT_FALSE(is_separate("helium-cylinder", {}));
  EXPECT_FALSE(is_separate("F", {"method=muscl", "phase_change=on"}));
}

TEST_F(SeparateModelTest, only_format_3_is_automatic_and_each_choice_is_saved) {
  const std::string text = whole_file(stored_path("solver/surface.json"));
  const Case old = parse_case(text);
  ASSERT_EQ(old.temperatures, Temperatures::shared);
  CHECK_CONTAINS(to_json(old), "\"format\": 2");
  ASSERT_TRUE(parse_case(replaced(text, "\"format\": 2", "\"format\": 3")).has_separate_temperatures());

  Case mended = old;
  use_separate_temperatures(mended);
  ASSERT_TRUE(mended.has_separate_temperatures());
  for (const Temperatures choice : {Temperatures::automatic, Temperatures::separate}) {
    mended.temperatures = choice;
    ASSERT_EQ(parse_case(to_json(mended)), mended);
    ASSERT_EQ(parse_case(rewrite_case(text, mended).value()), mended);
  }
}

TEST_F(SeparateModelTest, an_impossible_choice_is_refused_with_its_reason) {
  CHECK_CONTAINS(refusal([] { validate(case_with("B", {"temperatures=separate"})); }),
                 "QGD needs a shared temperature");
  CHECK_CONTAINS(refusal([] {
                   validate(case_with("C", {"method=muscl", "phase_change=on", "temperatures=separate"}));
                 }),
                 "phase change needs");
  CHECK_CONTAINS(refusal([] {
                   case_with("B", {"method=muscl", "temperatures=separate", "regions.0.shock=1.5"});
                 }),
                 "different temperatures");
  ASSERT_TRUE(why_not_method(case_with("B", {"method=muscl", "temperatures=separate"}), Method::matched));
}

}  // namespace mixtube::test
