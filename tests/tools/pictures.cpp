// Draws every picture of the manual, into docs/images.

#include <QApplication>
#include <cstdio>

#include "core/exact/exact_solution.h"
#include "core/io/presets.h"
#include "tests/support/program.h"
#include "tests/support/window.h"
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

void export_pictures() {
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
      export_picture("gallery/" + name + ".png", name + " --size 880 --dpi 88 --no-title");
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
    mixtube::test::photograph_window();
    mixtube::test::photograph_editor();
    mixtube::test::photograph_probes();
    mixtube::test::photograph_phases();
    mixtube::test::photograph_plane();
    mixtube::test::photograph_course();
    mixtube::test::export_pictures();
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
  return 0;
}
