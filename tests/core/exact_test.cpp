#include <nlohmann/json.hpp>

#include "core/exact/exact_solution.h"
#include "core/io/presets.h"
#include "core/model/properties.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"

namespace mixtube::test {

class ExactTest : public testing::Test {
 protected:
  struct Problem {
    Mixture mixture;
    RiemannSolution solution;
  };

  static std::vector<Problem> random_problems() {
    Dice dice(6);
    std::vector<Problem> problems;
    for (const auto& fluids : paper_fluid_pairs()) {
      const auto side = [&] {
        const double y = std::array{0.0, 1.0, dice.log_uniform(1e-6, 1), dice.uniform(0, 1)}[dice.below(4)];
        return Primitive{y, 1 - y, dice.log_uniform(1e5, 1e9), dice.uniform(-20, 20), dice.uniform(280, 450)};
      };
      for (int i = 0; i < 40; ++i) {
        const Mixture mixture = make_mixture(fluids[0], fluids[1]);
        const Primitive left = side();
        Problem problem{mixture, solve_riemann(mixture, left, side())};
        if (!problem.solution.vacuum) problems.push_back(problem);
      }
    }
    return problems;
  }
};

TEST_F(ExactTest, meets_the_tabulated_star_states) {
  const auto table = nlohmann::json::parse(whole_file(stored_path("star-states.json")));
  ASSERT_EQ(table.size(), 17U);
  for (const auto& [name, entry] : table.items()) {
    const Case setup = name.size() == 1 ? load_case(name) : hard_case(name);
    const RiemannSolution riemann = ExactSolution(setup).riemann();
    CHECK_RELATIVE(riemann.p_star(), entry["p_star"].get<double>(), 1e-8);
    CHECK_RELATIVE(riemann.u_star(), entry["u_star"].get<double>(), 1e-8);
    for (const auto& [wave, expected] :
         {std::pair(&riemann.left, entry["left"]), {&riemann.right, entry["right"]}}) {
      ASSERT_EQ(wave->is_shock(), expected["wave"] == "shock");
      CHECK_RELATIVE(wave->head(), expected["head"].get<double>(), 1e-8);
      CHECK_RELATIVE(wave->tail(), expected["tail"].get<double>(), 1e-8);
      CHECK_RELATIVE(wave->behind().rho, expected["rho"].get<double>(), 1e-8);
      CHECK_RELATIVE(wave->behind().theta, expected["theta"].get<double>(), 1e-8);
      CHECK_RELATIVE(alpha1(setup.mixture(), wave->behind()), expected["alpha1"].get<double>(), 1e-8);
    }
  }
}

TEST_F(ExactTest, shocks_obey_the_jump_conditions) {
  int shocks = 0;
  for (const Problem& problem : random_problems()) {
    for (const Wave* wave : {&problem.solution.left, &problem.solution.right}) {
      if (!wave->is_shock()) continue;
      ++shocks;
      const Node<double>& a = wave->ahead();
      const Node<double>& b = wave->behind();
      const double va = a.u - wave->head();
      const double vb = b.u - wave->head();
      CHECK_RELATIVE(b.rho * vb, a.rho * va, 1e-9);
      CHECK_RELATIVE(b.p + b.rho * vb * vb, a.p + a.rho * va * va, 1e-9);
      CHECK_NEAR((b.rho_eps + b.p) / b.rho + vb * vb / 2, (a.rho_eps + a.p) / a.rho + va * va / 2,
                 1e-10 * b.cp * b.theta);
    }
  }
  ASSERT_TRUE(shocks > 100);
}

TEST_F(ExactTest, fans_are_isentropic_and_follow_their_characteristics) {
  int fans = 0;
  for (const Problem& problem : random_problems()) {
    for (const auto& [wave, sign] : {std::pair(&problem.solution.left, -1), {&problem.solution.right, 1}}) {
      if (wave->is_shock()) continue;
      ++fans;
      for (const double along : {0.003, 0.3, 0.77, 0.999}) {
        const double speed = std::lerp(wave->head(), wave->tail(), along);
        const Node<double> node = wave->at(speed);
        const double scale = std::sqrt(wave->ahead().cs2);
        CHECK_NEAR(entropy(problem.mixture, node), entropy(problem.mixture, wave->ahead()), 1e-12 * node.cp);
        CHECK_NEAR(node.u + sign * std::sqrt(node.cs2), speed, 1e-8 * scale);
        const double w = std::log(std::min(node.p1, node.p2) / std::min(wave->ahead().p1, wave->ahead().p2));
        CHECK_NEAR(node.u, wave->ahead().u + sign * wave->curve().velocity_change(w), 1e-8 * scale);
      }
    }
  }
  ASSERT_TRUE(fans > 100);
}

TEST_F(ExactTest, sods_fan_has_its_closed_form) {
  const ExactSolution exact(hard_case("sod"));
  for (const double speed : {-1.1, -0.6, -0.1}) {
    const double c = (std::sqrt(1.4) - 0.2 * speed) / 1.2;
    CHECK_RELATIVE(exact.value(Field::u, speed), speed + c, 1e-9);
    CHECK_RELATIVE(exact.value(Field::p, speed), std::pow(c / std::sqrt(1.4), 7), 1e-9);
  }
}

TEST_F(ExactTest, reports_a_vacuum) {
  Case setup = hard_case("toro-2");
  setup.regions[0].u.number = -4;
  setup.regions[1].u.number = 4;
  const ExactSolution exact(setup);
  ASSERT_TRUE(exact.riemann().vacuum);
  CHECK_RELATIVE(exact.riemann().right.tail(), 4 - 5 * std::sqrt(1.4 * 0.4), 1e-9);
  ASSERT_EQ(exact.value(Field::rho, 0), 0.0);
  CHECK_CONTAINS(exact.why_absent(0.01).value(), "vacuum");
}

TEST_F(ExactTest, knows_where_it_applies) {
  for (const char* name : {"A", "B", "C", "D", "E", "F", "G"}) ASSERT_TRUE(exact_at_end(load_case(name)));
  ASSERT_TRUE(exact_at_end(hard_case("moving-interface")));  // its outer waves have no strength
  CHECK_RELATIVE(ExactSolution(load_case("B")).valid_until(), 5 / 309.33824068, 1e-9);
  ASSERT_TRUE(!exact_at_end(case_with("B", {"t_final=0.02"})));
  Case heated = load_case("B");
  heated.regions[0].heat.number = 1;
  CHECK_CONTAINS(why_not_riemann(heated).value(), "heat");
}

}  // namespace mixtube::test
