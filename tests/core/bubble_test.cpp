#include <numbers>

#include "core/case/validation.h"
#include "core/exact/keller_miksis.h"
#include "core/run/run_history.h"
#include "tests/support/checks.h"
#include "tests/support/planes.h"

namespace mixtube::test {

class BubbleTest : public testing::Test {
 protected:
  static BubbleTheory theory_of(const Case& setup) {
    return keller_miksis(setup, find_bubble(setup).value());
  }
  static Case on_an_axis(const std::vector<std::string>& settings = {}) {
    return case_with(stored_path("solver/bubble-axisymmetric.json"), settings);
  }
  static RunHistory history_of(const Case& setup) {
    RunHistory history(setup);
    run(setup, {.on_state = [&](const Solver& solver) { history.add_row(solver); }});
    return history;
  }
};

TEST_F(BubbleTest, the_theory_rings_at_minnaerts_frequency) {
  const double period = 2 * std::numbers::pi * 1e-4 * std::sqrt(1000 / (3 * 1.4 * 1e5));
  const BubbleTheory theory = theory_of(case_with("bubble", {"regions.1.p=100100", "t_final=3e-5"}));
  CHECK_RELATIVE(theory.times[std::ranges::min_element(theory.radii) - theory.radii.begin()], period / 2,
                 0.01);
}

TEST_F(BubbleTest, the_theory_is_the_same_for_a_tube_and_a_plane) {
  for (const Case& setup : {case_with("bubble"), on_an_axis()}) {
    CHECK_NEAR(range_of(theory_of(setup).radii).low, 28.8e-6, 0.05e-6);
  }
  CHECK_CONTAINS(theory_of(on_an_axis({"boundaries.right=wall"})).why_none.value(), "open or ambient");
  CHECK_CONTAINS(theory_of(case_with("bubble", {"regions.1.u=1"})).why_none.value(), "at rest");
  ASSERT_LT(theory_of(case_with("bubble", {"regions.1.p=1e8"})).times.back(), 1e-6);
  ASSERT_FALSE(find_bubble(case_with("bubble", {"regions.1.alpha1=0.01"})));
  ASSERT_FALSE(find_bubble(case_with("sedov")));
}

TEST_F(BubbleTest, moving_cells_follow_the_theory_after_a_jump_in_pressure_and_with_viscosity) {
  for (const char* setting : {"regions.1.p=1e6", "fluids.1.mu=0.3"}) {
    const Case setup = case_with("bubble", {setting, "N=800"});
    CHECK_RELATIVE(range_of(history_of(setup).column("radius")).low, range_of(theory_of(setup).radii).low,
                   0.03)
        << setting;
  }
}

TEST_F(BubbleTest, half_a_bubble_on_a_wall_has_its_whole_radius) {
  CHECK_RELATIVE(history_of(on_an_axis({"t_final=1e-9"})).column("radius").front(), 1e-4, 0.01);
}

TEST_F(BubbleTest, a_plane_says_when_one_temperature_spoils_its_interface) {
  CHECK_CONTAINS(case_warnings(on_an_axis()).at(0), "one temperature");
  ASSERT_TRUE(case_warnings(case_with(stored_path("solver/axi-drop.json"))).empty());
  ASSERT_TRUE(case_warnings(case_with("helium-cylinder")).empty());
}

}  // namespace mixtube::test
