#include <QImage>

#include "tests/support/planes.h"
#include "tests/support/program.h"
#include "tests/support/suite.h"

namespace mixtube::test {

class PlaneCommandTest : public QObject {
  Q_OBJECT

  struct Box : Sandbox {
    Box() { write("c.json", contents_of(data_path("formats/case-2-plane.json"))); }
  };

 private slots:
  void run_writes_each_fluid_node_and_the_probes() {
    const Box box;
    const Outcome outcome = box.mixtube("run c.json --probes p.csv --summary s.json");
    QCOMPARE(outcome.status, 0);
    QVERIFY(outcome.out.startsWith("x,y,rho,y1,alpha1,p,u,v,theta\n-1,0,"));
    const Columns nodes = parse_csv(outcome.out);
    QCOMPARE(nodes.at("x").size(), 41U * 11 - 3 * 6);
    QVERIFY(box.read("p.csv").startsWith(
        "t,behind_rho,behind_y1,behind_alpha1,behind_p,behind_u,behind_v,behind_theta\n"));
    const Columns record = parse_csv(box.read("p.csv"));
    QCOMPARE(record.at("t").size(), box.json("s.json")["steps"].get<std::size_t>() + 1);
    QCOMPARE(record.at("behind_v").back(), nodes.at("v").at(38 + 36 - 3));
    QCOMPARE(box.mixtube("export c.json -o - --type csv").out, outcome.out);
  }

  void vtk_reads_the_image_back() {
    const Box box;
    QCOMPARE(box.mixtube("run c.json -o r.vti").status, 0);
    const Outcome read = box.execute("/usr/bin/python3", {SOURCE_DIR "/tests/support/read_vti.py", "r.vti"});
    QVERIFY2(read.status == 0 && read.err.isEmpty(), qPrintable(read.err));
    const Columns found = parse_csv(read.out);
    const Columns expected = parse_csv(box.mixtube("run c.json").out);
    for (const auto& [key, column] : expected) {
      QCOMPARE(found.at(key).size(), column.size());
      for (std::size_t i = 0; i < column.size(); ++i) {
        CHECK_NEAR(found.at(key)[i], column[i], key == "x" || key == "y" ? 1e-15 : 0);
      }
    }
    QVERIFY(found.at("velocity_y") == expected.at("v") && found.at("t")[0] == 0.001);
    QCOMPARE(box.mixtube("export c.json -o e.vti").status, 0);
    QCOMPARE(box.read("e.vti"), box.read("r.vti"));
  }

  void what_a_plane_cannot_do_is_refused_with_the_reason() {
    const Box box;
    for (const auto& [call, reason] : {std::pair("exact c.json", "the flow has two dimensions"),
                                       {"run c.json --set method=lagrange", "one dimension only"},
                                       {"run c.json --set N=900000", "over the limit"},
                                       {"export c.json -o f.png --view waves", "exact solution"},
                                       {"export c.json -o f.png --cut 0,9:1,9", "no part of this cut"},
                                       {"export c.json -o f.png --cut 1,2,3", "X,Y:X,Y"},
                                       {"export c.json -o f.png --fields p,u,v", "one field"},
                                       {"run D -o f.vti", "needs two dimensions"},
                                       {"export D -o f.vti", "needs two dimensions"},
                                       {"export D -o f.png --view plane", "needs two dimensions"},
                                       {"export D -o f.png --cut 0,0:1,0", "needs two dimensions"},
                                       {"speeds D", "into a circle"}}) {
      const Outcome outcome = box.mixtube(call);
      QVERIFY2(outcome.status == 2 && outcome.err.contains(reason), qPrintable(call + outcome.err));
    }
    QCOMPARE(box.files(), QStringList("c.json"));
  }

  void a_breakdown_gives_both_coordinates() {
    const Box box;
    const Outcome outcome = box.mixtube("run c.json --set beta=3 --summary s.json");
    QCOMPARE(outcome.status, 3);
    CHECK_CONTAINS(outcome.err, "It finishes with --set");
    QVERIFY((Range{0, 0.5}.contains(box.json("s.json")["breakdown"]["y"].get<double>())));
  }

  void each_view_draws_it_and_a_figure_carries_it() {
    const Box box;
    for (const char* view :
         {"xt", "sound", "probes", "method", "convergence --option meshes=8,16", "profiles --fine --tube"}) {
      const Outcome outcome = box.mixtube(QString("export c.json -o f.svg --view ") + view);
      QVERIFY2(outcome.status == 0, qPrintable(view + outcome.err));
    }
    const Outcome outcome = box.mixtube(
        "export c.json -o a.png --size 700 --fields rho,vorticity --option arrows=yes --with method=muscl "
        "--cut -1,0.1:1,0.4 --log rho --range x=-0.9:");
    QVERIFY2(outcome.status == 0 && outcome.err.isEmpty(), qPrintable(outcome.err));
    QCOMPARE(box.mixtube("export a.png -o b.png").status, 0);
    QVERIFY(QImage(box.path("a.png")) == QImage(box.path("b.png")));
    QCOMPARE(box.mixtube("export c.json --frames -o movie --size 320x180 --seconds 1 --fps 2").status, 0);
    QVERIFY(QImage(box.path("movie/frame-00001.png")) != QImage(box.path("movie/frame-00002.png")));
  }

  void a_cut_gives_the_nodes_on_it() {
    const Box box;
    const Columns nodes = parse_csv(box.mixtube("run c.json").out);
    const Columns cut =
        parse_csv(box.mixtube("export c.json -o - --type csv --view profiles --cut 0,1:0,0").out);
    QCOMPARE(cut.at("y").size(), 11U);
    std::vector<double> on_the_line;
    for (std::size_t i = 0; i < nodes.at("x").size(); ++i) {
      if (std::abs(nodes.at("x")[i]) < 1e-9) on_the_line.push_back(nodes.at("p")[i]);
    }
    QCOMPARE(cut.at("p"), on_the_line);
  }

  void a_smooth_plane_converges() {
    const Box box;
    box.write("s.json", to_json(blast_in_a_box({"shapes.0.circle.radius=9",
                                                "shapes.0.p=1e5 + 1e3 * cos(pi * x) * cos(pi * y)",
                                                "shapes.1.where=0", "method=muscl", "t_final=3e-4"}))
                            .c_str());
    const Columns table = parse_csv(box.mixtube("converge s.json --meshes 12,24 --reference 72").out);
    QVERIFY(table.at("order_p").at(1) > 1.7);
    QCOMPARE(parse_csv(box.mixtube("sweep c.json --set N=16 --vary a=0.4:0.6:2").out).at("error").size(), 2U);
  }
};

MIXTUBE_SUITE(plane_command, PlaneCommandTest)

}  // namespace mixtube::test

#include "plane_command_test.moc"
