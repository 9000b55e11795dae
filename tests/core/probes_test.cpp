#include <fmt/format.h>

#include "core/exact/exact_solution.h"
#include "core/io/case_file.h"
#include "core/io/tables/data_import.h"
#include "core/run/probes.h"
#include "core/study/record_comparison.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"

namespace mixtube::test {

TEST(ProbesTest, a_probe_has_a_row_for_each_step_and_changes_no_result) {
  for (const char* method : {"method=qgd", "method=lagrange"}) {
    const Case setup = case_with("sod", {"N=100", method, "probes.0.x=0.6025", "probes.0.name=a,b"});
    std::string csv;
    ProbeTable table(setup, [&](std::string_view text) { csv += text; });
    const RunResult result = run(setup, {.on_state = [&](const Solver& solver) { table.add_row(solver); }});
    table.flush();
    const Columns columns = csv_columns(csv);
    ASSERT_EQ(std::ssize(columns.at("t")), result.progress.steps + 1);
    CHECK_RELATIVE(columns.at("a,b_u").back(),
                   0.75 * result.profile[Field::u][60] + 0.25 * result.profile[Field::u][61], 1e-12);
    ASSERT_TRUE(result.profile[Field::p] == run(case_with("sod", {"N=100", method})).profile[Field::p]);
  }
}

TEST(ProbesTest, a_long_record_stays_small_and_keeps_its_peaks) {
  PeakRecord record;
  for (int i = 0; i < 1'000'000; ++i) {
    record.add(i, i == 123'456 ? 9 : i == 999'990 ? -9 : std::sin(i / 1e5));
  }
  ASSERT_TRUE(record.times().size() < PeakRecord::capacity + 512 && std::ranges::is_sorted(record.times()));
  ASSERT_TRUE(record.at(123'456) == 9 && record.at(999'990) == -9 && record.times().front() == 0);
  CHECK_NEAR(record.at(700'000), std::sin(7.0), 1e-4);
}

TEST(ProbesTest, gauges_time_the_shock_though_its_echo_is_higher) {
  const Case setup = case_with("laboratory-tube");
  const RiemannSolution exact = ExactSolution(setup).riemann();
  const std::vector<Gauge> gauges = record_gauges(setup, Field::p);
  CHECK_RELATIVE(gauges[1].arrival.value(), 2 / exact.right.head(), 0.005);
  CHECK_RELATIVE(gauges[1].speed.value(), exact.right.head(), 0.002);
  ASSERT_TRUE(!gauges[0].speed && gauges[1].peak > 1.5 * exact.p_star());
  CHECK_RELATIVE(gauges[0].exact_values.back(), exact.p_star(), 1e-12);
  ASSERT_TRUE(!record_gauges(setup, Field::y1)[0].arrival);
}

TEST(ProbesTest, the_fit_finds_the_shift_of_a_long_noisy_record) {
  for (const int seed : {3, 16, 116}) {
    SCOPED_TRACE(seed);
    const std::vector<Gauge> gauges = record_gauges(case_with("laboratory-tube"), Field::p);
    Dice dice(seed);
    std::string csv = "Time (s),second (atm)\n";
    for (int i = 0; i < 60'000; ++i) {
      const double t = 2e-6 * i;
      csv += fmt::format("{:.9g},{:.6g}\n", t,
                         gauges[1].record.at(t - 0.0731) / 101325 + dice.uniform(-0.1, 0.1));
    }
    const DataFile file = parse_table(csv, {}, {});
    const std::vector<DataSet> sets{import_data(file, "shot.csv", {headers_of(file)}, {"t"})};
    const std::vector<Measured> pairs = pair_with_gauges(sets, gauges, Field::p);
    ASSERT_EQ(pairs.at(0).gauge->probe.name, "second");
    // The fit compares the records at 4000 times in 16 ms, and noise can move it by up to that spacing.
    CHECK_NEAR(best_shift(pairs), -0.0731, 4e-6);
    CHECK_RELATIVE(pairs[0].mean_difference(-0.0731).value(), 0.05 * 101325, 0.03);
  }
}

TEST(ProbesTest, the_new_keys_are_saved_and_checked) {
  for (const char* name : {"bubble", "viscous-shock", "laboratory-tube"}) {
    const Case setup = case_with(name, {"gravity.x=-9.81"});
    ASSERT_TRUE(parse_case(to_json(setup)) == setup &&
                to_json(setup).find("\"format\": 2") != std::string::npos);
    CHECK_CONTAINS(why_not_riemann(setup).value(), name == std::string("bubble") ? "formulas" : "gravity");
  }
  const auto fault = [](const std::vector<std::string>& settings) {
    return refusal([&] { parse_case(to_json(case_with("B", settings))); });
  };
  CHECK_CONTAINS(fault({"geometry=spherical"}), "domain.left: must be 0 or more");
  CHECK_CONTAINS(fault({"probes.0.x=9"}), "probes[0].x: must be in the domain");
  CHECK_CONTAINS(fault({"probes.0.name=a", "probes.1.name=a"}), "no other probe's name");
  CHECK_CONTAINS(fault({"fluids.0.mu=-1"}), "fluids[0].mu: must be 0 or more");
  CHECK_CONTAINS(fault({"gravity.y=1"}), "gravity.y: must be 0");
  ASSERT_EQ(case_with("sod", {"geometry=cylindrical"}).left_end, End::wall);
}

}  // namespace mixtube::test
