#include "core/case/materials.h"
#include "core/edit/edits.h"
#include "core/io/case_file.h"
#include "core/io/json_text.h"
#include "tests/support/cases.h"
#include "tests/support/suite.h"

namespace mixtube::test {

class RewriteTest : public QObject {
  Q_OBJECT

  static QString file() { return contents_of(data_path("commented.json")); }

 private slots:
  void only_what_changed_is_touched() {
    Case setup = parse_case(file().toStdString());
    QCOMPARE(rewrite_case(file().toStdString(), setup).value().c_str(), file());
    setup.regions[1].thermal.number = 350.5;
    setup.title = "Mine";
    for (const QString ending : {"\n", "\r\n"}) {
      QCOMPARE(rewrite_case(file().replace("\n", ending).toStdString(), setup).value().c_str(),
               file()
                   .replace("\"THETA\": 300", "\"THETA\": 350.5")
                   .replace("1e-4 // seven", "1e-4, // seven\n  \"title\": \"Mine\"")
                   .replace("\n", ending));
    }
  }

  void any_edits_keep_every_comment() {
    Dice dice(11);
    for (int round = 0; round < 300; ++round) {
      std::string text = file().toStdString();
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
        QVERIFY2(rewritten, (text + to_json(setup)).c_str());
        text = *rewritten;
        QVERIFY(parse_case(text) == parse_case(to_json(setup)));
      }
      QCOMPARE(comments_in(text).c_str(), comments_in(file().toStdString()).c_str());
      CHECK_CONTAINS(text.c_str(), "\"$schema\": \"s.json\"");
    }
  }

  void a_default_that_no_longer_holds_is_written() {
    Case setup = fault_case("lax-without-cv");
    express_by(setup, 0, Thermal::theta);
    const std::string text = "// mine\n" + contents_of(data_path("faults/lax-without-cv.json")).toStdString();
    const std::string rewritten = rewrite_case(text, setup).value();
    QVERIFY(parse_case(rewritten) == setup && rewritten.starts_with("// mine"));
  }
};

MIXTUBE_SUITE(rewrite, RewriteTest)

}  // namespace mixtube::test

#include "rewrite_test.moc"
