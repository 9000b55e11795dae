#include <fmt/format.h>
#include <cstdlib>
#include <filesystem>

#include "core/case/materials.h"
#include "core/edit/edits.h"
#include "core/io/case_file.h"
#include "core/io/settings.h"
#include "core/study/reference.h"
#include "core/study/remedy.h"
#include "core/support/text.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"

namespace mixtube::test {

class RobustnessTest : public testing::Test {
 protected:
  static Case random_problem(Dice& dice, const Scheme& scheme,
                             Temperatures temperatures = Temperatures::shared) {
    Case setup = new_case();
    setup.temperatures = temperatures;
    setup.scheme = scheme;
    setup.scheme.N = 100;
    setup.fluids = paper_fluid_pairs()[dice.below(4)];
    for (Region& region : setup.regions) {
      region.p.number = dice.log_uniform(1e5, 1e9);
      region.thermal.number = dice.uniform(280, 450);
      region.u.number = dice.uniform(-50, 50);
      region.fraction.number = std::array{0.0, 1e-6, dice.uniform(0, 1), 1 - 1e-6, 1.0}[dice.below(5)];
    }
    setup.t_final = suggested_t_final(setup);
    return setup;
  }
};

TEST_F(RobustnessTest, random_problems_finish_with_separate_temperatures) {
  for (const Method method : {Method::hllc, Method::muscl, Method::lagrange}) {
    Dice dice(23);
    for (int i = 0; i < 500; ++i) {
      const Case setup = random_problem(dice, {.method = method}, Temperatures::separate);
      ASSERT_EQ(run(with_mesh(setup, 50)).status, RunStatus::finished) << to_json(setup);
    }
  }
}

/// The errors are recorded at the cases' own N, and guard against a change for the worse on that mesh.
TEST_F(RobustnessTest, hard_cases_finish_within_their_errors) {
  const std::vector<std::vector<std::string>> rows = stored_rows("hard/errors.csv");
  ASSERT_EQ(rows.size(), 10U);
  for (const std::vector<std::string>& cells : rows) {
    Case setup = hard_case(cells[0]);
    const RunResult result = run(setup);
    ASSERT_TRUE(result.status == RunStatus::finished) << cells[0];

    for (const auto& [field, column] : {std::pair(Field::rho, 1), {Field::p, 2}, {Field::u, 3}}) {
      const double error = relative_error(setup, result.profile, field);
      ASSERT_TRUE(error <= std::max(1.25 * parse_number(cells.at(column)).value(), 1e-6))
          << cells[0] << ": " << error;
    }
    setup.scheme.method = Method::muscl;
    ASSERT_TRUE(run(setup).status == RunStatus::finished) << cells[0];
  }
}

TEST_F(RobustnessTest, muscl_finishes_extreme_ratios) {
  Case one_gas = case_with("toro-3", {"method=muscl"});
  one_gas.regions[1].p.number = 1e-6;
  Case thin_gas = one_gas;
  thin_gas.regions[1].thermal.number = 1e-9;
  thin_gas.t_final = 0.002;
  Case liquid = hard_case("water-drives-air-pure");
  liquid.scheme.method = Method::muscl;
  Case gas_drives = liquid;
  swap_fluids(gas_drives);
  for (const Case& setup : {one_gas, thin_gas, liquid, gas_drives}) {
    ASSERT_EQ(run(setup).status, RunStatus::finished);
  }
}

TEST_F(RobustnessTest, a_pure_liquid_bears_tension) {
  for (const char* method : {"method=qgd", "method=qhd", "method=hllc", "method=muscl"}) {
    Case setup = case_with("cavitation", {method, "t_final=2e-4"});
    for (Region& region : setup.regions) region.fraction.number = 0;
    const RunResult result = run(setup);
    CHECK_RELATIVE(result.profile[Field::p][200], ExactSolution(setup).riemann().p_star(), 0.01);
    ASSERT_TRUE(result.profile[Field::p][200] < -1e8);
    CHECK_CONTAINS(run_warnings(setup, result.progress).at(0), "pressure went negative");
  }
}

TEST_F(RobustnessTest, matched_finishes_the_hard_cases_in_the_acoustic_number_of_steps) {
  for (const char* folder : {"hard", "interfaces"}) {
    for (const std::filesystem::path& file : stored_files(folder, ".json")) {
      Case setup = case_with(file.string(), {"method=matched", "a=0.5", "beta=0.3"});
      Solver solver(setup);
      double acoustic_steps = 0;
      while (solver.running()) {
        const Profile now = make_profile(setup, solver.state(), std::array{Field::cs, Field::u});
        double speed = 0;
        for (std::size_t i = 0; i < now.mesh.nodes(); ++i) {
          speed = std::max(speed, now[Field::cs][i] + std::abs(now[Field::u][i]));
        }
        solver.step();
        acoustic_steps += solver.progress().dt * speed / (0.3 * now.mesh.h());
      }
      ASSERT_TRUE(!solver.progress().breakdown && solver.progress().least_y > -1e-15) << file.filename();
      CHECK_NEAR(static_cast<double>(solver.progress().steps), acoustic_steps, 1);
    }
  }
}

TEST_F(RobustnessTest, random_problems_finish_or_explain_themselves) {
  const std::tuple<const char*, Scheme, int> schemes[] = {
      {"guarded QGD", {.i_tau = 1, .upwind = 1, .safe_step = true}, 495},
      {"matched", modern_scheme, 500},
      {"adaptive matched", adaptive_scheme, 500},
      {"that of a new case", new_case().scheme, 500},
      {"lagrange", {.method = Method::lagrange}, 499}};
  const char* seed = std::getenv("MIXTUBE_TEST_SEED");
  for (const auto& [name, scheme, least] : schemes) {
    SCOPED_TRACE(name);
    Dice dice((seed != nullptr ? std::atoi(seed) : 0) + 7);
    int finished = 0;
    for (int i = 0; i < 500; ++i) {
      const Case setup = random_problem(dice, scheme);
      const RunResult result = run(setup);
      if (result.progress.breakdown) fmt::print("{}: {}\n", i, describe(*result.progress.breakdown));
      ASSERT_TRUE(scheme.method == Method::qgd || result.progress.least_y > -1e-15);
      finished += result.status == RunStatus::finished ? 1 : 0;
      for (const auto& [field, column] : result.profile.columns) {
        ASSERT_TRUE(std::ranges::all_of(*column, [](double value) { return std::isfinite(value); }));
      }
    }
    fmt::print("{}: {} of 500 finished\n", name, finished);
    ASSERT_TRUE(finished >= least);
  }
}

TEST_F(RobustnessTest, a_case_with_no_scheme_left_to_try_has_no_remedy) {
  const Case cooled = case_with("piston", {"regions.0.Q=-1e13", "cfl=0.1", "N=40"});
  ASSERT_EQ(run(cooled).status, RunStatus::breakdown);
  ASSERT_EQ(find_remedy(cooled), std::nullopt);
}

/// Which shorter step mends test B depends on the mesh: β = 0.25 finishes, and is accurate enough on some.
TEST_F(RobustnessTest, a_remedy_is_quick_and_right) {
  Case water_drives = case_with("A");
  swap_fluids(water_drives);
  const std::pair<Case, std::string> problems[] = {{case_with("B", {"beta=1"}), "beta="},
                                                   {case_with("G", {"upwind=0"}), "upwind=1"},
                                                   {case_with("D", {"method=hllc", "cfl=5"}), "cfl=0.8"},
                                                   {water_drives, "method=lagrange"},
                                                   {interface_case("water-hits-air"), "method=lagrange"},
                                                   {interface_case("water-at-rest"), "beta=0.3"}};
  for (const auto& [broken, expected] : problems) {
    for (const int percent : {100, 107}) {
      Case setup = with_mesh(broken, broken.scheme.N * percent / 100);
      ASSERT_EQ(run(setup).status, RunStatus::breakdown);
      const std::vector<std::string> settings = settings_between(setup.scheme, find_remedy(setup).value());
      ASSERT_TRUE(settings.back().starts_with(expected)) << settings.back();
      for (const std::string& setting : settings) apply_setting(setup, setting);
      const RunResult mended = run(setup);
      ASSERT_EQ(mended.status, RunStatus::finished);
      ASSERT_TRUE(mended.progress.steps < 60L * percent);
      for (const Field field : {Field::rho, Field::p, Field::u}) {
        ASSERT_TRUE(relative_error(setup, mended.profile, field) <= 0.1) << expected;
      }
    }
  }
}

}  // namespace mixtube::test
