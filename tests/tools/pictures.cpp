// Draws every picture of the manual into docs/images, and the thumbnails of the gallery into
// resources/thumbnails. Given `window`, `exports` or `thumbnails`, it draws only those.

#include <QApplication>
#include <cstdio>

#include "core/edit/plane_edits.h"
#include "core/exact/exact_solution.h"
#include "core/io/presets.h"
#include "core/view/mirror.h"
#include "tests/support/program.h"
#include "tests/support/window.h"
#include "ui/figure/axis_scale.h"
#include "ui/figure/styling.h"
#include "ui/session/scene_source.h"
#include "ui/views/all_views.h"
#include "ui/window/application.h"

namespace mixtube::test {
namespace {

const QString folder = SOURCE_DIR "/docs/images/";

void require(bool holds, const QString& what) {
  if (!holds) throw std::runtime_error(("could not make " + what).toStdString());
}

void photograph(QWidget& widget, const QString& name) {
  QTest::qWait(500);  // for previews, and for the progress bar to go
  require(widget.grab().save(folder + name), name);
}

void export_picture(const QString& name, const QString& arguments) {
  const Outcome outcome = Sandbox().mixtube("export " + arguments + " -o \"" + folder + name + '"');
  require(outcome.status == 0, name + ": " + outcome.err);
}

void photograph_window() {
  Window window("B");
  require(window.settle_at(1), "the profiles");
  photograph(window, "window.png");
  require(window.open_view("xt") && window.settle_at(0.62), "the x–t diagram");
  photograph(window, "xt.png");
  require(window.open_view("profiles"), "the profiles");
  window.trigger("export");
  photograph(child<QDialog>(window, "export_dialog"), "export.png");
}

void photograph_editor() {
  Window window("water-drives-air");
  window.sidebar().show_page("Case");
  require(window.settle_at(0), "the editor");
  photograph(window, "editor.png");
}

void photograph_probes() {
  Window window("laboratory-tube");
  require(window.open_view("probes") && window.settle_at(0.3), "the probes");
  photograph(window, "probes.png");
}

void photograph_phases() {
  Window window("co2-pipe");
  window.sidebar().show_page("Case");
  window.click("phase_change_compare");
  require(window.open_view("phase"), "the phase diagram");
  photograph(window, "phase.png");
}

void photograph_plane() {
  Window window("wedge");
  require(window.settle_at(0.9), "the plane");
  photograph(window, "plane.png");
  window.choose("presets", "helium-cylinder");
  Display display = window.session().display();
  display.cut = Cut{{-0.02, 0.015}, {0.1, 0.015}};
  window.session().set_display(display);
  require(window.open_view("profiles") && window.settle_at(0.25), "the cut");
  photograph(window, "cut.png");
}

void photograph_course() {
  Window nozzle("laval-nozzle");
  require(nozzle.settle_at(1), "the nozzle");
  photograph(nozzle, "nozzle.png");
  Window ramp("compression-ramp");
  require(ramp.open_view("oblique"), "the ramp");
  photograph(ramp, "oblique.png");
}

/// A plane's map fills the picture. A tube shows its density and its pressure.
void draw_thumbnail(const Preset& preset) {
  const Case& setup = preset.setup;
  const ui::SceneRecipe recipe{setup, {.exact = false}};
  const ui::Scene scene = ui::SceneSource(recipe, {}).at(setup.t_final);
  ui::Figure figure =
      ui::with_look(ui::draw_view(usual_view(setup), recipe, {}).figure(scene), {.panels = {"rho", "p"}});
  QImage image(520, 260, QImage::Format_RGB32);
  image.fill(Qt::white);
  QPainter painter(&image);
  const ui::Theme theme{.font_pixels = 24, .line_scale = 2.2};
  for (ui::Panel& panel : figure.panels) {
    panel.notes.clear();
    QRectF box(&panel == figure.panels.data() ? 10 : 270, 10, 240, 240);
    if (panel.to_scale) {
      box.setSize(
          QSizeF(panel.x.range.span(), panel.y.range.span()).scaled(image.size(), Qt::KeepAspectRatio));
      box.moveCenter(QRectF(image.rect()).center());
    } else {
      panel.y.range = ui::display_range(ui::visible_values(panel), panel.y.noise);
      panel.notes.push_back({panel.x.range.high, std::nullopt, panel.y.title});
      painter.setPen(QPen(theme.grid().darker(115), 2));
      painter.drawRect(box);
    }
    ui::draw_contents(painter, {&panel, box}, panel.to_scale ? ui::Theme() : theme, ui::Medium::image);
  }
  painter.end();
  require(image.save(SOURCE_DIR "/resources/thumbnails/" + ui::qt(preset.name) + ".png", "PNG", 0),
          ui::qt(preset.name));
}

void photograph_drawing() {
  Window window("B");
  window.trigger("gallery");
  auto& gallery = child<QDialog>(window, "gallery_dialog");
  child<QListWidget>(gallery, "gallery_topics").setCurrentRow(4);
  photograph(gallery, "gallery.png");
  gallery.reject();
  window.trigger("new_plane");
  Case setup = window.setup();
  add_middle_wedge(setup);
  window.session().document().edit(setup, {});
  emit window.session().part_chosen(2);
  require(window.settle_at(0.85), "the wedge");
  photograph(window, "drawing.png");
}

void export_pictures() {
  export_picture(
      "sequence.png",
      "helium-cylinder --snapshots 6 --letters --size 880 --dpi 88 --no-title --option interface=no");
  export_picture("helium.gif",
                 "helium-cylinder --set N=760 --size 880 --dpi 88 --no-caption --option interface=no "
                 "--seconds 4 --fps 10");
  export_picture("run.gif", "B --size 880x540 --dpi 88 --exact --tube --no-caption --seconds 4 --fps 12");
  export_picture("bubble.png", "bubble --view bubble --size 880x540 --dpi 88 --no-title");
  export_picture("stability.png", "B --set a=0.02 --view stability --size 880x600 --dpi 88 --no-title");
  QDir(folder).mkdir("gallery");
  for (const Preset& preset : presets()) {
    const QString name = QString::fromStdString(preset.name);
    if (preset.setup.is_plane) {
      const Bounds whole = Mirror(preset.setup, "auto").whole();
      const bool is_tall = whole.y.span() > 0.85 * whole.x.span();
      export_picture("gallery/" + name + ".png",
                     name + (is_tall ? " --size 440" : " --size 880") + " --dpi 88 --no-title");
      continue;
    }
    const char* beside = preset.setup.phase_change ? " --with phase_change=off"
                         : why_not_riemann(preset.setup) && !find_theory(preset.setup).theory ? ""
                                                                                              : " --exact";
    export_picture("gallery/" + name + ".png", name + beside +
                                                   (preset.setup.probes.empty() ? "" : " --view probes") +
                                                   " --size 880x500 --dpi 88 --tube --no-title");
  }
}

}  // namespace
}  // namespace mixtube::test

int main(int argc, char** argv) {
  const QTemporaryDir home;
  for (const char* variable : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"}) {
    qputenv(variable, home.path().toUtf8());
  }
  qputenv("QT_QPA_PLATFORM", "offscreen");
  QApplication application(argc, argv);
  mixtube::ui::set_up_application(application);
  try {
    using namespace mixtube::test;
    const auto is_wanted = [&](std::string_view kind) { return argc < 2 || argv[1] == kind; };
    if (is_wanted("thumbnails")) std::ranges::for_each(mixtube::presets(), draw_thumbnail);
    if (is_wanted("exports")) export_pictures();
    if (is_wanted("window")) {
      photograph_window();
      photograph_editor();
      photograph_probes();
      photograph_phases();
      photograph_plane();
      photograph_course();
      photograph_drawing();
    }
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
  return 0;
}
