#pragma once

#include <pybind11/pybind11.h>

#include <future>

#include "core/study/parallel.h"

namespace mixtube::python {

/// How a call from Python is carried out.
struct Call {
  int threads = 0;
  pybind11::object on_progress;  ///< None, or a function of the part that is done
};

/// Runs `work(options)` on the caller's thread. Nothing can stop it.
template <class Work>
auto without_gil(const Call& call, Work work) {
  const pybind11::gil_scoped_release unlocked;
  return work(StudyOptions{.threads = call.threads});
}

/// Runs `work(options)` on a thread of its own, without the GIL. Python handles a signal only in its main
/// thread, so the caller's thread looks for one meanwhile, and reports the progress. An exception from either
/// stops the work.
template <class Work>
auto wait_for(const Call& call, Work work) {
  constexpr std::chrono::milliseconds between_looks{50};
  std::stop_source stop;
  std::atomic<double> progress = 0;
  const StudyOptions options{call.threads, stop.get_token(), [&](double part) { progress = part; }};
  auto result = std::async(std::launch::async, [&] { return work(options); });
  const auto is_done = [&] {
    const pybind11::gil_scoped_release unlocked;
    return result.wait_for(between_looks) == std::future_status::ready;
  };
  try {
    while (!is_done()) {
      if (PyErr_CheckSignals() != 0) throw pybind11::error_already_set();
      if (!call.on_progress.is_none()) call.on_progress(progress.load());
    }
  } catch (...) {
    stop.request_stop();
    while (!is_done()) continue;
    throw;
  }
  return result.get();
}

}  // namespace mixtube::python
