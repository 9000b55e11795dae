#include <QClipboard>
#include <QDropEvent>
#include <QMimeData>
#include <QSettings>

#include "core/io/case_file.h"
#include "tests/support/program.h"
#include "tests/support/window.h"
#include "ui/export/export_dialog.h"
#include "ui/views/profile_figure.h"

namespace mixtube::test {

class ExportTest : public QObject {
  Q_OBJECT

  static bool exported(Window& window) {
    return QTest::qWaitFor([&] { return !window.exporter().busy(); }, 120'000) &&
           window.banner("errors").text().isEmpty();
  }

 private slots:
  void init() { QSettings().clear(); }

  void the_window_exports_what_the_command_line_does_at_any_size() {
    const Sandbox box;
    Window window("C");
    window.resize(1000, 600);
    QVERIFY(window.settle_at(1));
    window.exporter().export_to(box.path("f.png"), {});
    QVERIFY(exported(window));
    const ui::Scene scene = ui::SceneSource({case_with("C")}, {}).at(window.setup().t_final);
    QCOMPARE(QImage(box.path("f.png")),
             ui::Renderer().image(ui::composed(ui::profile_figure(scene), {}, ui::slide.layout()),
                                  ui::page_of(ui::slide.layout())));
  }

  void a_dropped_figure_restores_its_picture() {
    const Sandbox box;
    Window window("D");
    window.click("pin");
    window.type("a_box", "0.4");
    window.click("fine");
    QTest::keyClick(&window.canvas(), Qt::Key_Plus);
    QVERIFY(window.settle_at(0.4));
    const Arrangement before = ui::arrangement_of(window.stage().current_view().scene(), "profiles");
    window.exporter().export_to(box.path("f.png"), {});
    QVERIFY(exported(window));

    Window other("A");
    other.drop(box.path("f.png"));
    QTRY_VERIFY(other.setup() == window.setup());
    QVERIFY(other.settle());
    QVERIFY(ui::arrangement_of(other.stage().current_view().scene(), "profiles") == before);
  }

  void a_figure_of_format_1_opens_whole() {
    const ui::Origin origin = ui::origin_of(data_path("formats/figure-1.png").toStdString());
    QVERIFY(origin.setup == read_case(data_path("formats/case-1.json").toStdString()));
    QVERIFY(origin.arrangement.value().display.fine && !origin.arrangement->display.exact);
    QCOMPARE(origin.arrangement->time, 0.001);
  }

  void a_figure_of_format_2_opens_whole() {
    const Arrangement arrangement =
        ui::origin_of(data_path("formats/figure-2.png").toStdString()).arrangement.value();
    const Look look{.panels = {"p", "u"},
                    .axes = {{"p", {.logarithmic = true}}, {"x", {0.1, 0.9}}},
                    .curves = {{"pin1", {"theirs", 0x102030}}},
                    .hidden = {"grid"},
                    .letters = true};
    QVERIFY(arrangement.look == look &&
            arrangement.layout == (Layout{320, 160, 32, 9, 2, false, false, true}));
    QVERIFY(arrangement.pins.at(0).scheme.method == Method::lagrange &&
            *arrangement.data.at(0).series.at(0).y == (std::vector{0.8, 0.3}));
  }

  void the_dialog_edits_the_look_that_the_window_shows() {
    Window window("B");
    QVERIFY(window.settle_at(1));
    window.trigger("export");
    auto& tabs = child<QTabWidget>(window, "export_tabs");
    tabs.setCurrentIndex(1);
    window.type("axis_p_to", "300 bar");
    window.type("axis_p_from", "40 MPa");
    CHECK_CONTAINS(child<QLabel>(window, "axes_problem").text(), "below the second");
    window.click("axis_rho_log");
    tabs.setCurrentIndex(2);
    window.type("label_run", "<b>mine");
    window.choose("marker_run", "square");
    window.click("show_errors");
    QVERIFY(window.figure().panels[3].y.range.high == 3e7 && window.figure().panels[0].y.logarithmic &&
            window.figure().panels[0].aside.empty());
    QVERIFY(window.legend().at(0) == "<b>mine" &&
            window.figure().panels[0].curves.back().stroke.marker == Marker::square);
  }

  void dropped_data_is_drawn_and_its_columns_are_asked_for_if_in_doubt() {
    const Sandbox box;
    box.write("lab.csv", "x (mm);Pressure [bar]\n-1000,0;150,5\n2000;100\n");
    box.write("bare.dat", "0.5 7\n1.5 9\n");
    Window window("B");
    window.drop(box.path("lab.csv"));
    QTRY_VERIFY(window.legend().contains("lab.csv"));
    window.drop(box.path("bare.dat"));
    QTRY_VERIFY(window.findChild<QDialog*>("columns_dialog") != nullptr);
    window.choose("column2", "u");
    window.choose("column2_unit", "km/h");
    window.click("columns_ok");
    QTRY_VERIFY(window.legend().contains("bare.dat"));
    const Columns curves = parse_csv(window.csv().c_str());
    QVERIFY(curves.at("p: lab.csv")[0] == 150.5e5 && curves.at("x: lab.csv")[0] == -1 &&
            curves.at("u: bare.dat")[1] == 2.5);
    QVERIFY(curves.contains("p: exact") && curves.at("p").size() == 501);
    window.click("data1_x_remove");
    QTRY_VERIFY(!window.legend().contains("lab.csv"));
  }

  void zoomed_vectors_stay_inside_their_axes() {
    const ui::Scene scene = ui::SceneSource({case_with("B")}, {}).at(0.006);
    ui::Figure figure = ui::composed(ui::profile_figure(scene), {.panels = {"p"}}, {});
    figure.panels[0].x.range = {-1.5, -1};
    figure.panels[0].y.range = {1.4e7, 1.5e7};
    const QString svg = ui::Renderer().svg(figure, {{1300, 650}, 72, 13});  // a unit of the layout is a pixel
    int points = 0;
    for (const auto& line : QRegularExpression("points=\"([^\"]*)\"").globalMatch(svg)) {
      for (const QString& point : line.captured(1).split(' ', Qt::SkipEmptyParts)) {
        QVERIFY2(QRectF(0, 0, 1300, 650)
                     .contains(point.section(',', 0, 0).toDouble(), point.section(',', 1).toDouble()),
                 qPrintable(point));
        ++points;
      }
    }
    QVERIFY(points > 20);
  }

  void the_dialog_previews_and_remembers() {
    Window window("D");
    QVERIFY(window.settle_at(1));
    window.trigger("export");
    auto& dialog = child<ui::ExportDialog>(window, "export_dialog");
    const auto preview = [&] { return child<QLabel>(dialog, "preview").pixmap(); };
    // Qt 6.4 corrupts the heap if a form has both hidden rows and wrapped text.
    QVERIFY(!dialog.findChild<QFormLayout*>()->hasHeightForWidth());
    QTRY_VERIFY(preview().width() > preview().height());
    window.choose("size_preset", "One journal column");
    QVERIFY(preview().width() < preview().height());
    window.click("plot2");
    window.type("width", "9000");
    QVERIFY(!child<QWidget>(dialog, "save_export").isEnabled());
    CHECK_CONTAINS(child<QLabel>(dialog, "export_remark").text(), "16384");
    window.type("width", "50.8");
    const ui::ExportSettings chosen = dialog.settings();
    window.click("copy_export");
    QCOMPARE(QGuiApplication::clipboard()->image().width(), 1200);
    QTRY_VERIFY(ui::ExportSettings::load("profiles") == chosen);
    QVERIFY(ui::ExportSettings::load("xt") == ui::ExportSettings());
    QVERIFY(ui::ExportSettings::load("profiles", true).size == ui::small_slide.size);
    QCOMPARE(chosen.panels, 61U);
  }

  void every_view_exports_a_figure_and_its_data() {
    const Sandbox box;
    Window window("D");
    window.session().document().edit(case_with("D", {"probes.0.x=0.1"}), {});
    for (const ui::View* view : window.stage().views()) {
      if (view->key() == "plane") {
        window.session().document().edit(case_with("D", {"N=20", "domain.top=0.2"}), {});
      }
      QVERIFY(window.open_view(view->key()));
      window.exporter().export_to(box.path("f.pdf"), {.format = ui::Format::pdf});
      QVERIFY(exported(window));
      CHECK_CONTAINS(box.execute("pdftotext", {"f.pdf", "-"}).out, "Vanishing liquid phase");
      window.exporter().export_data_to(box.path("f.csv"));
      QVERIFY(exported(window));
      QVERIFY2(box.read("f.csv").count('\n') > 3, qPrintable(view->key()));
    }
  }

  void the_papers_figure_ignores_edits() {
    const Sandbox box;
    Window window("D");
    window.type("N_box", "33");
    window.exporter().export_paper_figure_to(box.path("f.pdf"));
    QVERIFY(exported(window));
    const QString text = QString(box.execute("pdftotext", {"f.pdf", "-"}).out).simplified();
    QVERIFY2(text.contains("N = 100") && text.contains("N = 500") && !text.contains("exact"),
             qPrintable(text));
  }

  void a_cancelled_movie_leaves_the_old_file() {
    const Sandbox box;
    box.write("m.mp4", "old");
    Window window("D");
    QVERIFY(window.settle_at(1));
    window.exporter().export_to(
        box.path("m.mp4"), {.format = ui::Format::mp4, .size = {{640, 360}}, .dpi = 48, .timing = {20, 25}});
    QTRY_VERIFY_WITH_TIMEOUT(child<QProgressBar>(window, "export_progress").value() > 0, 120'000);
    window.click("export_cancel");
    QVERIFY(!window.exporter().busy());
    QCOMPARE(box.read("m.mp4"), "old");
    QCOMPARE(box.files().size(), 1);
  }

  void text_in_a_table_cannot_become_a_formula() {
    QCOMPARE(to_csv(Table{{"=1+1", "a,\"b\""}, {{-1.5, std::string(" @x")}}}),
             "'=1+1,\"a,\"\"b\"\"\"\n-1.5,' @x\n");
  }
};

MIXTUBE_SUITE(export, ExportTest)

}  // namespace mixtube::test

#include "export_test.moc"
