#include "app/run_recorder.h"

#include "core/study/reference.h"
#include "core/support/errors.h"

namespace mixtube::app {

RunRecorder::RunRecorder(const Case& setup, RecordingPlan plan, const SolverOptions& options,
                         const std::string& checkpoint_path)
    : setup_(setup),
      plan_(std::move(plan)),
      snapshots_(plan_.times, options, [this](std::size_t index, const Solver& ended) {
        if (const auto& breakdown = ended.progress().breakdown) {
          throw StudyBreakdown(ended.setup(), *breakdown);
        }
        if (series_) {
          write(Stream::series, series_->encoded(index, make_profile(setup_, ended.state(), plan_.fields)));
        }
      }) {
  if (!plan_.probes_path.empty()) probes_file_.emplace(plan_.probes_path);
  if (!plan_.history_path.empty()) history_.emplace(setup);
  if (!plan_.times.empty()) series_.emplace(plan_.series_path, plan_.times, plan_.fields);
  start_probes(true);
  if (checkpoint_path.empty() || (!probes_file_ && !series_)) return;
  copy_.emplace(follow_links(checkpoint_path).parent_path());
}

void RunRecorder::start_probes(bool with_header) {
  if (probes_file_) {
    probes_.emplace(
        setup_, [this](std::string_view text) { write(Stream::probes, text); }, with_header);
  }
}

std::map<std::string, std::string> RunRecorder::outputs_of(const RecordingPlan& plan) {
  std::map<std::string, std::string> outputs;
  if (!plan.probes_path.empty()) outputs["--probes"];
  if (!plan.history_path.empty()) outputs["--history"];
  if (plan.times.empty()) return outputs;
  outputs["--times or --snapshots"] = times_text(plan.times);
  outputs["kind of -o file"] = names_paraview_series(plan.series_path) ? "pvd" : "csv";
  for (const Field field : plan.fields) outputs["--fields"].append(info(field).key).append(",");
  return outputs;
}

void RunRecorder::require_same_outputs(const CheckpointHeader& header, const RecordingPlan& plan) {
  const std::map<std::string, std::string> asked = outputs_of(plan);
  for (const std::string option : {"--probes", "--history", "--times or --snapshots"}) {
    if (asked.contains(option) == header.outputs.contains(option)) continue;
    throw InputError(asked.contains(option)
                         ? "its run had no " + option + ", so the earlier part of that output is missing"
                         : "its run had " + option +
                               "; give that again, or what it has recorded would be lost");
  }
  for (const auto& [option, value] : header.outputs) {
    if (!asked.contains(option) || asked.at(option) != value) {
      throw InputError("its run had another " + option);
    }
  }
}

void RunRecorder::write(Stream stream, std::string_view bytes) {
  if (stream == Stream::probes && probes_file_) {
    probes_file_->write(bytes);
  } else if (stream == Stream::series && series_) {
    series_->add(bytes);
  } else {
    return;
  }
  if (copy_) copy_->add(static_cast<std::int64_t>(stream), bytes);
}

void RunRecorder::follow(const Solver& solver) {
  if (probes_) probes_->add_row(solver);
  if (history_) history_->add_row(solver);
  snapshots_.follow(solver);
}

void RunRecorder::save(BinaryWriter& file) {
  flush();
  const std::vector<double> history = history_ ? history_->saved() : std::vector<double>();
  file.write(static_cast<std::int64_t>(history.size()));
  file.write(history);
  file.write(static_cast<std::int64_t>(snapshots_.taken()));
  if (copy_) copy_->save(file);
  file.write(static_cast<std::int64_t>(Stream::end));
}

void RunRecorder::restore(BinaryReader& file, const Solver& solver) {
  std::vector<double> history(file.read_count(sizeof(double)));
  file.read(history);
  if (history_) history_->restore(history);
  snapshots_.skip(static_cast<std::size_t>(file.read_integer()));
  for (Stream stream{}; (stream = static_cast<Stream>(file.read_integer())) != Stream::end;) {
    write(stream, file.read_text());
  }
  start_probes(false);
  snapshots_.follow(solver);
}

void RunRecorder::flush() {
  if (probes_) probes_->flush();
}

void RunRecorder::commit() {
  if (series_) series_->commit();
  if (probes_file_) probes_file_->commit();
  if (history_) write_file(plan_.history_path, to_csv(history_->table()));
}

}  // namespace mixtube::app
