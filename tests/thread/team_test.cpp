#include <chrono>

#include "core/run/run.h"
#include "core/scheme/kernel.h"
#include "core/support/thread_team.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"

namespace mixtube::test {

TEST(TeamTest, every_part_runs_once_a_round) {
  std::array<int, 5> counts{};
  ThreadTeam team(counts.size(), [&](std::size_t part) { ++counts[part]; });
  for (int round = 1; round <= 300; ++round) {
    if (round % 100 == 0) {
      std::this_thread::sleep_for(
          std::chrono::milliseconds(5));  // long enough for the helpers to fall asleep
    }
    team.run(counts.size());
    ASSERT_EQ(std::ranges::count(counts, round), 5);
  }
}

TEST(TeamTest, any_number_of_threads_gives_the_same_bits) {
  for (const InstructionSet& set : instruction_sets()) {
    for (const char* method : {"method=qgd", "method=qhd", "method=matched", "method=lagrange"}) {
      Case setup = case_with("B", {"N=7700", "upwind=0.5", method});
      const std::vector<Region> pair = setup.regions;  // stripes, so that waves cross every seam
      setup.regions.assign(500, pair[0]);
      for (std::size_t i = 0; i < 500; ++i) {
        (setup.regions[i] = pair[i % 2]).until = -4.98 + 0.02 * static_cast<double>(i);
      }
      setup.regions[250].heat.number = 1e9;
      const auto after_30_steps = [&](int threads) {
        Solver solver(setup, {threads, std::string(set.name)});
        for (int i = 0; i < 30; ++i) solver.step();
        return solver.checkpoint();
      };
      const Checkpoint alone = after_30_steps(1);
      ASSERT_EQ(alone.progress.steps, 30);
      for (const int threads : {2, 3, 5}) ASSERT_TRUE(after_30_steps(threads).state == alone.state);
    }
  }
}

/// The widest vectors go through a change of phase in pairs, and a seam may fall between the two.
TEST(TeamTest, so_they_do_while_the_phase_changes) {
  for (const InstructionSet& set : instruction_sets()) {
    for (const char* method : {"method=matched", "method=muscl", "method=lagrange"}) {
      const Case setup = case_with("co2-pipe", {method, "N=1900", "t_final=4e-3", "phase_change.time=0.01",
                                                "regions.0.p=3e6", "regions.0.alpha1=0.5"});
      const RunResult alone = run(setup, {{1, std::string(set.name)}});
      ASSERT_TRUE(!alone.progress.breakdown && alone.progress.steps > 10);
      for (const int threads : {2, 3}) {
        ASSERT_TRUE(run(setup, {{threads, std::string(set.name)}}).profile[Field::y1] ==
                    alone.profile[Field::y1])
            << method;
      }
    }
  }
}

TEST(TeamTest, so_they_do_while_still_stretches_are_skipped) {
  for (const InstructionSet& set : instruction_sets()) {
    Case setup = case_with("B", {"N=6000", "safe_step=true"});
    setup.regions.insert(setup.regions.begin(), {setup.regions[0], setup.regions[1]});
    setup.regions[0].until = -1.2;  // the range that changes outgrows two threads, and takes a third
    setup.regions[1].until = -0.1;
    setup.regions[2].until = 1.2;
    Solver skipping(setup, {3, std::string(set.name)});
    Solver sweeping(setup, {1, std::string(set.name)});
    for (int i = 0; i < 60; ++i) {
      skipping.step();
      sweeping.restore(Checkpoint(sweeping.checkpoint()));  // the step after a restore sweeps every node
      sweeping.step();
    }
    ASSERT_TRUE(skipping.progress().steps == 60 && skipping.state() == sweeping.state());
  }
}

TEST(TeamTest, and_the_same_breakdown) {
  const Case setup = case_with("G", {"N=6000", "upwind=0"});
  ASSERT_TRUE(run(setup, {{1}}).progress.breakdown.value() == run(setup, {{4}}).progress.breakdown.value());
}

}  // namespace mixtube::test
