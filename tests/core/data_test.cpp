#include <numeric>

#include "core/io/settings.h"
#include "core/io/tables/column_meaning.h"
#include "core/io/tables/data_import.h"
#include "core/io/tables/data_set.h"
#include "core/study/sweep.h"
#include "core/support/errors.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"

namespace mixtube::test {

class DataTest : public testing::Test {
 protected:
  static DataSet set_in(const std::string& bytes) {
    const DataFile file = parse_table(bytes, {}, {});
    return import_data(file, "f.csv", {headers_of(file)}, {"x"});
  }
};

TEST_F(DataTest, every_dialect_gives_the_same_points) {
  const std::pair<const char*, std::string> dialects[] = {
      {"plain", "x,p\n0.0015,101325\n-0.002,250500\n"},
      {"semicolons", "sep=;\r\nx (mm);Pressure [bar];\r\n1,5;1,01325;\r\n;;\r\n-2;2,505;\r\n"},
      {"grouped", "x (mm);p\n1,5;101.325\n-2;250.500\n"},
      {"quoted", "\"x, mm\",\"p\"\n\"1.5\",\"101,325\"\n\"-2\",\"250,500\"\n"},
      {"quoted decimal commas", "x/mm,p/kPa\n\"1,5\",\"101,325\"\n-2,\"250,5\"\n"},
      {"tabs and units",
       "Run 5 of 7, tube 2\nRate\t1000\n\nPosition\tGauge\nmm\tkPa\n1.5\t101.325\n-2\t250.5\nEnd of record"},
      {"spaces",
       "# made by another code\n#  x (m)   p (Pa)\n  1.5D-03  +1.01325E+05  # first\n% aside\n −2e-3   "
       "250500\n"},
      {"spaces and decimal commas", "x_mm p_bar\r1,5 1,01325\r-2 2,505\r"},
      {"a column of text",
       "clock,x [cm],note,P [MPa]\n12:00:01,0.15,\"a, "
       "b\",0.101325\n12:00:02,0,c,\n12:00:03,-0.2,d,0.2505\n"},
      {"Windows-1252", "x (\xB5m);p\n1500;101325\n-2000;250500\n"},
      {"UTF-16", utf16_bytes(u"\uFEFFx (µm)\tp\r\n1500\t101325\r\n-2000\t250500\r\n", std::endian::native)}};
  for (const auto& [name, bytes] : dialects) {
    SCOPED_TRACE(name);
    const DataSet set = set_in(bytes);
    ASSERT_TRUE(set.series.size() == 1 && set.series[0].field == Field::p && set.series[0].x->size() == 2);
    const Samples& x = set.series[0].x;
    const Samples& y = set.series[0].y;
    CHECK_RELATIVE(x->at(0), -0.002, 1e-14);
    CHECK_RELATIVE(x->at(1), 0.0015, 1e-14);
    CHECK_RELATIVE(y->at(0), 250500, 1e-14);
    CHECK_RELATIVE(y->at(1), 101325, 1e-14);
  }
}

TEST_F(DataTest, a_header_is_read_by_name_and_unit) {
  CHECK_RELATIVE(meaning_of("T (°C)").in_si(20), 293.15, 1e-15);
  CHECK_RELATIVE(meaning_of("Gauge 1, psi").in_si(14.6959488), 101325, 1e-8);
  ASSERT_TRUE(meaning_of("T (ms)").key == "t" && meaning_of("t").key == "t" &&
              meaning_of("T").key == "theta");
  ASSERT_TRUE(meaning_of("Velocity in km/s").in_si(2) == 2000 && meaning_of("w_hat").key == "w_hat" &&
              meaning_of("Channel C").key.empty());
}

TEST_F(DataTest, doubts_are_named_and_not_guessed) {
  const auto doubt = [](const std::vector<std::string>& headers) {
    return why_ambiguous_choice({headers}, {"x"}).value_or("");
  };
  CHECK_CONTAINS(doubt({"", ""}), "no names");
  CHECK_CONTAINS(doubt({"x", "p (A)"}), "\"A\" is no known unit");
  CHECK_CONTAINS(doubt({"x", "p (V)"}), "is in volts, and needs a calibration");
  CHECK_CONTAINS(doubt({"x", "ours (bar)", "theirs (bar)"}), "more than one column could be p");
  CHECK_CONTAINS(refusal([] { parse_data_file("x\tp\n1\t101,325\n2\t250,500\n"); }), "could group digits");
  CHECK_CONTAINS(refusal([] { set_in("just words\n"); }), "no row with two numbers");
  CHECK_CONTAINS(refusal([] { set_in(std::string(DataFile::most_rows + 2000, '\n')); }), "at most");
  const DataFile file = parse_table("x,p\n1,2\n2,overload\n3,4\n4,5\n", {}, {});
  CHECK_CONTAINS(data_warnings(file, set_in("x,p\n1,2\n"), {0, 9}).at(0), "1 in all, from line 3");
  ASSERT_EQ(parse_table("x,p\nabout 0,1\n1,2\n3,4\n", {}, {}).first_skipped, 2U);
  CHECK_CONTAINS(data_warnings({}, set_in("x,p\n100,2\n"), {0, 1}).at(0), "is its unit right?");
}

TEST_F(DataTest, thinning_keeps_peaks_and_is_done_once) {
  std::vector<double> x(100'000), y(x.size());
  std::iota(x.begin(), x.end(), 0);
  y[12'345] = 9;
  const Series whole{Field::p, share(x), share(y)};
  const Series thin = whole.thinned({-1, 1e9});
  ASSERT_TRUE(thin.x->size() <= Series::most_drawn && range_of(*thin.y).high == 9 &&
              thin.thinned({0, 5}) == thin);
  ASSERT_EQ(whole.thinned({100, 199}).x->size(), 100U);
}

TEST_F(DataTest, a_path_reaches_any_value) {
  const Case setup =
      case_with("B", {"regions.0.p=3e7", "Fluids.1.p_inf=9e8", "regions.1.rho=300",
                      "boundaries.left=periodic", "boundaries.right=periodic", "scheme.safe_step=true"});
  ASSERT_TRUE(setup.regions[0].p.number == 3e7 && setup.fluids[1].p_inf == 9e8 &&
              setup.regions[1].thermal_kind == Thermal::rho);
  ASSERT_TRUE(setup.left_end == End::periodic && setup.scheme.safe_step);
  CHECK_CONTAINS(refusal([] { case_with("B", {"regions.0.pp=1"}); }), "regions[0]");
  Case again = case_with("B");
  apply_settings(again, "regions.0.u=min(x, 1),N=50");
  ASSERT_TRUE(again.regions[0].u.formula == "min(x, 1)" && again.scheme.N == 50);
  again = case_with("B");
  const std::vector<std::string> settings = settings_between(again, setup).value();
  for (const std::string& setting : settings) apply_setting(again, setting);
  ASSERT_TRUE(again == setup);
}

TEST_F(DataTest, a_sweep_over_a_path_measures_each_problem_against_its_own_solution) {
  const Case setup = case_with("D", {"N=40"});
  const ParameterSweep sweep =
      sweep_parameters(setup, {parse_sweep_axis("regions.0.p=2e5:3e5:2"), parse_sweep_axis("a=0.3:0.5:2")});
  const Case last = case_with("D", {"N=40", "regions.0.p=3e5", "a=0.5"});
  ASSERT_TRUE(sweep.trials[3].value().measures ==
              measure(run(last).profile, Reference::exact(last).on(last.mesh())));
  CHECK_CONTAINS(to_csv(sweep.table()), "\n300000,0.5,finished");
  CHECK_CONTAINS(refusal([&] { check_sweep(setup, {parse_sweep_axis("fluids.0.gamma=0.5:2:4")}); }),
                 "with fluids.0.gamma=0.5");
}

}  // namespace mixtube::test
