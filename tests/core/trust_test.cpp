#include <fmt/format.h>

#include "core/exact/exact_solution.h"
#include "core/study/mesh_check.h"
#include "tests/support/checks.h"
#include "tests/support/planes.h"

namespace mixtube::test {

/// What a run says of its own reliability.
class TrustTest : public testing::Test {
 protected:
  static Case vortex(const std::vector<std::string>& settings = {}) {
    return case_with(stored_path("solver/slow-vortex.json"), settings);
  }
  static MeshCheck checked(const Case& setup) {
    Solver solver(setup);
    while (solver.running()) solver.step();
    return check_mesh(setup, ExactFlow(setup, solver.state()));
  }
  static std::string warnings_of(const Case& setup) {
    return fmt::format("{}", fmt::join(run_warnings(setup, run(setup).progress), "; "));
  }
};

TEST_F(TrustTest, the_mesh_check_is_the_mean_change_at_the_shared_nodes) {
  const Case setup = case_with("sod", {"N=200"});
  const Profile fine = finished_profile(setup);
  const Profile coarse = finished_profile(with_mesh(setup, 100));
  for (const MeshCheck::Change& change : checked(setup).changes) {
    double sum = 0;
    for (std::size_t i = 0; i <= 100; ++i) {
      sum += std::abs(coarse[change.field][i] - fine[change.field][2 * i]);
    }
    CHECK_RELATIVE(change.share, sum / 101 / range_of(fine[change.field]).span(), 1e-9);
  }
  ASSERT_LT(checked(with_mesh(setup, 800)).largest().share, 0.6 * checked(setup).largest().share);
}

TEST_F(TrustTest, the_mesh_check_tells_a_worn_vortex_from_a_still_fluid) {
  const Case worn = vortex({"N=20", "t_final=0.3"});
  CHECK_CONTAINS(full_verdict(worn, checked(worn)), "still depends on the mesh");
  CHECK_CONTAINS(brief_verdict(checked(vortex({"regions.0.u=0", "regions.0.v=0", "regions.0.p=1"}))),
                 "hardly any change");
  const Case coarsest = with_mesh(case_with("sod"), limits::least_N);
  CHECK_CONTAINS(full_verdict(coarsest, checked(coarsest)), "too few cells");
}

TEST_F(TrustTest, slow_eddies_are_reported_with_what_they_lost) {
  const Case worn = vortex({"N=24", "t_final=0.2"});
  const double kept = range_of(finished_profile(worn)[Field::u]).magnitude() /
                      range_of(make_profile(worn, initial_state(worn))[Field::u]).magnitude();
  CHECK_CONTAINS(warnings_of(worn), fmt::format("has taken {:.0f} % of their speed", 100 * (1 - kept)));
  CHECK_CONTAINS(warnings_of(vortex({"N=24", "t_final=0.05", "fluids.0.mu=1e-5"})), "wears such eddies down");
  for (const char* setting : {"t_final=1e-4", "fluids.0.mu=1"}) {
    ASSERT_EQ(warnings_of(vortex({"N=24", "t_final=0.05", setting})), "") << setting;
  }
}

TEST_F(TrustTest, a_liquid_in_tension_is_reported_with_its_place) {
  // Two streams of water part at x = 0.3, and the pressure falls there by ρ c_s u.
  const Case setup = case_of(
      "'fluids': ['water'], 'domain': {'left': 0, 'right': 1}, 't_final': 1e-5, 'scheme': {'method': 'hllc', "
      "'N': 200},"
      "'regions': [{'until': 0.302, 'p': 1e5, 'theta': 293, 'u': -2}, {'p': 1e5, 'theta': 293, 'u': 2}]");
  const Progress progress = run(setup).progress;
  CHECK_NEAR(progress.tension.value().place.x, 0.302, 0.006);
  CHECK_CONTAINS(run_warnings(setup, progress).at(0), "near x = 0.3");
  CHECK_CONTAINS(run_warnings(setup, progress).at(0), "a trace of gas");
}

TEST_F(TrustTest, a_bubble_that_is_or_becomes_too_small_is_reported) {
  const auto bubble = [](const char* mesh) {
    return case_with("bubble", {"method=muscl", "temperatures=separate", "domain.right=1e-3", mesh});
  };
  CHECK_CONTAINS(warnings_of(bubble("N=35")), "the gas near x = 0 m shrinks to under 5 cells across at t = ");
  CHECK_CONTAINS(warnings_of(bubble("N=15")), "is under 5 cells across");
  CHECK_CONTAINS(warnings_of(bubble("N=200")), "the gas near x = 0 m collapses to under 20 cells across");
  ASSERT_EQ(warnings_of(bubble("N=500")), "");
  Case chilled = bubble("N=200");
  chilled.temperatures = Temperatures::shared;
  chilled.t_final = 3.2e-6;
  ASSERT_TRUE(run(chilled).progress.bubble.value().coarse_collapse);
  ASSERT_EQ(warnings_of(chilled).find("cells across"), std::string::npos);
  ASSERT_EQ(warnings_of(case_with("water-hits-air", {"method=muscl", "temperatures=separate", "N=50",
                                                     "t_final=0.004", "boundaries.right=ambient"})),
            "");
  CHECK_CONTAINS(warnings_of(case_with("helium-cylinder", {"N=12", "t_final=1e-6"})),
                 "shapes[0] is only 3.4 cells across");
}

TEST_F(TrustTest, a_small_bubble_is_reported_beside_a_free_surface) {
  const auto pool = [](const std::string& radius, const std::string& pressure, const std::string& t_final) {
    return case_of(
        "'fluids': ['air', 'water at 293 K'], 'domain': {'left': 0, 'right': 1, 'bottom': 0, 'top': 1},"
        "'boundaries': {'left': 'wall', 'right': 'wall', 'bottom': 'wall', 'top': 'wall'},"
        "'temperatures': 'separate', 'scheme': {'method': 'hllc', 'N': 50}, 't_final': " +
        t_final +
        ", 'regions': [{'p': 1e6, 'theta': 293, 'alpha1': 0}], 'shapes': ["
        "{'box': {'left': 0, 'right': 1, 'bottom': 0.7, 'top': 1}, 'p': 1e6, 'theta': 293, 'alpha1': 1},"
        "{'circle': {'x': 0.5, 'y': 0.3, 'radius': " +
        radius + "}, 'p': " + pressure + ", 'theta': 293, 'alpha1': 1}]");
  };
  const auto narrow_in = [](const Case& setup) { return run(setup).progress.bubble.value().narrow; };
  ASSERT_FALSE(narrow_in(pool("0.09", "1e6", "1e-3")));
  const Occurrence small = narrow_in(pool("0.03", "1e6", "1e-5")).value();
  ASSERT_EQ(small.t, 0);
  CHECK_NEAR(small.place.y, 0.3, 0.03);
  const Occurrence shrunk = narrow_in(pool("0.09", "1e4", "8e-3")).value();
  ASSERT_GT(shrunk.t, 0);
  CHECK_NEAR(shrunk.place.x, 0.5, 0.03);
  CHECK_NEAR(shrunk.place.y, 0.3, 0.06);
}

TEST_F(TrustTest, a_bubble_that_is_carried_along_or_out_is_not_reported) {
  for (const std::string end : {"open", "periodic"}) {
    const Case setup = case_of(
        "'fluids': ['air', 'water at 293 K'], 'domain': {'left': 0, 'right': 1}, 'temperatures': 'separate',"
        "'scheme': {'method': 'muscl', 'N': 100}, 't_final': 3e-3,"
        "'regions': [{'p': 1e6, 'theta': 293, 'u': 800, 'alpha1': 'abs(x - 0.3) < 0.055'}]",
        {"boundaries.left=" + end, "boundaries.right=" + end});
    const BubbleWidth bubble = run(setup).progress.bubble.value();
    ASSERT_FALSE(bubble.narrow) << end;
    ASSERT_EQ(bubble.bodies.size(), end == "open" ? 0 : 1);
  }
}

TEST_F(TrustTest, a_round_bubble_that_leaves_a_plane_is_not_reported) {
  const Case setup = case_of(
      "'fluids': ['air', 'water'], 'domain': {'left': 0, 'right': 1, 'bottom': 0, 'top': 0.5}, 't_final': "
      "1.2e-3,"
      "'regions': [{'p': 1e5, 'u': 300, 'theta': 293, 'alpha1': 0}], 'scheme': {'method': 'muscl', 'N': 40},"
      "'shapes': [{'circle': {'x': 0.8, 'y': 0.25, 'radius': 0.14}, 'p': 1e5, 'u': 300, 'theta': 293, "
      "'alpha1': 1}]",
      {"temperatures=separate", "boundaries.right=ambient"});
  const BubbleWidth bubble = run(setup).progress.bubble.value();
  ASSERT_TRUE(bubble.bodies.empty() && !bubble.narrow);
}

TEST_F(TrustTest, artificial_conduction_in_a_stratified_column_is_reported) {
  const auto warnings_with = [](const std::string& setting) {
    return case_warnings(case_of(
        "'fluids': ['air'], 'domain': {'left': 0, 'right': 1e4}, 'gravity': {'x': -9.81}, 't_final': 3000,"
        "'regions': [{'p': '1e5 * (1 - x / 44308)^5.259', 'theta': '288 - 0.0065 * x'}], 'scheme': "
        "{'method': 'matched', 'N': 100}",
        {setting}));
  };
  CHECK_CONTAINS(warnings_with("a_Pr=1").at(0), "set a_Pr to 0");
  for (const char* setting : {"a_Pr=0", "t_final=10", "regions.0.theta=288", "method=muscl"}) {
    ASSERT_TRUE(warnings_with(setting).empty()) << setting;
  }
}

TEST_F(TrustTest, a_shock_in_a_bubbly_liquid_is_right_or_warned_of) {
  for (const char* method : {"method=hllc", "method=muscl", "method=lagrange"}) {
    for (const char* driver : {"regions.0.p=5e7", "regions.0.p=2e8"}) {
      for (const char* mesh : {"N=3200", "N=4801"}) {
        const Case setup = case_of(
            "'fluids': ['air', 'water'], 'domain': {'left': 0, 'right': 1}, 't_final': 3e-4,"
            "'regions': [{'until': 0.5, 'p': 1e6, 'theta': 320, 'alpha1': 0}, {'p': 1e5, 'theta': 300, "
            "'alpha1': 0.3}]",
            {method, driver, mesh, "temperatures=separate"});
        const RunResult result = run(setup);
        const Profile exact = ExactSolution(setup).profile(setup.mesh(), setup.t_final);
        const std::optional<Occurrence> excess = result.progress.excess_heat;
        const bool is_strong = driver == std::string("regions.0.p=2e8");
        ASSERT_EQ(excess.has_value(), is_strong && !info(setup.scheme.method).moving_cells)
            << method << driver << mesh;
        // The node in the middle of those between the contact discontinuity and the shock.
        std::vector<std::size_t> shocked;
        for (std::size_t i = 0; i < exact[Field::alpha1].size(); ++i) {
          if (Range{1e-3, 0.2}.contains(exact[Field::alpha1][i])) shocked.push_back(i);
        }
        const std::size_t node = shocked.at(shocked.size() / 2);
        const double error = result.profile[Field::alpha1][node] / exact[Field::alpha1][node] - 1;
        CHECK_NEAR(error, excess ? excess->size : 0, 0.025);
        const std::string warnings = fmt::to_string(fmt::join(run_warnings(setup, result.progress), "; "));
        ASSERT_EQ(warnings.find("too hot") != std::string::npos, excess.has_value());
      }
    }
  }
}

TEST_F(TrustTest, the_warning_of_excess_heat_gives_the_error_in_any_mixture) {
  const auto collision = [](const std::string& fluids, const std::string& alpha1, const std::string& speed,
                            const std::string& t_final) {
    const std::string state = "'p': 1e5, 'theta': 293.15, 'alpha1': " + alpha1;
    return "'fluids': " + fluids + ", 't_final': " + t_final + ", 'regions': [{'until': 0.5, " + state +
           ", 'u': " + speed + "}, {" + state + ", 'u': -" + speed + "}]";
  };
  const std::string long_driver =
      "'fluids': ['air', 'water'], 't_final': 2e-4,"
      "'regions': [{'until': 0.7, 'p': 3e8, 'theta': 300, 'y1': 5e-4}, {'p': 1e5, 'theta': 300, 'y1': 5e-4}]";
  // These are a few bubbles, a mist in both orders, two gases, and a long driver of the same mixture.
  const std::vector<std::string> flows{collision("['air', 'water at 293 K']", "1e-4", "150", "2.5e-4"),
                                       collision("['air', 'water at 293 K']", "0.9991", "2500", "8e-4"),
                                       collision("['water at 293 K', 'air']", "0.002", "1500", "1.5e-3"),
                                       collision("['helium', 'R22']", "0.5", "1500", "1e-3"), long_driver};
  for (const std::string& flow : flows) {
    for (const char* mesh : {"N=2000", "N=3001"}) {
      const Case setup = case_of(flow + ", 'domain': {'left': 0, 'right': 1}",
                                 {"method=muscl", mesh, "temperatures=separate"});
      Solver solver(setup);
      finish(solver);
      ASSERT_TRUE(solver.progress().excess_heat) << flow << mesh;
      const Occurrence excess = solver.progress().excess_heat.value();
      // A very small volume of gas has no field of temperature, but its volume is wrong by as much.
      const std::array fields{Field::theta1, Field::theta2, Field::alpha1};
      const Profile found = make_profile(setup, solver.state(), fields);
      const Profile exact = ExactSolution(setup).profile(
          setup.mesh(), setup.t_final, std::array{Field::theta1, Field::theta2, Field::alpha1, Field::p});
      const auto node = static_cast<std::size_t>(std::lround(excess.place.x * setup.scheme.N));
      // The computed shock may have outrun the exact one, so go back to a node that both have passed.
      std::size_t shocked = node;
      while (exact[Field::p][shocked] < 5e5) shocked = excess.place.x < 0.5 ? shocked + 1 : shocked - 1;
      const auto error_in = [&](Field field) { return found[field][node] / exact[field][shocked] - 1; };
      CHECK_NEAR(excess.size, error_in(std::ranges::max(fields, {}, error_in)), 0.025) << flow << mesh;
    }
  }
}

TEST_F(TrustTest, an_expansion_into_a_thin_gas_is_right_or_warned_of) {
  for (const char* method : {"method=muscl", "method=lagrange"}) {
    for (const char* thin : {"regions.1.p=100", "regions.1.p=0.1"}) {
      for (const char* mesh : {"N=1600", "N=2401"}) {
        const Case setup = case_of(
            "'fluids': ['air'], 'domain': {'left': 0, 'right': 1}, 't_final': 2e-4,"
            "'regions': [{'until': 0.3, 'p': 1e5, 'theta': 300}, {'p': 1e4, 'theta': 300}]",
            {method, thin, mesh});
        const auto front_of = [&](const Profile& profile) {
          std::size_t node = setup.mesh().nodes() - 1;
          while (profile[Field::u][node] < 300) --node;
          return setup.mesh().x(node) - 0.3;
        };
        const double error = front_of(finished_profile(setup)) /
                                 front_of(ExactSolution(setup).profile(setup.mesh(), setup.t_final)) -
                             1;
        const std::string warnings = fmt::to_string(fmt::join(case_warnings(setup), "; "));
        ASSERT_EQ(warnings.find("too fast") != std::string::npos, error > 0.1)
            << method << thin << mesh << ": " << error;
      }
    }
  }
}

TEST_F(TrustTest, moving_cells_warn_of_too_long_a_step) {
  CHECK_CONTAINS(case_warnings(case_with("sod", {"method=lagrange", "cfl=1.1"})).at(0), "unstable");
  ASSERT_TRUE(case_warnings(case_with("sod", {"method=lagrange", "cfl=1"})).empty());
}

TEST_F(TrustTest, a_slow_surface_stays_smooth_with_muscl) {
  for (const char* speed : {"regions.0.u=1", "regions.0.u=-0.1", "regions.0.u=5"}) {
    const Case setup = case_of(
        "'fluids': ['air', 'water'], 'domain': {'left': 0, 'right': 1}, 't_final': 0.03,"
        "'boundaries': {'left': 'periodic', 'right': 'periodic'}, 'scheme': {'method': 'muscl', 'N': 50, "
        "'cfl': 0.95},"
        "'regions': [{'p': 1e5, 'theta': 300, 'alpha1': 'abs(x - 0.5) > 0.205'}]",
        {"temperatures=separate", speed});
    ASSERT_LT(range_of(finished_profile(setup)[Field::p]).span(), 1e-3) << speed;
  }
}

TEST_F(TrustTest, a_strip_of_four_cells_has_the_bubble_of_its_tube) {
  for (const std::string side : {"wall", "periodic"}) {
    const Case strip = case_of(
        "'fluids': ['air', 'water at 293 K'], 'domain': {'left': 0, 'right': 1, 'bottom': 0, 'top': 0.04},"
        "'t_final': 1e-5,"
        "'scheme': {'method': 'hllc', 'N': 100}, 'regions': [{'p': 1e5, 'theta': 293, 'alpha1': 'abs(x - "
        "0.5) < 0.105'}]",
        {"boundaries.bottom=" + side, "boundaries.top=" + side});
    const BubbleWidth bubble = run(strip).progress.bubble.value();
    ASSERT_EQ(bubble.bodies.size(), 1);
    CHECK_NEAR(strip.domain().place(bubble.bodies[0].core).x, 0.5, 1e-12);
  }
}

TEST_F(TrustTest, a_narrow_gap_is_reported_and_a_narrow_corner_is_not) {
  const auto gap_in = [](const std::string& shapes, int N) {
    const Case setup = case_of(
        "'fluids': ['air'], 'domain': {'left': 0, 'right': 1, 'bottom': 0, 'top': 1}, 'regions': [{'p': 1e5, "
        "'theta': 300}],"
        "'boundaries': {'bottom': 'wall'}, 't_final': 1e-3, 'shapes': [" +
        shapes + "]");
    return Solver(with_mesh(setup, N)).progress().narrow_gap;
  };
  const std::string slit =
      "{'box': {'left': 0.4, 'right': 0.6, 'bottom': 0, 'top': 0.47}, 'solid': true}, {'box': {'left': 0.4, "
      "'right': 0.6, 'bottom': 0.53, 'top': 1}, 'solid': true}";
  CHECK_NEAR(gap_in(slit, 40).value().y, 0.5, 0.04);
  CHECK_NEAR(gap_in(slit, 41).value().x, 0.5, 0.04);
  ASSERT_FALSE(gap_in(slit, 100));
  const auto disc = [](const char* y) {
    return std::string("{'circle': {'x': 0.5, 'y': ") + y + ", 'radius': 0.2}, 'solid': true}";
  };
  ASSERT_TRUE(gap_in(disc("0.24"), 40));
  ASSERT_FALSE(gap_in(disc("0.15"), 40));
  ASSERT_FALSE(gap_in("{'polygon': [[0.1, 0.1], [0.9, -0.05], [0.9, 0.3]], 'solid': true}", 40));
}

}  // namespace mixtube::test
