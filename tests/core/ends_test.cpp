#include <fmt/format.h>

#include "core/case/regions.h"
#include "core/edit/edits.h"
#include "core/exact/exact_solution.h"
#include "core/study/measures.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"

namespace mixtube::test {

class EndsTest : public testing::TestWithParam<Method> {
 protected:
  static Case for_method(Case setup) {
    setup.scheme.method = GetParam();
    return setup;
  }

  static Case sound_wave(int N) {
    Case setup = for_method(case_with("C", {"a=0.3"}));
    setup.scheme.N = N;
    setup.regions.pop_back();
    set_end(setup, true, End::periodic);
    const Node<double> rest = node_of(setup.mixture(), region_state(setup, 0));
    const auto wave = [](double mean, double amplitude) {
      return Value{0, fmt::format("{:.17g} + {:.17g} * sin(2 * pi * x)", mean, amplitude)};
    };
    setup.regions[0].p = wave(2e5, 0.1);
    setup.regions[0].u = wave(0, 0.1 / (rest.rho * std::sqrt(rest.cs2)));
    setup.regions[0].thermal = wave(rest.theta, 0.1 / (rest.rho * rest.cp));
    setup.t_final = 1.25 / std::sqrt(rest.cs2);  // sin becomes −cos
    return setup;
  }
};

INSTANTIATE_TEST_SUITE_P(EveryMethod, EndsTest, every_method(), method_name);

TEST_P(EndsTest, closed_tubes_conserve_mass_and_energy) {
  for (const End end : {End::wall, End::periodic}) {
    for (const char* mesh : {"N=63", "N=64", "N=128"}) {
      Case setup = for_method(case_with("B", {mesh, "t_final=0.08"}));
      setup.left_end = setup.right_end = end;
      setup.regions[0].u.number = 5;
      Solver solver(setup);
      const Conserved<double> start = contents(solver);
      finish(solver);
      ASSERT_TRUE(!solver.progress().breakdown);
      const Conserved<double> finish = contents(solver);
      CHECK_RELATIVE(finish.rho1, start.rho1, 1e-13);
      CHECK_RELATIVE(finish.rho2, start.rho2, 1e-13);
      CHECK_RELATIVE(finish.energy, start.energy, 1e-13);
      if (end == End::periodic) {
        CHECK_RELATIVE(finish.momentum, start.momentum, 1e-12);
      }
      if (end == End::wall) {
        ASSERT_TRUE(solver.state()[0].momentum == 0 && solver.state()[setup.scheme.N].momentum == 0);
      }
    }
  }
}

TEST_P(EndsTest, a_shock_reflects_from_a_wall) {
  // Sod's shock reaches the wall at t = 0.2854. The gas behind it then meets its own mirror image.
  Case setup = for_method(case_with("sod", {"N=800", "t_final=0.38"}));
  const Node<double> behind = ExactSolution(setup).riemann().right.behind();
  setup.right_end = End::wall;
  const RiemannSolution collision = solve_riemann(setup.mixture(), {1, 0, behind.p, behind.u, behind.theta},
                                                  {1, 0, behind.p, -behind.u, behind.theta});
  const Profile profile = run(setup).profile;
  CHECK_RELATIVE(profile[Field::p][775], collision.p_star(), 0.01);
  CHECK_NEAR(profile[Field::u][775], 0, 0.01);
}

TEST_P(EndsTest, a_water_hammer_has_joukowskys_pressure) {
  const Case setup = for_method(case_with("water-hammer"));
  const Node<double> water = node_of(setup.mixture(), region_state(setup, 0));
  CHECK_RELATIVE(run(setup).profile[Field::p][300] - 1e5, water.rho * std::sqrt(water.cs2) * water.u, 2e-3);
}

TEST_P(EndsTest, a_weak_wave_travels_at_the_sound_speed) {
  const Profile profile = run(sound_wave(200)).profile;
  double cosine = 0;
  double sine = 0;
  for (std::size_t i = 0; i < 200; ++i) {
    cosine += (profile[Field::p][i] - 2e5) * std::cos(2 * M_PI * profile.mesh.x(i)) / 100;
    sine += (profile[Field::p][i] - 2e5) * std::sin(2 * M_PI * profile.mesh.x(i)) / 100;
  }
  CHECK_NEAR(std::atan2(sine, -cosine) / (2.5 * M_PI), 0,
             1e-3);  // the relative error of the speed
  CHECK_NEAR(cosine, -0.095, 0.0051);
}

TEST_P(EndsTest, the_order_on_a_smooth_wave_is_1_or_for_muscl_and_lagrange_2) {
  const auto error = [](int N) {
    const Profile profile = run(sound_wave(N)).profile;
    std::vector<double> exact;
    for (std::size_t i = 0; i < profile.mesh.nodes(); ++i) {
      exact.push_back(2e5 - 0.1 * std::cos(2 * M_PI * profile.mesh.x(i)));
    }
    return mean_error(profile[Field::p], exact);
  };
  const Method method = sound_wave(4).scheme.method;
  CHECK_NEAR(std::log2(error(100) / error(200)),
             method == Method::muscl || method == Method::lagrange ? 2 : 1, 0.25);
}

TEST_P(EndsTest, uniform_heating_raises_the_temperature) {
  for (const End end : {End::open, End::wall, End::periodic}) {
    Case setup = for_method(case_with("sod", {"N=20"}));
    setup.regions.pop_back();
    setup.regions[0].heat = {0, "3 + 0 * x"};
    setup.left_end = setup.right_end = end;
    const Profile profile = run(setup).profile;
    for (const double theta : profile[Field::theta]) {
      CHECK_RELATIVE(theta, 2.5 + 3 * 0.25, 1e-13);  // ρ c_V = 1
    }
  }
}

}  // namespace mixtube::test
