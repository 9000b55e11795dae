#include <numbers>

#include "core/exact/exact_solution.h"
#include "core/run/run_history.h"
#include "core/scheme/kernel.h"
#include "core/study/history.h"
#include "core/study/interface_check.h"
#include "tests/support/checks.h"
#include "tests/support/planes.h"

namespace mixtube::test {

/// Runs with separate temperatures, against answers that they did not produce.
class SeparateFlowsTest : public testing::Test {
 protected:
  static inline const std::vector<std::string> godunov_methods{"method=hllc", "method=muscl",
                                                               "method=lagrange"};

  static Case stored(const std::string& name, std::vector<std::string> settings = {}) {
    settings.insert(settings.begin(), {"method=muscl", "temperatures=separate"});
    return case_with(stored_path("solver/" + name + ".json"), settings);
  }

  static Case air_and_water(const std::string& keys, const std::vector<std::string>& settings = {}) {
    return case_of("'fluids': ['air', 'water'], 'temperatures': 'separate', " + keys, settings);
  }

  /// A hot bubble at a high pressure beside an obstacle, under gravity.
  static Case bubble_in_a_box(const std::vector<std::string>& settings = {}) {
    return air_and_water(
        "'domain': {'left': 0, 'right': 1, 'bottom': 0, 'top': 1}, 'regions': [{'p': 1e6, 'theta': 300, "
        "'alpha1': 0}],"
        "'shapes': [{'circle': {'x': 0.3, 'y': 0.3, 'radius': 0.2}, 'p': 2e8, 'theta': 900, 'alpha1': 1},"
        "  {'polygon': [[0.55, 0.5], [0.8, 0.55], [0.8, 0.8], [0.5, 0.75]], 'solid': true}],"
        "'boundaries': {'left': 'wall', 'right': 'wall', 'bottom': 'wall', 'top': 'wall'}, 't_final': 1e-3, "
        "'scheme': {'method': 'muscl', 'N': 30}",
        settings);
  }

