#include <fmt/format.h>

#include "core/case/materials.h"
#include "core/case/validation.h"
#include "core/edit/edits.h"
#include "core/io/case_file.h"
#include "core/run/duration.h"
#include "core/support/quantity.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"

namespace mixtube::test {

class RealFilesTest : public testing::Test {
 protected:
  static constexpr std::string_view title = "Über // 35 °C, ] €";

  static std::string clean() {
    return "{\n\"format\": 1,\n\"title\": \"Über // 35 °C, ] €\",\n\"fluids\": [\"air\", {\"name\": \"w\", "
           "\"gamma\": 2.8, \"cv\": 1495}],\n"
           "\"domain\": {\"left\": 0, \"right\": 1},\n\"regions\": [{\"p\": 1e5, \"theta\": 300, \"y1\": "
           "0.5}],\n"
           "\"t_final\": 0.001,\n\"scheme\": {\"method\": \"qhd\", \"N\": 50, \"safe_step\": true}\n}\n";
  }
  static std::string edited(std::string_view from, std::string_view to) {
    return replaced(clean(), from, to);
  }

  /// The clean file in UTF-16. All of it but the title is ASCII.
  static std::u16string wide() {
    const std::string text = clean();
    std::u16string units(text.begin(), text.end());
    units.replace(text.find(title), title.size(), u"Über // 35 °C, ] €");
    return units;
  }
};

TEST_F(RealFilesTest, these_read_as_the_clean_file) {
  const Case expected = parse_case(clean());
  ASSERT_EQ(expected.title, "Über // 35 °C, ] €");
  ASSERT_TRUE(expected.fluids[0] == material("air"));
  std::vector<std::string> files{edited("\n", "\r\n"),
                                 edited("1,\n", "1, // note, \"}\n/* two\nlines */ # more\n"),
                                 edited("true}\n", "true,},/**/\n"),
                                 edited("\"qhd\"", "\"QHD \""),
                                 edited("\"air\"", "\" Air\""),
                                 edited("\"theta\"", "\" THETA \""),
                                 edited("\"N\": 50", "\"n\": \" 50\""),
                                 edited("1e5", "\"1e5\""),
                                 edited("true", "\"TRUE\""),
                                 edited(title, "\334ber // 35 \260C, ] \200"),  // Windows-1252
                                 clean(),
                                 "\uFEFF" + clean()};
  for (const std::endian order : {std::endian::little, std::endian::big}) {
    files.push_back(utf16_bytes(wide(), order));
    files.push_back(utf16_bytes(u'\uFEFF' + wide(), order));
  }
  for (const std::string& file : files) ASSERT_TRUE(parse_case(file) == expected) << file;
}

TEST_F(RealFilesTest, these_name_their_cause) {
  std::string regions;
  for (int i = 1; i <= 1000; ++i) {
    regions += fmt::format("{{\"until\": {:g}, \"p\": 1e5, \"theta\": 300, \"y1\": 0.5}},", i / 1001.0);
  }
  std::string long_sum;
  for (int i = 0; i < 500; ++i) long_sum += "1+";
  const std::pair<std::string, const char*> files[] = {
      {edited("\"N\": 50", "\"N\": 50, \"n \": 60"), "the key \"n \" is given twice"},
      {clean().substr(0, 154), "line 6: the text ends too early"},
      {edited("0.001,", "0.001"), "line 8: not valid JSON"},
      {edited("1e5", "1e999"), "line 6: the number \"1e999\" is too large"},
      {edited("[\"air\"", "[,\"air\""), "line 4: not valid JSON"},
      {"", "empty"},
      {"[1]", "must be a JSON object"},
      {std::string("\x7F"
                   "ELF\x02\x01\x01\0\0",
                   9),
       "not text"},
      {std::string(100'000, '['), "limit of 32 levels"},
      {std::string(1 << 20, ' ') + "{}", "limit of 1 MB"},
      {edited("\"regions\": [", "\"regions\": [" + regions), "limit of 1000 regions"},
      {edited("1e5", '"' + long_sum + "1\""), "limit of 1000 characters"}};
  for (const auto& file : files) CHECK_CONTAINS(refusal([&] { parse_case(file.first); }), file.second);
}

TEST_F(RealFilesTest, a_thin_region_and_a_long_run_are_announced) {
  Case setup = case_with("B");
  ASSERT_TRUE(case_warnings(setup).empty() && !long_run_notice(estimated_seconds(setup)));
  split_region(setup, 1);
  setup.regions[1].until = 0.001;
  CHECK_CONTAINS(case_warnings(setup).at(0), "regions[1] is too thin");
  CHECK_CONTAINS(long_run_notice(estimated_seconds(with_mesh(setup, 500'000), 1)).value(), "minutes");
}

TEST_F(RealFilesTest, typed_quantities) {
  const std::tuple<const char*, const char*, double> typed[] = {
      {"20 MPa", "Pa", 2e7}, {"1bar", "Pa", 1e5},  {"35 °C", "K", 308.15}, {"6 ms", "s", 0.006},
      {"−0,5 m", "m", -0.5}, {"1,025", "", 1.025}, {"2,5e3", "Pa", 2500},  {"25 %", "", 0.25}};
  for (const auto& [text, unit, value] : typed) ASSERT_TRUE(parse_quantity(text, unit) == value) << text;
  ASSERT_TRUE(!parse_quantity("2 * x", "Pa") && !parse_quantity("sin(x)", "Pa"));
  CHECK_CONTAINS(refusal([] { parse_quantity("20 Mpa", "Pa"); }), "Did you mean \"MPa\"");
  CHECK_CONTAINS(refusal([] { parse_quantity("100,000", "Pa"); }), "group digits");
}

}  // namespace mixtube::test
