#include <fmt/format.h>

#include "core/io/tables/calibration.h"
#include "core/io/tables/column_meaning.h"
#include "core/io/tables/data_import.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"

namespace mixtube::test {

class TablesTest : public testing::Test {
 protected:
  static DataFile sample(const std::string& name, const DataReading& reading = {}) {
    return read_table(stored_path("tables/" + name), reading);
  }
  static DataFile table(const std::string& text, const DataReading& reading = {}) {
    return parse_table(text, {}, reading);
  }

  static std::string joined(const std::vector<std::string>& parts) {
    return fmt::format("{}", fmt::join(parts, "; "));
  }

  /// Each series as "p: 9 from 0.1,0.95 to 0.9,0.55", or else why the table is refused.
  static std::string drawn(const DataFile& file, const DataTarget& target = {},
                           const std::string& scale = "") {
    const ColumnChoice choice{headers_of(file), scale};
    if (const auto reason = why_ambiguous_choice(choice, target)) return *reason;
    std::vector<std::string> all;
    for (const Series& each : import_data(file, "f", choice, target).series) {
      all.push_back(fmt::format("{}: {} from {:.9g},{:.9g} to {:.9g},{:.9g}", info(each.field).key,
                                each.x->size(), each.x->front(), each.y->front(), each.x->back(),
                                each.y->back()));
    }
    return joined(all);
  }

