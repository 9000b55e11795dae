#include <QImage>

#include "core/io/case_file.h"
#include "tests/support/program.h"
#include "tests/support/suite.h"

namespace mixtube::test {

class SequenceTest : public QObject {
  Q_OBJECT

  /// The part of a picture that is coloured or grey, and not paper.
  static double inked_share(const QImage& picture) {
    double inked = 0;
    for (int y = 0; y < picture.height(); ++y) {
      for (int x = 0; x < picture.width(); ++x) inked += picture.pixelColor(x, y) != Qt::white ? 1 : 0;
    }
    return inked / picture.width() / picture.height();
  }

 private slots:
  void six_maps_share_one_colour_bar_and_are_drawn_again_from_their_file() {
    const Sandbox box;
    const Outcome made = box.shell(
        "mixtube export wedge --set N=40 --snapshots 6 --option mirror=none --option scale=time --rename "
        "'t2=<b>&' "
        "--note 't3@30mm,30mm:0.01,0.01=Mach = stem' -o f.png");
    QVERIFY2(made.status == 0, qPrintable(made.err));
    const QString svg = box.mixtube("export f.png --type svg -o -").out;
    QCOMPARE(svg.count(">Density "), 1);
    for (const char* text : {"= 26.7 µs", "= 160 µs", "&lt;b&gt;&amp;", "Mach = stem"}) {
      QCOMPARE(svg.count(text), 1);
    }
    QCOMPARE(box.mixtube("export f.png -o g.png").status, 0);
    QVERIFY(box.read("f.png") == box.read("g.png"));
  }

  void a_note_goes_on_the_frame_of_its_time_and_no_title_loses_its_time() {
    const Sandbox box;
    nlohmann::json setup = nlohmann::json::parse(to_json(case_with("wedge", {"N=40"})));
    setup["format"] = 4;

    for (const auto& [text, time] : {std::pair("early", 1e-5), {"late", 1.56e-4}}) {
      setup["view"]["notes"].push_back(
          {{"panel", "run"}, {"at", {0.03, 0.02}}, {"text", text}, {"time", time}});
    }
    box.write("case.json", QByteArray::fromStdString(setup.dump()));
    const QString call = "export case.json --snapshots 8 --type svg -o - ";
    const Outcome own = box.mixtube(call);
    QVERIFY2(own.status == 0, qPrintable(own.err));
    const Outcome named =
        box.mixtube(call + "--no-saved-view --note t1@0.03,0.02=early --note t8@0.03,0.02=late");
    QVERIFY(own.out.contains(">late<"));
    QVERIFY(own.out == named.out);
    const QString with_pin = box.mixtube(call + "--with method=hllc --letters").out;
    QCOMPARE(with_pin.count("= 160 µs"), 2);
  }

  void a_figure_of_format_4_opens_whole() {
    const QString svg =
        Sandbox().mixtube("export " + data_path("formats/figure-4.png") + " --type svg -o -").out;
    for (const char* text : {"= 1 ms", "= 6 ms", ">shock<", "Mine (MPa)"}) QCOMPARE(svg.count(text), 1);
  }

  void a_tubes_times_are_the_runs_that_end_at_them() {
    const Sandbox box;
    const Columns all =
        parse_csv(box.mixtube("export B --set N=50 --times 0,2.5ms,6e-3 --type csv -o -").out);
    const Columns middle = parse_csv(box.mixtube("run B --set N=50 --set t_final=0.0025").out);
    QCOMPARE(all.at("t").size(), 153U);
    QCOMPARE(all.at("t")[51], 0.0025);
    QVERIFY(std::vector(all.at("p").begin() + 51, all.at("p").begin() + 102) == middle.at("p"));
  }

  void runs_are_titled_by_what_differs() {
    const Sandbox box;
    const auto figure = [&](const QString& arguments) {
      return QString(box.mixtube("export " + arguments + " --type svg -o -").out);
    };
    const QString wedge = data_path("formats/case-4.json") + " --no-saved-view --set shapes.0.wedge.angle=30";
    for (const QString& svg :
         {figure(wedge + " --with shapes.0.wedge.angle=40"),
          figure(
              "mach-reflection --set N=30 --with \"shapes.0.where=y < (x - 0.2) * tan(40 * pi / 180)\"")}) {
      QVERIFY(svg.contains(">30°<") && svg.contains(">40°<") && !svg.contains("set-up"));
    }
  }

  void a_tall_plane_fills_its_default_page() {
    const Sandbox box;
    QCOMPARE(box.mixtube("export rayleigh-taylor --set N=10 --option second=same -o f.png").status, 0);
    QVERIFY(inked_share(QImage(box.path("f.png"))) > 0.45);
  }

  void a_bad_call_names_its_fault() {
    const Sandbox box;
    for (const auto& [arguments, message] :
         {std::pair("--times 2ms,1ms -o f.png", "later than the one before"),
          {"--times 1 -o f.png", "from 0 to t_final"},
          {"--times soon -o f.png", "--times"},
          {"--snapshots 0 -o f.png", "--snapshots"},
          {"--snapshots 3 -o f.gif", "still figure"},
          {"--snapshots 3 --view xt -o f.png", "only the views"},
          {"--note q@1,1=a -o f.png", "unknown panel"},
          {"--note p@1=a -o f.png", "must have the form"}}) {
      const Outcome outcome = box.mixtube(QString("export B --set N=20 ") + arguments);
      QCOMPARE(outcome.status, 2);
      CHECK_CONTAINS(outcome.err, message);
    }
    QVERIFY(box.files().empty());
    CHECK_CONTAINS(box.mixtube("export B --set N=20 --note p@99,1=far -o f.svg").err, "outside its plot");
  }
};

MIXTUBE_SUITE(sequence, SequenceTest)

}  // namespace mixtube::test

#include "sequence_test.moc"
