#include "core/scheme/regularized.h"

#include "core/scheme/denormals.h"
#include "core/scheme/ends.h"

namespace mixtube {
namespace {

/// With fewer nodes for each thread, meeting after a step costs more than sharing it saves.
std::size_t useful_threads(std::size_t nodes, std::size_t available) {
  return std::clamp<std::size_t>(nodes / 500, 1, available);
}

}  // namespace

RegularizedStepper::RegularizedStepper(const Case& setup, const HeatSource& heat, Kernel kernel, int threads,
                                       const std::stop_token& stop)
    : kernel_(kernel),
      left_end_(setup.left_end),
      right_end_(setup.right_end),
      parts_(useful_threads(setup.mesh().nodes(), thread_count(threads))),
      team_(parts_.size(), [this](std::size_t part) { sweep_part(part); }),
      sweep_{.mixture = setup.mixture(),
             .regularization = regularization_of(setup.scheme),
             .qgd = setup.scheme.method == Method::qgd,
             .safe_step = setup.scheme.safe_step,
             .open_left = setup.left_end == End::open,
             .open_right = setup.right_end == End::open,
             .last_node = setup.mesh().nodes() - 1,
             .h = setup.mesh().h(),
             .face_heat = heat.empty() ? nullptr : heat.faces.data(),
             .node_heat = heat.empty() ? nullptr : heat.nodes.data()},
      flux_(setup.mesh().nodes() + 1, stop),
      next_flux_(flux_.size(), stop) {}

Survey RegularizedStepper::start_from(const State& state) {
  // Heat changes a uniform stretch, and periodic ends bring waves in from outside.
  const bool ends_stay_still = sweep_.node_heat == nullptr && left_end_ != End::periodic;
  active_ = ends_stay_still ? ActiveRange::around_waves(state) : ActiveRange::whole(state);
  spare_buffers_filled_ = false;
  sweep_.flux = {};
  sweep_.new_state = {};
  return run_sweep(state, ActiveRange::whole(state), flux_);
}

Survey RegularizedStepper::attempt(const State& state, double dt, State& next) {
  sweep_.dt = dt;
  sweep_.flux = std::as_const(flux_).arrays();
  sweep_.new_state = next.arrays();
  const Survey survey =
      run_sweep(state, spare_buffers_filled_ ? active_ : ActiveRange::whole(state), next_flux_);
  active_.follow(next);
  return survey;
}

void RegularizedStepper::accept() {
  std::swap(flux_, next_flux_);
  spare_buffers_filled_ = true;
}

Survey RegularizedStepper::run_sweep(const State& state, const ActiveRange& range, State& new_flux) {
  sweep_.state = state.arrays();
  sweep_.new_flux = new_flux.arrays();
  swept_ = range;
  part_count_ = useful_threads(range.end() - range.first(), parts_.size());
  team_.run(part_count_);
  set_outer_fluxes(left_end_, right_end_, new_flux);
  Survey survey;
  for (std::size_t part = 0; part < part_count_; ++part) survey.include(parts_[part].survey);
  return survey;
}

void RegularizedStepper::sweep_part(std::size_t part) {
  // A helper hears of a step later than the caller, and its answer takes time to come back. The caller's
  // part is longer by the nodes that can be swept meanwhile.
  constexpr std::size_t head_start = 384;
  const Sweep sweep = sweep_;
  const std::size_t groups =
      (swept_.end() - swept_.first() - (part_count_ > 1 ? head_start : 0)) / State::group;
  const auto border = [&](std::size_t index) {
    return index == 0 ? swept_.first()
                      : swept_.end() - groups * (part_count_ - index) / part_count_ * State::group;
  };
  [[maybe_unused]] const FlushDenormals flush;
  kernel_(sweep, border(part), border(part + 1), parts_[part].survey);
}

}  // namespace mixtube
