#include "core/case/dimensions.h"
#include "core/edit/edits.h"
#include "core/io/case_file.h"
#include "core/view/contours.h"
#include "tests/support/program.h"
#include "tests/support/window.h"
#include "ui/figure/styling.h"
#include "ui/views/all_views.h"

namespace mixtube::test {

/// A picture says what it shows, and what it leaves out.
class TruePicturesTest : public QObject {
  Q_OBJECT

  static ui::Figure figure_of(const std::string& view, const ui::SceneRecipe& recipe, double t) {
    return ui::with_look(ui::draw_view(view, recipe, {}).figure(ui::SceneSource(recipe, {}).at(t)),
                         recipe.look);
  }
  static QString plain(const QString& label) { return ui::to_plain(label).replace(u'\u00A0', ' '); }
  static bool draws(const ui::Panel& panel, const char* key) {
    return std::ranges::count(panel.curves, key, &ui::Curve::key) > 0;
  }
  /// The places along x of the interface line.
  static Range interface_extent(const ui::Figure& figure) {
    const auto& curves = figure.panels.at(0).curves;
    Range extent;
    for (const double x : *std::ranges::find(curves, "interface", &ui::Curve::key)->x) {
      if (!std::isnan(x)) extent.include(x);
    }
    return extent;
  }

 private slots:
  void a_wave_that_only_rounding_makes_is_not_named() {
    const auto names = [](const Case& setup) {
      QStringList list;
      const ui::Figure figure = figure_of("xt", {setup}, 0);
      for (const ui::Note& note : figure.panels.at(0).notes) list << note.text;
      return list.join(' ');
    };
    QCOMPARE(
        names(case_of(
            "'fluids': [{'gamma': 1.4, 'cv': 717.5}], 'domain': {'left': 0, 'right': 1}, 'regions': "
            "[{'until': 0.2, 'p': 245833.3, 'u': 238.334, 'theta': 387.02}, {'p': 1e5, 'theta': 293.15}],"
            "'t_final': 1e-3, 'scheme': {'N': 20}")),
        "shock");
    QCOMPARE(names(case_with("water-hits-air", {"N=20"})).count(' '), 2);
  }

  void a_planes_gauges_give_an_apparent_speed_and_keep_their_names_in_view() {
    const Sandbox box;
    const std::vector<std::string> settings{"N=20", "dimensions=2", "probes.0.x=0.1", "probes.1.x=0.2"};
    const Case setup = case_with("sod", settings);
    box.write("c.json", to_json(setup).c_str());
    const Outcome table = box.mixtube("export c.json --view probes --type csv -o -");
    CHECK_CONTAINS(table.err, "unless the wave travels along the line");
    CHECK_CONTAINS(box.mixtube("export c.json --with method=hllc -o f.csv").err, "the current run only");
    ui::SceneRecipe zoomed{setup};
    zoomed.look.set_axis("x", {0.15, 0.3});
    QCOMPARE(figure_of("plane", zoomed, 0).panels.at(0).notes.size(), 1U);
  }

  void a_record_goes_to_the_gauges_and_its_channels_differ() {
    const Sandbox box;
    box.write("shot.csv", "t (ms),near (bar),far (bar)\n1,1,1\n2,2,1\n3,2,2\n");
    Window window("laboratory-tube");
    window.stage().show_view("profiles");
    window.drop(box.path("shot.csv"));
    QTRY_COMPARE(window.session().data().size(), 1U);
    QCOMPARE(window.stage().current_view().key(), "probes");
    QTRY_COMPARE(window.legend().filter("shot.csv").size(), 2);
  }

  void using_a_pin_keeps_the_title_and_the_gauges() {
    const Case pinned = case_with("sod", {"method=muscl"});
    const Case used = taking_flow_from(case_with("sod", {"title=Mine", "probes.0.x=0.4"}), pinned);
    QVERIFY(used == case_with("sod", {"method=muscl", "title=Mine", "probes.0.x=0.4"}));
    QVERIFY(taking_flow_from(case_with("B", {"probes.0.x=4"}), pinned).probes.empty());
  }

  void a_pin_beside_a_broken_run_gives_its_time_and_no_error() {
    Window window("B");
    QVERIFY(window.settle_at(1));
    window.trigger("pin_run");
    window.type("beta_box", "0.5");
    QVERIFY(window.settle());
    QCOMPARE(plain(window.figure().stamp), "t = 0.124 ms");
    QCOMPARE(window.legend().at(1), "QGD, N = 500, β = 0.1 (drawn at t = 6.000 ms)");
    const auto has_error = [&] {
      return std::ranges::count(window.figure().panels[0].aside, "pin1", &ui::Aside::curve) > 0;
    };
    QVERIFY(!has_error());
    QVERIFY(window.settle_at(0.01) && has_error() && !window.legend().at(1).contains("drawn at"));
  }

