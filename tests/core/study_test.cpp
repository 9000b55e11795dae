#include "core/study/convergence.h"
#include "core/study/sweep.h"
#include "core/study/tuning.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"

namespace mixtube::test {

TEST(StudyTest, reproduces_the_papers_error_tables) {
  const Case setup = case_with("B");
  const Columns ours = csv_columns(
      to_csv(study_convergence(setup, plan_convergence(setup, "250,500,1000,2000,4000", "32000")).table()));
  const Columns paper = csv_columns(whole_file(stored_path("paper-errors-B.csv")));
  ASSERT_EQ(paper.size(), 7U);
  for (const auto& [key, column] : paper) {
    for (std::size_t i = 0; i < 5; ++i) CHECK_RELATIVE(ours.at(key).at(i), column.at(i), 0.01);
  }
  CHECK_NEAR(ours.at("order_p").at(4), 0.804, 0.002);
  ASSERT_TRUE(std::isnan(ours.at("order_p").at(0)));
}

TEST(StudyTest, rounding_has_no_order) {
  const Convergence study = study_convergence(case_with("C"), plan_convergence(case_with("C"), "100, 50"));
  ASSERT_EQ(study.reference, "the exact solution");
  ASSERT_TRUE(study.rows.at(1).orders[0] && !study.rows.at(1).orders[1]);  // y1 is constant
}

TEST(StudyTest, oscillation_is_variation_beyond_the_references) {
  Profile flat{{0, 1, 4}};
  for (const Field field : primary_fields) flat.columns[field] = share({0, 0, 2, 2, 2});
  Profile ringing = flat;
  ringing.columns[Field::p] = share({0, 0, 2, 3, 2});
  ASSERT_EQ(measure(ringing, flat).oscillation, 1.0);
  ASSERT_EQ(measure(ringing, flat).error, 0.125);
}

TEST(StudyTest, a_sweep_records_breakdowns_and_exhausted_budgets) {
  const std::vector<SweepAxis> axes{parse_sweep_axis("a=1:2:2"), parse_sweep_axis("beta=1e-4:1:5:log")};
  const ParameterSweep sweep = sweep_parameters(case_with("B", {"N=100"}), axes);
  ASSERT_EQ(sweep.trials.at(5)->status, RunStatus::over_budget);
  ASSERT_EQ(sweep.trials.at(9)->status, RunStatus::breakdown);
  ASSERT_TRUE(sweep.trials.at(8)->scheme == case_with("B", {"N=100"}).scheme);
  ASSERT_TRUE(sweep.trials.at(8)->finished());
  ASSERT_TRUE(sweep_parameters(case_with("B", {"N=100"}), axes, {.threads = 1}).trials == sweep.trials);
}

TEST(StudyTest, a_sweep_goes_from_coarse_to_fine) {
  std::vector<std::size_t> first_four;
  sweep_parameters(case_with("D", {"N=20"}), {parse_sweep_axis("a=0.2:1:5"), parse_sweep_axis("a_S=0:1:5")},
                   {.threads = 1}, [&](const ParameterSweep& sweep) {
                     if (sweep.table().rows.size() != 4) return;
                     for (std::size_t i = 0; i < 25; ++i) {
                       if (sweep.trials[i]) first_four.push_back(i);
                     }
                   });
  ASSERT_TRUE(first_four == (std::vector<std::size_t>{0, 4, 20, 24}));
}

TEST(StudyTest, tuning_beats_the_paper_and_keeps_a_margin) {
  for (const char* name : {"B", "D"}) {
    Case setup = case_with(name);
    const Tuning tuning = tune(setup);
    ASSERT_TRUE(tuning.after.measures.error < 0.9 * tuning.before.measures.error);
    setup.scheme = tuning.after.scheme;
    setup.scheme.beta *= Tuning::stability_margin;
    ASSERT_EQ(run(setup).status, RunStatus::finished);
  }
  ASSERT_TRUE(tune(case_with("D"), {.threads = 1}).after == tune(case_with("D"), {.threads = 3}).after);
}

TEST(StudyTest, tuning_rescues_a_breakdown_and_uses_a_fine_mesh_where_it_must) {
  const Tuning tuning = tune(case_with("B", {"N=40", "beta=1", "t_final=0.02"}));
  ASSERT_TRUE(!tuning.before.finished() && tuning.after.finished());
  ASSERT_EQ(tuning.reference, "MUSCL at N = 160");
}

TEST(StudyTest, a_study_can_be_cancelled) {
  std::stop_source stop;
  const StudyOptions options{.stop = stop.get_token(),
                             .on_progress = [&](double /*fraction*/) { stop.request_stop(); }};
  ASSERT_THROW(sweep_parameters(case_with("G"), {parse_sweep_axis("a=0.1:1:100000")}, options), Cancelled);
}

}  // namespace mixtube::test
