#include <QMenuBar>
#include <QSettings>

#include "core/edit/edits.h"
#include "core/view/field_groups.h"
#include "tests/support/window.h"
#include "ui/session/captions.h"
#include "ui/views/equations.h"

namespace mixtube::test {

class ClassroomTest : public QObject {
  Q_OBJECT

 private slots:
  void cleanup() { QSettings().clear(); }

  void every_view_draws_every_kind_of_case() {
    Case vacuum = case_with("toro-2", {"N=60"});
    vacuum.regions[1].u.number = 9;
    Case tension = case_with("water-hammer", {"N=60"});
    tension.regions[0].p.number = -1e6;
    Window window;
    for (const Case& setup :
         {case_with("D", {"N=30"}), case_with("B", {"N=30", "beta=1"}), case_with("sound-pulse", {"N=30"}),
          case_with("underwater-explosion", {"N=30", "gravity.x=-9", "fluids.0.mu=1"}), vacuum, tension,
          case_with("wedge", {"N=20"}),
          case_with("flashing-pipe", {"N=12", "method=muscl", "domain.top=0.3"})}) {
      window.session().document().load(ui::Origin{setup});
      for (const std::string_view key : view_keys) {
        if (key == "map" || key == "convergence") continue;  // they have their own tests, and take long
        QVERIFY2(window.open_view(ui::qt(key)), key.data());
        QVERIFY2(!window.figure().panels.empty(), key.data());
        for (const ui::Panel& panel : window.figure().panels) {
          QVERIFY2(std::isnormal(panel.y.range.span()), key.data());
        }
      }
    }
  }

  void hidden_views_do_nothing() {
    Window window("D");
    int drawn = 0;
    for (const ui::View* view : window.stage().views()) {
      if (view->key() != "profiles") connect(view, &ui::View::refreshed, [&] { ++drawn; });
    }
    window.type("a_box", "0.3");
    QVERIFY(window.settle_at(0.5));
    QCOMPARE(drawn, 0);
    QVERIFY(!child<ui::View>(window, "xt").ready());
    QVERIFY(window.figure().strip.has_value());
  }

  void dragging_the_line_in_the_diagram_moves_the_time() {
    Window window("B");
    QVERIFY(window.open_view("xt") && window.settle_at(0.5));
    QVERIFY(window.figure().panels[0].raster && window.figure().panels[0].colour_bar);
    QTest::mousePress(&window.canvas(), Qt::LeftButton, {}, window.point_in_panel(0, 2, 0.003));
    window.hover(window.point_in_panel(0, 2, 0.001));
    QTest::mouseRelease(&window.canvas(), Qt::LeftButton);
    CHECK_RELATIVE(window.session().playback().time(), 0.001, 0.02);
  }

  void any_plot_shows_any_field_or_stands_alone() {
    Window window("B");
    window.click("wave_names");
    auto& fields = *child<QPushButton>(window, "fields").menu();
    for (const FieldInfo& each : all_fields()) {
      emit fields.aboutToShow();
      const QList<QAction*> offered = fields.actions().at(1)->menu()->actions();
      const auto choice = std::ranges::find(offered, ui::field_menu_text(each.field), &QAction::text);
      QCOMPARE(choice != offered.end(), has_use_for(window.setup(), each.field));
      if (choice == offered.end()) continue;
      (*choice)->trigger();
      QVERIFY(window.settle_at(1));
      QVERIFY(window.figure().panels[1].field == each.field);
    }
    QCOMPARE(window.figure().panels[0].notes.size(), 3U);
    QCOMPARE(window.figure().panels[3].notes.size(), 2U);  // the pressure passes through the contact
    QTest::keyClick(&window.canvas(), Qt::Key_4);
    QVERIFY(window.figure().panels.size() == 1 && window.figure().panels[0].field == Field::p);
    QTest::keyClick(&window.canvas(), Qt::Key_Escape);
    QCOMPARE(window.figure().panels.size(), 6U);
  }

  void pointing_at_a_control_marks_its_terms() {
    Window window;
    QVERIFY(window.open_view("method"));
    const auto marks = [&] { return window.figure().panels[0].sheet.count("class=\"pointed\""); };
    QEvent enter(QEvent::Enter);
    QEvent leave(QEvent::Leave);
    QCoreApplication::sendEvent(&child<QWidget>(window, "a_Pr"), &enter);
    QCOMPARE(marks(), 2);
    QCoreApplication::sendEvent(&child<QWidget>(window, "a_Pr"), &leave);
    QCOMPARE(marks(), 0);
  }

  void presents_and_comes_back() {
    Window window;
    QTest::keyClick(&window.canvas(), Qt::Key_F11);
    QVERIFY(window.isFullScreen() && !window.menuBar()->isVisible() && !window.sidebar().isVisible());
    QVERIFY(window.settle_at(1));
    QVERIFY(window.canvas().elements()[0]->axis(QCPAxis::atLeft)->tickLabelFont().pixelSize() >= 16);
    CHECK_CONTAINS(child<QLabel>(window, "presenter_hint").text(), "F9");
    window.choose("presenter_presets", "B");
    QVERIFY(window.isFullScreen() && window.setup() == case_with("B"));
    window.trigger("leave");
    QVERIFY(!window.isFullScreen() && window.sidebar().isVisible());
  }

