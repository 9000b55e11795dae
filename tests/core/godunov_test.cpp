#include <fmt/format.h>

#include "core/scheme/godunov/muscl_reconstruction.h"
#include "core/study/reference.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"
#include "tests/support/plain_schemes.h"

namespace mixtube::test {

TEST(GodunovTest, hllc_holds_where_sound_has_all_but_stopped) {
  const auto side = [](double u) { return Side<double>{{1e-30, 1000, 1000 * u, 7}, u, 1e-29, 1e-17}; };
  for (const double u : {-40.0, 40.0}) {
    for (std::size_t k = 0; k < 4; ++k) {
      CHECK_RELATIVE(flux_hllc(side(u), side(u))[k], side(u).flux()[k], 1e-15);
    }
  }
  for (std::size_t k = 0; k < 4; ++k) CHECK_NEAR(flux_hllc(side(-40), side(30))[k], 0, 1e-25);
}

TEST(GodunovTest, hllc_carries_a_shear_layer_with_the_flow) {
  const Mixture gas = make_mixture({"gas", 1.4, 1}, {"gas", 1.4, 1});
  const auto side = [&](double rho, double v) {
    return side_of(inverse_closure<2, double>(gas, rho, 0, {0.5, v}, 1));
  };
  const Conserved<double, 2> found = flux_hllc(side(2, 3), side(1, -4));
  const Conserved<double, 2> upstream{1, 0, {1.5, 3}, 0.5 * (2.5 + 9.25 + 1)};
  for (std::size_t k = 0; k < found.size; ++k) CHECK_NEAR(found[k], upstream[k], 1e-14);
}

TEST(GodunovTest, both_finish_the_papers_tests_and_muscl_is_closer) {
  for (const char* name : {"A", "B", "C", "D", "E", "F", "G"}) {
    const Examiner examiner(case_with(name), 0, {});
    const Trial first = examiner.examine(case_with(name, {"method=hllc"}).scheme);
    const Trial second = examiner.examine(case_with(name, {"method=muscl"}).scheme);
    ASSERT_TRUE(first.finished() && second.finished()) << name;
    ASSERT_TRUE(second.measures.error < 0.6 * first.measures.error) << name;
    if (*name == 'B') {
      ASSERT_TRUE(second.measures.error_of(Field::p) <= 3e4);
    }
  }
}

TEST(GodunovTest, a_moving_interface_keeps_p_and_u_uniform) {
  for (const Method method : {Method::hllc, Method::muscl}) {
    Case setup = case_with("A", {"N=100", "t_final=0.01"});
    setup.scheme.method = method;
    for (Region& region : setup.regions) {
      region.p.number = 1e5;
      region.u.number = 100;
    }
    const Profile profile = run(setup).profile;
    ASSERT_TRUE(profile[Field::alpha1][55] > 0.9);  // it has moved on from node 50
    for (const double p : profile[Field::p]) CHECK_RELATIVE(p, 1e5, 1e-9);
    for (const double u : profile[Field::u]) CHECK_RELATIVE(u, 100.0, 1e-10);
  }
}

TEST(GodunovTest, each_step_is_that_of_the_plain_scheme) {
  for (const char* method : {"method=hllc", "method=muscl"}) {
    Case setup = case_with("B", {method, "N=103", "t_final=0.03"});  // still stretches, until the waves leave
    setup.regions[0].u.number = 3;
    for (Solver solver(setup); solver.running();) {
      const State before = solver.state();
      solver.step();
      const State plain = plain_step(setup, before, solver.progress().dt);
      for (std::size_t i = 0; i < plain.size(); ++i) {
        CHECK_RELATIVE(solver.state()[i].rho1, plain[i].rho1, 1e-13);
        CHECK_NEAR(solver.state()[i].momentum, plain[i].momentum, 1e-13 * 300 * plain[i].rho2);
        CHECK_RELATIVE(solver.state()[i].energy, plain[i].energy, 1e-13);
      }
    }
  }
}

TEST(GodunovTest, a_fall_back_to_first_order_is_needed_and_reported) {
  const Case setup = case_with("F", {"method=muscl"});
  const Progress progress = run(setup).progress;
  ASSERT_TRUE(!progress.breakdown && progress.least_y > -1e-12);
  const double share =
      static_cast<double>(progress.first_order_cells) / setup.nodes() / static_cast<double>(progress.steps);
  CHECK_CONTAINS(run_warnings(setup, progress).at(0),
                 fmt::format("first order in {:.2g} % of its work, for example at x = ", 100 * share));
  ASSERT_TRUE(
      run_warnings(setup, {.steps = 1000, .first_order_cells = 1, .first_order = Occurrence()}).empty());
  ASSERT_EQ(run(case_with("B", {"method=muscl"})).progress.first_order_cells, 0);
}

}  // namespace mixtube::test