  /// The most cells in a row that are between 1 % and 99 % air.
  static int widest_edge(std::span<const double> alpha) {
    int widest = 0;
    for (int run = 0; const double each : alpha) {
      widest = std::max(widest, run = each > 0.01 && each < 0.99 ? run + 1 : 0);
    }
    return widest;
  }
};

TEST_F(SeparateFlowsTest, water_that_hits_air_has_the_exact_pressure) {
  const Case tube = stored("water-hits-air-plane", {"dimensions=1"});
  for (const int N : {400, 401, 640}) {
    const Profile exact = ExactSolution(tube).profile(with_mesh(tube, N).mesh(), tube.t_final);
    for (const Case& setup : {tube, stored("water-hits-air-plane")}) {
      const Profile profile = finished_profile(with_mesh(setup, N));
      const std::vector<double>& p = profile[Field::p];
      double error = 0;
      for (std::size_t node = 0; node < p.size(); ++node) {
        error += std::abs(p[node] - exact[Field::p][node % (N + 1)]);
      }
      ASSERT_LT(error / static_cast<double>(p.size()), 0.04 * range_of(exact[Field::p]).span()) << N;
      ASSERT_LT(range_of(p).high, 360e3) << N;
    }
  }
}

TEST_F(SeparateFlowsTest, the_automatic_model_depends_on_the_states_and_not_on_the_mesh) {
  const Case bubble = air_and_water(
      "'domain': {'left': 0, 'right': 1, 'bottom': 0, 'top': 1}, 't_final': 1e-4, 'regions': [{'p': 1e5, "
      "'theta': 300, "
      "'alpha1': 'exp(-((x - 0.5)^2 + (y - 0.5)^2) / 0.0009)'}]",
      {"temperatures=auto"});
  for (const int N : {20, 21, 63, 128}) ASSERT_TRUE(with_mesh(bubble, N).has_separate_temperatures()) << N;

  const auto is_separate = [](const std::string& inflow) {
    return air_and_water(
               "'domain': {'left': 0, 'right': 1}, 't_final': 0.01, 'regions': [{'p': 1e5, 'theta': 300, "
               "'alpha1': 0}], "
               "'boundaries': {'left': {'type': 'inflow', " +
                   inflow + "}}",
               {"temperatures=auto"})
        .has_separate_temperatures();
  };
  ASSERT_FALSE(is_separate("'alpha1': '0.5 * t / 0.01'"));
  ASSERT_TRUE(is_separate("'alpha1': 't > 0.005'"));
  ASSERT_TRUE(is_separate("'y1': 0.05"));
}

TEST_F(SeparateFlowsTest, one_temperature_is_warned_of_where_the_final_error_hides_it) {
  CHECK_CONTAINS(case_warnings(case_with("bubble", {"method=muscl"})).at(0), "one temperature spoils");
  ASSERT_TRUE(case_warnings(case_with("bubble")).empty());
  const Case driven = case_of(
      "'fluids': ['air', {'gamma': 4.4, 'cv': 590, 'p_inf': 6e8}], 'domain': {'left': 0, 'right': 1}, "
      "'t_final': 2.5e-4, "
      "'regions': [{'until': 0.6, 'p': 2e8, 'theta': 400, 'alpha1': 0}, {'p': 1e5, 'theta': 300, 'alpha1': "
      "1}]",
      {"adapt=1"});
  CHECK_CONTAINS(interface_warning(driven, finished_profile(driven)[Field::p]).value(), "falls to nothing");
}

TEST_F(SeparateFlowsTest, a_blast_sends_its_shock_through_a_surface) {
  for (const char* mesh : {"N=200", "N=400"}) {
    const Profile profile = finished_profile(stored("surface", {mesh}));
    double highest = 0;
    for (std::size_t i = 0; i < profile.mesh.nodes(); ++i) {
      if (profile.mesh.x(i) > 0 && profile[Field::alpha1][i] > 0.999) {
        highest = std::max(highest, profile[Field::p][i]);
      }
    }
    CHECK_RELATIVE(highest, 825e3, 0.1) << mesh;
  }
}

TEST_F(SeparateFlowsTest, a_bubble_collapses_as_on_moving_cells) {
  const auto least_radius = [](const Case& setup) {
    RunHistory history(setup);
    run(setup, {.on_state = [&](const Solver& solver) {
          if (solver.progress().steps % 16 == 0) history.add_row(solver);
        }});
    return range_of(history.column("radius")).low;
  };
  const auto in_a_tube = [](const char* mesh) {
    return case_with("bubble", {"method=muscl", "temperatures=separate", "t_final=3.6e-6", mesh});
  };
  const double coarse = least_radius(in_a_tube("N=1000"));
  CHECK_RELATIVE(coarse, 28.8e-6, 0.15);
  ASSERT_LT(std::abs(least_radius(in_a_tube("N=2000")) - 28.8e-6), 0.6 * std::abs(coarse - 28.8e-6));

  // Round an axis, the same mesh gives the tube's radius. The domain is small, to keep the test quick.
  const std::vector<std::string> small{"domain.right=3e-4", "t_final=3.6e-6", "N=45"};
  Case plane = stored("bubble-axisymmetric", small);
  plane.plane.top = plane.right;
  plane.right_end = End::ambient;
  const Case tube = case_with("bubble", {"method=muscl", "temperatures=separate", "probes.1.x=0",
                                         "domain.right=3e-4", "t_final=3.6e-6", "N=45"});
  CHECK_RELATIVE(least_radius(plane), least_radius(tube), 0.1);
}

TEST_F(SeparateFlowsTest, a_bubble_grows_under_tension_as_on_moving_cells) {
  const auto final_radius = [](const char* method, const char* mesh) {
    const Case setup = case_with(
        "bubble", {method, mesh, "temperatures=separate", "regions.1.p=-4e6 + 410 / x", "t_final=2e-6"});
    Solver solver(setup);
    finish(solver);
    RunHistory history(setup);
    history.add_row(solver);
    return history.column("radius").back();
  };
  // The cells of the interface do cavitate, which makes the bubble a little too large.
  const double right = final_radius("method=lagrange", "N=1600");
  const double coarse = final_radius("method=muscl", "N=660");
  CHECK_RELATIVE(coarse, right, 0.05);
  ASSERT_LT(std::abs(final_radius("method=muscl", "N=2620") - right), 0.5 * std::abs(coarse - right));
}

TEST_F(SeparateFlowsTest, sound_in_a_mixture_runs_at_woods_speed) {
  constexpr double wood = 22.782882;
  for (const char* method : {"method=muscl", "method=lagrange"}) {
    for (const char* mesh : {"N=100", "N=150"}) {
      // A standing wave has the velocity cos(2π c t) sin(2π x), which is at its steepest in t after a quarter
      // period.
      Case setup = air_and_water(
          "'domain': {'left': 0, 'right': 1}, 'regions': [{'p': 1e5, 'theta': 293.15, 'alpha1': 0.5, 'u': "
          "'1e-3 * sin(2 * pi * x)'}],"
          "'boundaries': {'left': 'periodic', 'right': 'periodic'}, 't_final': 1",
          {method, mesh});
      setup.t_final = 1.25 / wood;
      const Profile profile = finished_profile(setup);
      const double turned = std::atan2(-profile[Field::u][profile.mesh.nearest_node(0.25)] / 1e-3, 1.0);
      CHECK_NEAR(turned / (2.5 * std::numbers::pi), 0, 0.005) << method << mesh;
      ASSERT_GT(range_of(profile[Field::p]).span(), 1.9 * 1e-3 * wood * profile[Field::rho][0])
          << method << mesh;
    }
  }
}

TEST_F(SeparateFlowsTest, shocks_and_fans_in_a_mixture_converge_to_the_exact_ones) {
  for (const std::string& method : godunov_methods) {
    for (const char* driver : {"regions.0.p=2e7", "regions.0.p=2e8"}) {
      const auto error_at = [&](int N) {
        const Case setup =
            with_mesh(case_with("B", {method, "temperatures=separate", driver, "t_final=2e-3"}), N);
        const Profile profile = finished_profile(setup);
        return relative_error(setup, profile, Field::p) + relative_error(setup, profile, Field::alpha1);
      };
      const double fine = error_at(1600);
      ASSERT_LT(fine, 0.6 * error_at(400)) << method << driver;
      ASSERT_LT(fine, method == "method=hllc" ? 0.03 : 0.006) << method << driver;
    }
  }
}

TEST_F(SeparateFlowsTest, a_cold_drop_carried_ten_diameters_through_hot_air_changes_nothing) {
  const std::string common = "'t_final': 0.004, 'scheme': {'method': 'muscl', 'N': 40}, ";
  const std::string air = "'p': 1e5, 'u': 1000, 'theta': 800, 'alpha1': 1";
  const std::string water = "'p': 1e5, 'u': 1000, 'theta': 290, 'alpha1': 0";
  const Case tube = air_and_water(
      common +
      "'domain': {'left': 0, 'right': 1}, 'boundaries': {'left': 'periodic', 'right': 'periodic'},"
      "'regions': [{'until': 0.3, " +
      air + "}, {'until': 0.7, " + water + "}, {" + air + "}]");
  const Case plane = air_and_water(
      common +
      "'domain': {'left': 0, 'right': 1, 'bottom': 0, 'top': 1},"
      "'boundaries': {'left': 'periodic', 'right': 'periodic', 'bottom': 'periodic', 'top': 'periodic'},"
      "'regions': [{'v': 500, " +
      air + "}], 'shapes': [{'circle': {'x': 0.5, 'y': 0.5, 'radius': 0.2}, 'v': 500, " + water + "}]");
  for (const Case& setup : {tube, with_mesh(tube, 100), plane}) {
    Solver solver(setup);
    finish(solver);
    const Profile profile = make_profile(
        setup, solver.state(), std::array{Field::p, Field::u, Field::alpha1, Field::theta1, Field::theta2});
    const std::vector<double>& alpha = profile[Field::alpha1];
    for (std::size_t node = 0; node < alpha.size(); ++node) {
      CHECK_RELATIVE(profile[Field::p][node], 1e5, 1e-7);
      CHECK_RELATIVE(profile[Field::u][node], 1000, 1e-10);
      const bool is_air = alpha[node] > 0.5;
      CHECK_RELATIVE(profile[is_air ? Field::theta1 : Field::theta2][node], is_air ? 800 : 290, 1e-4);
    }
    const std::span<const double> middle_row(alpha.data() + setup.domain().rows() / 2 * profile.mesh.nodes(),
                                             profile.mesh.nodes());
    ASSERT_LT(range_of(middle_row).low, 0.01);
    ASSERT_LT(widest_edge(middle_row), 5);
  }
}

TEST_F(SeparateFlowsTest, mass_momentum_and_energy_are_conserved) {
  std::vector cases{
      bubble_in_a_box(),
      bubble_in_a_box({"method=hllc", "geometry=axisymmetric", "boundaries.right=ambient"}),
      bubble_in_a_box({"fluids.1=NASG water", "fluids.1.mu=50", "fluids.0.mu=1", "shapes.1.slip=false"})};
  for (const std::string& method : godunov_methods) {
    cases.push_back(
        case_with("B", {method, "temperatures=separate", "N=60", "boundaries.left=wall", "t_final=0.03"}));
    cases.push_back(case_with("A", {method, "temperatures=separate", "N=60", "duct.area=2 + sin(x)",
                                    R"(boundaries.left={"type": "reservoir", "p": 2e9, "alpha1": 0.5})",
                                    "boundaries.right=outlet"}));
  }
  for (const Case& setup : cases) {
    const Balances balances = record_balances(setup);
    ASSERT_EQ(balances.times.back(), setup.t_final) << to_json(setup);
    for (const std::size_t k : {0, 1, 2, 3}) {
      if (k == 2 && setup.duct) continue;
      CHECK_NEAR(balances.net.back()[k], 0, 1e-12 * balances.scale[k]) << k << to_json(setup);
    }
  }
}

TEST_F(SeparateFlowsTest, hot_air_rests_on_cold_water_under_gravity) {
  for (const std::string& method : godunov_methods) {
    const Profile profile = finished_profile(
        air_and_water("'domain': {'left': 0, 'right': 1}, 'gravity': {'x': -9.81}, 'boundaries': {'left': "
                      "'wall', 'right': 'wall'}, 't_final': 0.1, 'scheme': {'N': 21},"
                      "'regions': [{'until': 0.5, 'p': '1e5 + 9810 * (0.5 - x)', 'rho': 1000, 'alpha1': 0}, "
                      "{'p': '1e5 - 4.905 * (x - 0.5)', 'rho': 0.5, 'alpha1': 1}]",
                      {method}));
    // Nothing damps the rounding of the water's pressure on moving cells, in either model.
    CHECK_NEAR(range_of(profile[Field::u]).magnitude(), 0, method == "method=lagrange" ? 1e-6 : 1e-9)
        << method;
  }
  for (const Field field : {Field::u, Field::v}) {
    CHECK_NEAR(range_of(finished_profile(stored("axi-drop", {"t_final=1e-3", "shapes.0.theta=350"}))[field])
                   .magnitude(),
               0, 1e-9);
  }
}

TEST_F(SeparateFlowsTest, one_fluid_flows_as_with_a_shared_temperature) {
  for (const std::string& method : godunov_methods) {
    const std::vector<std::string> air_alone{method, "N=80", "regions.0.alpha1=1", "regions.1.alpha1=1"};
    Case setup = case_with("B", air_alone);
    const Profile shared = finished_profile(setup);
    setup.temperatures = Temperatures::separate;
    const Profile separate = finished_profile(setup);
    for (std::size_t i = 0; i < shared.mesh.nodes(); ++i) {
      CHECK_RELATIVE(separate[Field::p][i], shared[Field::p][i], 1e-11) << method;
    }
  }
}

TEST_F(SeparateFlowsTest, a_plane_flow_is_the_tubes) {
  for (const char* method : {"method=hllc", "method=muscl"}) {
    for (const char* name : {"A", "B"}) {
      // The two time steps agree if the tube's Courant number is that of the plane along x.
      const Case tube = case_with(name, {method, "temperatures=separate", "N=60", "cfl=0.01"});
      const Case plane = case_with(
          name, {method, "temperatures=separate", "N=60", "cfl=0.02", "dimensions=2", "domain.top=0.4"});
      const Profile along = finished_profile(tube);
      const Profile across = finished_profile(plane);
      for (std::size_t i = 0; i < along.mesh.nodes(); ++i) {
        CHECK_NEAR(across[Field::p][i], along[Field::p][i], 1e-3 * range_of(along[Field::p]).span())
            << method << name;
      }
    }
  }
}

TEST_F(SeparateFlowsTest, threads_skipping_and_checkpoints_change_no_bit) {
  std::vector cases{bubble_in_a_box({"N=50"}), case_with("air-cavity", {"N=64"})};
  for (const std::string& method : godunov_methods) {
    cases.push_back(case_with("B", {method, "temperatures=separate", "N=3000", "t_final=1e-3"}));
  }
  for (const Case& setup : cases) {
    Solver whole(setup, {.threads = 1});
    for (int step = 0; step < 25; ++step) whole.step();
    Solver resumed(setup, {.threads = 2, .counts_inflow = true});
    resumed.restore(whole.checkpoint());
    finish(whole);
    finish(resumed);
    ASSERT_FALSE(whole.progress().breakdown);
    ASSERT_TRUE(whole.state() == resumed.state()) << to_json(setup);
  }
}

TEST_F(SeparateFlowsTest, a_node_does_not_depend_on_the_others_in_its_vector) {
  // A kernel takes a quicker way through a vector whose nodes are all pure, or all well mixed. These bands
  // are of each kind, and the last pulls a dissolved gas into tension. Moving them gives each node new
  // companions.
  const auto state_after = [](const std::string& fluids, const std::string& method,
                              std::string_view instructions, int shift) {
    const auto band = [&](int last_node, const std::string& state) {
      return "{'until': " + std::to_string(last_node + shift + 0.5) + ", 'theta': 400, " + state + "},";
    };
    const Case setup =
        case_of("'fluids': " + fluids +
                    ", 'temperatures': 'separate', 't_final': 1, 'scheme': {'N': 256},"
                    "'domain': {'left': 0, 'right': 256}, 'regions': [" +
                    band(80, "'p': 3e6, 'alpha1': 1") + band(105, "'p': 1e6, 'alpha1': 0.3") +
                    band(130, "'p': 2e6, 'alpha1': 1e-15") + band(155, "'p': 1e5, 'alpha1': 0") +
                    "{'theta': 400, 'p': 1e5, 'u': 5, 'alpha1': 1e-20}]",
                {method});
    Solver solver(setup, {.instruction_set = std::string(instructions)});
    for (int step = 0; step < 30; ++step) solver.step();
    EXPECT_FALSE(solver.progress().breakdown);
    return solver.state();
  };
  const auto check = [&](const char* fluids, const char* method, std::string_view instructions) {
    const State unmoved = state_after(fluids, method, instructions, 0);
    for (int shift = 1; shift < 8; ++shift) {
      const State moved = state_after(fluids, method, instructions, shift);
      for (std::size_t i = 0; i + shift < moved.size(); ++i) {
        ASSERT_TRUE(moved[i + shift] == unmoved[i] && moved.theta_ratio(i + shift) == unmoved.theta_ratio(i))
            << fluids << method << instructions << ", node " << i << " moved by " << shift;
      }
    }
  };
  for (const char* fluids : {"['air', 'water']", "['NASG steam', 'NASG water']"}) {
    for (const char* method : {"method=hllc", "method=muscl"}) {
      for (const InstructionSet& set : instruction_sets()) check(fluids, method, set.name);
    }
  }
}

TEST_F(SeparateFlowsTest, a_symmetric_flow_stays_symmetric) {
  const Profile profile =
      finished_profile(bubble_in_a_box({"shapes.1.polygon=[[0.6, 0.6], [0.9, 0.6], [0.6, 0.9]]"}));
  const Grid grid = profile.grid();
  for (std::size_t i = 0; i < grid.x.nodes(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const double p = profile[Field::p][grid.index(i, j)];
      if (std::isnan(p)) continue;
      CHECK_NEAR(profile[Field::p][grid.index(j, i)], p, 1e-6 * 2e8);
    }
  }
}

TEST_F(SeparateFlowsTest, a_collapse_at_the_centre_finishes) {
  for (const char* name : {"break-muscl", "break-lagrange"}) {
    for (const std::string& method : godunov_methods) {
      for (const char* mesh : {"N=100", "N=150"}) {
        ASSERT_EQ(run(stored(name, {method, mesh})).status, RunStatus::finished) << name << method << mesh;
      }
    }
  }
}

}  // namespace mixtube::test
