#include <fmt/format.h>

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
  static std::string first_warnings(const Case& setup) {
    return fmt::format("{}", fmt::join(run_warnings(setup, Solver(setup).progress()), "; "));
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
                 "nothing changes");
  CHECK_CONTAINS(brief_verdict(checked(case_with("sod", {fmt::format("N={}", limits::least_N)}))),
                 "too few cells");
}

TEST_F(TrustTest, slow_eddies_are_reported_and_quick_ones_are_not) {
  CHECK_CONTAINS(first_warnings(vortex()), "move at only Mach 0.01,");
  ASSERT_EQ(first_warnings(vortex({"regions.0.p=10"})), "");
  ASSERT_EQ(first_warnings(vortex({"regions.0.v=0"})), "");
  ASSERT_EQ(first_warnings(vortex({"fluids.0.mu=1"})), "");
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

}  // namespace mixtube::test
