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

}  // namespace mixtube::test
