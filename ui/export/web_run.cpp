#include "ui/export/web_run.h"

#include <QJsonArray>

#include "core/fields/flow_reader.h"
#include "core/io/case_file.h"
#include "core/run/snapshot_times.h"
#include "core/study/run_report.h"
#include "core/study/stability_text.h"
#include "core/view/mirror.h"
#include "core/view/obstacle_outlines.h"
#include "ui/export/packed_arrays.h"
#include "ui/figure/label.h"
#include "ui/figure/styling.h"
#include "ui/session/captions.h"
#include "ui/views/plane_figure.h"
#include "ui/views/profile_figure.h"

namespace mixtube::ui {
namespace {

bool is_mapped(const Case& setup) {
  return info_of_view("plane").suits(setup);
}

std::size_t web_intervals(const Case& setup) {
  return is_mapped(setup) ? 30 : 60;
}

Thinning web_nodes(const Case& setup) {
  constexpr std::size_t most_nodes = 40'000;
  return {setup.grid(), domain_of(setup), most_nodes};
}

std::vector<Field> web_maps(const SceneRecipe& recipe) {
  const auto [first, second] = mapped_fields(recipe.setup, recipe.look);
  return first == second ? std::vector{first} : std::vector{first, second};
}

QJsonArray span_of(const Mesh& mesh) {
  return {mesh.left, mesh.right, static_cast<int>(mesh.nodes())};
}

const Curve* curve_with_key(const Panel& panel, std::string_view key) {
  const auto found = std::ranges::find(panel.curves, key, &Curve::key);
  return found == panel.curves.end() ? nullptr : &*found;
}

/// For each plot: its values, and the places and values of the exact solution.
void add_profiles(WebRun& run, PackedArrays& arrays, const Scene& scene) {
  const Figure figure = with_look(profile_figure(scene), scene.look, false);
  for (const Panel& panel : figure.panels) {
    const Curve* computed = curve_with_key(panel, "run");
    const Curve* exact = curve_with_key(panel, "exact");
    arrays.add(computed != nullptr ? *computed->y : std::vector<double>());
    arrays.add(exact != nullptr ? *exact->x : std::vector<double>());
    arrays.add(exact != nullptr ? *exact->y : std::vector<double>());
  }
  for (const LegendEntry& entry : figure.legend) {
    if (entry.key == "exact") run.facts["exact"] = to_plain(entry.label);
  }
  run.facts["x"] = span_of(scene.main.snapshot->profile.mesh);
  run.panels = figure.panels;
}

void add_map_values(PackedArrays& arrays, const Scene& scene, const std::vector<Field>& fields) {
  const Case& setup = *scene.main.setup;
  const Profile nodes = FlowReader(setup, *scene.main.snapshot->flow, fields).over(web_nodes(setup));
  for (const Field field : fields) arrays.add(extended_into_obstacles(nodes[field], nodes.mesh.nodes()));
}

/// The obstacles, the walls, the gauges and an exact shock, which are the same at every time. Each is two
/// arrays.
void add_map_lines(WebRun& run, PackedArrays& arrays) {
  QJsonArray kinds;
  for (const Curve& curve : run.panels.front().curves) {
    if (!curve.key.empty() && curve.key != "exact") continue;
    const bool is_marker = curve.stroke.dash == Dash::none;
    kinds.append(curve.is_filled ? "obstacle" : is_marker ? "gauge" : curve.key.empty() ? "wall" : "exact");
    arrays.add(*curve.x);
    arrays.add(*curve.y);
    if (curve.key == "exact") run.facts["exact"] = "exact shock";
  }
  run.facts["lines"] = kinds;
  QJsonArray names;
  for (const Note& note : run.panels.front().notes) {
    if (note.curve.empty()) {
      names.append(QJsonObject{{"x", note.x}, {"y", note.y.value_or(0)}, {"name", to_plain(note.text)}});
    }
  }
  run.facts["gauges"] = names;
}

void describe_maps(WebRun& run, Scene scene, const std::vector<Field>& fields) {
  const Case& setup = *scene.main.setup;
  const Mirror mirror(setup, option_of(scene.look, "plane", "mirror"));
  QJsonArray signs;
  scene.look.options.erase("second");
  scene.look.options.erase("scale");
  for (const Field field : fields) {
    scene.look.options["field"] = info(field).key;
    run.panels.push_back(with_look(plane_figure(scene, 1), scene.look).panels.front());
    signs.append(mirror.sign_of(field));
  }
  if (mirror.edge()) {
    const Point wall = mirror.whole().middle();
    run.facts["mirror"] = QJsonObject{
        {"axis", mirror.flips_y() ? "y" : "x"}, {"at", mirror.flips_y() ? wall.y : wall.x}, {"signs", signs}};
  }
  const Thinning nodes = web_nodes(setup);
  const Bounds domain = domain_of(setup);
  run.facts["x"] = span_of(nodes.grid.x);
  run.facts["y"] = span_of(nodes.grid.y);
  run.facts["domain"] = QJsonArray{domain.x.low, domain.x.high, domain.y.low, domain.y.high};
  run.facts["stride"] = static_cast<int>(std::ranges::max(nodes.stride));
}

QJsonArray web_warnings(const Frame& frame, const std::stop_token& stop) {
  const Case& setup = *frame.setup;
  std::vector<std::string> warnings = run_warnings(setup, frame.furthest);
  if (const auto warning = instability_warning(setup.scheme, any_stability_limit(setup, stop))) {
    warnings.insert(warnings.begin(), *warning);
  }
  if (frame.final_pressure) add_interface_warning(warnings, setup, *frame.final_pressure);
  QJsonArray sentences;
  for (const std::string& warning : warnings) sentences.append(qt(warning));
  return sentences;
}

}  // namespace

WebRun solve_web_run(const SceneRecipe& recipe, const StudyOptions& options) {
  const Case& setup = recipe.setup;
  SceneSource source(recipe, {.threads = options.threads, .stop = options.stop});
  // The frames are solved again from the run's checkpoints, which takes about as long as the run.
  Scene scene = source.at(0, [&](double fraction) { options.report(fraction / 2); });
  const std::vector<Field> maps = is_mapped(setup) ? web_maps(recipe) : std::vector<Field>();
  std::vector<double> times = even_times(setup.t_final, web_intervals(setup));
  times.insert(times.begin(), 0);

  WebRun run;
  PackedArrays arrays;
  QJsonArray labels;
  for (const double time : times) {
    scene = source.ending_at(time);
    maps.empty() ? add_profiles(run, arrays, scene) : add_map_values(arrays, scene, maps);
    labels.append(to_plain(time_label(scene.main.snapshot->progress.t, setup.t_final)));
    options.report((1 + time / setup.t_final) / 2);
    if (time >= scene.main.furthest.t) break;
  }
  if (!maps.empty()) {
    describe_maps(run, scene, maps);
    add_map_lines(run, arrays);
  }
  if (const auto& breakdown = scene.main.furthest.breakdown) {
    run.broke_down = true;
    run.facts["breakdown"] = qt(describe(*breakdown));
  }
  QJsonArray ranges;
  for (const Panel& panel : run.panels) {
    ranges.append(QJsonArray{value_axis(panel).range.low, value_axis(panel).range.high});
  }
  run.facts["ranges"] = ranges;
  run.facts["times"] = labels;
  run.facts["intervals"] = static_cast<int>(web_intervals(setup));
  run.facts["caption"] = to_plain(titled_figure(scene).caption);
  run.facts["warnings"] = web_warnings(scene.main, options.stop);
  run.facts["case"] = qt(to_json(setup));
  run.arrays = arrays.text();
  return run;
}

double web_run_bytes(const SceneRecipe& recipe) {
  const Case& setup = recipe.setup;
  const std::size_t plots = recipe.look.panels.empty() ? plot_count : recipe.look.panels.size();
  // An exact solution has about this many numbers in a plot.
  constexpr std::size_t exact_values = 400;
  const std::size_t values = is_mapped(setup) ? web_maps(recipe).size() * web_nodes(setup).grid.nodes()
                                              : plots * (setup.mesh().nodes() + exact_values);
  return static_cast<double>((web_intervals(setup) + 1) * values * PackedArrays::bytes_per_value +
                             to_json(setup).size());
}

}  // namespace mixtube::ui
