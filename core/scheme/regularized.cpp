#include "core/scheme/regularized.h"

#include "core/scheme/denormals.h"
#include "core/scheme/ends.h"

namespace mixtube {

RegularizedStepper::RegularizedStepper(const Case& setup, const HeatSource& heat, Kernel kernel)
    : sweep_{.mixture = setup.mixture(),
             .regularization = regularization_of(setup.scheme),
             .qgd = setup.scheme.method == Method::qgd,
             .open_left = setup.left_end == End::open,
             .open_right = setup.right_end == End::open,
             .last_node = setup.mesh().nodes() - 1,
             .h = setup.mesh().h(),
             .face_heat = heat.empty() ? nullptr : heat.faces.data(),
             .node_heat = heat.empty() ? nullptr : heat.nodes.data()},
      kernel_(kernel),
      left_end_(setup.left_end),
      right_end_(setup.right_end),
      flux_(setup.mesh().nodes() + 1),
      next_flux_(flux_.size()) {}

Survey RegularizedStepper::start_from(const State& state) {
  sweep_.flux = {};
  sweep_.new_state = {};
  return run_sweep(state, flux_);
}

Survey RegularizedStepper::attempt(const State& state, double dt, State& next) {
  sweep_.dt = dt;
  sweep_.flux = std::as_const(flux_).arrays();
  sweep_.new_state = next.arrays();
  return run_sweep(state, next_flux_);
}

Survey RegularizedStepper::run_sweep(const State& state, State& new_flux) {
  sweep_.state = state.arrays();
  sweep_.new_flux = new_flux.arrays();
  Survey survey;
  [[maybe_unused]] const FlushDenormals flush;
  kernel_(sweep_, 0, state.padded_size(), survey);
  set_outer_fluxes(left_end_, right_end_, new_flux);
  return survey;
}

}  // namespace mixtube
