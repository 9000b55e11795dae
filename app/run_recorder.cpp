#include "app/run_recorder.h"

#include "core/study/reference.h"

namespace mixtube::app {

RunRecorder::RunRecorder(const Case& setup, RecordingPlan plan, const SolverOptions& options,
                         const std::string& checkpoint_path)
    : setup_(setup),
      plan_(std::move(plan)),
      snapshots_(plan_.times, options, [this](std::size_t index, const Solver& ended) {
        if (const auto& breakdown = ended.progress().breakdown)
          throw StudyBreakdown(ended.setup(), *breakdown);
        if (series_)
          write(Stream::series, series_->encoded(index, make_profile(setup_, ended.state(), plan_.fields)));
      }) {
  if (!plan_.probes_path.empty()) probes_file_.emplace(plan_.probes_path);
  if (!plan_.history_path.empty()) history_.emplace(setup);
  if (!plan_.times.empty()) series_.emplace(plan_.series_path, plan_.times, plan_.fields);
  start_probes(true);
  if (checkpoint_path.empty() || (!probes_file_ && !series_)) return;
  copies_.emplace(follow_links(checkpoint_path).parent_path(),
                  [this](const std::filesystem::path& path) { copy_.open(path, std::ios::binary); });
}

void RunRecorder::start_probes(bool with_header) {
  if (probes_file_)
    probes_.emplace(
        setup_, [this](std::string_view text) { write(Stream::probes, text); }, with_header);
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

void RunRecorder::write(Stream stream, std::string_view bytes) {
  if (stream == Stream::probes && probes_file_) {
    probes_file_->write(bytes);
  } else if (stream == Stream::series && series_) {
    series_->add(bytes);
  } else {
    return;
  }
  if (!copies_) return;
  // A failure stays in the stream's state, and `save` then reports it.
  copy_.write(bytes.data(), static_cast<std::streamsize>(bytes.size()));
  pieces_.emplace_back(stream, bytes.size());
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
  std::ifstream copied;
  if (copies_) copied.open(copies_->path(), std::ios::binary);
  copy_.flush();
  for (const auto& [stream, length] : pieces_) {
    std::string bytes(length, '\0');
    if (!copy_ || !copied.read(bytes.data(), static_cast<std::streamsize>(length))) {
      throw std::system_error(std::make_error_code(std::errc::io_error),
                              "cannot keep a copy of the run's output beside it");
    }
    file.write(static_cast<std::int64_t>(stream));
    file.write(bytes);
  }
  file.write(static_cast<std::int64_t>(Stream::end));
}

void RunRecorder::restore(BinaryReader& file) {
  std::vector<double> history(file.read_count(sizeof(double)));
  file.read(history);
  if (history_) history_->restore(history);
  snapshots_.skip(static_cast<std::size_t>(file.read_integer()));
  for (Stream stream{}; (stream = static_cast<Stream>(file.read_integer())) != Stream::end;)
    write(stream, file.read_text());
  start_probes(false);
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