  void a_broken_pin_gives_its_time_also_under_the_users_label() {
    ui::SceneRecipe recipe{case_with("B"), {}, {{case_with("B", {"beta=0.5"}), 0}}};
    recipe.look.curves["pin1"].label = "mine";
    for (const char* view : {"profiles", "phase"}) {
      const std::vector<ui::LegendEntry> legend = figure_of(view, recipe, 0.006).legend;
      QCOMPARE(plain(std::ranges::find(legend, "pin1", &ui::LegendEntry::key)->label),
               "mine (breaks down; drawn at t = 0.124 ms)");
    }
  }

  void a_run_that_is_left_out_is_named_and_shapes_no_axis() {
    const Case sod = case_with("sod", {"N=50"});
    const Display differences{.difference = true};
    const std::tuple<Case, Display, const char*> others[] = {
        {case_with("B"), {}, "not drawn: it ends at 6 ms"},
        {case_with("sod", {"N=50", "domain.right=9", "regions.0.until=8", "domain.left=7", "regions.0.p=9"}),
         {},
         "not drawn: it lies outside"},
        {case_with("sod", {"N=50", "gravity.x=9"}), differences, "not drawn: it has no exact solution"}};
    for (const auto& [other, display, remark] : others) {
      const ui::Figure figure = figure_of("profiles", {sod, display, {{other, 0}}}, sod.t_final);
      CHECK_CONTAINS(plain(figure.legend.at(1).label), remark);
      CHECK_CONTAINS(plain(figure.warnings.value(0)), remark);
      QVERIFY(!draws(figure.panels[3], "pin1") && figure.legend[1].stroke.dash == Dash::none);
      QVERIFY(figure.panels[3].y.range ==
              figure_of("profiles", {sod, display}, sod.t_final).panels[3].y.range);
    }
    const ui::Figure map = figure_of("plane", {case_with("wedge", {"N=20"}), {}, {{sod, 0}}}, 0);
    CHECK_CONTAINS(map.legend.at(0).label, "not drawn: it is a tube");
    CHECK_CONTAINS(Sandbox().mixtube("export sod --with B -o f.svg").err, "not drawn: it ends at 6 ms");
  }

  void a_preview_is_titled_by_its_own_mesh() {
    const Case fine = case_with("wedge", {"N=550", "method=muscl"});
    const Case coarse = with_mesh(fine, 20);
    ui::Scene scene = ui::SceneSource({coarse, {}, {{with_mesh(fine, 30), 0}}}, {}).at(0);
    const auto preview = std::make_shared<Snapshot>(*scene.main.snapshot);
    preview->preview_N = 20;
    scene.main.snapshot = preview;
    scene.main.setup = std::make_shared<const Case>(fine);
    QVERIFY(plain(ui::draw_view("plane", {}, {}).figure(scene).panels.at(0).titles.at(0))
                .startsWith("MUSCL, N = 20 (preview)"));
    QCOMPARE(plain(ui::draw_view("profiles", {}, {}).figure(scene).legend.at(0).full_label()),
             "MUSCL, N = 20 (preview)");
  }

  void a_mixture_of_one_composition_has_no_interface() {
    for (const int N : {40, 90}) {
      for (const double alpha : {0.5, 0.45}) {  // α₁ is ½ to rounding, or passes it in the rarefaction
        Case setup = with_mesh(new_case(), N);
        setup.regions[0].fraction = {alpha};
        extend_to_plane(setup);
        for (const double t : {setup.t_final / 4, setup.t_final}) {
          Case tube = setup;
          reduce_to_tube(tube);
          const double contact = 0.5 + ExactSolution(tube).riemann().u_star() * t;
          const Range line = interface_extent(figure_of("plane", {setup}, t));
          QVERIFY2(line.empty() || (line.low > contact - 0.1 && line.high < contact + 0.1),
                   qPrintable(QString("%1 to %2").arg(line.low).arg(line.high)));
        }
      }
    }
  }

  void a_true_interface_keeps_its_line() {
    for (const char* name : {"helium-cylinder", "air-cavity", "water-column", "kelvin-helmholtz"}) {
      const Case setup = case_with(name, {"N=30"});
      const Profile nodes = run(setup).profile;
      const std::size_t all = contours_of(nodes, Field::alpha1, 0.5).x.size();
      QVERIFY2(interface_of(nodes).x.size() == all, name);
    }
  }

