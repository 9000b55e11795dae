#include <filesystem>

#include "core/case/formula.h"
#include "core/case/validation.h"
#include "core/exact/exact_solution.h"
#include "core/io/case_file.h"
#include "core/support/cores.h"
#include "core/support/files.h"
#include "core/support/quantity.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"

namespace mixtube::test {

TEST(ReadingTest, formulas_mean_what_people_mean) {
  const std::pair<const char*, std::array<double, 3>> formulas[] = {
      // at x = 0.1, 0.5 and 0.9
      {"0.3 < x < 0.7 ? 2 : 1", {1, 2, 1}},
      {"0.7>=x>0.3", {0, 1, 0}},
      {"0 < 0.1 <= x <= 0.5 < 1", {1, 1, 0}},
      {"x < 0.2 || 0.6 < x + 0 < 1 && 1 ? 5 : 0.4 < max (x, 0.2 < x < 0.3) < 0.6", {5, 1, 5}},
      {"3 * (-1 < -x < -0.3)", {0, 3, 3}},
      {"x > 0.3 == x < 0.7", {0, 1, 0}},
      {"x < 0.3 == 1", {1, 0, 0}},
      {"rint  (10 * sin (asin (x)))", {1, 5, 9}},
      {"0.5 && 1", {1, 1, 1}},
      {"0.5 || 0", {1, 1, 1}},
      {"x && 0.2 && -0.1", {1, 1, 1}},
      {"x < 0.2 or x > 0.4 AND not x > 0.6", {1, 1, 0}},
      {"2 * !(x > 0.3) + (not 0.5)", {2, 0, 0}},
      {"rint(100 * sin(30 deg) + cos(180°) + tan(-(40 + 5)deg))", {48, 48, 48}},
      {"2^-1 + 2^3^2 - -1", {513.5, 513.5, 513.5}},
      {"-2^2 + 0 * x", {-4, -4, -4}}};
  for (const auto& [text, values] : formulas) {
    const Formula formula({0, text}, "p");
    ASSERT_TRUE((std::array{formula(0.1), formula(0.5), formula(0.9)} == values)) << text;
  }
  std::string nested = "x";
  while (nested.size() < 990) nested.insert(0, "0<(").append(")<2");
  ASSERT_EQ(Formula({0, nested}, "p")(1), 1.0);
}

TEST(ReadingTest, a_faulty_formula_is_explained_in_plain_words) {
  const std::pair<const char*, const char*> faults[] = {
      {"2 x", "an operator such as * is missing between \"2\" and \"x\""},
      {"x + 1 bar", "SI units"},
      {"1 +", "a value is missing after \"+\""},
      {"* 2", "a value is missing before \"*\""},
      {"(x", "a bracket is not closed"},
      {"x)", "that was not opened"},
      {"sine(x)", "unknown function \"sine\". Did you mean \"sin\"?"},
      {"2 * z", "unknown name \"z\""},
      {"sin x", "sin needs brackets"},
      {"sin(0,5)", "sin takes 1 argument, not 2"},
      {"max()", "at least one argument"},
      {"x ? 1", "lacks its colon"},
      {"x : 1", "lacks its ?"},
      {"x ** 2", "write ^"},
      {"x & 1", "write &&"},
      {"2 − x", "write - in place of the typeset −"},
      {"sin(30 degrees)", "as in 30 deg"},
      {"x % 2", "\"%\" has no meaning"},
      {"1e999 * x", "too large"},
      {"2 * not x", "in brackets"}};
  for (const auto& fault : faults) {
    CHECK_CONTAINS(refusal([&] { const Formula formula({0, fault.first}, "p"); }), fault.second);
  }
}

TEST(ReadingTest, a_typed_formula_may_start_with_a_number) {
  for (const char* text : {"0.5 && x", "1 or x", "0 != x", "30 deg * x"}) {
    ASSERT_TRUE(!parse_quantity(text, "m/s")) << text;
  }
  CHECK_CONTAINS(refusal([] { parse_quantity("30 deg", "K"); }), "unknown unit");
  ASSERT_EQ(parse_quantity("30 deg C", "K"), 303.15);
}

TEST(ReadingTest, degrees_taken_for_radians_get_a_hint) {
  const auto warnings = [](const std::string& setting) { return case_warnings(case_with("B", {setting})); };
  CHECK_CONTAINS(warnings("regions.1.u=x*tan(30)").at(0), "regions[1].u: angles are in radians");
  CHECK_CONTAINS(warnings("regions.1.u=cos(-45)").at(0), "write cos(-45 deg)");
  CHECK_CONTAINS(warnings("regions.1.theta=300 + 20 deg").at(0), "in kelvins");
  ASSERT_TRUE(warnings("regions.1.u=tan(30 deg) + sin(30 * x) + cos(1)").empty());
}

TEST(ReadingTest, rounding_at_a_border_refuses_no_formula) {
  Case setup = case_with("B");
  setup.left = 0;
  setup.right = 1;
  setup.regions[0].until = 0.3;
  setup.regions[0].u.formula = "sqrt(0.3 - x)";
  setup.regions[1].u.formula = "sqrt(1 - x)";
  setup.regions[1].fraction.formula = "(x - 0.3) / 0.7";
  for (int N = 4; N < 200; ++N) ASSERT_EQ(Solver(with_mesh(setup, N)).state()[N].rho2 < 1e-12, true);
  setup.regions[1].fraction.formula = "(x - 0.3) / 0.69999";
  CHECK_CONTAINS(refusal([&] { const Solver solver(setup); }), "from 0 to 1");
}

TEST(ReadingTest, a_comma_that_could_group_digits_is_refused) {
  for (const char* text : {"101,325", "-1,500 kPa", "1,000"}) {
    CHECK_CONTAINS(refusal([&] { parse_quantity(text, "Pa"); }), "could group digits");
  }
  CHECK_CONTAINS(refusal([] { parse_quantity("1,500 ppm", ""); }), "write 1500 or 1.500");
  for (const auto& [text, value] : {std::pair("0,325", 0.325), {"1013,250", 1013.25}, {"101,32", 101.32}}) {
    ASSERT_EQ(parse_quantity(text, "Pa"), value);
  }
}

TEST(ReadingTest, a_lone_gas_given_by_density_needs_no_cv) {
  CHECK_NEAR(ExactSolution(fault_case("lax-without-cv")).riemann().p_star(), 2.466098, 5e-7);
  const std::string by_theta =
      replaced(whole_file(stored_path("faults/lax-without-cv.json")), "\"rho\"", "\"theta\"");
  CHECK_CONTAINS(refusal([&] { parse_case(by_theta); }), "fluids[0].cv: is missing");
}

TEST(ReadingTest, a_containers_quota_is_found) {
  const TemporaryFolder root;
  const auto put = [&](const char* name, const char* text) {
    const std::filesystem::path file = root.path() / name;
    std::filesystem::create_directories(file.parent_path());
    write_file(file, text);
    return cpu_quota(root.path());
  };
  ASSERT_TRUE(!put("proc/self/cgroup", "5:memory:/a\n4:cpu,cpuacct:/docker/x\n0::/a/b\n"));
  ASSERT_TRUE(!put("sys/fs/cgroup/a/b/cpu.max", "max 100000\n"));
  ASSERT_EQ(put("sys/fs/cgroup/a/cpu.max", "350000 100000\n"), 3.5);
  put("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "50000\n");
  ASSERT_EQ(put("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "-1\n"), 3.5);
  ASSERT_EQ(put("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "100000\n"), 2.0);
}

}  // namespace mixtube::test
