#include "core/case/derived_values.h"

#include "core/case/ramp.h"
#include "core/case/regions.h"
#include "core/case/shock.h"
#include "core/case/validation.h"
#include "core/edit/edits.h"
#include "core/edit/plane_edits.h"
#include "core/edit/shape_contents.h"
#include "core/edit/shape_edits.h"
#include "core/edit/slider_edits.h"
#include "core/edit/surroundings.h"
#include "core/exact/exact_solution.h"
#include "core/io/case_file.h"
#include "core/io/settings.h"
#include "core/run/run.h"
#include "core/view/saved_picture.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"

namespace mixtube::test {

class DerivedValuesTest : public testing::Test {
 protected:
  static Case stored(const std::vector<std::string>& settings = {}) {
    return case_with(stored_path("formats/case-4.json"), settings);
  }

  static double ramp_degrees(const Case& setup) {
    return find_ramp(setup).value_or(Ramp()).angle * 180 / M_PI;
  }
};

TEST_F(DerivedValuesTest, a_file_of_format_4_opens_whole_and_is_saved_as_it_was) {
  const Case setup = stored();
  CHECK_RELATIVE(setup.regions[0].p.number, 4.5e5, 1e-12);
  CHECK_RELATIVE(setup.shapes[1].state.u.number, 0.1 * std::sqrt(1.666667 * 0.666667 * 3118 * 300), 1e-12);
  CHECK_NEAR(ramp_degrees(setup), 30, 1e-3);
  EXPECT_EQ(parse_case(to_json(setup)), setup);
  CHECK_CONTAINS(to_json(setup), R"("shock": 2)");
  CHECK_CONTAINS(to_json(setup), R"("u": "Mach 0.1")");
  CHECK_CONTAINS(to_json(setup), R"("format": 4)");

  const std::string text = whole_file(stored_path("formats/case-4.json"));
  const Look look = read_saved_picture(text, setup).value_or(Arrangement()).look;
  EXPECT_EQ(look.notes, (std::vector<Annotation>{{"run", {0.05, 0.05}, "triple point", Point{0.09, 0.01}}}));
  EXPECT_EQ(look.titles.at("run"), "Mach 2");
  EXPECT_EQ(rewrite_case(text, stored({"regions.1.p=2e5"})),
            replaced(text, R"({"p": 100000)", R"({"p": 200000.0)"));
}

TEST_F(DerivedValuesTest, a_picture_asks_for_format_4_only_if_it_needs_it) {
  const Case setup = case_with("B");
  const auto saved = [&](const Look& look) {
    return to_json_with_picture(setup, picture_to_save({.look = look}, setup).json);
  };
  CHECK_CONTAINS(saved({.letters = true}), R"("format": 3)");
  CHECK_CONTAINS(saved({.titles = {{"p", "mine"}}}), R"("format": 4)");
}

TEST_F(DerivedValuesTest, a_shock_follows_the_gas_ahead_until_its_state_is_typed) {
  const Case hot = stored({"regions.1.theta=1200", "regions.1.u=Mach -0.5"});
  const double sound = std::sqrt(1.4 * 287 * 1200);
  CHECK_RELATIVE(hot.regions[0].thermal.number, 1.6875 * 1200, 1e-12);
  CHECK_RELATIVE(hot.regions[0].u.number, (1.25 - 0.5) * sound, 1e-12);
  CHECK_RELATIVE(stored({"regions.0.shock=3", "regions.1.p=3e5"}).regions[0].p.number, 31e5, 1e-12);

  const Case typed = stored({"regions.0.p=5e5", "regions.1.theta=1200"});
  EXPECT_FALSE(typed.regions[0].shock);
  CHECK_RELATIVE(typed.regions[0].thermal.number, 1.6875 * 300, 1e-12);
}

TEST_F(DerivedValuesTest, the_setting_fills_a_plain_region_once_as_in_earlier_releases) {
  const Case setup = case_with("sod", {"regions.0.shock=2", "regions.1.p=0.2"});
  CHECK_RELATIVE(setup.regions[0].p.number, 0.45, 1e-12);
  CHECK_CONTAINS(to_json(setup), R"("format": 1)");
}

TEST_F(DerivedValuesTest, shocks_in_a_row_are_found_from_the_front) {
  Case setup = case_with("sod");
  split_region(setup, 0);
  setup.regions[0].shock = setup.regions[1].shock = Value{2};
  update_derived_values(setup);
  CHECK_RELATIVE(setup.regions[0].p.number, 0.1 * 4.5 * 4.5, 1e-12);
  setup.regions[2].shock = Value{2};
  CHECK_CONTAINS(refusal([&] { update_derived_values(setup); }), "each run into the other");
}

TEST_F(DerivedValuesTest, a_boundary_takes_a_mach_number_from_its_own_state) {
  const Case setup =
      case_with("sod", {R"(boundaries.left={"type": "inflow", "u": "Mach 2", "p": 4, "rho": 1.4})"});
  CHECK_RELATIVE(setup.side(Edge::left)[0].u.value_or(Value()).number, 4, 1e-12);
}

TEST_F(DerivedValuesTest, what_cannot_be_derived_is_refused_with_its_key) {
  for (const auto& [setting, message] : std::vector<std::pair<std::string, std::string>>{
           {"angle=90", "shapes[0].wedge.angle: must lie between"},
           {"shapes.0.wedge.length=0", "wedge.length: must be above 0"},
           {"regions.0.shock=1", "regions[0].shock: the Mach number must be above 1"},
           {"regions.0.shock=x", "regions[0].shock"},
           {"regions.1.p=1e5+x", "must be constant"},
           {"shapes.1.theta=300+x", "shapes[1].u: a Mach number needs one speed of sound"},
           {"shapes.1.u=Mach two", "shapes[1].u"},
           {"shapes.1.p=Mach 2", "shapes[1].p"},
           {"fluids.0.gamma=0.5", "fluids[0].gamma"}}) {
    CHECK_CONTAINS(refusal([&setting = setting] { validate(stored({setting})); }), message);
  }
  const std::string text = whole_file(stored_path("formats/case-4.json"));
  CHECK_CONTAINS(refusal([&] { parse_case(replaced(text, R"("shock": 2)", R"("shock": 2, "p": 1)")); }),
                 "regions[0].p: follows from the shock");
}

TEST_F(DerivedValuesTest, sliders_reach_shocks_mach_numbers_and_wedges) {
  Case setup = stored({"regions.0.shock=angle / 10", "shapes.1.u=Mach angle / 100", "angle=20"});
  CHECK_NEAR(ramp_degrees(setup), 20, 1e-3);
  CHECK_RELATIVE(setup.regions[0].p.number, 4.5e5, 1e-12);
  const double speed = setup.shapes[1].state.u.number;
  rename_slider(setup, 0, "k");
  remove_slider(setup, 0);
  update_derived_values(setup);
  EXPECT_EQ(setup.shapes[1].state.u.number, speed);
  CHECK_NEAR(ramp_degrees(setup), 20, 1e-3);
}

TEST_F(DerivedValuesTest, a_shape_moves_and_turns_with_no_stray_digits) {
  Shape box{.kind = Shape::Kind::box, .left = 0.1, .right = 0.5, .bottom = 0, .top = 0.2};
  move_shape(box, {0.2, 0});
  EXPECT_EQ(std::pair(box.left, box.right), std::pair(0.3, 0.7));
  turn_shape(box, 90, 1e-4);
  EXPECT_EQ(box.corners, (std::vector<Point>{{0.6, -0.1}, {0.6, 0.3}, {0.4, 0.3}, {0.4, -0.1}}));

  Case setup = new_plane();
  setup.shapes.push_back(wedge_from(setup, {0.15, 0}, {0.05, 0.1}));
  stretch_wedge(setup, 2, {0.0502, 0.0581}, 1e-3, 1);
  update_derived_values(setup);
  CHECK_NEAR(setup.shapes[0].corners[2].y, 0.1 / std::sqrt(3), 1e-15);
  EXPECT_EQ(setup.shapes[0].corners[1].y, 0);
}

TEST_F(DerivedValuesTest, every_filling_is_valid_and_stands_out_from_the_gas_round_it) {
  for (Case setup : {new_plane(), case_with("wedge"), case_with("helium-cylinder")}) {
    const Point place{domain_of(setup).x.at(0.8), domain_of(setup).y.at(0.7)};
    add_shape(setup, {.centre = place, .radius = 0.005});
    const std::size_t part = setup.parts() - 1;
    const double around = region_level(setup, 1, Field::rho);
    for (const std::string& filling : fillings_for(setup, part)) {
      Case filled = setup;
      fill_shape(filled, part, filling);
      update_derived_values(filled);
      validate(filled);
      EXPECT_EQ(filling_of(filled, part), filling);
      EXPECT_EQ(filled.fluids[0], setup.fluids[0]);
      if (filled.is_solid(part)) continue;
      EXPECT_GT(std::abs(std::log(region_level(filled, part, Field::rho) / around)), 1) << filling;
    }
  }
  // The preset's cylinder needs its helium, so no other fluid may take that place.
  Case two = case_with("helium-cylinder");
  add_middle_shape(two, Shape::Kind::circle);
  EXPECT_THAT(fillings_for(two, 3), testing::Not(testing::Contains("R22")));
}

TEST_F(DerivedValuesTest, a_shock_that_starts_with_its_own_profile_leaves_no_stripes) {
  for (const int N : {160, 241}) {
    for (const double mach : {1.2, 3.0}) {
      for (const bool leftwards : {false, true}) {
        Case setup = with_mesh(new_plane(), N);
        setup.plane.top = 0.004;
        setup.sliders[0].value = mach;
        setup.t_final = 0.13 / (343.2 * mach);
        if (leftwards) {
          swap_sides(setup);
          setup.regions[0].until = 0.18;
          std::swap(setup.left_end, setup.right_end);
        }
        update_derived_values(setup);
        const double exact =
            region_level(setup, 0, Field::rho) + region_level(setup, 1, Field::rho) - 1.204328;
        const auto stripes_and_mass = [&](bool with_profile) {
          setup.plane.shock_profile = with_profile;
          const Profile profile = run(setup).profile;
          double largest = 0, mass = 0;
          for (std::size_t i = 0; i < profile.mesh.nodes(); ++i) {
            const double rho = profile[Field::rho][i];
            const bool is_far_behind = std::abs(profile.mesh.x(i) - (leftwards ? 0.2 : 0)) < 0.13;
            if (is_far_behind) largest = std::max(largest, std::abs(rho / exact - 1));
            if (!is_far_behind) mass += rho;
          }
          return std::pair(largest, mass);
        };
        const auto [sharp, sharp_mass] = stripes_and_mass(false);
        const auto [smooth, smooth_mass] = stripes_and_mass(true);
        EXPECT_GT(sharp, 1e-3);
        EXPECT_LT(smooth, sharp / 20) << N << ' ' << mach << ' ' << leftwards;
        CHECK_NEAR(smooth_mass, sharp_mass,
                   0.1 * (exact - 1.2));  // The shock is in its place, to a tenth of a cell.
      }
    }
  }
}

TEST_F(DerivedValuesTest, the_shock_of_a_new_plane_crosses_it_with_no_warning) {
  const Case setup = new_plane();
  const RunResult result = run(setup);
  EXPECT_THAT(run_warnings(setup, result.progress), testing::IsEmpty());
  CHECK_RELATIVE(result.profile[Field::p][setup.scheme.N * 9 / 10], 101325 * (2.8 * 2.25 - 0.4) / 2.4, 1e-3);
  EXPECT_EQ(parse_case(to_json(setup)), setup);
}

TEST_F(DerivedValuesTest, a_shock_with_its_profile_stays_plane_along_every_kind_of_side) {
  for (const End side : {End::ambient, End::open, End::wall}) {
    for (const Method method : {Method::hllc, Method::muscl}) {
      Case setup = with_mesh(new_plane(), 80);
      setup.scheme.method = method;
      setup.t_final = 1e-4;
      set_edge(setup, Edge::top, side);
      EXPECT_LT(range_of(run(setup).profile[Field::v]).magnitude(), 1e-9);
    }
  }
}

TEST_F(DerivedValuesTest, settings_may_pass_through_a_case_that_is_not_valid) {
  Case setup = new_plane();
  const std::vector<std::string> settings{"domain.left=2",   "domain.right=3", "regions.0.until=2.3",
                                          "method=lagrange", "dimensions=1",   "mach=2"};
  apply_and_validate(setup, "the case", settings, {});
  CHECK_RELATIVE(setup.regions[0].p.number, 4.5 * 101325, 1e-9);
}

TEST_F(DerivedValuesTest, a_shock_that_is_set_against_another_leaves_that_ones_state) {
  Case setup = new_plane();
  const double driven = setup.regions[0].p.number;
  apply_setting(setup, "regions.1.shock=2");
  EXPECT_EQ(setup.regions[0].p.number, driven);
  CHECK_RELATIVE(setup.regions[1].p.number, 4.5 * driven, 1e-9);
}

TEST_F(DerivedValuesTest, swapping_the_sides_changes_no_state_of_a_shock_in_the_middle) {
  Case setup = new_plane();
  setup.regions.insert(setup.regions.begin(), {.until = 0.01, .p = {1e6}, .thermal = {300}});
  const double driven = setup.regions[1].p.number;
  swap_sides(setup);
  update_derived_values(setup);
  EXPECT_EQ(setup.regions[1].p.number, driven);
}

TEST_F(DerivedValuesTest, a_mach_number_may_be_a_negative_formula) {
  Case setup = new_plane();
  apply_setting(setup, "regions.1.u=Mach -0.2*mach");
  CHECK_RELATIVE(setup.regions[1].u.number, -0.3 * region_level(setup, 1, Field::cs), 1e-12);
}

TEST_F(DerivedValuesTest, a_bubble_follows_the_fluid_round_it_but_for_what_was_typed) {
  Case before = new_plane();
  add_middle_shape(before, Shape::Kind::circle);
  before.shapes[0].state.thermal = {400};
  Case after = before;
  after.regions[1].p = {3e4};
  after.regions[1].thermal = {250};
  follow_surroundings(before, after);
  EXPECT_EQ(after.shapes[0].state.p, Value{3e4});
  EXPECT_EQ(after.shapes[0].state.thermal, Value{400});

  Case moved = before;
  moved.shapes[0].centre.x = 0.01;
  follow_surroundings(before, moved);
  CHECK_RELATIVE(moved.shapes[0].state.p.number, before.regions[0].p.number, 1e-11);
  CHECK_RELATIVE(moved.shapes[0].state.u.number, before.regions[0].u.number, 1e-11);
}

TEST_F(DerivedValuesTest, a_slider_in_a_region_leaves_the_exact_solution) {
  Case setup = case_with("sod", {});
  setup.sliders = {{"driver", 2, 0, 3}};
  setup.regions[0].p = {0, "driver / 2"};
  EXPECT_EQ(ExactSolution(setup).valid_until(), ExactSolution(case_with("sod", {})).valid_until());
  setup.left_end = End::wall;
  setup.regions[0].u = {0, "driver"};
  EXPECT_EQ(why_not_riemann(setup), "flow at a wall starts a wave of its own");
}

TEST_F(DerivedValuesTest, a_slider_that_nothing_uses_is_warned_of) {
  Case setup = new_plane();
  EXPECT_TRUE(case_warnings(setup).empty());
  setup.regions[0].shock.reset();
  EXPECT_EQ(case_warnings(setup),
            std::vector<std::string>{"nothing uses the slider mach, so it has no effect"});
}

}  // namespace mixtube::test
