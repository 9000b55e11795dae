#include "core/view/frame.h"

#include "core/case/interfaces.h"
#include "core/case/validation.h"
#include "core/fields/flow_reader.h"
#include "core/run/duration.h"
#include "core/run/snapshot_times.h"
#include "core/support/units.h"

namespace mixtube {

std::optional<std::string> Frame::why_no_exact() const {
  if (theory.theory) return theory.theory->why_absent(snapshot->progress.t);
  if (!exact) return why_not_riemann(*setup);
  return snapshot->progress.t > exact->valid_until() ? exact->why_absent(snapshot->progress.t) : std::nullopt;
}

std::optional<std::string> Frame::exact_remark() const {
  if (theory.theory) return theory.theory->why_absent(setup->t_final);
  if (ramp && ramp->shock) return std::nullopt;
  if (ramp && ramp->ramp) return "there is no exact solution: the shock detaches from so steep a ramp";
  if (!exact) {
    return "there is no exact solution: " + theory.why_not.value_or(why_not_riemann(*setup).value_or(""));
  }
  if (exact->valid_until() < setup->t_final) {
    return "the exact solution holds only until t = " + format_quantity(exact->valid_until(), "s") +
           ", when a wave has reached an end";
  }
  const std::optional<std::string> reason = exact->why_absent(setup->t_final);
  return reason ? "no errors are measured: " + *reason : reason;
}

FrameSource::FrameSource(const Case& setup, const SolverOptions& options, std::size_t memory)
    : FrameSource(setup, options, memory, estimated_seconds(validated(setup), options.threads)) {}

FrameSource::FrameSource(const Case& setup, const SolverOptions& options, std::size_t memory, double seconds)
    : setup_(std::make_shared<const Case>(setup)),
      options_(options),
      timeline_(setup, options, memory),
      estimated_seconds_(seconds),
      smears_(smears_an_interface(setup)) {
  if (!profile_cut(setup)) tracers_.emplace(setup, timeline_.solver().checkpoint(), 48);
  if (!why_not_riemann(setup)) exact_ = std::make_shared<const ExactSolution>(setup);
  if (const auto theory = ramp_theory(setup)) ramp_ = std::make_shared<const RampTheory>(*theory);
}

Frame FrameSource::frame_of_plane(const SnapshotCache::Entry& cached, bool provisional,
                                  const FrameRequest& request) {
  const auto snapshot = std::make_shared<Snapshot>();
  snapshot->progress = cached.progress;
  snapshot->next_time = cached.next_time;
  snapshot->regular_step = cached.regular_step;
  snapshot->flow = cached.flow;
  snapshot->cut = cut_through(*setup_, request.cut);
  snapshot->profile = FlowReader(*setup_, *cached.flow, request.fields).along(snapshot->cut);
  snapshot->provisional = provisional;
  if (request.particles) {
    snapshot->particles = particles_.positions(*setup_, timeline_.snapshot_cache(), cached);
  }
  if (const int N = cached.flow->grid().x.N; N < setup_->scheme.N) snapshot->preview_N = N;
  Frame frame{setup_, request, snapshot};
  frame.estimated_seconds = estimated_seconds_;
  frame.ramp = ramp_;
  refresh(frame);
  return frame;
}

Frame FrameSource::cached_frame(double t, const FrameRequest& request) {
  return frame_of_plane(timeline_.snapshot_cache().at(t), true, request);
}

Frame FrameSource::capture(const FrameRequest& request) {
  return capture(timeline_.solver(), request);
}

Frame FrameSource::capture(const Solver& solver, const FrameRequest& request) {
  if (timeline_.caches_snapshots()) {
    const auto flow = std::make_shared<const ExactFlow>(*setup_, State(solver.state()));
    return frame_of_plane({solver.progress(), solver.next_time(), solver.regular_step(), flow}, false,
                          request);
  }
  Frame frame{.setup = setup_, .request = request, .estimated_seconds = estimated_seconds_, .exact = exact_};
  if (request.errors || request.difference) {
    if (!theory_) theory_ = find_theory(*setup_);
    frame.theory = *theory_;
  }
  refresh(frame);
  Snapshot snapshot{solver.progress(), solver.next_time(),
                    make_profile(*setup_, solver.state(), request.fields, options_.stop)};
  if (tracers_) snapshot.tracers = tracers_->positions(solver.checkpoint());
  snapshot.regular_step = solver.regular_step();
  if (request.errors || request.difference) compare(snapshot, request);
  frame.snapshot = std::make_shared<const Snapshot>(std::move(snapshot));
  return frame;
}

void FrameSource::refresh(Frame& frame) {
  if (timeline_.caches_snapshots()) {
    frame.ranges = snapshot_ranges_.along(*setup_, timeline_.snapshot_cache(),
                                          cut_through(*setup_, frame.request.cut), frame.request.fields);
    frame.map_ranges = snapshot_ranges_.over(*setup_, timeline_.snapshot_cache(), frame.request.maps);
    // Other threads read a frame, so it gets copies. They share the snapshots themselves.
    if (!snapshot_cache_ ||
        snapshot_cache_->entries().size() != timeline_.snapshot_cache().entries().size()) {
      snapshot_cache_ = std::make_shared<const SnapshotCache>(timeline_.snapshot_cache());
    }
    if (timeline_.complete() && !probe_records_) {
      probe_records_ = std::make_shared<const ProbeRecords>(timeline_.probe_records());
    }
    frame.snapshot_cache = snapshot_cache_;
    frame.probe_records = probe_records_;
  } else {
    frame.ranges = timeline_.ranges(frame.request.fields);
  }
  frame.furthest = timeline_.furthest();
  frame.complete = timeline_.complete();
  if (frame.complete && frame.request.difference && (exact_ || frame.theory.theory)) {
    find_difference_ranges(frame.request);
  }
  frame.difference_ranges = difference_ranges_;
  if (smears_ && frame.complete && !frame.furthest.breakdown && !final_pressure_) {
    final_pressure_ = make_profile(*setup_, timeline_.frontier().state, std::array{Field::p}, options_.stop)
                          .columns.at(Field::p);
  }
  frame.final_pressure = final_pressure_;
  constexpr double most_copied_nodes = 500'000;
  if (frame.complete && !frame.furthest.breakdown && !final_flow_ && setup_->nodes() <= most_copied_nodes) {
    final_flow_ = std::make_shared<const ExactFlow>(*setup_, State(timeline_.frontier().state));
  }
  frame.final_flow = final_flow_;
}

void FrameSource::compare(Snapshot& snapshot, const FrameRequest& request) const {
  if (theory_ && theory_->theory) return compare_with_theory(snapshot, request);
  if (!exact_ || exact_->why_absent(snapshot.progress.t)) return;
  const Mesh& mesh = snapshot.profile.mesh;
  std::vector<Field> fields;
  std::vector<const double*> computed;
  for (const auto& [field, column] : snapshot.profile.columns) {
    if (info(field).of_scheme) continue;
    fields.push_back(field);
    computed.push_back(column->data());
  }

  // The exact values are not stored: for a million nodes they would double a frame.
  std::vector<double> sums(fields.size());
  std::vector<std::vector<double>> differences(request.difference ? fields.size() : 0);
  for (std::vector<double>& column : differences) column.reserve(mesh.nodes());
  exact_->for_each_node(mesh, snapshot.progress.t, fields, options_.stop,
                        [&](std::size_t node, std::span<const double> exact) {
                          for (std::size_t k = 0; k < fields.size(); ++k) {
                            sums[k] += std::abs(computed[k][node] - exact[k]);
                            if (request.difference) differences[k].push_back(computed[k][node] - exact[k]);
                          }
                        });
  for (std::size_t k = 0; k < fields.size(); ++k) {
    if (!std::isnan(sums[k])) snapshot.errors[fields[k]] = sums[k] / mesh.N;
  }
  if (request.difference) snapshot.difference = profile_of(mesh, fields, std::move(differences));
}

/// The difference from a steady theory shows the run on its way there. It is an error only once the flow has
/// settled.
void FrameSource::compare_with_theory(Snapshot& snapshot, const FrameRequest& request) const {
  const Theory& theory = *theory_->theory;
  const bool has_errors =
      !theory.is_steady || (snapshot.progress.steadiness.since && !timeline_.furthest().blocked_inflow);
  if (theory.why_absent(snapshot.progress.t) || (!has_errors && !request.difference)) return;
  const Mesh& mesh = snapshot.profile.mesh;
  std::vector<Field> fields;
  std::vector<std::vector<double>> differences;
  for (const auto& [field, column] : snapshot.profile.columns) {
    if (info(field).of_scheme || info(field).of_node == nullptr) continue;
    std::vector<double> difference = theory.profile(mesh, snapshot.progress.t, std::array{field})[field];
    double sum = 0;
    for (std::size_t node = 0; node < difference.size(); ++node) {
      difference[node] = (*column)[node] - difference[node];
      // There is no fluid behind a piston.
      if (!std::isnan(difference[node])) sum += std::abs(difference[node]);
    }
    if (has_errors && !range_of(difference).empty()) snapshot.errors[field] = sum / mesh.N;
    if (!request.difference) continue;
    fields.push_back(field);
    differences.push_back(std::move(difference));
  }
  if (request.difference) snapshot.difference = profile_of(mesh, fields, std::move(differences));
}

void FrameSource::find_difference_ranges(const FrameRequest& request) {
  const bool shows_steady_flow = !exact_ && timeline_.checkpoints().back().progress.steadiness.since;
  for (const Field field : request.fields) {
    if (!difference_ranges_.emplace(field, Range()).second) continue;
    for (const Checkpoint& checkpoint : timeline_.checkpoints()) {
      // The way to a steady flow would dwarf the errors that are left in it.
      if (shows_steady_flow && !checkpoint.progress.steadiness.since) continue;
      Snapshot sample{checkpoint.progress, 0,
                      make_profile(*setup_, checkpoint.state, std::array{field}, options_.stop)};
      compare(sample, request);
      if (!sample.difference.columns.empty()) {
        difference_ranges_[field].include(range_of(sample.difference[field]));
      }
    }
  }
}

Frame FrameSource::frame_at(double t, const FrameRequest& request) {
  timeline_.extend();
  timeline_.seek(t);
  return capture(request);
}

Frame FrameSource::frame_ending_at(double t, const FrameRequest& request) {
  timeline_.extend();
  timeline_.seek(t);
  const Solver& before = timeline_.solver();
  if (before.progress().t == t || t > timeline_.furthest().t) return capture(request);
  return capture(*run_ending_at(before, t, options_), request);
}

}  // namespace mixtube
