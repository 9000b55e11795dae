#include "core/run/timeline.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"

namespace mixtube::test {

class TimelineTest : public testing::Test {
 protected:
  static void check_visits(const Case& setup, std::size_t memory) {
    std::vector<Checkpoint> steps;
    Solver plain(setup);
    for (; plain.running(); plain.step()) steps.push_back(plain.checkpoint());
    if (!plain.progress().breakdown) steps.push_back(plain.checkpoint());

    Timeline timeline(setup, {}, memory);
    Dice dice(2);
    for (int visit = 0; visit < 200; ++visit) {
      const Checkpoint& wanted = steps[dice.below(std::min<std::size_t>(steps.size(), 5 + 4 * visit))];
      ASSERT_TRUE(timeline.seek(wanted.progress.t));
      ASSERT_EQ(timeline.solver().progress().steps, wanted.progress.steps);
      ASSERT_TRUE(timeline.solver().state() == wanted.state);
      if (visit % 20 == 19) timeline.extend({});  // a deadline long past: one burst of steps
    }
    ASSERT_TRUE(timeline.extend());
    ASSERT_TRUE(timeline.seek(setup.t_final));
    ASSERT_TRUE(timeline.solver().state() == plain.state());
    ASSERT_TRUE(timeline.furthest().breakdown == plain.progress().breakdown);
  }
};

TEST_F(TimelineTest, any_visit_gives_the_plain_runs_state) {
  check_visits(case_with("A"), Timeline::default_memory);
}

TEST_F(TimelineTest, so_it_does_with_room_for_five_checkpoints) {
  check_visits(case_with("A"), 50'000);
}

TEST_F(TimelineTest, so_it_does_with_no_room) {
  check_visits(case_with("A"), 0);
}

TEST_F(TimelineTest, so_it_does_up_to_a_breakdown) {
  check_visits(case_with("G", {"upwind=0"}), Timeline::default_memory);
}

TEST_F(TimelineTest, checkpoints_fill_their_memory_and_no_more_and_stay_evenly_spread) {
  const Case setup = case_with("A");
  const std::size_t bytes = Solver(setup).state().bytes();
  for (const std::size_t room : {2, 5, 13, 48}) {
    Timeline timeline(setup, {}, room * bytes);
    timeline.extend();
    const std::vector<Checkpoint>& kept = timeline.checkpoints();
    ASSERT_TRUE(kept.size() <= room && 2 * kept.size() >= room);
    for (std::size_t i = 0; i < kept.size(); ++i) {
      const double next = i + 1 < kept.size() ? kept[i + 1].progress.t : setup.t_final;
      ASSERT_TRUE(next - kept[i].progress.t <= 2.1 * setup.t_final / static_cast<double>(room));
    }
  }
}

TEST_F(TimelineTest, ranges_cover_the_whole_run_whenever_they_are_first_asked_for) {
  Timeline early(case_with("B"));
  Timeline late(case_with("B"));
  ASSERT_EQ(early.ranges(primary_fields).at(Field::u).span(), 0.0);
  early.extend();
  late.extend();
  late.seek(0);
  ASSERT_TRUE(early.ranges(primary_fields) == late.ranges(primary_fields));
  ASSERT_TRUE(late.ranges(primary_fields).at(Field::u).high > 34);
}

TEST_F(TimelineTest, ranges_that_are_read_during_the_run_are_those_of_the_profiles) {
  for (const char* name : {"B", "bubble"}) {
    const Case setup = case_with(name, {"N=100"});
    Timeline timeline(setup, {.threads = 2});
    timeline.expect_ranges(primary_fields);
    timeline.extend();
    for (const auto& [field, range] : timeline.ranges(primary_fields)) {
      Range whole = range_of(make_profile(setup, timeline.frontier().state)[field]);
      for (const Checkpoint& each : timeline.checkpoints()) {
        whole.include(range_of(make_profile(setup, each.state)[field]));
      }
      ASSERT_EQ(range, whole) << name << ' ' << info(field).key;
    }
  }
}

TEST_F(TimelineTest, stops_when_asked) {
  std::stop_source stop;
  Timeline timeline(case_with("B"), {.stop = stop.get_token()});
  stop.request_stop();
  ASSERT_THROW(timeline.extend(), Cancelled);
}

}  // namespace mixtube::test