  void two_fields_meet_on_the_mirror() {
    for (const char* wall : {"bottom", "top"}) {
      ui::SceneRecipe recipe{case_with("helium-cylinder", {"N=19"})};
      set_option(recipe.look, "plane", "mirror", wall);
      set_option(recipe.look, "plane", "interface", "no");
      ui::FigureCanvas canvas;
      canvas.resize(900, 500);
      canvas.show_figure(figure_of("plane", recipe, 0));
      const QImage image = canvas.grab().toImage();
      const bool at_top = wall == std::string_view("top");
      const QPoint axis = canvas.elements()[0]->placed().pixel(0.1, at_top ? 0.0445 : 0).toPoint();
      const QPoint into_image(0, at_top ? -2 : 2);                       // half a cell is twenty pixels
      QCOMPARE(image.pixelColor(axis + into_image), QColor(Qt::white));  // the schlieren of still air
      QVERIFY(image.pixelColor(axis - into_image).saturation() > 100);
    }
  }

  void a_table_of_a_plane_holds_every_field_that_is_asked_for() {
    const Sandbox box;
    const QString command = "export wedge --set N=20 ";
    QCOMPARE(box.mixtube(command + "--fields rho,schlieren -o f.vti").status, 0);
    QVERIFY(box.read("f.vti").contains("Name=\"schlieren\""));
    const auto header = [&](const QString& options) {
      return box.mixtube(command + options + " --type csv -o -").out.split('\n').at(0);
    };
    QCOMPARE(header(""), "x,y,rho,y1,alpha1,p,u,v,theta");
    QCOMPARE(header("--fields mach,vorticity,cs"), "x,y,rho,y1,alpha1,p,u,v,theta,mach,vorticity,cs");
    CHECK_CONTAINS(box.mixtube(command + "--fields rho,schlieren --option mirror=none -o f.svg").err,
                   "schlieren is not drawn");
    CHECK_CONTAINS(box.mixtube(command + "--fine -o f.svg").err, "does not draw the fine mesh");

    Window window("sod");
    window.session().document().load(ui::Origin{case_with("wedge", {"N=20"})});
    QVERIFY(window.settle_at(1));
    window.exporter().export_data_to(box.path("shown.csv"));
    QTRY_VERIFY(!window.exporter().busy());
    QVERIFY(box.read("shown.csv").startsWith("x,y,rho,y1,alpha1,p,u,v,theta,schlieren\n"));
  }

  void letters_that_no_font_has_are_warned_of() {
    const Sandbox box;
    box.write("fonts.conf",
              "<fontconfig><dir>/usr/share/fonts/opentype/inter</dir>"
              "<dir>/usr/share/fonts/truetype/dejavu</dir><cachedir>" +
                  box.path("cache").toUtf8() + "</cachedir></fontconfig>");
    const auto warnings = [&](const QString& title, const QString& file) {
      return box
          .shell("FONTCONFIG_FILE=$PWD/fonts.conf mixtube export D --set 'title=" + title + "' -o " + file)
          .err;
    };
    CHECK_CONTAINS(warnings("Tube 激波管", "f.png"), "the letters “激波管” (the first is U+6FC0)");
    CHECK_CONTAINS(warnings(QString::fromUcs4(U"\U00020000"), "f.pdf"), "U+20000");
    QVERIFY(!warnings("Ударная труба, σ → ∞, שלום", "f.png").contains("font"));
    QVERIFY(!warnings("激波管", "f.svg").contains("font"));
  }

  void the_editor_shows_the_shock_that_the_case_has() {
    Window window("wedge");
    window.sidebar().show_page("Case");
    const auto mach = [&] { return child<QLineEdit>(window, "shock_mach").text(); };
    QTRY_COMPARE(mach(), "1.34");
    window.choose("presets", "helium-cylinder");
    QCOMPARE(mach(), "1.22");
    window.choose("presets", "sod");
    QCOMPARE(mach(), "");
    window.choose("region", "Region 2 of 2");
    window.type("shock_mach", "2");
    const QLabel& direction = child<QLabel>(window, "shock_direction");
    QVERIFY(mach() == "2" && direction.isVisible() && window.setup().regions[1].u.number < 0);
    QCOMPARE(direction.text(), "The shock runs to the left, and its state follows region 1.");
    window.type("region_u", "0");
    QCOMPARE(mach(), "");
    CHECK_CONTAINS(Sandbox().mixtube("run sod --set regions.1.shock=2 --set N=20").err, "runs to the left");
    QVERIFY(!Sandbox().mixtube("run sod --set regions.0.shock=2 --set N=21").err.contains("left"));
  }
};

MIXTUBE_SUITE(true_pictures, TruePicturesTest)

}  // namespace mixtube::test

#include "true_pictures_test.moc"
