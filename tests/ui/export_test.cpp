#include <QClipboard>
#include <QDropEvent>
#include <QMimeData>
#include <QSettings>

#include "core/case/case_file.h"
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
             ui::Renderer().image(ui::Composition().applied_to(ui::profile_figure(scene)), ui::slide.page()));
  }

  void a_dropped_figure_restores_its_picture() {
    const Sandbox box;
    Window window("D");
    window.click("pin");
    window.type("a_box", "0.4");
    window.click("fine");
    QVERIFY(window.settle_at(0.4));
    const Arrangement before = ui::arrangement_of(window.session().scene(), "profiles");
    window.exporter().export_to(box.path("f.png"), {});
    QVERIFY(exported(window));

    Window other("A");
    QMimeData files;
    files.setUrls({QUrl::fromLocalFile(box.path("f.png"))});
    QDragEnterEvent enter({600, 300}, Qt::CopyAction, &files, Qt::LeftButton, {});
    QDropEvent drop({600, 300}, Qt::CopyAction, &files, Qt::LeftButton, {});
    for (QEvent* event : std::initializer_list<QEvent*>{&enter, &drop}) {
      QCoreApplication::sendEvent(&other, event);
    }
    QTRY_VERIFY(other.setup() == window.setup());
    QVERIFY(other.settle());
    QVERIFY(ui::arrangement_of(other.session().scene(), "profiles") == before);
  }

  void a_figure_of_format_1_opens_whole() {
    const ui::Origin origin = ui::origin_of(data_path("formats/figure-1.png").toStdString());
    QVERIFY(origin.setup == read_case(data_path("formats/case-1.json").toStdString()));
    QVERIFY(origin.arrangement.value().display.fine && !origin.arrangement->display.exact);
    QCOMPARE(origin.arrangement->time, 0.001);
  }

  void zoomed_vectors_stay_inside_their_axes() {
    const ui::Scene scene = ui::SceneSource({case_with("B")}, {}).at(0.006);
    ui::Figure figure = ui::Composition{.panels = 1U << 3}.applied_to(ui::profile_figure(scene));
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
    QTRY_VERIFY(ui::ExportSettings::load() == chosen);
    QCOMPARE(chosen.composition.panels & 63U, 61U);
  }

  void every_view_exports_a_figure_and_its_data() {
    const Sandbox box;
    Window window("D");
    for (const ui::View* view : window.stage().views()) {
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
