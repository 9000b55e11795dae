#include <fmt/format.h>
#include <filesystem>

#include "core/run/run.h"
#include "core/scheme/kernel.h"
#include "core/support/range.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"

namespace mixtube::test {

class ReferenceTest : public testing::Test {
 protected:
  static void check_profile(const Profile& profile, const std::string& file, double tolerance) {
    const Columns actual = csv_columns(to_csv(profile));
    const Columns expected = csv_columns(whole_file(stored_path(file)));
    ASSERT_EQ(expected.size(), 7U);
    double worst = 0;
    for (const auto& [key, column] : expected) {
      ASSERT_EQ(actual.at(key).size(), column.size());
      const double size = range_of(column).magnitude();
      for (std::size_t i = 0; i < column.size(); ++i) {
        CHECK_NEAR(actual.at(key)[i], column[i], tolerance * size);
        worst = std::max(worst, std::abs(actual.at(key)[i] - column[i]) / size);
      }
    }
    fmt::print("largest relative difference: {:.1e}\n", worst);
  }
};

TEST_F(ReferenceTest, profiles) {
  const std::map<std::string, std::vector<std::string>> variants{
      {"A-i_tau-1-a_S-0", {"i_tau=1", "a_S=0"}}, {"B-qhd", {"method=qhd"}}, {"D-upwind-0.5", {"upwind=0.5"}}};
  for (const InstructionSet& set : instruction_sets()) {
    for (const std::filesystem::path& file : stored_files("profiles", ".csv")) {
      const std::string profile = file.stem().string();
      if (profile == "steps") continue;
      SCOPED_TRACE(fmt::format("{} {}", profile, set.name));
      const RunResult result =
          run(profile.size() > 1 ? case_with(profile.substr(0, 1), variants.at(profile)) : case_with(profile),
              {.solver = {.instruction_set = std::string(set.name)}});
      ASSERT_EQ(result.status, RunStatus::finished);
      CHECK_CONTAINS(whole_file(stored_path("profiles/steps.csv")),
                     fmt::format("\n{},{}\n", profile, result.progress.steps));
      check_profile(result.profile, fmt::format("profiles/{}.csv", profile), 1e-9);
    }
  }
}

TEST_F(ReferenceTest, matched_profiles) {
  for (const InstructionSet& set : instruction_sets()) {
    for (const char* name : {"B", "G", "water-drives-air"}) {
      const RunResult result = run(case_with(stored_path(fmt::format("matched/{}.json", name))),
                                   {.solver = {.instruction_set = std::string(set.name)}});
      CHECK_CONTAINS(whole_file(stored_path("matched/steps.csv")),
                     fmt::format("\n{},{}\n", name, result.progress.steps));
      check_profile(result.profile, fmt::format("matched/{}.csv", name), 1e-8);
    }
  }
}

}  // namespace mixtube::test
