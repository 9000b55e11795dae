#include "core/case/materials.h"
#include "core/case/parameter_table.h"
#include "core/io/case_file.h"
#include "tests/support/program.h"

namespace mixtube::test {

class FormatsTest : public QObject {
  Q_OBJECT

  static constexpr const char* schema_path = SOURCE_DIR "/resources/case.schema.json";

  static bool meet_the_schema(const Sandbox& box, const QStringList& paths) {
    QStringList arguments{"-m", "jsonschema", schema_path};
    for (const QString& path : paths) arguments << "-i" << path;
    return box.execute("/usr/bin/python3", arguments).status == 0;
  }

 private slots:
  void the_schema_takes_the_presets_and_saved_cases_and_no_bad_one() {
    const Sandbox box;
    QStringList paths{"saved.json",
                      data_path("formats/case-3.json"),
                      data_path("formats/case-4.json"),
                      data_path("formats/case-3-boundaries.json"),
                      data_path("formats/case-3-duct.json"),
                      data_path("formats/case-3-temperatures.json")};
    for (const QFileInfo& file : QDir(SOURCE_DIR "/presets").entryInfoList({"*.json"})) {
      paths << file.filePath();
    }
    QVERIFY(paths.size() > 15);
    box.write("saved.json", to_json(case_with("sound-pulse")).c_str());
    QVERIFY(meet_the_schema(box, paths));
    box.write("bad.json", box.read("saved.json").replace("\"gamma\": 1.4", "\"gamma\": 0.9"));
    QVERIFY(!meet_the_schema(box, {"bad.json"}));
    QVERIFY(meet_the_schema(box, {data_path("faults/lax-without-cv.json")}));
    box.write("bad.json",
              contents_of(data_path("faults/lax-without-cv.json")).replace("\"rho\"", "\"theta\""));
    QVERIFY(!meet_the_schema(box, {"bad.json"}));
  }

  void the_schema_agrees_with_the_programs_tables() {
    const auto schema = nlohmann::json::parse(contents_of(schema_path).toStdString())["properties"];
    for (const Parameter& each : parameters()) {
      const auto& entry = schema["scheme"]["properties"].at(std::string(each.key));
      if (each.kind == Parameter::Kind::flag) continue;
      QVERIFY(entry.at(each.positive ? "exclusiveMinimum" : "minimum") == each.allowed.low);
      QVERIFY(entry.at("maximum") == each.allowed.high && entry.at("default") == each.get({}));
    }
    std::vector<std::string> names;
    for (const Material& each : materials()) names.push_back(each.fluid.name);
    QVERIFY(schema["fluids"]["items"]["anyOf"][0]["enum"] == names);
  }

  void a_locale_with_a_decimal_comma_changes_nothing() {
    Sandbox box;
    QCOMPARE(box.execute("localedef", {"-i", "de_DE", "-f", "UTF-8", box.path("de_DE.UTF-8")}).status, 0);
    const auto results = [&] {
      box.mixtube(
          "export sound-pulse --set N=50 --set a=0.25 -o f.png --size 400x300");  // Qt adopts the locale
      return box.mixtube("run f.png").out + box.read("f.png");
    };
    const QByteArray plain = results();
    QVERIFY(plain.startsWith("x,rho"));
    box.environment.insert("LOCPATH", box.path("."));
    box.environment.insert("LC_ALL", "de_DE.UTF-8");
    QCOMPARE(box.execute("locale", {"decimal_point"}).out, ",\n");
    QFile::remove(box.path("f.png"));
    QVERIFY(results() == plain);
  }

  void a_wrong_interface_is_reported_by_run_and_export() {
    const Sandbox box;
    CHECK_CONTAINS(box.mixtube("run water-hits-air --set method=hllc -o p.csv --summary -").out,
                   "compare with --set method=lagrange");
    CHECK_CONTAINS(box.mixtube("export water-hits-air --set method=hllc -o f.svg").err,
                   "smears the interface");
    QCOMPARE(box.mixtube("run water-hits-air").err, "");
  }

  void probes_reach_files_and_figures() {
    const Sandbox box;
    QCOMPARE(box.mixtube("run laboratory-tube --set N=50 --probes p.csv -o f.csv").status, 0);
    QVERIFY(box.read("p.csv").startsWith(
        "t,first_rho,first_y1,first_alpha1,first_p,first_u,first_theta,second_rho"));
    const QString report = box.mixtube(
                                  "export laboratory-tube --set N=50 --view probes --data p.csv "
                                  "--data-columns t,,,,p --option shift=fit -o g.svg")
                               .err;
    CHECK_CONTAINS(report, "the fitted shift is 0 s");
    CHECK_CONTAINS(report, "the mean difference at first is 0 Pa");
    CHECK_CONTAINS(box.mixtube("run B --probes q.csv").err, "no probes");
    CHECK_CONTAINS(box.mixtube("run laboratory-tube --probes f.csv -o f.csv").err, "another output");
    QCOMPARE(box.mixtube("run B --set probes.0.x=0 --set beta=1 --probes q.csv").status, 3);
    QCOMPARE(box.files(), (QStringList{"f.csv", "g.svg", "p.csv"}));
  }

