#include "core/case/interfaces.h"
#include "core/edit/edits.h"
#include "core/study/interface_check.h"
#include "core/study/tuning.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"

namespace mixtube::test {

class InterfaceTest : public testing::Test {
 protected:
  static std::string warning_for(const Case& setup) {
    return interface_warning(setup, run(setup).profile[Field::p]).value_or("");
  }
};

TEST_F(InterfaceTest, the_liquid_is_found_in_either_place) {
  ASSERT_EQ(liquid_at_interface(case_with("A")), 2);
  ASSERT_EQ(liquid_at_interface(interface_case("water-hits-air")), 1);
  for (const char* name : {"B", "C", "sod", "cavitation", "water-hammer"}) {
    ASSERT_TRUE(!liquid_at_interface(case_with(name)));
  }
}

TEST_F(InterfaceTest, a_wrong_wave_is_reported_with_its_reference) {
  for (const char* method : {"method=hllc", "method=muscl", "method=matched"}) {
    CHECK_CONTAINS(warning_for(interface_case("water-hits-air", {method})),
                   "against the exact solution, the pressure in the liquid");
  }
  CHECK_CONTAINS(warning_for(interface_case("shock-on-water-slab", {"method=muscl"})),
                 "against Lagrange at N = 400");
}

TEST_F(InterfaceTest, a_good_run_is_not) {
  for (const Case& setup :
       {case_with("A"), case_with("G"), case_with("moving-interface"), case_with("water-hits-air"),
        interface_case("water-at-rest", {"method=matched"})}) {
    ASSERT_EQ(warning_for(setup), "");
  }
}

TEST_F(InterfaceTest, matched_can_be_tuned_and_shows_its_regularization) {
  Case setup = with_mesh(new_case(), 60);
  setup.scheme.adapt = 0;
  setup.scheme.a_Pr = 1;
  const Tuning tuning = tune(setup, {});
  ASSERT_TRUE(tuning.after.scheme.method == Method::matched &&
              tuning.after.measures.error < tuning.before.measures.error);
  const Profile start =
      make_profile(setup, Solver(setup).state(), std::array{Field::tau, Field::nu, Field::cs});
  CHECK_RELATIVE(start[Field::tau][3], 0.5 * setup.mesh().h() / start[Field::cs][3], 1e-13);
  CHECK_RELATIVE(start[Field::nu][3], start[Field::tau][3] * 1e7, 1e-9);
}

}  // namespace mixtube::test
