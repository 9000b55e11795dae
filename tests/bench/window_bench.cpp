// Measures the real window, and prints each figure beside its target.

#include <QEventLoop>
#include <QTemporaryDir>

#include "core/io/presets.h"
#include "tests/bench/measuring.h"
#include "tests/support/program.h"

namespace mixtube::test {
namespace {

/// Test B with a trace of heating, which leaves the solver no still stretch to skip.
Case busy_case(const std::vector<std::string>& settings) {
  Case setup = case_with("B", settings);
  setup.regions[0].heat.number = 1;
  return setup;
}

/// From moving the first slider of the method until the new run's final profile has been painted and sent to
/// the screen. The window is held to the part of that which is not the run itself; and where the run is slow,
/// to a preview.
void measure_slider(const std::string& preset, bool boiling = false) {
  Window window(preset);
  if (boiling) window.session().document().edit(case_with(preset, {"phase_change=on"}), {});
  settle_at_end(window);
  auto& slider = child<QSlider>(window, ui::qt(info(window.setup().scheme.method).parameters[0]) + "_slider");
  const int start = slider.value();
  std::vector<double> beyond_run, first_pictures, runs;
  for (int i = 1; i <= 21; ++i) {
    wait(40);
    QEventLoop loop;
    QElapsedTimer timer;
    std::optional<double> first_picture;
    QObject::connect(&window.canvas(), &ui::FigureCanvas::painted, &loop, [&] {
      if (!first_picture && *window.frame().setup == window.setup()) first_picture = milliseconds(timer);
      if (window.session().settled()) loop.quit();
    });
    const Scheme before = window.setup().scheme;
    timer.start();
    slider.setValue(start - 1 - i % 5 * 2);
    if (window.setup().scheme == before) continue;  // both positions round to one value
    loop.exec();
    const double whole = milliseconds(timer);
    first_pictures.push_back(first_picture.value_or(whole));
    beyond_run.push_back(whole - runs.emplace_back(1e3 * run(window.setup()).seconds));
  }

  const QString name = ui::qt(preset) + (boiling ? ", boiling" : "");
  if (median(runs) > 30) {
    report("slider to preview, median, " + name, median(first_pictures), 30);
  } else {
    report("slider to final profile, less the run, median, " + name, median(beyond_run), 8);
  }
}

/// Frames drawn in each second of a drag that moves the slider every millisecond.
void measure_drag(const char* preset) {
  Window window(preset);
  settle_at_end(window);
  auto& slider = child<QSlider>(window, "a_slider");
  int frames = 0;
  QObject::connect(&window.canvas(), &ui::FigureCanvas::painted, [&] { ++frames; });
  QTimer hand;
  QObject::connect(&hand, &QTimer::timeout, [&, start = slider.value(), moves = 0]() mutable {
    slider.setValue(start - ++moves % 20);
  });
  hand.start(1);
  wait(2000);
  report(QString("time between frames in a steady drag, test ") + preset, 2000.0 / frames,
         *preset == 'G' ? 66 : 33);
}

/// The longest gap between the ticks of a 1 ms timer, while the window plays and is edited.
void measure_stall(const QString& what, const std::vector<std::string>& settings) {
  Window window("B");
  settle_at_end(window);
  const StallMeter stalls;
  window.session().document().edit(busy_case(settings), {});
  window.session().playback().restart();
  wait(5000);
  child<QSlider>(window, "a_S_slider").setValue(50);
  wait(1000);
  report("longest stall, " + what, stalls.longest(), 50);
}

/// Until the worker's thread has ended and freed its memory, from moments all through a run's start.
void measure_cancel(int N) {
  double longest = 0;
  for (int delay = 0; delay < 200; delay += 5) {
    auto worker = std::make_unique<ui::RunWorker>();
    worker->start(with_mesh(busy_case({"t_final=1"}), N), 1, {});
    wait(delay);
    QElapsedTimer timer;
    timer.start();
    worker.reset();
    longest = std::max(longest, milliseconds(timer));
  }
  report(QString("cancelling, longest of 40, N = %1").arg(N), longest, 50);
}

void measure_export(const QString& arguments, double target) {
  const Sandbox box;
  QElapsedTimer timer;
  timer.start();
  if (box.mixtube("export " + arguments).status != 0) throw std::runtime_error("the export failed");
  report("mixtube export " + arguments, milliseconds(timer), target);
}

/// A short run, so that every checkpoint is taken; it is played, and visited back and forth meanwhile.
void measure_memory() {
  Window window("B");
  window.session().document().edit(case_with("B", {"N=1000000", "t_final=1e-4"}), {});
  for (const double fraction : {0.2, 0.1, 0.6, 0.3, 1.0, 0.5}) {
    window.session().playback().seek(fraction * window.setup().t_final);
    fraction < 0.5 ? window.session().playback().pause() : window.session().playback().play();
    wait(2000);
  }
  settle_at_end(window);
  report("peak memory, N = 1000000", peak_memory(), 600, "MB");
}

void measure_tubes() {
  for (const Preset& preset : presets()) {
    if (!preset.setup.is_plane && is_wanted(preset.name)) measure_slider(preset.name);
  }
  if (!is_wanted("others")) return;
  for (const char* preset : {"C", "D", "E", "F", "G"}) measure_slider(preset, true);
  for (const char* preset : {"B", "G"}) measure_drag(preset);
  measure_stall("N = 100000", {"N=100000"});
  measure_stall("saw-tooth data", {"a=0.001", "beta=0.01", "N=2000", "t_final=0.015"});
  measure_memory();
  for (const int N : {500, 100'000, 1'000'000}) measure_cancel(N);
  measure_export("G -o f.png --exact --fine", 1000);
  for (const char* movie : {"G -o f.mp4", "G -o f.gif"}) measure_export(movie, 10'000);
}

}  // namespace
}  // namespace mixtube::test

int main(int argc, char** argv) {
  return mixtube::test::run_measures(argc, argv, mixtube::test::measure_tubes);
}
