#include <fmt/format.h>

#include "core/case/pairs.h"
#include "core/case/regions.h"
#include "core/edit/edits.h"
#include "core/exact/exact_solution.h"
#include "core/io/case_file.h"
#include "core/run/probes.h"
#include "core/scheme/kernel.h"
#include "core/study/history.h"
#include "core/study/reference.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"

namespace mixtube::test {

/// Runs with phase change, or with a covolume.
class BoilingTest : public testing::Test {
 protected:
  static Case stored(const std::string& name, const std::vector<std::string>& settings = {}) {
    return case_with(stored_path("phase-change/" + name + ".json"), settings);
  }

  static std::string method(std::string_view key) { return "method=" + std::string(key); }
};

TEST_F(BoilingTest, the_reference_profiles_are_met_on_every_instruction_set) {
  const std::pair<const char*, int> cases[] = {{"C", 283}, {"D", 210},          {"E", 260},
                                               {"G", 298}, {"cavitation", 409}, {"cavitation-nasg", 411}};
  for (const auto& [name, steps] : cases) {
    const Columns expected = csv_columns(whole_file(stored_path(fmt::format("phase-change/{}.csv", name))));
    for (const InstructionSet& set : instruction_sets()) {
      const RunResult result = run(stored(name), {.solver = {.instruction_set = std::string(set.name)}});
      ASSERT_EQ(result.progress.steps, steps);
      for (const Field field : primary_fields) {
        const std::vector<double>& column = expected.at(std::string(info(field).key));
        for (std::size_t i = 0; i < column.size(); ++i) {
          CHECK_NEAR(result.profile[field][i], column[i], 1e-6 * range_of(column).magnitude());
        }
      }
    }
  }
}

TEST_F(BoilingTest, pulled_water_stops_at_its_boiling_pressure) {
  for (const char* key : {"matched", "hllc", "muscl", "lagrange"}) {
    const Case setup = stored("cavitation", {method(key), "N=801"});
    const RunResult result = run(setup);
    for (const std::size_t node : {330, 360, 441, 471}) {
      CHECK_NEAR(result.profile[Field::p][node], 51.1e3, 100);
    }
    ASSERT_TRUE(run_warnings(setup, result.progress).empty());
    CHECK_NEAR(run(frozen(setup)).profile[Field::p][400], 11.8e3, 400);

    const Case violent =
        stored("cavitation", {method(key), "regions.0.u=-500", "regions.1.u=500", "t_final=5.8e-4"});
    const RunResult torn = run(violent);
    ASSERT_TRUE(torn.status == RunStatus::finished);
    if (key == std::string("matched")) {
      ASSERT_TRUE(run_warnings(violent, torn.progress).back().find("fitted only from 300") !=
                  std::string::npos);
    }
  }
}

TEST_F(BoilingTest, a_closed_tube_keeps_mass_and_energy_and_gains_entropy) {
  for (const std::string_view key : method_keys) {
    for (const char* geometry : {"geometry=planar", "geometry=spherical"}) {
      const Balances balances = record_balances(
          stored("C", {method(key), "beta=0.1", "N=60", "t_final=0.003", "domain.left=0.2", "domain.right=1",
                       "regions.0.until=0.6", geometry, "boundaries.left=wall", "boundaries.right=wall"}));
      ASSERT_EQ(balances.times.back(), 0.003);
      const Balances::Amounts& change = balances.change.back();
      CHECK_NEAR(change[0] + change[1], 0, 1e-13 * balances.scale[0]);
      CHECK_NEAR(change[3], 0, 1e-13 * balances.scale[3]);
      Range evaporated;
      for (const Balances::Amounts& each : balances.net) evaporated.include(each[0]);
      ASSERT_TRUE(change[4] > 0 && evaporated.magnitude() > 1e-4 * balances.scale[0]);
    }
  }
}

TEST_F(BoilingTest, a_delay_is_an_exponential_approach) {
  for (const std::string_view key : method_keys) {
    Case setup = stored("C", {method(key), "N=40"});
    setup.regions = {{.p = {1e5}, .thermal = {390}, .fraction_kind = Fraction::y1, .fraction = {0.5}}};
    const double end = run(setup).profile[Field::y1][20];
    setup.phase_change = {setup.t_final / 2};
    Solver solver(setup);
    const auto start = [&](Field field) { return field_at(solver, {0}, field); };
    CHECK_NEAR(start(Field::evaporation), start(Field::rho) * (end - 0.5) / (setup.t_final / 2), 1e-6);
    CHECK_NEAR(start(Field::superheat), 390 - 372.8827, 1e-3);
    finish(solver);
    CHECK_NEAR((field_at(solver, {0}, Field::y1) - end) / (0.5 - end), std::exp(-2.0), 1e-7);
  }
}

TEST_F(BoilingTest, the_rate_of_evaporation_adds_up_to_the_vapour_made) {
  const Case setup = case_with("condensing-steam");
  Solver solver(setup);
  finish(solver);
  const Profile profile = make_profile(setup, solver.state(), std::array{Field::evaporation});
  double rate = 0;
  for (const double value : profile[Field::evaporation]) rate += value * setup.mesh().h();
  // The flow is self-similar, so the rate in the whole tube is constant.
  CHECK_NEAR(rate * setup.t_final / record_balances(setup).net.back()[0], 1, 0.05);
}

TEST_F(BoilingTest, neither_threads_nor_the_order_of_the_fluids_matter) {
  for (const char* key : {"matched", "muscl", "lagrange"}) {
    const Case setup = case_with("co2-pipe", {method(key), "N=3000", "t_final=0.003"});
    const Profile alone = run(setup, {.solver = {.threads = 1}}).profile;
    ASSERT_TRUE(run(setup, {.solver = {.threads = 2}}).profile[Field::p] == alone[Field::p]);
    Case swapped = setup;
    std::swap(swapped.fluids[0], swapped.fluids[1]);
    for (Region& region : swapped.regions) region.fraction_kind = Fraction::alpha2;
    CHECK_NEAR(mean_error(run(swapped).profile[Field::p], alone[Field::p]), 0, 10);
  }
}

TEST_F(BoilingTest, random_problems_finish) {
  Dice dice(500);
  std::vector<const Material*> vapours;
  for (const Material& each : materials()) {
    if (!each.liquid.empty()) vapours.push_back(&each);
  }
  int finished = 0;
  for (int i = 0; i < 500; ++i) {
    const Material& vapour = *vapours[dice.below(vapours.size())];
    Case setup{.fluids = {vapour.fluid, material(vapour.liquid)}, .scheme = modern_scheme};
    setup.scheme.N = 50;
    for (const double until : {0.5, 0.0}) {
      const double theta = dice.uniform(vapour.fitted.low, vapour.fitted.high);
      const double alpha = std::array{0.0, 1.0, dice.log_uniform(1e-6, 1), dice.uniform(0, 1)}[dice.below(4)];
      setup.regions.push_back(
          {.until = until,
           .p = {saturation_pressure(setup.mixture(), theta).value() * dice.log_uniform(0.2, 5)},
           .u = {dice.uniform(-100, 100)},
           .thermal = {theta},
           .fraction = {alpha}});
    }
    setup.t_final = 1e-6;
    setup.phase_change.emplace();
    setup.t_final = suggested_t_final(setup);
    if (run(setup).status == RunStatus::finished) ++finished;
  }
  fmt::print("{} finished\n", finished);
  ASSERT_TRUE(finished >= 495);
}

TEST_F(BoilingTest, studies_measure_against_a_fine_run) {
  const Case setup = stored("D", {"N=50"});
  ASSERT_TRUE(why_no_errors(setup).value().find("fine mesh") != std::string::npos);
  ASSERT_EQ(Reference::best_for(setup, {}).name(), "MUSCL at N = 200");
}

TEST_F(BoilingTest, every_method_converges_to_the_exact_solution_with_a_covolume) {
  for (const std::string_view key : method_keys) {
    Case setup = frozen(stored("cavitation-nasg", {method(key), "beta=0.1", "t_final=1.2e-4"}));
    setup.regions = {{.until = 0.5, .p = {1e9}, .thermal = {400}, .fraction = {0}},
                     {.p = {1e7}, .thermal = {380}, .fraction = {0}}};
    const auto error = [&](int N) {
      return relative_error(with_mesh(setup, N), run(with_mesh(setup, N)).profile, Field::p);
    };
    ASSERT_TRUE(error(800) < 0.01 && error(800) < 0.5 * error(200)) << key;
  }
}

TEST_F(BoilingTest, heat_raises_the_pressure_of_a_fluid_with_a_covolume) {
  for (const std::string_view key : method_keys) {
    Case setup = frozen(stored("cavitation-nasg", {method(key), "N=20", "t_final=1e-3"}));
    setup.regions = {{.p = {1e5}, .thermal = {300}, .fraction = {0}, .heat = {1e9}}};
    const Fluid& water = setup.fluids[1];
    const Node<double> start = node_of(setup.mixture(), region_state(setup, 0));
    const double rise = (water.gamma - 1) * 1e6 / (1 - start.rho * water.b);
    CHECK_NEAR(run(setup).profile[Field::p][10], 1e5 + rise, 1e-8 * rise);
    CHECK_NEAR(1e6 * pressure_per_energy(setup.mixture(), start), rise, 1e-8 * rise);
  }
}

}  // namespace mixtube::test
