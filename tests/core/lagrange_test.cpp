#include <fmt/format.h>
#include <filesystem>
#include <numeric>

#include "core/case/validation.h"
#include "core/run/run.h"
#include "core/scheme/cells.h"
#include "core/scheme/kernel.h"
#include "core/support/text.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"

namespace mixtube::test {

class LagrangeTest : public testing::Test {
 protected:
  static constexpr const char* lagrange = "method=lagrange";
};

/// This guards against a change for the worse, on the mesh of the records. On a neighbouring mesh a node
/// may fall on the other side of a jump, and an error this small can then triple.
TEST_F(LagrangeTest, its_errors_are_within_those_recorded) {
  const std::vector<std::vector<std::string>> rows = stored_rows("interfaces/errors.csv");
  ASSERT_EQ(rows.size(), 7U);
  for (const std::vector<std::string>& cells : rows) {
    const std::string file = cells.at(0) + ".json";
    const char* folder = std::filesystem::exists(stored_path("hard/" + file)) ? "hard/" : "interfaces/";
    const Case setup = case_with(stored_path(folder + file), {lagrange});
    const Profile profile = run(setup).profile;
    for (const auto& [field, column] : {std::pair(Field::rho, 1), {Field::p, 2}, {Field::u, 3}}) {
      const double error = relative_error(setup, profile, field);
      ASSERT_TRUE(error <= 1.25 * parse_number(cells.at(column)).value()) << cells[0] << ": " << error;
    }
  }
}

/// A border on a node starts half a cell out of place for MUSCL, which flatters Lagrange. So each case also
/// runs with one more interval, which moves the border off its node.
TEST_F(LagrangeTest, it_is_about_as_accurate_as_muscl_and_better_where_water_drives_air) {
  std::vector<std::string> names{"A", "B", "C", "D", "E", "F", "G"};
  for (const std::filesystem::path& file : stored_files("hard", ".json")) {
    names.push_back(file.string());
  }
  for (const std::string& name : names) {
    for (const int more : {0, 1}) {
      const std::string mesh = "N=" + std::to_string(case_with(name).scheme.N + more);
      const Case setup = case_with(name, {lagrange, mesh});
      const RunResult moving = run(setup);
      const RunResult fixed = run(case_with(name, {"method=muscl", mesh}));
      const auto error = [&](const RunResult& result) {
        return relative_error(setup, result.profile, Field::rho) +
               relative_error(setup, result.profile, Field::p) +
               relative_error(setup, result.profile, Field::u);
      };
      const std::string where = fmt::format("{} at {}", name, mesh);
      ASSERT_TRUE(moving.status == RunStatus::finished && moving.progress.steps < 3 * fixed.progress.steps)
          << where;
      ASSERT_TRUE(error(moving) <=
                  (where.find("water-drives-air") != std::string::npos ? 0.75 : 1.2) * error(fixed))
          << where;
    }
  }
}

TEST_F(LagrangeTest, a_shock_reflects_from_a_slab_with_the_right_plateau) {
  const Profile profile = run(interface_case("shock-on-water-slab", {lagrange})).profile;
  std::vector<double> plateau(profile[Field::p].begin() + 165, profile[Field::p].begin() + 210);
  std::ranges::sort(plateau);
  CHECK_RELATIVE(std::accumulate(plateau.begin(), plateau.end(), 0.0) / 45, 2.710e6, 0.01);
  CHECK_RELATIVE(plateau[22], 2.710e6, 0.001);
}

TEST_F(LagrangeTest, water_at_rest_stays_at_rest) {
  const Case setup = interface_case("water-at-rest", {lagrange});
  const Profile profile = run(setup).profile;
  ASSERT_TRUE(range_of(profile[Field::u]).magnitude() < 1e-11);
  ASSERT_TRUE(range_of(profile[Field::p]).span() < 1e-14 * 1e9);
}

TEST_F(LagrangeTest, nothing_mixes) {
  const Profile profile = run(interface_case("water-air-1GPa", {lagrange})).profile;
  const Range y1 = range_of(profile[Field::y1]);
  for (const double y : profile[Field::y1]) ASSERT_TRUE(std::min(y - y1.low, y1.high - y) < 1e-12);
}

TEST_F(LagrangeTest, cells_keep_their_size_while_fluid_streams_in_or_a_vacuum_opens) {
  for (Case setup : {hard_case("toro-5"), hard_case("cavitation"), hard_case("toro-2")}) {
    setup.scheme.method = Method::lagrange;
    Solver solver(setup);
    finish(solver);
    const Cells cells(setup.mesh(), solver.checkpoint().cells);
    ASSERT_TRUE(cells.face(0) <= setup.left && cells.face(cells.size()) >= setup.right);
    for (std::size_t i = 0; i < cells.size(); ++i) {
      ASSERT_TRUE((Range{0.05, 1.6}.contains(cells.width_of(i) / setup.mesh().h())));
    }
  }
}

TEST_F(LagrangeTest, a_true_vacuum_does_not_underflow_on_a_fine_mesh) {
  Case setup = fault_case("vacuum-generation");
  setup.scheme = {.method = Method::lagrange, .N = 3000};
  ASSERT_EQ(run(setup).status, RunStatus::finished);
}

TEST_F(LagrangeTest, a_restored_run_goes_on_bit_for_bit_on_every_instruction_set) {
  for (const InstructionSet& set : instruction_sets()) {
    for (Case setup : {hard_case("toro-5"), hard_case("toro-3"), case_with("A")}) {
      setup.scheme = {.method = Method::lagrange, .N = 103};
      Solver straight(setup, {.instruction_set = std::string(set.name)});
      Solver restored(setup, {.instruction_set = std::string(set.name)});
      while (straight.running()) {
        straight.step();
        restored.restore(Checkpoint(restored.checkpoint()));
        restored.step();
        ASSERT_TRUE(straight.checkpoint().cells == restored.checkpoint().cells);
      }
      ASSERT_TRUE(straight.progress().through_left == restored.progress().through_left);
    }
  }
}

TEST_F(LagrangeTest, a_film_thinner_than_a_cell_is_kept_and_named) {
  Case setup = interface_case("shock-on-water-slab", {lagrange, "N=100"});
  setup.regions[2].until = setup.regions[1].until + 0.05 * setup.mesh().h();
  Solver solver(setup);
  const double water = contents(solver).rho2;
  CHECK_RELATIVE(water, 1000 * 0.05 * setup.mesh().h(), 1e-5);
  finish(solver);
  ASSERT_TRUE(!solver.progress().breakdown);
  CHECK_RELATIVE(contents(solver).rho2, water, 1e-5);
  CHECK_CONTAINS(case_warnings(setup).at(0), "regions[2] is only 0.05 of a cell");
}

}  // namespace mixtube::test
