// The module mixtube._core. It only carries values between Python and `core`; mixtube/_core.pyi gives its
// types.

#include <pybind11/numpy.h>
#include <pybind11/stl.h>

#include <nlohmann/json.hpp>

#include "core/exact/exact_report.h"
#include "core/io/case_file.h"
#include "core/io/case_json.h"
#include "core/io/presets.h"
#include "core/io/settings.h"
#include "core/run/duration.h"
#include "core/run/snapshot_times.h"
#include "core/study/convergence.h"
#include "core/study/reference.h"
#include "core/study/run_report.h"
#include "core/study/stability_text.h"
#include "core/study/sweep.h"
#include "core/study/tuning.h"
#include "python/waiting.h"

namespace mixtube::python {
namespace {

namespace py = pybind11;
using Texts = std::vector<std::string>;

/// A profile's places and columns. In a plane, a column has a row for each y.
py::dict arrays_of(const Profile& profile) {
  py::dict arrays;
  const auto add = [&](std::string_view key, const std::vector<py::ssize_t>& shape,
                       const std::vector<double>& values) {
    arrays[py::str(key)] = py::array_t<double>(shape, values.data());
  };
  const std::vector<double> x = node_places(profile.mesh);
  const std::vector<double> y = profile.up ? node_places(*profile.up) : std::vector<double>();
  add("x", {std::ssize(x)}, x);
  if (profile.up) add("y", {std::ssize(y)}, y);
  for (const auto& [field, column] : profile.columns) {
    add(info(field).key, profile.up ? std::vector{std::ssize(y), std::ssize(x)} : std::vector{std::ssize(x)},
        *column);
  }
  return arrays;
}

py::tuple header_and_rows(const Table& table) {
  return py::make_tuple(table.header, table.rows);
}

py::tuple load(const std::string& source, bool is_text, const Texts& settings) {
  const auto from_text = [&] { return case_from_json(JsonInput(parse_json(source, source.size()))); };
  Case setup = is_text ? from_text() : load_case(source);
  Texts remarks;
  if (!settings.empty()) {
    apply_and_validate(setup, is_text ? "the case" : source, settings,
                       [&](std::string_view remark) { remarks.emplace_back(remark); });
  }
  return py::make_tuple(std::move(setup), remarks);
}

py::tuple run_case(const Case& setup, const std::string& times_text, std::optional<std::int64_t> snapshots,
                   const Texts& keys, const Call& call) {
  const std::vector<Field> fields =
      naming_errors("--fields", [&] { return result_fields_with(setup, keys); });
  const std::vector<double> times = snapshot_times(setup.t_final, times_text, snapshots);
  std::vector<Profile> frames;
  Profile last;
  const auto solve = [&](const StudyOptions& options) {
    RunOptions how = options.for_sole_run();
    SnapshotTaker taker(times, how.solver, [&](std::size_t /*index*/, const Solver& ended) {
      if (const auto& breakdown = ended.progress().breakdown) throw StudyBreakdown(ended.setup(), *breakdown);
      frames.push_back(make_profile(setup, ended.state(), fields, options.stop));
    });
    how.on_state = [&](const Solver& solver) {
      taker.follow(solver);
      if (!keys.empty() && !solver.running()) {
        last = make_profile(setup, solver.state(), fields, options.stop);
      }
    };
    const RunResult result = run(setup, how);
    if (last.columns.empty()) last = result.profile;
    const RunReview review(setup, options.stop);
    std::vector<std::string> warnings = all_warnings(setup, result, review);
    std::ranges::copy(undefined_field_warnings(setup, fields), std::back_inserter(warnings));
    return run_summary(setup, result, review, warnings, std::nullopt);
  };
  // A run that is over before anyone could interrupt it is not worth the time that a thread takes to start.
  const bool is_brief = times.size() < 100 && estimated_seconds(setup, 1) < 0.02;
  const std::string summary = is_brief ? without_gil(call, solve) : wait_for(call, solve);
  py::list series;
  for (Profile& frame : frames) series.append(arrays_of(std::exchange(frame, {})));
  return py::make_tuple(arrays_of(last), times, series, summary);
}

py::tuple exact(const Case& setup) {
  const ExactReport report = report_exact(setup);
  return py::make_tuple(arrays_of(report.profile), report.summary, report.warnings);
}

/// The keys of a grid, and the values of each.
std::vector<std::pair<std::string, std::vector<double>>> grid_of(const Case& setup, const Texts& ranges) {
  std::vector<std::pair<std::string, std::vector<double>>> grid;
  for (const SweepAxis& axis : checked_sweep_axes(setup, ranges)) {
    grid.emplace_back(axis.key(), std::vector<double>(axis.count));
    for (std::size_t index = 0; index < axis.count; ++index) grid.back().second[index] = axis.value(index);
  }
  return grid;
}

py::tuple sweep(const Case& setup, const Texts& ranges, bool probes, std::size_t first, std::size_t end,
                const Call& call) {
  const ParameterSweep part = wait_for(call, [&](const StudyOptions& options) {
    return sweep_part(setup, checked_sweep_axes(setup, ranges), {probes, first, end}, options);
  });
  return py::make_tuple(header_and_rows(part.table()), part.reference);
}

py::tuple stability(const Case& setup, const Texts& ranges, const Call& call) {
  const auto [table, description] = wait_for(call, [&](const StudyOptions& options) {
    const std::vector<SweepAxis> axes = checked_sweep_axes(setup, ranges);
    const std::string text = describe(setup.scheme, stability_limit(setup, options.stop));
    return std::pair(sweep_stability(setup, axes, options), text);
  });
  return py::make_tuple(header_and_rows(table), description);
}

py::tuple converge(const Case& setup, const std::string& meshes, const std::string& reference,
                   const Call& call) {
  const ConvergencePlan plan = plan_convergence(setup, meshes, reference);
  const Convergence study =
      wait_for(call, [&](const StudyOptions& options) { return study_convergence(setup, plan, options); });
  return py::make_tuple(header_and_rows(study.table()), study.reference);
}

py::tuple tune_case(Case setup, double sharpness, const std::optional<Texts>& only, const Call& call) {
  if (!Range{0, 1}.contains(sharpness)) throw InputError("--sharpness", "must be a number from 0 to 1");
  TuningGoal goal{sharpness};
  goal.keys = only.value_or(goal.keys);
  const Tuning tuning =
      wait_for(call, [&](const StudyOptions& options) { return tune_for(setup, goal, options); });
  Table table{{tunable_keys.begin(), tunable_keys.end()}};
  table.header.insert(table.header.end(), {"status", "steps", "oscillation", "error"});
  for (const Trial& trial : {tuning.before, tuning.after}) {
    std::vector<Cell>& row = table.rows.emplace_back();
    for (const std::string_view key : tunable_keys) row.emplace_back(parameter(key).get(trial.scheme));
    row.insert(row.end(), {name_in(status_keys, trial.status), static_cast<double>(trial.steps)});
    if (trial.finished()) row.insert(row.end(), {trial.measures.oscillation, trial.measures.error});
    row.resize(table.header.size());
  }
  setup.scheme = tuning.after.scheme;
  return py::make_tuple(header_and_rows(table), to_json(setup), tuning.objective());
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 fixes this signature.
void raise_value_error(std::exception_ptr thrown) {
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    // A message may quote bytes of a file that are not UTF-8.
    const std::string_view text = error.what();
    const auto message =
        py::reinterpret_steal<py::object>(PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace"));
    PyErr_SetObject(PyExc_ValueError, message.ptr());
  }
}

void define(py::module_& module) {
  module.attr("version") = MIXTUBE_VERSION;
  py::dict fields;
  for (const FieldInfo& each : all_fields()) fields[py::str(each.key)] = py::make_tuple(each.name, each.unit);
  module.attr("fields") = fields;
  py::dict titles;
  for (const Preset& preset : presets()) titles[py::str(preset.name)] = preset.setup.title;
  module.attr("presets") = titles;

  py::register_exception<StudyBreakdown>(module, "StudyBreakdown", PyExc_RuntimeError);
  py::register_exception_translator(raise_value_error);

  py::class_<Case>(module, "Case").def("to_json", [](const Case& setup) { return to_json(setup); });
  py::class_<Call>(module, "Call").def(py::init<int, py::object>());
  module.def("load", load);
  module.def("run", run_case);
  module.def("exact", exact);
  module.def("grid", grid_of);
  module.def("sweep", sweep);
  module.def("joined_references", joined_references);
  module.def("stability", stability);
  module.def("converge", converge);
  module.def("tune", tune_case);
}

}  // namespace
}  // namespace mixtube::python

PYBIND11_MODULE(_core, module) {
  mixtube::python::define(module);
}
