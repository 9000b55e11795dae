#include "core/case/materials.h"
#include "core/edit/edits.h"
#include "core/io/case_file.h"
#include "core/io/json_text.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"

namespace mixtube::test {

class RewriteTest : public testing::Test {
 protected:
  static std::string file() { return whole_file(stored_path("commented.json")); }
};

TEST_F(RewriteTest, only_what_changed_is_touched) {
  Case setup = parse_case(file());
  ASSERT_EQ(rewrite_case(file(), setup).value(), file());
  setup.regions[1].thermal.number = 350.5;
  setup.title = "Mine";
  for (const char* ending : {"\n", "\r\n"}) {
    std::string expected = replaced(file(), "\"THETA\": 300", "\"THETA\": 350.5");
    expected = replaced(expected, "1e-4 // seven", "1e-4, // seven\n  \"title\": \"Mine\"");
    ASSERT_EQ(rewrite_case(replaced(file(), "\n", ending), setup).value(), replaced(expected, "\n", ending));
  }
}

TEST_F(RewriteTest, any_edits_keep_every_comment) {
  Dice dice(11);
  for (int round = 0; round < 300; ++round) {
    std::string text = file();
    Case setup = parse_case(text);
    for (int edit = 0; edit < 6; ++edit) {
      const std::size_t region = dice.below(setup.regions.size());
      switch (dice.below(8)) {
        case 0: split_region(setup, region); break;
        case 1: setup.regions.size() > 1 ? remove_region(setup, region) : swap_sides(setup); break;
        case 2: express_by(setup, region, static_cast<Thermal>(dice.below(2))); break;
        case 3: set_fluid_count(setup, 1 + dice.below(2)); break;
        case 4: setup.fluids[0] = material("helium"); break;
        case 5: setup.title = dice.below(2) == 0 ? "" : "a \"title\" // with no comment"; break;
        case 6: set_end(setup, true, static_cast<End>(dice.below(3))); break;
        default: setup.regions[region].heat.number = static_cast<double>(dice.below(2));
      }
      if (dice.below(2) == 0 && edit < 5) continue;
      const std::optional<std::string> rewritten = rewrite_case(text, setup);
      ASSERT_TRUE(rewritten) << text << to_json(setup);
      text = *rewritten;
      ASSERT_TRUE(parse_case(text) == parse_case(to_json(setup)));
    }
    ASSERT_EQ(comments_in(text), comments_in(file()));
    CHECK_CONTAINS(text, "\"$schema\": \"s.json\"");
  }
}

TEST_F(RewriteTest, a_default_that_no_longer_holds_is_written) {
  Case setup = fault_case("lax-without-cv");
  express_by(setup, 0, Thermal::theta);
  const std::string text = "// mine\n" + whole_file(stored_path("faults/lax-without-cv.json"));
  const std::string rewritten = rewrite_case(text, setup).value();
  ASSERT_TRUE(parse_case(rewritten) == setup && rewritten.starts_with("// mine"));
}

}  // namespace mixtube::test
