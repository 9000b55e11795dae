#include <fmt/format.h>
#include <numeric>

#include "core/run/run.h"
#include "core/scheme/cells.h"
#include "core/scheme/kernel.h"
#include "core/study/history.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"

namespace mixtube::test {

/// Gravity, viscosity, conduction, radial flow and inflow, with every method.
class ForcesTest : public testing::TestWithParam<Method> {
 protected:
  static Method method() { return GetParam(); }
  static bool is_second_order() { return method() == Method::muscl || method() == Method::lagrange; }

  static Value formula(const std::string& text) { return {0, text}; }
  static std::string exact(double number) { return fmt::format("{:.17g}", number); }

  /// A closed tube of air at rest.
  static Case air(int N) {
    return {.fluids = {{"air", 1.4, 717.5}},
            .regions = {{.p = {1e5}, .thermal = {300}}},
            .left_end = End::wall,
            .right_end = End::wall,
            .t_final = 0.01,
            .scheme = {.method = method(), .N = N, .beta = 0.2, .i_tau = 1}};
  }

  /// Cold gas of density 1 round a centre, with the safeguard that the paper's schemes need for it.
  static Case cold_gas(Geometry geometry, double gamma, int N) {
    Case setup = air(N);
    setup.fluids = {{"gas", gamma, 1}};
    setup.regions = {{.p = {1e-6}, .thermal_kind = Thermal::rho, .thermal = {1}}};
    setup.geometry = geometry;
    setup.scheme.upwind = 1;
    setup.scheme.safe_step = true;
    return setup;
  }

