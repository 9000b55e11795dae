#include <QStringEncoder>

#include "core/case/materials.h"
#include "core/case/validation.h"
#include "core/edit/edits.h"
#include "core/io/case_file.h"
#include "core/run/duration.h"
#include "core/support/quantity.h"
#include "tests/support/cases.h"
#include "tests/support/suite.h"

namespace mixtube::test {

class RealFilesTest : public QObject {
  Q_OBJECT

  static QString clean() {
    return "{\n\"format\": 1,\n\"title\": \"Über // 35 °C, ] €\",\n\"fluids\": [\"air\", {\"name\": \"w\", "
           "\"gamma\": 2.8, \"cv\": 1495}],\n"
           "\"domain\": {\"left\": 0, \"right\": 1},\n\"regions\": [{\"p\": 1e5, \"theta\": 300, \"y1\": "
           "0.5}],\n"
           "\"t_final\": 0.001,\n\"scheme\": {\"method\": \"qhd\", \"N\": 50, \"safe_step\": true}\n}\n";
  }
  static std::string edited(const QString& from, const QString& to) {
    return clean().replace(from, to).toStdString();
  }

 private slots:
  void these_read_as_the_clean_file() {
    const Case expected = parse_case(clean().toStdString());
    QCOMPARE(expected.title, "Über // 35 °C, ] €");
    QVERIFY(expected.fluids[0] == material("air"));
    std::vector<std::string> files{
        edited("\n", "\r\n"),
        edited("1,\n", "1, // note, \"}\n/* two\nlines */ # more\n"),
        edited("true}\n", "true,},/**/\n"),
        edited("\"qhd\"", "\"QHD \""),
        edited("\"air\"", "\" Air\""),
        edited("\"theta\"", "\" THETA \""),
        edited("\"N\": 50", "\"n\": \" 50\""),
        edited("1e5", "\"1e5\""),
        edited("true", "\"TRUE\""),
        clean().replace(u'€', QChar(0x80)).toLatin1().toStdString()};  // Windows-1252
    for (const auto encoding : {QStringEncoder::Utf8, QStringEncoder::Utf16LE, QStringEncoder::Utf16BE}) {
      for (const auto flag : {QStringEncoder::Flag::Default, QStringEncoder::Flag::WriteBom}) {
        files.push_back(QByteArray(QStringEncoder(encoding, flag)(clean())).toStdString());
      }
    }
    for (const std::string& file : files) QVERIFY2(parse_case(file) == expected, file.c_str());
  }

  void these_name_their_cause() {
    QString regions;
    for (int i = 1; i <= 1000; ++i) {
      regions += QString("{\"until\": %1, \"p\": 1e5, \"theta\": 300, \"y1\": 0.5},").arg(i / 1001.0);
    }
    const std::pair<std::string, QString> files[] = {
        {edited("\"N\": 50", "\"N\": 50, \"n \": 60"), "the key \"n \" is given twice"},
        {clean().left(150).toStdString(), "line 6: the text ends too early"},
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
        {edited("1e5", '"' + QString("1+").repeated(500) + "1\""), "limit of 1000 characters"}};
    for (const auto& file : files) CHECK_CONTAINS(refusal([&] { parse_case(file.first); }), file.second);
  }

  void a_thin_region_and_a_long_run_are_announced() {
    Case setup = case_with("B");
    QVERIFY(case_warnings(setup).empty() && !long_run_notice(estimated_seconds(setup)));
    split_region(setup, 1);
    setup.regions[1].until = 0.001;
    CHECK_CONTAINS(case_warnings(setup).at(0).c_str(), "regions[1] is too thin");
    CHECK_CONTAINS(long_run_notice(estimated_seconds(with_mesh(setup, 500'000), 1)).value().c_str(),
                   "minutes");
  }

  void typed_quantities() {
    const std::tuple<const char*, const char*, double> typed[] = {
        {"20 MPa", "Pa", 2e7}, {"1bar", "Pa", 1e5},  {"35 °C", "K", 308.15}, {"6 ms", "s", 0.006},
        {"−0,5 m", "m", -0.5}, {"1,025", "", 1.025}, {"2,5e3", "Pa", 2500},  {"25 %", "", 0.25}};
    for (const auto& [text, unit, value] : typed) QVERIFY2(parse_quantity(text, unit) == value, text);
    QVERIFY(!parse_quantity("2 * x", "Pa") && !parse_quantity("sin(x)", "Pa"));
    CHECK_CONTAINS(refusal([] { parse_quantity("20 Mpa", "Pa"); }), "Did you mean \"MPa\"");
    CHECK_CONTAINS(refusal([] { parse_quantity("100,000", "Pa"); }), "group digits");
  }
};

MIXTUBE_SUITE(real_files, RealFilesTest)

}  // namespace mixtube::test

#include "real_files_test.moc"
