#include <fmt/format.h>
#include <numbers>

#include "core/case/regions.h"
#include "core/fields/flow_reader.h"
#include "core/run/probes.h"
#include "core/study/history.h"
#include "core/study/shock_angle.h"
#include "core/view/obstacle_outlines.h"
#include "tests/support/checks.h"
#include "tests/support/planes.h"

namespace mixtube::test {

class ObstaclesTest : public testing::Test {
 protected:
  static constexpr double degree = std::numbers::pi / 180;

  static Case stored(const std::string& name, const std::vector<std::string>& settings = {}) {
    return case_with(stored_path("boundaries/" + name + ".json"), settings);
  }
  static Case in_a_stream(const std::string& shapes) {
    return case_of(
        "'fluids': [{'gamma': 1.4}], 'domain': {'left': -0.2, 'right': 1.3, 'bottom': -0.5, 'top': 0.5},"
        "'regions': [{'p': 1, 'rho': 1.4, 'u': 2}], 't_final': 1.2, 'scheme': {'method': 'muscl', 'N': 150},"
        "'boundaries': {'left': 'inflow'}, 'shapes': [" +
        shapes + ']');
  }
  static double signed_area(const Strands& strands) {
    double sum = 0;
    for (std::size_t i = 1; i < strands.x.size(); ++i) {
      const double cross = strands.x[i - 1] * strands.y[i] - strands.x[i] * strands.y[i - 1];
      if (!std::isnan(cross)) sum += cross / 2;
    }
    return sum;
  }

