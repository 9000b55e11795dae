#include "core/io/case_file.h"
#include "core/io/preset_topics.h"
#include "core/lesson/lesson.h"
#include "core/run/run.h"
#include "core/run/snapshot_times.h"
#include "core/view/field_groups.h"
#include "core/view/frame.h"
#include "core/view/streamlines.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"

namespace mixtube::test {

class FlowPicturesTest : public testing::Test {
 protected:
  /// Gas in a unit square, with the given velocity and boundaries.
  static Case square(const std::string& velocity, const std::string& boundaries, double t_final) {
    return parse_case(fmt::format(
        R"({{"format": 3, "fluids": [{{"gamma": 1.4}}], "domain": {{"left": 0, "right": 1, "bottom": 0, "top": 1}},
            "regions": [{{"rho": 1.4, "p": 1, {}}}], "boundaries": {{{}}}, "t_final": {}, "scheme": {{"N": 24}}}})",
        velocity, boundaries, t_final));
  }

  static std::vector<Point> particles_at(FrameSource& source, double t) {
    return source.frame_ending_at(t, {.particles = true}).snapshot->particles;
  }
};

TEST_F(FlowPicturesTest, particles_move_with_the_fluid_through_periodic_sides) {
  for (const double t_final : {1.0, 10.0}) {
    FrameSource source(square(
        R"("u": 0.3, "v": -0.2)",
        R"("left": "periodic", "right": "periodic", "bottom": "periodic", "top": "periodic")", t_final));
    const double t = 0.77 * t_final;
    const std::vector<Point> later = particles_at(source, t);
    const std::vector<Point> first = particles_at(source, 0);
    ASSERT_GT(first.size(), 700U);
    ASSERT_EQ(later.size(), first.size());
    for (std::size_t k = 0; k < first.size(); ++k) {
      CHECK_NEAR(std::remainder(later[k].x - first[k].x - 0.3 * t, 1.0), 0, 1e-6);
      CHECK_NEAR(std::remainder(later[k].y - first[k].y + 0.2 * t, 1.0), 0, 1e-6);
    }
  }
}

TEST_F(FlowPicturesTest, as_many_particles_come_in_as_leave) {
  FrameSource source(square(R"("u": 2)", R"("left": "inflow", "bottom": "wall", "top": "wall")", 2));
  const auto count = [&](double t) { return static_cast<double>(particles_at(source, t).size()); };
  CHECK_RELATIVE(count(2), count(0), 0.05);
}

TEST_F(FlowPicturesTest, particles_behind_a_shock_have_moved_as_the_exact_solution_says) {
  for (const int N : {100, 200}) {
    const Case setup = case_with("sod", {"method=muscl", "N=" + std::to_string(N), "dimensions=2"});
    FrameSource source(setup);
    const std::vector<Point> first = particles_at(source, 0);
    const std::vector<Point> last = particles_at(source, setup.t_final);
    ASSERT_EQ(last.size(), first.size());
    for (std::size_t k = 0; k < first.size(); ++k) {
      if (first[k].x < 0.55) continue;
      const double since_shock = std::max(0.0, setup.t_final - (first[k].x - 0.5) / 1.75216);
      CHECK_NEAR(last[k].x, first[k].x + 0.92745 * since_shock, 0.6 / N);
    }
  }
}

TEST_F(FlowPicturesTest, the_streamlines_of_a_vortex_are_circles_that_run_its_way) {
  const Mesh mesh{-1, 1, 60};
  const Grid grid{mesh, mesh};
  std::vector<double> u, v;
  for (std::size_t node = 0; node < grid.nodes(); ++node) {
    u.push_back(-grid.place(node).y);
    v.push_back(grid.place(node).x);
  }
  const auto lines = streamlines_of({mesh, {{Field::u, share(u)}, {Field::v, share(v)}}, mesh}, 0.1, 1e-3);
  ASSERT_GT(lines.size(), 8U);
  for (const std::vector<Point>& line : lines) {
    for (const Point point : line) {
      CHECK_NEAR(std::hypot(point.x, point.y), std::hypot(line[0].x, line[0].y), 1e-3);
    }
    EXPECT_GT(line[1].x * line[2].y - line[1].y * line[2].x, 0);
  }
}

TEST_F(FlowPicturesTest, a_frame_of_a_sequence_is_the_run_that_ends_at_its_time) {
  for (const char* method : {"method=qgd", "method=muscl", "method=lagrange"}) {
    Case setup = case_with("sod", {method, "N=60"});
    FrameSource source(setup);
    for (const double t : even_times(setup.t_final, 3)) {
      setup.t_final = t;
      EXPECT_EQ(source.frame_ending_at(t, {}).snapshot->profile[Field::rho], run(setup).profile[Field::rho])
          << method;
    }
  }
}

TEST_F(FlowPicturesTest, each_field_is_in_one_group_and_offered_only_where_it_has_a_use) {
  std::multiset<Field> grouped;
  for (const FieldGroup& group : field_groups()) grouped.insert(group.fields.begin(), group.fields.end());
  for (const FieldInfo& each : all_fields()) EXPECT_EQ(grouped.count(each.field), 1U) << each.key;
  const Case ramp = case_with("compression-ramp");
  for (const Field field : {Field::alpha1, Field::tau, Field::superheat, Field::viscosity}) {
    EXPECT_FALSE(has_use_for(ramp, field));
  }
  EXPECT_TRUE(has_use_for(ramp, Field::vorticity));
  EXPECT_TRUE(has_use_for(case_with("B"), Field::tau));
  EXPECT_FALSE(has_use_for(case_with("B"), Field::vorticity));
}

TEST_F(FlowPicturesTest, each_preset_is_in_one_topic) {
  std::multiset<const Preset*> listed;
  for (const PresetTopic& topic : preset_topics()) {
    for (const PresetTopic::Entry& entry : topic.entries) listed.insert(entry.preset);
  }
  EXPECT_EQ(listed.size(), presets().size());
  for (const Preset& preset : presets()) EXPECT_EQ(listed.count(&preset), 1U) << preset.name;
}

TEST_F(FlowPicturesTest, a_lesson_is_written_as_it_was_read) {
  std::vector<Lesson> lessons = built_in_lessons();
  for (const char* name : {"formats/lesson-1.json", "formats/lesson-2.json", "formats/lesson-3.json"}) {
    lessons.push_back(read_lesson(stored_path(name)));
  }
  EXPECT_FALSE(lessons.back().steps[0].has_answer);
  EXPECT_EQ(lessons.back().steps[0].asked.arrangement.slot_of(0), 2);
  EXPECT_EQ(lessons.back().steps[0].asked.arrangement.look.notes.at(0).text, "contact");
  for (const Lesson& lesson : lessons) {
    const Lesson again = parse_lesson(to_json(lesson));
    ASSERT_EQ(again.steps.size(), lesson.steps.size());
    for (std::size_t k = 0; k < lesson.steps.size(); ++k) {
      const LessonStep& step = lesson.steps[k];
      EXPECT_EQ(std::tie(again.steps[k].question, again.steps[k].answer, again.steps[k].has_answer),
                std::tie(step.question, step.answer, step.has_answer));
      for (const auto slide : {&LessonStep::asked, &LessonStep::answered}) {
        const Slide& read = again.steps[k].*slide;
        EXPECT_TRUE(read.setup == (step.*slide).setup && read.plays == (step.*slide).plays)
            << lesson.title << k;
        EXPECT_EQ(to_json(read.arrangement), to_json((step.*slide).arrangement)) << lesson.title << k;
      }
    }
  }
}

}  // namespace mixtube::test