  void controls_have_names_and_take_the_keyboard() {
    Window window;
    int controls = 0;
    for (QWidget* widget : window.findChildren<QWidget*>()) {
      const bool is_control = std::ranges::any_of(
          std::array{"QAbstractButton", "QSlider", "QComboBox", "QAbstractSpinBox", "QLineEdit"},
          [&](const char* kind) { return widget->inherits(kind); });
      const bool is_part =
          std::ranges::any_of(std::array{"QAbstractSpinBox", "QTabBar", "QMenuBar", "QTableView"},
                              [&](const char* kind) { return widget->parent()->inherits(kind); });
      if (!is_control || is_part) continue;
      ++controls;
      QVERIFY2(!widget->accessibleName().isEmpty() && (widget->focusPolicy() & Qt::TabFocus) != 0,
               qPrintable(widget->objectName()));
    }
    QVERIFY(controls > 80);
    window.trigger("shortcuts");
    CHECK_CONTAINS(child<QDialog>(window, "shortcut_sheet").findChild<QLabel*>()->text(), "Play or pause");
  }

  void a_number_box_gives_the_keys_back() {
    Window window("D");
    window.type("a_box", "0.4");
    QVERIFY(window.canvas().hasFocus() && window.setup().scheme.a == 0.4);
    QTest::keyClick(&window.start_typing("a_box", "0.7"), Qt::Key_Escape);
    QVERIFY(window.canvas().hasFocus() && window.setup().scheme.a == 0.4);
    QVERIFY(window.settle_at(1));
    QTest::keyClick(&window.start_typing("a_box", "0.6"), Qt::Key_Space);
    QVERIFY(window.session().playback().playing() && window.setup().scheme.a == 0.6);
    QVERIFY(window.settle_at(1));
    QTest::keyClick(&window.start_typing("a_box", "0.5"), Qt::Key_E, Qt::ControlModifier);
    QVERIFY(child<QDialog>(window, "export_dialog").isVisible());
  }

  void single_keys_change_the_preset_and_the_method_and_pin() {
    Window window("C");
    for (const Qt::Key key : {Qt::Key_N, Qt::Key_P, Qt::Key_M}) QTest::keyClick(&window.canvas(), key);
    QVERIFY(window.setup() == case_with("D", {"method=qhd"}) &&
            window.session().pins().pins().at(0).setup == case_with("D"));
  }

  void a_breakdown_is_told_in_words_and_can_be_zoomed_to() {
    Window window("water-drives-air");
    window.session().document().edit(case_with("water-drives-air", {"upwind=0", "safe_step=false"}), {});
    QVERIFY(window.settle());
    CHECK_CONTAINS(window.banner("breakdown").text(), "A cell of water lost more air than it held.");
    window.click("zoom_to_breakdown");
    QVERIFY(window.settle());
    const Range shown = window.figure().panels[0].x.range;
    QVERIFY(shown.contains(window.frame().furthest.breakdown.value().x) && shown.span() < 0.1);
  }

  void one_fluid_has_no_plots_of_fractions_and_a_zoom_refits_y() {
    Window window("sod");
    QVERIFY(window.settle_at(1));
    QVERIFY(window.figure().panels[1].field == Field::eps && window.figure().panels[2].field == Field::mach);
    CHECK_RELATIVE(window.frame().snapshot->profile[Field::eps][0], 2.5, 1e-6);
    window.session().set_look("profiles", {.axes = {{"x", {0.6, 1.0}}}});
    QVERIFY((Range{0.3, 0.4}.contains(window.figure().panels[3].y.range.high)));
  }

  void the_method_view_defines_its_symbols() {
    static const QRegularExpression symbol("(?<![\\p{L}_])\\p{L}(?!\\p{L})");
    for (std::size_t row = 0; row < std::size(methods); ++row) {
      QString defined = "dΔδπ";
      Case setup = case_with("sedov", {"gravity.x=1", "fluids.0.mu=1"});
      setup.scheme.method = static_cast<Method>(row);
      const std::vector<ui::EquationRow> rows = ui::rows_for(setup);
      for (const ui::Symbol& each : ui::symbols_of(rows)) defined += each.symbol;
      for (const ui::EquationRow& equation : rows) {
        for (const auto& match : symbol.globalMatch(QString("%1 %2").arg(equation.left, equation.right))) {
          QVERIFY2(defined.contains(match.captured()),
                   qPrintable(match.captured() + " in " + equation.right));
        }
      }
    }
  }

  void the_layout_is_remembered() {
    Window first;
    first.trigger("view_waves");
    first.trigger("controls");
    QVERIFY(first.close());
    const Window second;
    QVERIFY(second.stage().current_view().key() == "waves" && !second.sidebar().isVisible());
  }

  void settings_of_format_1_open_whole() {
    const QSettings old(data_path("formats/settings-1.conf"), QSettings::IniFormat);
    for (const QString& key : old.allKeys()) QSettings().setValue(key, old.value(key));
    const Window window;
    QVERIFY(window.stage().current_view().key() == "sound" && !window.sidebar().isVisible());
    QVERIFY(QApplication::palette().window().color().lightness() < 100);
    const ui::ExportSettings expected{
        ui::Format::pdf, {{85, 115}, ui::SizeUnit::millimetre}, 300, 8.5, 2, 61, true, true, false, false,
        {7, 30}};
    QVERIFY(ui::ExportSettings::load("profiles") == expected);
  }
};

MIXTUBE_SUITE(classroom, ClassroomTest)

}  // namespace mixtube::test

#include "classroom_test.moc"
