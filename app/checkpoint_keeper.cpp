#include "app/checkpoint_keeper.h"

#include <csignal>

#include "app/output.h"
#include "core/support/units.h"

namespace mixtube::app {
namespace {

std::atomic<int> waiting_signal = 0;

}  // namespace

CheckpointKeeper::CheckpointKeeper(std::string path, CheckpointHeader header, RunRecorder& recorder,
                                   double seconds_between)
    : path_(std::move(path)), header_(std::move(header)), recorder_(recorder), between_(seconds_between) {
  for (const int number : {SIGHUP, SIGINT, SIGTERM}) {
    const auto earlier = std::signal(number, [](int caught) { waiting_signal = caught; });
    if (earlier == SIG_IGN) std::signal(number, SIG_IGN);
    earlier_handlers_.emplace_back(number, earlier);
  }
}

CheckpointKeeper::~CheckpointKeeper() {
  for (const auto& [number, handler] : earlier_handlers_) std::signal(number, handler);
}

void CheckpointKeeper::follow(const Solver& solver) {
  if (waiting_signal == 0 && solver.running() && Clock::now() < due_) return;
  const Clock::time_point began = Clock::now();
  const bool is_written = write(solver);
  // Writing takes at most a twentieth of the time, however large the checkpoint grows.
  const Clock::duration taken = Clock::now() - began;
  due_ = Clock::now() + std::max(std::chrono::duration_cast<Clock::duration>(between_), 20 * taken);
  if (waiting_signal == 0) return;
  if (is_written) {
    tell("stopped at t = " + format_quantity(solver.progress().t, "s") + "; to go on, add --resume " + path_);
  }
  throw Interrupted(waiting_signal);
}

bool CheckpointKeeper::write(const Solver& solver) {
  try {
    BinaryWriter file(path_);
    write_checkpoint(file, header_, solver.checkpoint());
    recorder_.save(file);
    file.commit();
    has_failed_ = false;
  } catch (const std::system_error& error) {
    if (!std::exchange(has_failed_, true) || waiting_signal != 0) {
      tell("warning: no checkpoint was written at t = " + format_quantity(solver.progress().t, "s") +
           ", and any earlier one stays: " + error.what());
    }
  }
  return !has_failed_;
}

}  // namespace mixtube::app