  static std::string assumed(const DataFile& file) {
    std::string text;
    for (const Assumption& each : assumptions_made(file, {}, {headers_of(file)}, {})) {
      text += fmt::format("{}; {}", each.text, each.remedy);
    }
    return text;
  }
};

TEST_F(TablesTest, other_programs_profiles_give_their_values) {
  const std::string p = "p: 9 from 0.1,0.95 to 0.9,0.55";
  const std::string u = "u: 9 from 0.1,0.3 to 0.9,0.3";
  const std::string rho = "rho: 9 from 0.1,1 to 0.9,1";
  const std::string theta = "theta: 9 from 0.1,2.5 to 0.9,2.5";
  const std::pair<const char*, std::vector<std::string>> files[] = {
      {"megabar.csv", {"p: 9 from 0.1,9.5e+10 to 0.9,5.5e+10"}},
      {"r_rownames.tsv", {p}},
      {"foam_sample.xy", {theta, p, u}},
      {"rfc_hash.csv", {p}},
      {"rfc_newline.csv", {"p: 9 from 0.1,95000 to 0.9,55000"}},
      {"fortran_lower_d.dat", {p}},
      {"gcc.csv",
       {"rho: 9 from 0.1,1000 to 0.9,1000", "u: 9 from 0.1,0.025 to 0.9,0.025",
        "p: 9 from 0.1,0.3 to 0.9,0.3"}},
      {"athena.tab", {rho, p, u}},
      {"paraview.csv", {u, p, theta}},
      {"tecplot.dat", {rho, p}},
      {"wpd_all.csv", {p, "rho: 9 from 0.15,0.5 to 0.95,0.5"}},
      {"underflow.dat", {p, "u: 9 from 0.1,0.1 to 0.9,0"}}};
  for (const auto& [name, series] : files) {
    const DataFile file = sample(name);
    ASSERT_EQ(drawn(file), joined(series));
    ASSERT_TRUE(assumed(file).empty() && file.skipped == 0) << name;
  }
}

TEST_F(TablesTest, a_vapours_column_is_not_in_volts) {
  ASSERT_EQ(drawn(table("x,rho,rho_v\n1,2,9\n2,3,9\n")), "rho: 2 from 1,2 to 2,3");
  CHECK_CONTAINS(drawn(table("t,p_V\n1,2\n2,3\n"), {"t"}), "needs a calibration");
}

TEST_F(TablesTest, an_overpressure_is_not_taken_for_a_pressure_in_silence) {
  for (const char* header : {"Overpressure (kPa)", "Gauge pressure (kPa)", "dp (bar)"}) {
    CHECK_CONTAINS(assumed(table(std::string("x,") + header + "\n1,2\n2,3\n")), "as an absolute pressure");
  }
  ASSERT_EQ(assumed(table("x,Overpressure (barg)\n1,2\n2,3\n")), "");
}

TEST_F(TablesTest, a_guess_about_a_calibration_is_named) {
  const auto guesses = [](const std::string& text, const std::string& scale) {
    const DataFile file = table(text + "\n1,2,0\n2,3,5\n");
    std::string all;
    for (const Assumption& each : assumptions_made(file, {}, {headers_of(file), scale}, {"t"})) {
      all += each.text;
    }
    return all;
  };
  CHECK_CONTAINS(guesses("t (s),p (V),shot", "68,93"), "a gain of 68 and an offset of 93");
  CHECK_CONTAINS(guesses("t (s),p (bar),trigger", "68kPa"), "\"trigger\" is taken to be in volts");
  ASSERT_EQ(guesses("t (s),p (V),shot", "68kPa,1bar"), "");
}

TEST_F(TablesTest, a_faulty_cell_costs_only_its_own_value) {
  const DataFile file = sample("error-cell.csv");
  CHECK_CONTAINS(drawn(file), "p: 4 from -0.1,0.72 to 0.45,0.1");
  CHECK_CONTAINS(assumed(file), "from line 2");
  ASSERT_EQ(drawn(table("x, p, u\n1, #VALUE!, 5\n2, 3, 6\n")), "p: 1 from 2,3 to 2,3; u: 2 from 1,5 to 2,6");
  ASSERT_EQ(drawn(table("x,note,p\n1,shot #1,2\n2,shot #2,3\n")), "p: 2 from 1,2 to 2,3");
  ASSERT_EQ(drawn(table("x p\n1 0.5-100\n2 -1.5Q+01\n")), "p: 2 from 1,5e-101 to 2,-15");
  ASSERT_EQ(table("\"x\n(m)\",p\n1,2\n2,1e400\n3,4\n4,5\n").first_skipped, 4U);
  ASSERT_EQ(drawn(table("The 2\" tube\nx,p\n1,2\n2,3\nThe 3\" tube\n")), "p: 2 from 1,2 to 2,3");
}

TEST_F(TablesTest, letter_case_never_changes_a_prefix_unremarked) {
  for (const auto& [header, si] : {std::pair("p (Mbar)", 1e11),
                                   {"p_MBar", 1e11},
                                   {"p (mBar)", 100},
                                   {"P (KPA)", 1e3},
                                   {"rho (Mg/m3)", 1e3},
                                   {"rho (mg/m^3)", 1e-6},
                                   {"rho (g cm-3)", 1e3},
                                   {"u (km·s⁻¹)", 1e3}}) {
    ASSERT_TRUE(meaning_of(header).in_si(1) == si && meaning_of(header).remark.empty()) << header;
  }
  for (const char* header : {"p (MBAR)", "p_MBAR", "p (mPa)", "x (Mm)", "t (Ms)", "e (mJ/kg)"}) {
    ASSERT_TRUE(!meaning_of(header).strange_unit.empty()) << header;
  }
  CHECK_CONTAINS(assumed(table("x,p (mpa)\n1,2\n")), "\"mpa\" is read as MPa");
  ASSERT_TRUE(parse_quantity("2 Mbar", "Pa") == 2e11 && parse_quantity("2 mbar", "Pa") == 200 &&
              parse_quantity("1.5 g/cc", "kg/m³") == 1500);
  CHECK_CONTAINS(refusal([] { parse_quantity("2 MBAR", "Pa"); }), "write mbar or Mbar");
}

TEST_F(TablesTest, each_component_of_the_velocity_is_told_apart) {
  const DataTarget plane{.has_v = true};
  ASSERT_EQ(drawn(sample("plane_v.csv"), plane), "v: 2 from 0.1,0.7 to 0.2,0.7");
  ASSERT_EQ(drawn(sample("plane_v.csv")), "u: 2 from 0.1,0.7 to 0.2,0.7");
  for (const std::string names :
       {"u,v,w", "U_x,U_y,U_z", "Ux,Uy,Uz", "vx,vy,vz", "U:0,U:1,U:2", "U_0,U_1,U_2", "vel1,vel2,vel3",
        "vx1,vx2,vx3", "velx,vely,velz", "x-velocity,y-velocity,z-velocity", "u (m/s),v (m/s),w (m/s)",
        "Velocity_x [m/s],Velocity_y [m/s],Velocity_z [m/s]"}) {
    const DataFile file = table("x (m),y (m)," + names + "\n1,0,2,3,4\n");
    ASSERT_EQ(drawn(file), "u: 1 from 1,2 to 1,2");
    ASSERT_EQ(drawn(file, plane), "u: 1 from 1,2 to 1,2; v: 1 from 1,3 to 1,3");
  }
  ASSERT_EQ(drawn(table("x,U_y (m/s)\n1,2\n")), "no column is named as a field");
  ASSERT_EQ(drawn(table("arc_length,p,vtkValidPointMask\n1,2,1\n2,0,0\n")), "p: 1 from 1,2 to 1,2");
}

TEST_F(TablesTest, a_name_that_only_resembles_a_format_misleads_nothing) {
  ASSERT_EQ(drawn(table("Variables = place and pressure\nx,p\n1,2\n")), "p: 1 from 1,2 to 1,2");
  ASSERT_EQ(drawn(table("x（mm）,w (kPa)\n1,2\n")), "p: 1 from 0.001,2000 to 0.001,2000");
  ASSERT_TRUE(table("x,p\n1,5\n2,6\n3,7\n1,5\n").blocks.empty());
  CHECK_CONTAINS(assumed(table("x,p,t\n1,2,300\n")), "the column t is taken for a time");
}

TEST_F(TablesTest, row_names_are_no_place) {
  for (const char* text :
       {"\"x\" \"p\"\n\"7\" 0.1 2\n\"9\" 0.2 3\n", "x,p\n1,0.1,2\n2,0.2,3\n", "x p\na 0.1 2\nb 0.2 3\n",
        "\"\",\"x\",\"p\"\n\"1\",0.1,2\n\"2\",0.2,3\n", "x,p\n0.1,2,5\n0.2,3,5\n"}) {
    ASSERT_EQ(drawn(table(text)), "p: 2 from 0.1,2 to 0.2,3");
  }
  CHECK_CONTAINS(assumed(table("x,p\n1,0.1,2\n2,0.2,3\n")), "taken to number the rows");
}

TEST_F(TablesTest, blocks_are_kept_apart) {
  const DataFile file = sample("gnuplot_blocks.dat");
  ASSERT_EQ(drawn(file), "p: 9 from 0.1,0.95 to 0.9,0.55");
  ASSERT_TRUE(file.blocks == (std::vector<std::string>{"t = 0", "t = 0.25"}));
  CHECK_CONTAINS(assumed(file),
                 "of its 2 blocks, only the last is drawn, \"t = 0.25\"; choose one with --data-block");
  ASSERT_EQ(drawn(sample("gnuplot_blocks.dat", {1})), "p: 9 from 0.1,1 to 0.9,0.1");
  CHECK_CONTAINS(drawn(sample("gnuplot_blocks.dat", {DataReading::all_blocks})), "p: 18 from");
  CHECK_CONTAINS(refusal([] { sample("gnuplot_blocks.dat", {3}); }), "there is no block 3; the file has 2");
  for (const char* text : {"x p\n1 5\n2 6\n\n1 7\n2 8\n", "x,p\n1,5\n2,6\nx,p\n1,7\n2,8\n",
                           "t,x,p\n0,1,5\n0,2,6\n1,1,7\n1,2,8\n", "x,y,p\n1,0,5\n2,0,6\n1,1,7\n2,1,8\n",
                           "x p\n1 5\n2 5\n3 5\n1 7\n2 8\n", "x rho u\n1 5 0\n2 6 0\n\n\n# x p\n1 7\n2 8\n",
                           "VARIABLES = x p\nZONE I=2\n-1 5\n0 6\nZONE I=2\n1 7\n2 8\n",
                           ("variables=\"x\"\n\"p\"\nzone T=\"a b\"\n I=2, DATAPACKING=BLOCK\n1 2 "
                            "2*5\nzone\n I=2, F=BLOCK\n1 2\n7\n8\n")}) {
    const DataFile two = table(text);
    ASSERT_TRUE(two.blocks.size() == 2 && two.skipped == 0) << text;
    ASSERT_EQ(drawn(two), "p: 2 from 1,7 to 2,8");
  }
  ASSERT_EQ(table("t,x,p\n0,1,5\n0,2,6\n1,1,7\n1,2,8\n").blocks[1], "t = 1");
  for (const char* text : {"x p\n1 5\n2 6\n\n\n3 7\n4 8\n", "x p\n3 7\n\n4 8\n\n1 5\n\n2 6\n",
                           "x p\n2 6\n3 7\n4 8\n1 5\n", "x p\n4 8\n3 7\n# aside\n2 6\n1 5\n"}) {
    ASSERT_EQ(drawn(table(text)), "p: 4 from 1,5 to 4,8");
  }
  CHECK_CONTAINS(refusal([] { table("VARIABLES = x p\nZONE I=3\n1 5\n2 6\n"); }), "too few for 3 points");
}

TEST_F(TablesTest, a_doubtful_decimal_mark_is_reported_and_can_be_chosen) {
  CHECK_CONTAINS(drawn(sample("semi_grouped_de.csv")), "from 0.1,101.325 to");
  CHECK_CONTAINS(assumed(sample("semi_grouped_de.csv")),
                 "could be 109325 with its digits grouped; for that, give --data-decimal comma");
  CHECK_CONTAINS(drawn(sample("semi_grouped_de.csv", {.decimal_mark = ','})), "from 0.1,101325 to");
  CHECK_CONTAINS(assumed(table("x;p\n1;101,325\n")), "--data-decimal point");
  ASSERT_TRUE(table("x\tp\n1\t101,325\n").mark_is_unknown && assumed(table("x,p\n1,101.325\n")).empty());
  ASSERT_EQ(drawn(table("x\tp\n1\t101,325\n", {.decimal_mark = '.'})), "p: 1 from 1,101325 to 1,101325");
}

TEST_F(TablesTest, records_keep_their_time_bases) {
  const DataTarget record{"t"};
  CHECK_CONTAINS(drawn(sample("keysight.csv"), record), "needs a calibration");
  ASSERT_EQ(drawn(sample("keysight.csv"), record, "1kPa;2bar,1bar"),
            "p: 8 from 0,1000 to 0.014,8000; p: 8 from 0,500000 to 0.014,1900000");
  ASSERT_EQ(drawn(sample("rigol.csv"), record, "1kPa"), "p: 8 from 0,1000 to 0.014,8000");
  ASSERT_EQ(drawn(sample("tek_tds.csv"), record, "1kPa"), "p: 30 from 0,1000 to 0.0145,3900");
  ASSERT_EQ(drawn(sample("foam_probesU"), record), "u: 8 from 0,0 to 0.014,70");
  for (const char* text :
       {"X,CH2,Start,Increment,\nSequence,Volt,-1e-3,2e-3,\n0,1,\n1,2,\n",
        "CH1V,t0 =-1e-3s, tInc = 2e-3,\n1,,\n2,,\n", "Time,Channel A\n(ms),(mV)\n\n-1,1000\n1,2000\n",
        "Model,MSO54\nRecord Length,2\n\nTIME,CH1\n-1e-3,1\n1e-3,2\n",
        "x-axis,1\nsecond,Volt\n-3e-3,\n-1e-3,1\n1e-3,2\n", "X,CH1,\nSecond,Volt,\n-1e-3,1,\n1e-3,2,\n",
        "t,second (V)\n-1e-3,1\n1e-3,2\n", "t,gauge\n-1e-3,1\n1e-3,2\n"}) {
    ASSERT_EQ(drawn(table(text), record, "10 K/V"), "theta: 2 from -0.001,10 to 0.001,20");
  }
  CHECK_CONTAINS(drawn(sample("keysight.csv"), record, "1;2;3"), "3 calibrations for 2 columns");
  CHECK_CONTAINS(drawn(table("t,p (V)\n0,1\n"), record, "3K"), "a gain in K does not suit");
  ASSERT_EQ(drawn(table("t,p (bar),trigger (V)\n0,1,5\n"), record), "p: 1 from 0,100000 to 0,100000");
}

TEST_F(TablesTest, openfoam_names_a_field_in_its_files_name) {
  ASSERT_EQ(
      drawn(parse_table("# Probe 0 (1 0 0)\n# Probe 1 (2 0 0)\n# Time\n0 5 6\n1 7 8\n", "probes/0/p", {}),
            {"t"}),
      "p: 2 from 0,5 to 1,7; p: 2 from 0,6 to 1,8");
  ASSERT_EQ(drawn(parse_table("1 2 3 4 5\n", "centre_line_p_U.xy", {})),
            "p: 1 from 1,2 to 1,2; u: 1 from 1,3 to 1,3");
}

TEST_F(TablesTest, a_calibration_is_a_gain_or_a_sensitivity) {
  for (const auto& [given, meant] : {std::pair("68.93kPa", "68930Pa"),
                                     {"2 kPa/mV,1 bar", "2000000Pa,100000Pa"},
                                     {"20 mV/bar", "5000000Pa"},
                                     {"1barg", "100000Pa,101325Pa"},
                                     {"-2e3,5", "-2000,5"}}) {
    ASSERT_EQ(parse_calibrations(given).at(0).text(), meant);
  }
  for (const auto& [given, cause] : {std::pair("68,93kPa", "write a decimal point"),
                                     {"0kPa", "must not be 0"},
                                     {"kPa", "must be a number"},
                                     {"1kpa", "Did you mean \"kPa\""},
                                     {"1kPa,3K", "unknown unit \"K\""}}) {
    CHECK_CONTAINS(refusal([text = given] { parse_calibrations(text); }), cause);
  }
}

}  // namespace mixtube::test
