// Measures planes, in the solver and in the real window, and prints each figure beside its target.

#include "core/io/presets.h"
#include "core/run/run.h"
#include "core/scheme/kernel.h"

#include "core/study/stability.h"
#include "tests/bench/measuring.h"
#include "tests/bench/scalar_baseline.h"
#include "tests/support/planes.h"

namespace mixtube::test {
namespace {

/// For a node and a step.
double nanoseconds(const Case& setup, const RunOptions& options) {
  const RunResult result = run(setup, options);
  return 1e9 * result.seconds / setup.nodes() / static_cast<double>(result.progress.steps);
}

/// Two streams in a periodic square, where no row repeats.
double nanoseconds(const std::string& method, int N, int threads) {
  const Case setup = case_with(
      "kelvin-helmholtz", {"method=" + method, "N=" + std::to_string(N), "adapt=0", "i_tau=0", "beta=0.2"});
  RunOptions options;
  options.solver.threads = threads;
  options.step_budget = std::llround(1e7 / setup.nodes()) + 5;
  return nanoseconds(setup, options);
}

/// The best of nine times for each. They take turns, so that a busy spell of the machine slows them alike.
template <class... Measures>
std::array<double, sizeof...(Measures)> best_times(Measures... measures) {
  std::array<double, sizeof...(Measures)> best{};
  best.fill(HUGE_VAL);
  for (int turn = 0; turn < 9; ++turn) {
    std::ranges::transform(best, std::array{measures()...}, best.begin(),
                           [](double a, double b) { return std::min(a, b); });
  }
  return best;
}

/// A target in units of the scalar baseline is set for AVX-512, and is twice as much without it.
double for_this_processor(double target) {
  return instruction_set().name == "avx512" ? target : 2 * target;
}

/// A shock meets a bubble of helium near one end of a long channel, so that about half of the rows repeat.
void measure_skipping() {
  const Case setup = case_of(
      "'fluids': [{'gamma': 1.4, 'cv': 800}, {'gamma': 1.666667, 'cv': 3118}],"
      "'domain': {'left': 0, 'right': 0.3, 'bottom': 0, 'top': 0.06}, 'boundaries': {'bottom': 'wall'},"
      "'regions': [{'until': 0.27, 'p': 101325, 'rho': 1.29, 'alpha1': 1},"
      "  {'p': 248758.567, 'rho': 2.4, 'u': -230, 'alpha1': 1}],"
      "'shapes': [{'circle': {'x': 0.23, 'y': 0, 'radius': 0.02}, 'p': 101325, 'rho': 0.167, 'alpha1': 0}],"
      "'t_final': 3.00984e-4, 'scheme': {'method': 'muscl', 'N': 400}");
  const auto with = [&](const SolverOptions& solver) {
    return [&setup, options = RunOptions{.solver = solver}] { return nanoseconds(setup, options); };
  };
  const auto [baseline, alone, swept, shared] =
      best_times(scalar_baseline, with({.threads = 1}), with({.threads = 1, .counts_inflow = true}),
                 with({.threads = 2}));
  std::printf("%-58s %8.4g ns\n", "a node and step, shock and bubble", alone);
  report("its cost over the scalar baseline's", alone / baseline, for_this_processor(0.35), "");
  report("its cost over that with every row swept", alone / swept, 0.55, "");
  report("two threads' time over one's, shock and bubble", shared / alone, 1 / 1.6, "");
}

void measure_kernel(const std::string& method) {
  const auto with = [&](int N, int threads) { return [=] { return nanoseconds(method, N, threads); }; };
  const auto [baseline, alone, shared, larger] =
      best_times(scalar_baseline, with(300, 1), with(300, 2), with(950, 1));
  const QString name = ", " + ui::qt(method);
  std::printf("%-58s %8.4g ns\n", ("a node and step, 300 x 300, " + method).c_str(), alone);
  if (method == "qgd" || method == "matched") {
    report("its cost over the scalar baseline's" + name, alone / baseline, for_this_processor(0.45), "");
  }
  report("two threads' time over one's" + name, shared / alone, 1 / 1.7, "");
  report("a node's cost with ten times as many" + name, larger / alone, 1.3, "");
}

/// The cost of a step of one case, over that of another.
double cost_ratio(const Case& one, const Case& other, int threads) {
  const auto of = [&](const Case& setup) {
    const RunOptions options{.solver = {.threads = threads},
                             .step_budget = std::llround(1e7 / setup.nodes())};
    return [&setup, options] { return nanoseconds(setup, options); };
  };
  const auto [first, second] = best_times(of(one), of(other));
  return first / second;
}

double cost_of_separate(Case setup, int threads) {
  Case shared = setup;
  shared.temperatures = Temperatures::shared;
  setup.temperatures = Temperatures::separate;
  return cost_ratio(setup, shared, threads);
}

/// Air and water with a wave on them, so that no node is skipped.
Case busy_tube(const std::string& alpha, const std::vector<std::string>& settings) {
  return case_of(
      "'fluids': ['air', 'water'], 'domain': {'left': -5, 'right': 5}, 't_final': 1, 'scheme': {'N': 16000},"
      "'regions': [{'p': '1e7 + 1e6 * sin(3 * x)', 'theta': 300, 'alpha1': '" +
          alpha + "'}]",
      settings);
}

void measure_adaptation() {
  for (const char* method : {"qgd", "matched"}) {
    const std::vector<std::string> settings{std::string("method=") + method, "adapt=1"};
    for (const Case& setup :
         {busy_tube("0.25", settings), with_mesh(case_with("kelvin-helmholtz", settings), 300)}) {
      Case plain = setup;
      plain.scheme.adapt = 0;
      for (const int threads : {1, 2}) {
        report(QString("adapt 1 over 0, %1, %2, on %3")
                   .arg(setup.is_plane ? "a plane" : "a tube", method)
                   .arg(threads),
               cost_ratio(setup, plain, threads), 1.5, "");
      }
    }
  }
}

/// With the search for the run's states, on the slowest of the presets.
void measure_stability() {
  std::array<double, 2> slowest{};
  for (const Preset& preset : presets()) {
    Case setup = preset.setup;
    setup.scheme = adaptive_scheme;
    setup.scheme.N = preset.setup.scheme.N;
    if (why_not_method(setup, setup.scheme.method)) continue;
    const auto [time] = best_times([&] {
      QElapsedTimer timer;
      timer.start();
      stability_limit(setup);
      return milliseconds(timer);
    });
    slowest[setup.is_plane ? 1 : 0] = std::max(slowest[setup.is_plane ? 1 : 0], time);
  }
  report("stability limit of a tube, at most", slowest[0], 5);
  std::printf("%-58s %8.4g ms\n", "stability limit of a plane, at most", slowest[1]);
}

void measure_temperatures() {
  for (const Method method : {Method::hllc, Method::muscl, Method::lagrange}) {
    const std::string setting = "method=" + name_in(method_keys, method);
    std::vector<std::pair<const char*, Case>> cases{{"a slab in a tube", busy_tube("abs(x) > 2", {setting})},
                                                    {"a mixture in a tube", busy_tube("0.25", {setting})}};
    if (!info(method).moving_cells) {
      cases.emplace_back("a cavity in a plane", case_with("air-cavity", {setting, "N=200"}));
      cases.emplace_back("mixed gases in a plane", case_with("kelvin-helmholtz", {setting, "N=300"}));
    }
    for (const int threads : {1, 2}) {
      const auto title = [&](const char* name) {
        return QString("separate over shared, %1, %2, on %3")
            .arg(name, ui::qt(info(method).key))
            .arg(threads);
      };
      for (const auto& [name, setup] : cases) report(title(name), cost_of_separate(setup, threads), 1.6, "");
    }
  }
}

/// From an action until the window has painted a picture that is `right`.
template <class Action, class Right>
double time_to_picture(Window& window, Action action, Right right) {
  QEventLoop loop;
  for (ui::View* view : window.stage().views()) {
    QObject::connect(&view->canvas(), &ui::FigureCanvas::painted, &loop, [&] {
      if (window.frame() && *window.frame().setup == window.setup() && right()) loop.quit();
    });
  }
  QElapsedTimer timer;
  timer.start();
  action();
  loop.exec();
  return milliseconds(timer);
}

bool shows_about_the_time(Window& window) {
  const Snapshot& shown = *window.frame().snapshot;
  const double slack = 0.02 * window.setup().t_final;
  return Range{shown.progress.t - slack, shown.next_time + slack}.contains(
      window.session().playback().time());
}

double time_to_scrub(Window& window, double fraction) {
  wait(100);
  return time_to_picture(
      window, [&] { window.session().playback().seek(fraction * window.setup().t_final); },
      [&] { return shows_about_the_time(window); });
}

double time_to_preview(Window& window, int notches) {
  auto& slider =
      child<QSlider>(window, info(window.setup().scheme.method).has("cfl") ? "cfl_slider" : "beta_slider");
  wait(100);
  return time_to_picture(
      window, [&] { slider.setValue(slider.value() + notches); },
      [&] { return shows_about_the_time(window); });
}

void measure_preset(const Preset& preset) {
  const QString name = ", " + ui::qt(preset.name);
  report("whole run" + name, 1e3 * run(preset.setup).seconds, 3000);
  Window window("D");
  settle_at_end(window);
  report("first picture" + name,
         time_to_picture(
             window, [&] { window.session().document().load(preset); }, [] { return true; }),
         100);

  const StallMeter stalls;
  int frames = 0;
  QObject::connect(&window.canvas(), &ui::FigureCanvas::painted, [&, shown = -1.0]() mutable {
    frames += std::exchange(shown, window.frame().snapshot->progress.t) != window.frame().snapshot->progress.t
                  ? 1
                  : 0;
  });
  for (const char* play : {"while it is solved", "once it is solved"}) {
    frames = 0;
    QElapsedTimer timer;
    timer.start();
    window.session().playback().restart();
    while (window.session().playback().playing()) wait(20);
    report(QString("time between frames ") + play + name, milliseconds(timer) / frames, 1000.0 / 30);
  }
  std::vector<double> scrubs, previews;
  for (const double fraction : {0.3, 0.8, 0.1, 0.6, 0.4, 0.9, 0.5}) {
    scrubs.push_back(time_to_scrub(window, fraction));
  }
  for (const int notches : {-8, 4, -8, 4, -8, 4, -8}) previews.push_back(time_to_preview(window, notches));
  report("scrubbing to a picture, median" + name, median(scrubs), 50);
  report("slider to preview, median" + name, median(previews), 100);
  report("longest stall" + name, stalls.longest(), 50);
}

/// A short run, so that every snapshot is cached; it is visited back and forth meanwhile.
void measure_largest_mesh() {
  Window window("air-cavity");
  window.session().playback().pause();
  const Case largest = case_with("air-cavity", {"N=2895", "t_final=2.2e-7"});
  const StallMeter stalls;
  report("first picture, largest mesh",
         time_to_picture(
             window, [&] { window.session().document().edit(largest, {}); }, [] { return true; }),
         100);
  for (const double fraction : {0.2, 0.1, 0.6, 0.05, 1.0, 0.1}) {
    window.session().playback().seek(fraction * largest.t_final);
    wait(5000);
  }
  while (window.session().progress()) wait(100);
  report("scrubbing to a picture, largest mesh",
         median({time_to_scrub(window, 0.7), time_to_scrub(window, 0.3), time_to_scrub(window, 0.9)}), 50);
  report("slider to preview, largest mesh",
         median({time_to_preview(window, -8), time_to_preview(window, 4), time_to_preview(window, -8)}), 100);
  report("longest stall, largest mesh", stalls.longest(), 50);
  report("peak memory, largest mesh", peak_memory(), 1500, "MB");
}

void measure_planes() {
  for (const char* method : {"qgd", "qhd", "matched", "hllc", "muscl"}) {
    if (is_wanted(method)) measure_kernel(method);
  }
  if (is_wanted("skipping")) measure_skipping();
  if (is_wanted("temperatures")) measure_temperatures();
  if (is_wanted("adaptation")) measure_adaptation();
  if (is_wanted("stability")) measure_stability();
  for (const Preset& preset : presets()) {
    if (preset.setup.is_plane && is_wanted(preset.name)) measure_preset(preset);
  }
  if (is_wanted("largest")) measure_largest_mesh();
}

}  // namespace
}  // namespace mixtube::test

int main(int argc, char** argv) {
  return mixtube::test::run_measures(argc, argv, mixtube::test::measure_planes);
}
