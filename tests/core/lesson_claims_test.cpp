#include <numeric>

#include "core/fields/flow_reader.h"
#include "core/lesson/lesson.h"
#include "core/study/gauges.h"
#include "core/study/reference.h"
#include "tests/support/checks.h"
#include "tests/support/planes.h"

namespace mixtube::test {

/// What the built-in lessons say in words about their runs. Their numbers are in lesson_numbers_test.cpp.
class LessonClaimsTest : public testing::Test {
 protected:
  /// Both count from 1, as the window does.
  static const LessonStep& step(std::size_t lesson, std::size_t number) {
    return built_in_lessons().at(lesson - 1).steps.at(number - 1);
  }

  /// How much further a field goes up and down between two places than from the one to the other, as a part
  /// of its whole range.
  static double ripple(const Profile& profile, Field field, const Range& stretch) {
    std::vector<double> values;
    for (std::size_t i = 0; i < profile.mesh.nodes(); ++i) {
      if (stretch.contains(profile.mesh.x(i))) values.push_back(profile[field][i]);
    }
    double variation = 0;
    for (std::size_t i = 1; i < values.size(); ++i) variation += std::abs(values[i] - values[i - 1]);
    return (variation - std::abs(values.back() - values.front())) / range_of(profile[field]).span();
  }

  static double error_with(Case setup, double a, double beta) {
    setup.scheme.a = a;
    setup.scheme.beta = beta;
    return relative_error(setup, finished_profile(setup), Field::p);
  }

  static Profile plane_at(Case setup, int N, double time) {
    setup.scheme.N = N;
    setup.t_final = time;
    Solver solver(setup);
    finish(solver);
    const ExactFlow flow(setup, solver.state());
    return FlowReader(setup, flow, std::array{Field::p, Field::alpha1, Field::vorticity}).whole();
  }

  /// The x that are spanned by those nodes of a plane, within some heights, at which a field is in a range.
  static Range extent(const Profile& plane, Field field, const Range& values, const Range& heights) {
    Range found;
    for (std::size_t node = 0; node < plane.grid().nodes(); ++node) {
      const Point at = plane.grid().place(node);
      if (heights.contains(at.y) && values.contains(plane[field][node])) found.include(at.x);
    }
    return found;
  }