  const std::string diamond =
      "{'polygon': [[0, 0], [0.5, 0.0881635], [1, 0], [0.5, -0.0881635]], 'solid': true}";
};

TEST_F(ObstaclesTest, the_polar_meets_the_theta_beta_mach_relation) {
  for (const double M : {1.1, 2.0, 8.0}) {
    const Case setup = case_with("compression-ramp", {fmt::format("mach={}", M)});
    const ShockPolar polar(setup.mixture(), region_state(setup, 0));
    for (const ObliqueShock& shock : polar.curve()) {
      const double normal = std::pow(M * std::sin(shock.angle), 2);
      CHECK_NEAR(std::tan(shock.deflection),
                 2 / std::tan(shock.angle) * (normal - 1) / (M * M * (1.4 + std::cos(2 * shock.angle)) + 2),
                 1e-9);
      CHECK_RELATIVE(shock.behind.p, (7 * normal - 1) / 6, 1e-9);
    }
  }
  const RampTheory theory = ramp_theory(stored("ramp")).value();
  CHECK_NEAR(theory.shock.value().angle / degree, 39.3139, 1e-4);
  CHECK_NEAR(theory.polar.at_detachment().deflection / degree, 22.9735, 1e-4);
  ASSERT_FALSE(ramp_theory(case_with("compression-ramp", {"angle=23.1"})).value().shock);
}

TEST_F(ObstaclesTest, a_ramp_is_found_however_it_is_given) {
  const auto check = [](const Case& setup, Point corner, double angle) {
    const Ramp ramp = find_ramp(setup).value();
    CHECK_NEAR(std::hypot(ramp.corner.x - corner.x, ramp.corner.y - corner.y), 0, 1e-4);
    CHECK_NEAR(ramp.angle / degree, angle, 1e-4);
  };
  check(stored("ramp"), {0.5, 0}, 10);
  check(in_a_stream(diamond), {0, 0}, 10);
  check(case_with("diamond-aerofoil"), {-0.5 * std::cos(5 * degree), 0.5 * std::sin(5 * degree)}, 5);
  check(in_a_stream("{'where': 'y < -0.3 + max(0, x - 0.333)', 'solid': true}"), {0.333, -0.3}, 45);
  for (const char* name : {"bow-shock", "forward-step", "prandtl-meyer"}) {
    ASSERT_FALSE(find_ramp(case_with(name))) << name;
  }
}

TEST_F(ObstaclesTest, the_flow_over_a_ramp_meets_the_oblique_shock) {
  for (const auto& [method, mesh] : {std::pair("method=muscl", "N=150"),
                                     {"method=muscl", "N=101"},
                                     {"method=hllc", "N=150"},
                                     {"method=matched", "N=150"},
                                     {"method=qgd", "N=150"}}) {
    const Case setup = stored("ramp", {method, mesh, "beta=0.2"});
    Solver solver(setup);
    finish(solver);
    const ExactFlow flow(setup, State(solver.state()));
    CHECK_NEAR(measured_shock_angle(setup, flow, ramp_theory(setup).value()).value() / degree, 39.31, 0.3)
        << method;
    for (const double x : {0.85, 1.0, 1.15, 1.3}) {
      const Point wall{x, (x - 0.5) * std::tan(10 * degree) + 0.002};
      CHECK_RELATIVE(field_at(solver, wall, Field::p), 1.7066, 0.01) << method;
      CHECK_RELATIVE(field_at(solver, wall, Field::speed), 1.775,
                     setup.scheme.method == Method::muscl ? 0.03 : 0.06)
          << method;
    }
  }
}

/// A Mach stem runs along the wall faster than the incident shock's own trace, which is at x = 2t.
TEST_F(ObstaclesTest, a_shallow_wedge_makes_a_mach_stem_and_a_steep_one_none) {
  const auto lead = [](const Case& setup, double slope) {
    Solver solver(setup);
    finish(solver);
    double x = 0.69;
    while (field_at(solver, {x, slope * x + 0.002}, Field::p) < 3.5) x -= 0.001;
    return x - 2 * setup.t_final;
  };
  ASSERT_GT(lead(stored("mach-stem"), 1), 0.012);
  CHECK_NEAR(lead(stored("mach-stem", {"shapes.0.where=y < 1.5 * x"}), 1.5), 0, 0.006);
}

TEST_F(ObstaclesTest, a_diamond_has_the_drag_of_shock_expansion_theory) {
  // The error is largest where a line of nodes runs through the sharp tips, and there it is of first order.
  for (const auto& [N, tolerance] : {std::pair(151, 0.01), {181, 0.01}, {150, 0.06}, {300, 0.03}}) {
    const Progress progress = run(with_mesh(in_a_stream(diamond), N)).progress;
    CHECK_RELATIVE(progress.force.n, (1.7066 - 0.5508) * 0.176327, tolerance) << N;
    CHECK_NEAR(progress.force.t, 0, 1e-6);
  }
}

TEST_F(ObstaclesTest, heat_raises_the_pressure_alike_beside_an_obstacle) {
  for (const std::string& method : plane_methods) {
    const Profile profile = finished_profile(stored("heat-obstacle", {method, "N=20"}));
    for (const double theta : {range_of(profile[Field::theta]).low, range_of(profile[Field::theta]).high}) {
      CHECK_RELATIVE(theta, 600, 1e-9) << method;
    }
  }
}

TEST_F(ObstaclesTest, a_closed_box_conserves_and_its_step_does_not_shrink) {
  for (const std::string& method : plane_methods) {
    Case setup = blast_in_a_box({method, "N=21"});
    setup.shapes.back() = {
        .kind = Shape::Kind::polygon, .solid = true, .corners = {{0.5, -0.7}, {0.93, 0.1}, {0.45, 0.62}}};
    const Balances balances = record_balances(setup);
    for (const std::size_t k : {0, 1, 3}) {
      CHECK_NEAR(balances.change.back()[k], 0, 1e-13 * balances.scale[k]) << method;
    }
    const double step = Solver(setup).regular_step();
    setup.shapes.pop_back();
    ASSERT_EQ(step, Solver(setup).regular_step()) << method;
  }
}

TEST_F(ObstaclesTest, a_cut_cell_that_empties_on_the_lee_side_gets_a_shorter_step) {
  const Case setup = case_with("bow-shock", {"cfl=0.8", "t_final=0.01"});
  const Progress progress = run(setup).progress;
  ASSERT_FALSE(progress.breakdown);
  CHECK_CONTAINS(run_warnings(setup, progress).at(0), "a cell that an obstacle cuts");
}

/// Between two plates that are obstacles, a body force drives Poiseuille's flow: u_max = ρ g H² / (8 μ).
TEST_F(ObstaclesTest, a_fluid_sticks_to_an_obstacle_that_does_not_slip) {
  for (const double gap : {0.78, 0.79, 0.8, 0.81, 0.8274}) {
    const Case setup = case_of(fmt::format(
        "'fluids': [{{'gamma': 1.4, 'cv': 2.5, 'mu': 0.05}}], 'regions': [{{'p': 1, "
        "'rho': 1}}], 'gravity': {{'x': 0.01}},"
        "'domain': {{'left': 0, 'right': 0.125, 'bottom': 0, 'top': 1}}, 't_final': 10, "
        "'scheme': {{'method': 'muscl', 'N': 4}},"
        "'shapes': [{{'where': 'abs(y - 0.5) > {} / 2', 'solid': true, 'slip': false}}], 'boundaries': "
        "{{'left': 'periodic', 'right': 'periodic'}}",
        gap));
    CHECK_RELATIVE(range_of(finished_profile(setup)[Field::u]).high, 0.01 * gap * gap / 0.4, 0.01) << gap;
  }
}

TEST_F(ObstaclesTest, an_outline_is_the_true_one_on_any_mesh) {
  const Case cylinder = case_with("bow-shock", {"N=8"});
  const Strands half = obstacle_outlines(cylinder, domain_of(cylinder), 400);
  for (std::size_t i = 0; i < half.x.size(); ++i) {
    if (!(half.y[i] > 0)) continue;
    CHECK_NEAR(std::hypot(half.x[i], half.y[i]), 0.15, 1e-8);
  }
  CHECK_RELATIVE(signed_area(half), std::numbers::pi * 0.15 * 0.15 / 2, 1e-3);
  const Case ring = in_a_stream(
      "{'circle': {'x': 0.5, 'y': 0, 'radius': 0.4}, 'solid': true}, {'circle': {'x': 0.5, 'y': 0, 'radius': "
      "0.2}, 'p': 1, 'rho': 1}");
  CHECK_RELATIVE(signed_area(obstacle_outlines(ring, domain_of(ring), 400)), std::numbers::pi * 0.12, 1e-3);
}

TEST_F(ObstaclesTest, a_ramp_that_rises_one_cell_in_sixty_has_the_pressure_of_its_shock) {
  const Case setup = case_with("compression-ramp", {"angle=1"});
  const double exact = ramp_theory(setup).value().shock.value().behind.p;
  const RunResult result = run(setup);
  // The cells end half a cell short of an open side.
  const double height = (setup.right - setup.mesh().h() / 2 - 0.5) * std::tan(degree);
  CHECK_RELATIVE(result.progress.force.n / height - 1, exact - 1, 0.02);
}

TEST_F(ObstaclesTest, a_slender_edge_along_the_mesh_stays_sharp) {
  // A diamond 7 % thick at 5°, for which shock–expansion theory gives a drag of 0.08242 and a lift of 0.5711.
  const Case setup = in_a_stream(
      "{'solid': true, 'polygon': [[0, 0], [0.50115, -0.00871], [0.99619, -0.08716], [0.49505, -0.07844]]}");
  for (const int N : {150, 210}) {
    const Vec2<double> force = run(with_mesh(setup, N)).progress.force;
    CHECK_RELATIVE(force.n, 0.08242, 0.1) << N;
    CHECK_RELATIVE(force.t, 0.5711, 0.1) << N;
  }
}

TEST_F(ObstaclesTest, an_obstacle_that_is_thinner_than_a_cell_is_reported) {
  const auto warnings = [](const Case& setup) {
    return fmt::format("{}", fmt::join(run_warnings(setup, Solver(setup).progress()), "; "));
  };
  const auto of_polygon = [&](const std::string& corners) {
    return warnings(in_a_stream("{'solid': true, 'polygon': " + corners + '}'));
  };
  const std::string thin = "shapes[0] is thinner than a cell";
  CHECK_CONTAINS(of_polygon("[[0, 0.05], [1, -0.05], [1, -0.048], [0, 0.052]]"), thin);
  CHECK_CONTAINS(of_polygon("[[0, 0], [0.5, 0.0175], [1, 0], [0.5, -0.0175]]"), thin);
  // This body has a fin which passes between all the points that are sampled.
  CHECK_CONTAINS(of_polygon("[[0, -0.1], [0.2, -0.1], [0.2, 0.001], [1, 0.001], [1, 0.0011], [0.2, 0.0011], "
                            "[0.2, 0.1], [0, 0.1]]"),
                 thin);
  CHECK_CONTAINS(of_polygon("[[0, 0.001], [1, 0.001], [1, 0.0011]]"), "is not on the mesh");
  ASSERT_EQ(warnings(with_mesh(in_a_stream(diamond), 300)), "");
  for (const char* name : {"diamond-aerofoil", "compression-ramp", "wedge"}) {
    ASSERT_EQ(warnings(case_with(name)), "") << name;
  }
}

}  // namespace mixtube::test
