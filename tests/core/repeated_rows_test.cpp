#include "core/scheme/plane/repeated_rows.h"

#include "tests/support/checks.h"
#include "tests/support/planes.h"

namespace mixtube::test {

/// Rows that repeat are solved once, and that changes nothing.
class RepeatedRowsTest : public testing::Test {
 protected:
  static inline std::ptrdiff_t swept = 0;

  /// A plane shock, and a small bubble that lies anywhere.
  static Case shock_and_bubble(Dice& dice, const std::vector<std::string>& settings) {
    Case setup = case_of(
        "'fluids': ['air', 'helium'], 'domain': {'left': 0, 'right': 1, 'bottom': 0, 'top': 0.6},"
        "'regions': [{'until': 0.3, 'p': 2e5, 'theta': 350, 'u': 150, 'alpha1': 1},"
        "  {'p': 1e5, 'theta': 300, 'alpha1': 0.9}], 'boundaries': {'bottom': 'wall'},"
        "'shapes': [{'circle': {'x': 0, 'y': 0, 'radius': 0.03}, 'p': 1.2e5, 'theta': 300, 'alpha1': 0}],"
        "'t_final': 1, 'scheme': {'beta': 0.1, 'upwind': 1}",
        settings);
    setup.scheme.N = 40 + static_cast<int>(dice.below(25));
    setup.regions[0].until = dice.uniform(0.02, 0.98);
    setup.shapes[0].centre = {dice.uniform(0, 1), dice.uniform(0, 0.6)};
    setup.shapes[0].solid = dice.below(3) == 0;
    return setup;
  }

  /// A run that counts its inflow sweeps every row.
  static void check_against_every_row(const Case& setup, int steps) {
    Solver skipping(setup, {.threads = 1});
    Solver plain(setup, {.threads = 1, .counts_inflow = true});
    for (int step = 0; step < steps; ++step) {
      skipping.step();
      plain.step();
    }
    const auto summary = [](const Progress& at) {
      return std::tuple(at.steps, at.t, at.least_y, at.least_p, at.first_order_cells, at.breakdown);
    };
    ASSERT_TRUE(skipping.state() == plain.state() &&
                summary(skipping.progress()) == summary(plain.progress()))
        << to_json(setup);
  }
};

TEST_F(RepeatedRowsTest, no_bit_changes_with_any_method_and_boundary) {
  const std::vector<std::vector<std::string>> variants{
      {"fluids.0.mu=0.1", "gravity.x=1e4"},
      {"boundaries.bottom=open", "boundaries.top=wall", "boundaries.left=wall", "regions.1.v=40"},
      {"boundaries.bottom=inflow", "boundaries.top=inflow", "boundaries.right=inflow"},
      {"boundaries.left=periodic", "boundaries.right=periodic", "boundaries.bottom=periodic",
       "boundaries.top=periodic", "regions.0.v=-30"},
      {"geometry=axisymmetric"},
      {"geometry=axisymmetric", "regions.1.v=20"}};
  Dice dice(21);
  for (const std::string& method : plane_methods) {
    for (std::vector<std::string> settings : variants) {
      settings.push_back(method);
      check_against_every_row(shock_and_bubble(dice, settings), 6);
    }
  }
}

TEST_F(RepeatedRowsTest, nor_in_boiling_a_fall_back_or_a_breakdown) {
  check_against_every_row(case_with("boiling-cavitation", {"dimensions=2", "method=muscl", "N=48"}), 6);
  const Case expansion =
      case_with("toro-2", {"dimensions=2", "method=muscl", "N=48", "regions.0.u=-9", "regions.1.u=9"});
  ASSERT_TRUE(run(expansion, {.step_budget = 20}).progress.first_order_cells > 0);
  check_against_every_row(expansion, 20);
  const Case unstable =
      case_with("sod", {"dimensions=2", "method=qgd", "N=48", "beta=1", "a=3", "safe_step=off"});
  ASSERT_TRUE(run(unstable, {.step_budget = 20}).progress.breakdown);
  check_against_every_row(unstable, 20);
}

TEST_F(RepeatedRowsTest, only_the_neighbourhood_of_a_disturbance_is_swept) {
  constexpr std::ptrdiff_t side = 100;
  State state(side * side, {}, Conserved<double, 2>::size);
  State next = state;
  const PlaneSweep::Direction open{
      .last = side - 1, .advanced = {0, side}, .ghost_cells = {{0}, {0}, {side - 1}, {side - 1}}};
  const PlaneSweep job{
      .x = open, .y = open, .state = std::as_const(state).arrays<2>(), .new_state = next.arrays<2>()};
  const TileKernel count_nodes = [](const PlaneSweep& /*job*/, const Tile& tile, Survey& /*survey*/) {
    swept += tile.count * (tile.end_row - tile.first_row);
  };
  sweep_repeated_rows_once(count_nodes, job, {0, side, 0, side});
  ASSERT_EQ(std::exchange(swept, 0), side);
  state.column(0)[50 * side + 50] = 1;
  sweep_repeated_rows_once(count_nodes, job, {0, side, 0, side});
  ASSERT_TRUE(swept >= 25 && swept < side * side / 20);
}

}  // namespace mixtube::test