  static constexpr Range axis{0, 0}, every_height{0, 1}, cylinder_gas{-1, 0.5};
};

TEST_F(LessonClaimsTest, only_pressure_and_velocity_pass_through_the_contact) {
  const Case& setup = step(1, 2).asked.setup;
  const Profile profile = finished_profile(setup);
  const std::size_t left = setup.scheme.N * 48 / 100;
  const std::size_t right = setup.scheme.N * 56 / 100;
  for (const Field field : primary_fields) {
    const double jump =
        std::abs(profile[field][right] - profile[field][left]) / range_of(profile[field]).span();
    ASSERT_TRUE(field == Field::p || field == Field::u ? jump < 1e-3 : jump > 0.5);
  }
}

TEST_F(LessonClaimsTest, less_regularization_rings_first_at_the_contact_and_then_between_the_waves) {
  const Profile less = finished_profile(step(3, 1).answered.setup);
  ASSERT_TRUE(ripple(less, Field::rho, {-0.5, 0.5}) > 0.1 && ripple(less, Field::p, {-5, 5}) < 0.01);
  const Profile least = finished_profile(step(3, 2).answered.setup);
  ASSERT_TRUE(ripple(least, Field::p, {-1, 0}) > 0.1 && ripple(least, Field::p, {0.3, 1.3}) > 0.1);
  ASSERT_TRUE(ripple(least, Field::p, {-5, -2}) < 0.01 && ripple(least, Field::p, {2, 5}) < 0.01);
}

TEST_F(LessonClaimsTest, the_regularizing_velocity_is_largest_in_the_waves) {
  const Case& setup = step(3, 4).answered.setup;
  Solver solver(setup);
  finish(solver);
  const Profile profile = make_profile(setup, solver.state(), std::array{Field::w_hat, Field::nu});
  const auto size_at = [&](double x) {
    return std::abs(profile[Field::w_hat][std::lround((x - setup.left) / setup.mesh().h())]);
  };
  ASSERT_TRUE(range_of(profile[Field::nu]).low > 0);
  for (const double uniform : {-4.5, 0.0, 4.5}) {
    ASSERT_TRUE(size_at(uniform) < 0.1 * std::min(size_at(-1.5), size_at(1.35)));
  }
}

TEST_F(LessonClaimsTest, a_long_step_spoils_a_run_before_it_breaks_it) {
  const Case& setup = step(4, 2).asked.setup;
  CHECK_RELATIVE(error_with(setup, 2, 0.19), error_with(setup, 2, 0.1), 0.02);
  ASSERT_GT(ripple(finished_profile(step(4, 3).asked.setup), Field::p, {-5, 5}), 0.1);
  ASSERT_EQ(run(step(4, 2).answered.setup).progress.breakdown.value().quantity(), "rho");
  ASSERT_TRUE(error_with(setup, 0.03, 0.4) > 5 * error_with(setup, 0.03, 0.1));
  ASSERT_TRUE(error_with(setup, 0.3, 0.4) < error_with(setup, 0.3, 0.1));
}

TEST_F(LessonClaimsTest, the_full_regularization_hides_the_billows) {
  const auto stirring = [](const Case& setup) {
    return range_of(finished_profile(setup)[Field::v]).magnitude();
  };
  ASSERT_LT(stirring(step(13, 4).asked.setup), 0.02);
  ASSERT_GT(stirring(step(13, 4).answered.setup), 0.3);
}

TEST_F(LessonClaimsTest, the_second_shock_at_the_gauge_has_been_to_the_wall_again) {
  Case setup = step(8, 4).asked.setup;
  setup.probes.push_back({"wall", setup.right});
  const std::vector<Gauge> gauges = record_gauges(setup, Field::p);
  const PeakRecord& wall = gauges.back().record;
  CHECK_RELATIVE(wall.at(10.5e-3), wall.at(7e-3), 0.01);
  ASSERT_TRUE(wall.at(11.5e-3) > 1.2 * wall.at(10.5e-3));
  // The fall before the echo reaches the left gauge first, so it comes from the other end.
  ASSERT_TRUE(gauges[0].record.at(10.5e-3) < 0.9 * gauges[1].record.at(10.5e-3));
  ASSERT_TRUE(gauges[1].record.at(12e-3) < 0.9 * gauges[1].record.at(10.5e-3));
}

TEST_F(LessonClaimsTest, the_vapour_is_made_within_the_front_of_boiling) {
  const Profile profile = finished_profile(step(9, 3).answered.setup);
  const std::vector<double>& vapour = profile[Field::alpha1];
  const double half = range_of(vapour).high / 2;
  const auto nodes = std::ranges::count_if(vapour, [half](double alpha) { return alpha > half; });
  CHECK_NEAR(static_cast<double>(nodes) * profile.mesh.h() / 2, 6e-3, 2e-3);
}

TEST_F(LessonClaimsTest, the_wave_through_the_helium_is_seen_to_lead) {
  const Slide& slide = step(10, 1).answered;
  for (const int N : {76, 90}) {
    const Profile plane = plane_at(slide.setup, N, slide.arrangement.time);
    const Range cylinder = extent(plane, Field::alpha1, cylinder_gas, every_height);
    const Range shocked{1.1e5, 1e9};
    ASSERT_TRUE(extent(plane, Field::p, shocked, axis).high > cylinder.high + 0.004);
    CHECK_NEAR(extent(plane, Field::p, shocked, {0.044, 1}).high, cylinder.at(0.5), 0.005);
  }
}

TEST_F(LessonClaimsTest, the_two_sheets_turn_opposite_ways_and_are_strongest_far_from_the_axis) {
  for (const int N : {76, 90}) {
    const Slide& slide = step(10, 2).answered;
    const Profile light = plane_at(slide.setup, N, slide.arrangement.time);
    const std::vector<double>& turning = light[Field::vorticity];
    ASSERT_TRUE(light.grid().place(std::ranges::max_element(turning) - turning.begin()).y > 0.02);
    ASSERT_TRUE(std::reduce(turning.begin(), turning.end()) > 0);
    const Profile heavy = plane_at(step(10, 4).asked.setup, N, 3e-4);
    ASSERT_TRUE(std::reduce(heavy[Field::vorticity].begin(), heavy[Field::vorticity].end()) < 0);
  }
}

TEST_F(LessonClaimsTest, a_jet_enters_only_the_light_cylinder) {
  const auto dent = [](const Case& setup) {
    const Profile plane = plane_at(setup, 76, 4e-4);
    return extent(plane, Field::alpha1, cylinder_gas, axis).low -
           extent(plane, Field::alpha1, cylinder_gas, every_height).low;
  };
  ASSERT_TRUE(dent(step(10, 3).asked.setup) > 0.015);
  ASSERT_TRUE(dent(step(10, 4).asked.setup) < 0.003);
}

TEST_F(LessonClaimsTest, first_order_keeps_the_place_of_the_vortices_and_smears_them) {
  const Slide& slide = step(10, 5).answered;
  const Profile sharp = plane_at(slide.setup, 76, slide.setup.t_final);
  const Profile smeared = plane_at(slide.arrangement.pins.at(0), 76, slide.setup.t_final);
  CHECK_NEAR(extent(smeared, Field::alpha1, cylinder_gas, every_height).at(0.5),
             extent(sharp, Field::alpha1, cylinder_gas, every_height).at(0.5), 0.01);
  const auto mixed = [](const Profile& plane) {
    return std::ranges::count_if(plane[Field::alpha1],
                                 [](double alpha) { return alpha > 0.05 && alpha < 0.95; });
  };
  ASSERT_TRUE(mixed(smeared) > 2 * mixed(sharp));
}

}  // namespace mixtube::test