  void an_oscilloscopes_record_is_calibrated_and_lies_on_the_plateau() {
    const Sandbox box;
    const QString call = "export " + data_path("tables/scope-case.json") + " --view probes --data " +
                         data_path("tables/scope-volts.csv");
    const Outcome bare = box.mixtube(call + " -o f.csv");
    QCOMPARE(bare.status, 2);
    CHECK_CONTAINS(bare.err, "--data-scale");
    for (const char* fit : {" --data-shift fit", " --option shift=fit"}) {
      const Outcome outcome = box.mixtube(call + " --data-scale 68.93kPa" + fit + " -o f.csv");
      QVERIFY2(outcome.status == 0, qPrintable(outcome.err));
      const Columns curves = parse_csv(box.read("f.csv"));
      const double t = curves.at("t: scope-volts.csv").at(200);  // 1 ms after the shock
      QCOMPARE(
          box.mixtube("run " + data_path("tables/scope-case.json") + " --probes p.csv -o end.csv").status, 0);
      const Columns gauge = parse_csv(box.read("p.csv"));
      const auto step = std::ranges::lower_bound(gauge.at("t"), t) - gauge.at("t").begin();
      CHECK_RELATIVE(curves.at("p: scope-volts.csv").at(200), 0.8078 * 68930, 1e-12);
      CHECK_RELATIVE(gauge.at("end_p").at(step), 0.8078 * 68930, 0.02);
    }
  }

  void each_record_keeps_its_own_shift_in_a_figure() {
    const Sandbox box;
    box.write("first.csv", "t (ms),p (bar)\n1,1\n2,3\n");
    box.write("second.csv", "t (ms),CH1\n1,1\n2,3\n");
    const Outcome outcome = box.shell(
        "mixtube export laboratory-tube --set N=50 --view probes --data first.csv --data second.csv "
        "--data-scale 2bar --data-shift '' --data-shift 3ms --option shift=1ms --size 400x300 -o f.png");
    QVERIFY2(outcome.status == 0, qPrintable(outcome.err));
    const Columns curves = parse_csv(box.mixtube("export f.png --type csv -o -").out);
    QVERIFY(curves.at("t: first.csv")[0] == 0.002 && curves.at("t: second.csv")[0] == 0.004);
    QVERIFY(curves.at("p: first.csv")[1] == 3e5 && curves.at("p: second.csv")[1] == 6e5);
  }

  void a_doubtful_table_names_the_option_that_settles_it() {
    const Sandbox box;
    const auto draw = [&](const QString& rest) {
      return box.mixtube("export sod --set N=20 --type csv -o - --data " + data_path("tables/") + rest);
    };
    CHECK_CONTAINS(draw("gnuplot_blocks.dat").err, "--data-block");
    const Outcome first = draw("gnuplot_blocks.dat --data-block 1");
    QVERIFY(!first.err.contains("block") && parse_csv(first.out).at("p: gnuplot_blocks.dat")[0] == 1);
    CHECK_CONTAINS(draw("semi_grouped_de.csv").err, "--data-decimal comma");
    QCOMPARE(parse_csv(draw("semi_grouped_de.csv --data-decimal comma").out).at("p: semi_grouped_de.csv")[0],
             101325.0);
    CHECK_CONTAINS(draw("rigol.csv").err, "--view probes");
    QCOMPARE(draw("megabar.csv --data-scale 1kPa").status, 2);
  }

  void the_desktop_takes_neither_other_json_nor_a_lesson_for_a_case() {
    Sandbox box;
    box.write("case.json", to_json(case_with("D")).c_str());
    box.write("other.json", "{\"domain\": 1}");
    box.write("lesson.json", contents_of(SOURCE_DIR "/resources/lessons/2-bubbly-water.json"));
    box.environment.insert("XDG_DATA_HOME", box.path("own"));
    box.environment.insert("XDG_DATA_DIRS", "/usr/share");
    const QString types = box.shell("mkdir -p own/mime/packages; cp '" SOURCE_DIR
                                    "/resources/mixtube-mime.xml' own/mime/packages;"
                                    "update-mime-database own/mime; cp case.json case.mixtube;"
                                    "gio info -a standard::content-type other.json lesson.json case.mixtube "
                                    "| awk '/content-type/ {print $2}'")
                              .out;
    QCOMPARE(types, "application/json\napplication/x-mixtube-lesson+json\napplication/x-mixtube-case+json\n");
  }

  void the_printed_remedy_finishes() {
    const Sandbox box;
    const QString flags = box.mixtube("run B --set beta=1").err.section("It finishes with", 1).trimmed();
    QVERIFY(flags.startsWith("--set"));
    QCOMPARE(box.mixtube("run B --set beta=1 " + flags).status, 0);
  }
};

MIXTUBE_SUITE(formats, FormatsTest)

}  // namespace mixtube::test

#include "formats_test.moc"