  static double fastest_flow(const Case& setup) {
    const RunResult result = run(setup);
    return result.status == RunStatus::finished ? range_of(result.profile[Field::u]).magnitude() : HUGE_VAL;
  }
};

INSTANTIATE_TEST_SUITE_P(EveryMethod, ForcesTest, every_method(), method_name);

TEST_P(ForcesTest, a_column_of_air_stays_at_rest) {
  for (const Geometry geometry : {Geometry::planar, Geometry::spherical}) {
    Case setup = air(100);
    setup.right = 10'000;
    setup.t_final = 60;
    setup.gravity = -9.81;
    setup.geometry = geometry;
    const double rate = 9.81 / (287 * 300.0);
    setup.regions[0].p = formula("1e5 * exp(-x * " + exact(rate) + ')');
    ASSERT_TRUE(fastest_flow(setup) < 1e-4 * 347);
    if (method() == Method::lagrange && geometry != Geometry::planar) {
      continue;  // its cells weigh by their volumes
    }
    const double balanced = std::log((1 + 50 * rate) / (1 - 50 * rate)) / 100;  // δp = [ρ] f exactly
    setup.regions[0].p = formula("1e5 * exp(-x * " + exact(balanced) + ')');
    CHECK_NEAR(fastest_flow(setup), 0, 1e-10);
  }
}

TEST_P(ForcesTest, water_under_air_stays_at_rest) {
  Case setup = air(101);
  setup.fluids.push_back({"water", 2.8, 1495, 8.5e8});
  setup.gravity = -9.81;
  setup.t_final = 0.002;
  setup.scheme.upwind = 1;
  setup.scheme.safe_step = true;
  const double water = (1e5 + 8.5e8) / (1.8 * 1495 * 300);
  setup.regions = {{.until = 0.5,
                    .p = formula("1e5 + (0.5 - x) * " + exact(9.81 * water)),
                    .thermal = {300},
                    .fraction = {0}},
                   {.p = formula("1e5 * exp((0.5 - x) * 9.81 / 287 / 300)"), .thermal = {300}}};
  CHECK_NEAR(fastest_flow(setup), 0, 1e-4 * 347);
}

TEST_P(ForcesTest, a_periodic_tube_falls_freely) {
  Case setup = air(50);
  setup.left_end = setup.right_end = End::periodic;
  setup.gravity = 9.81;
  const Profile profile = run(setup).profile;
  for (const double u : profile[Field::u]) CHECK_RELATIVE(u, 9.81 * 0.01, 1e-10);
  for (const double p : profile[Field::p]) CHECK_RELATIVE(p, 1e5, 1e-9);
}

TEST_P(ForcesTest, mass_and_energy_with_the_potential_are_conserved) {
  for (const Geometry geometry : {Geometry::planar, Geometry::cylindrical, Geometry::spherical}) {
    for (const End end : {End::wall, End::periodic, End::open, End::inflow}) {
      const bool closed = owns_its_node(end);
      if (end == End::periodic && geometry != Geometry::planar) continue;
      Case setup = air(61);
      setup.geometry = geometry;
      setup.left = closed ? 0 : 0.1;
      setup.left_end = setup.right_end = end;
      setup.t_final = 0.003;
      setup.gravity = closed || method() != Method::lagrange ? -2e4 : 0;
      setup.fluids[0].mu = 0.3;
      setup.fluids[0].kappa = 200;
      setup.regions = {{.until = 0.4, .p = {6e5}, .thermal = {300}, .heat = {1e7}},
                       {.p = {1e5}, .thermal = {300}}};
      const Balances balances = record_balances(setup);
      ASSERT_EQ(balances.times.back(), setup.t_final);
      for (const std::size_t k : {0, 3}) CHECK_NEAR(balances.net.back()[k], 0, 1e-12 * balances.scale[k]);
    }
  }
}

TEST_P(ForcesTest, a_standing_wave_decays_at_kirchhoffs_rate) {
  const double rho = 1e5 / (287 * 300);
  const double c = std::sqrt(1.4 * 287 * 300);
  const auto decay = [&](double mu, double bulk, double kappa) {
    Case setup = air(100);
    setup.fluids[0] = {"air", 1.4, 717.5, 0, 0, mu, bulk, kappa};
    setup.regions[0].u = formula("0.01 * sin(pi * x)");
    setup.t_final = 6 / c;
    if (!is_second_order()) {
      setup.scheme.cfl = setup.scheme.beta =
          0.02;  // or diffusion would change Δt, and with it their own damping
    }
    return -std::log(run(setup).profile[Field::u][50] / 0.01) / setup.t_final;
  };
  const double own = is_second_order() ? 0 : decay(0, 0, 0);
  for (const auto& [mu, bulk, kappa] :
       {std::tuple(1.0, 0.0, 0.0), {0, 1, 0}, {0, 0, 2000}, {0.5, 0.3, 700}}) {
    CHECK_RELATIVE(decay(mu, bulk, kappa) - own,
                   M_PI * M_PI * (4 * mu / 3 + bulk + 0.4 * kappa / 1004.5) / (2 * rho),
                   is_second_order() ? 0.02 : 0.05);
  }
}

/// Becker's (4μ/3m) u u' = (γ + 1)/(2γ) (u − u_1)(u − u_2), between the places where u has made ¼ and ¾ of
/// its fall.
TEST_P(ForcesTest, a_shock_converges_to_beckers_profile) {
  const auto error = [](int N) {
    Case setup = with_mesh(case_with("viscous-shock", {"t_final=1.5e-9", "beta=0.2", "i_tau=1"}), N);
    setup.scheme.method = method();
    const double fast = setup.regions[0].u.number;
    const double slow = setup.regions[1].u.number;
    const double length = 4 * 1.8e-5 / (3 * 1e5 / (287 * 300) * fast) * 2.8 / 2.4;
    const Profile profile = run(setup).profile;
    const auto place_of = [&](double u) {
      const std::vector<double>& flow = profile[Field::u];
      const std::size_t i = std::ranges::find_if(flow, [&](double each) { return each < u; }) - flow.begin();
      return profile.mesh.x(i) - profile.mesh.h() * (u - flow.at(i)) / (flow[i - 1] - flow[i]);
    };
    return std::abs((place_of(std::lerp(fast, slow, 0.75)) - place_of(std::lerp(fast, slow, 0.25))) /
                        (length * std::log(3) * (fast + slow) / (fast - slow)) -
                    1);
  };
  const double coarse = error(75);
  const double fine = error(151);
  fmt::print("{:g}, then {:g}\n", coarse, fine);
  ASSERT_TRUE(fine < (is_second_order() ? 0.02 : 0.6 * coarse));
}

TEST_P(ForcesTest, a_radial_gas_at_rest_stays_so) {
  for (const Geometry geometry : {Geometry::cylindrical, Geometry::spherical}) {
    Case setup = air(40);
    setup.geometry = geometry;
    CHECK_NEAR(fastest_flow(setup), 0, 1e-10);
    setup.regions[0].p = formula("1e5 + cos(40 * pi * x)");  // the centre must not let a saw-tooth grow
    setup.t_final = 0.05;
    ASSERT_TRUE(fastest_flow(setup) < 1e-3);
  }
}

TEST_P(ForcesTest, sedovs_blast_reaches_its_radius) {
  for (const auto& [geometry, energy, radius] :
       {std::tuple(Geometry::spherical, 0.851072, 1.0), {Geometry::cylindrical, 0.311357, 0.75}}) {
    Case setup = cold_gas(geometry, 1.4, 120);
    setup.right = 1.2;
    setup.t_final = 1;
    setup.regions.push_back(setup.regions[0]);
    setup.regions[0].until = 0.045;
    setup.regions[0].p = {0.4 * energy / setup.mesh().volume_of({0, 0.045})};
    const RunResult result = run(setup);
    ASSERT_EQ(result.status, RunStatus::finished);
    const std::vector<double>& p = result.profile[Field::p];
    const auto front =
        std::find_if(p.rbegin(), p.rend(), [&](double each) { return each > range_of(p).high / 2; });
    fmt::print("{} steps, r = {:g}\n", result.progress.steps,
               0.01 * (static_cast<double>(p.rend() - front) - 0.5));
    CHECK_NEAR(0.01 * (static_cast<double>(p.rend() - front) - 0.5), radius,
               is_second_order() ? 0.015 : 0.05);
  }
}

TEST_P(ForcesTest, nohs_implosion_tends_to_its_density) {
  for (const auto& [geometry, density] :
       {std::pair(Geometry::spherical, 64.0), {Geometry::cylindrical, 16.0}}) {
    const auto error = [geometry = geometry, density = density](int N) {
      Case setup = cold_gas(geometry, 5.0 / 3, N);
      setup.regions[0].u = {-1};
      setup.right_end = End::open;
      setup.t_final = 0.6;
      const RunResult result = run(setup);
      const auto behind = std::span(result.profile[Field::rho]).subspan(N * 12 / 100, N * 5 / 100);
      const double mean =
          std::accumulate(behind.begin(), behind.end(), 0.0) / static_cast<double>(behind.size());
      return result.status == RunStatus::finished ? std::abs(mean / density - 1) : HUGE_VAL;
    };
    const double coarse = error(100);
    const double fine = error(400);
    fmt::print("{:g}, then {:g}\n", coarse, fine);
    ASSERT_TRUE(fine < 0.6 * coarse && fine < 0.05);
  }
}

TEST_P(ForcesTest, a_stream_against_a_wall_gives_the_pistons_shock) {
  Case setup = air(200);
  setup.left_end = End::inflow;
  setup.regions[0].u = {200};
  setup.regions[0].heat = {1};
  setup.t_final = 0.002;
  const double speed = 0.6 * 200 + std::sqrt(0.36 * 200 * 200 + 1.4 * 287 * 300);  // against the stream
  const Profile profile = run(setup).profile;
  CHECK_RELATIVE(profile[Field::p][150], 1e5 + 1e5 / (287 * 300) * speed * 200, 2e-3);
  const auto front =
      std::ranges::find_if(profile[Field::u], [](double u) { return u < 100; }) - profile[Field::u].begin();
  CHECK_NEAR(static_cast<double>(front) / 200, 1 - (speed - 200) * 0.002, 0.01);
  CHECK_RELATIVE(profile[Field::u][0], 200, 1e-8);
}

TEST_P(ForcesTest, neither_threads_nor_a_restore_change_a_bit) {
  Case setup = air(3001);
  setup.geometry = Geometry::spherical;
  setup.gravity = -1e4;
  setup.fluids[0].mu = 1e-3;
  setup.regions[0].p = formula("1e5 + 5e4 * sin(900 * x)");
  std::optional<State> first;
  for (const InstructionSet& set : instruction_sets()) {
    Solver alone(setup, {1, std::string(set.name)});
    Solver shared(setup, {3, std::string(set.name)});
    for (int i = 0; i < 12; ++i) {
      alone.step();
      shared.restore(Checkpoint(shared.checkpoint()));
      shared.step();
    }
    ASSERT_TRUE(alone.progress().steps == 12 && alone.state() == shared.state());
    first = first.value_or(alone.state());
    for (std::size_t i = 0; i < first->size(); ++i) {
      CHECK_RELATIVE(alone.state()[i].energy, (*first)[i].energy, 1e-11);
    }
  }
}

TEST_P(ForcesTest, a_bubble_collapses_as_keller_and_miksis_have_it) {
  if (method() != Method::lagrange) return;
  Solver solver(case_with("bubble", {"t_final=3.5e-6"}));
  std::pair least(1.0, 0.0);
  for (; solver.running(); solver.step()) {
    const Cells cells(solver.setup().mesh(), solver.checkpoint().cells);
    std::size_t wall = 1;
    while (!cells.begins_at_contact(wall)) ++wall;
    least = std::min(least, {cells.face(wall), solver.progress().t});
  }
  fmt::print("{:g} m at {:g} s\n", least.first, least.second);
  CHECK_RELATIVE(least.first, 28.8e-6, 0.02);
  CHECK_RELATIVE(least.second, 3.286e-6, 0.01);
}

}  // namespace mixtube::test
