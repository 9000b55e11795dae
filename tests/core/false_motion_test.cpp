#include "tests/support/checks.h"
#include "tests/support/planes.h"

namespace mixtube::test {

/// Flows in which a Godunov method can invent a motion, or a temperature, that the equations do not have.
class FalseMotionTest : public testing::Test {
 protected:
  static Case stored(const std::string& name, const std::vector<std::string>& settings = {}) {
    return case_with(stored_path("solver/" + name + ".json"), settings);
  }
};

TEST_F(FalseMotionTest, a_shock_along_the_mesh_stays_plane) {
  for (const char* method : {"method=muscl", "method=hllc"}) {
    const Profile profile = finished_profile(stored("odd-even", {method}));
    const Grid grid = profile.grid();
    for (std::size_t i = 0; i < grid.x.nodes(); ++i) {
      Range across;
      for (std::size_t j = 0; j < grid.y.nodes(); ++j) across.include(profile[Field::rho][grid.index(i, j)]);
      ASSERT_LT(across.span(), 0.05) << method << " at node " << i;
    }
  }
}

TEST_F(FalseMotionTest, a_drop_on_the_axis_stays_at_rest) {
  for (const char* mesh : {"N=20", "N=40"}) {
    const Profile profile = finished_profile(stored("axi-drop", {mesh, "t_final=1e-3"}));
    for (const Field field : {Field::u, Field::v}) {
      CHECK_NEAR(range_of(profile[field]).magnitude(), 0, 1e-10) << mesh;
    }
  }
}

TEST_F(FalseMotionTest, a_drop_in_its_own_vapour_keeps_its_speed_and_pressure) {
  for (const char* mesh : {"N=24", "N=40"}) {
    const Profile profile = finished_profile(stored("boil-drop", {mesh}));
    CHECK_RELATIVE(range_of(profile[Field::u]).magnitude(), 20, 0.01) << mesh;
    for (const double p : profile[Field::p]) CHECK_RELATIVE(p, 1e5, 0.02) << mesh;
  }
}

TEST_F(FalseMotionTest, a_cavity_in_warm_water_keeps_its_temperature) {
  for (const char* mesh : {"N=100", "N=400"}) {
    const Profile profile = finished_profile(stored("cold-cavity", {mesh}));
    for (const double theta : profile[Field::theta]) CHECK_NEAR(theta, 330, 0.5) << mesh;
  }
}

TEST_F(FalseMotionTest, a_collapse_at_the_centre_finishes) {
  for (const char* name : {"break-muscl", "break-lagrange"}) {
    for (const char* method : {"method=muscl", "method=lagrange"}) {
      for (const char* mesh : {"N=100", "N=150"}) {
        ASSERT_EQ(run(stored(name, {method, mesh})).status, RunStatus::finished) << name << method << mesh;
      }
    }
  }
}

}  // namespace mixtube::test
