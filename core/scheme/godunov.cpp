#include "core/scheme/godunov.h"

#include "core/scheme/denormals.h"
#include "core/scheme/ends.h"
#include "core/support/errors.h"

namespace mixtube {

GodunovStepper::GodunovStepper(const Case& setup, const HeatSource& heat, std::stop_token stop)
    : mixture_(setup.mixture()),
      h_(setup.mesh().h()),
      second_order_(setup.scheme.method == Method::muscl),
      left_end_(setup.left_end),
      right_end_(setup.right_end),
      heat_(heat),
      stop_(std::move(stop)),
      flux_(setup.mesh().nodes() + 1, stop_) {}

Survey GodunovStepper::start_from(const State& state) {
  [[maybe_unused]] const FlushDenormals flush;
  return close(state, cells_);
}

Survey GodunovStepper::attempt(const State& state, double dt, State& next) {
  [[maybe_unused]] const FlushDenormals flush;
  first_order_.assign(state.size(), 0);
  Survey survey;
  do {
    find_fluxes(state, dt);
    update(state, dt, next);
    survey = close(next, next_cells_);
  } while (second_order_ && fall_back());
  survey.first_order_cells = std::ranges::count(first_order_, 1);
  return survey;
}

/// Also for i = −1 and N + 1, beyond the ends.
CellVariables GodunovStepper::variables(const State& state, std::ptrdiff_t i) const {
  const auto last = static_cast<std::ptrdiff_t>(state.size()) - 1;
  double sign = 1;
  if (i < 0 || i > last) {
    const End end = i < 0 ? left_end_ : right_end_;
    const std::ptrdiff_t mirror = i < 0 ? 1 : last - 1;
    i = end == End::open ? std::clamp<std::ptrdiff_t>(i, 0, last) : end == End::wall ? mirror : last - mirror;
    if (end == End::wall) sign = -1;
  }
  return {state[i].rho1, state[i].rho2, sign * cells_[i].u, cells_[i].p};
}

/// At the cell's left face, and at its right one.
std::pair<FaceState, FaceState> GodunovStepper::face_states(const State& state, std::size_t i, double dt) {
  const FaceState centre{state[i], cells_[i].u, cells_[i].p, cells_[i].cs};
  if (!second_order_ || first_order_[i] != 0) return {centre, centre};
  const auto index = static_cast<std::ptrdiff_t>(i);
  const CellVariables here = variables(state, index);
  const CellVariables slope = limited_slopes(variables(state, index - 1), here, variables(state, index + 1));
  if (slope == CellVariables{} && heat_.empty()) return {centre, centre};

  CellVariables middle = half_step(here, slope, centre.cs, dt / (2 * h_));
  if (!heat_.empty()) {  // ∂p/∂t gains c_s² Q / (c_p θ)
    const Node<double> node = closure(mixture_, state[i]);
    middle.p += dt / 2 * heat_.nodes[i] * node.cs2 / (node.cp * node.theta);
  }
  const std::optional<FaceState> left = extrapolate(mixture_, middle, slope, -0.5);
  const std::optional<FaceState> right = extrapolate(mixture_, middle, slope, 0.5);
  if (left && right) return {*left, *right};
  first_order_[i] = 1;
  return {centre, centre};
}

void GodunovStepper::find_fluxes(const State& state, double dt) {
  FaceState before = face_states(state, 0, dt).second;
  std::size_t equal_cells = 1;  // in the run that ends at cell i + 1
  for (std::size_t i = 1; i < state.size(); ++i) {
    throw_if_stopped(stop_);
    equal_cells = i + 1 < state.size() && state[i + 1] == state[i] ? equal_cells + 1 : 1;
    if (equal_cells >= 5 && heat_.empty()) {  // this face sees just what the one before it saw
      flux_.set(i, flux_[i - 1]);
      continue;
    }
    const auto [left, right] = face_states(state, i, dt);
    flux_.set(i, flux_hllc(before, left));
    before = right;
  }
  set_outer_fluxes(left_end_, right_end_, flux_);
}

void GodunovStepper::update(const State& state, double dt, State& next) const {
  const std::size_t last = state.size() - 1;
  for (std::size_t i = 0; i <= last; ++i) {
    Conserved<double> node = state[i] - dt / h_ * (flux_[i + 1] - flux_[i]);
    if (!heat_.empty()) node.energy += dt * heat_.nodes[i];
    next.set(i, node);
  }
  if (left_end_ == End::open) next.set(0, next[1]);
  if (right_end_ == End::open) next.set(last, next[last - 1]);
}

Survey GodunovStepper::close(const State& state, std::vector<Cell>& cells) {
  Survey survey;
  troubled_.clear();
  cells.clear();
  cells.reserve(state.size());
  for (std::size_t i = 0; i < state.size(); ++i) {
    throw_if_stopped(stop_);
    const bool follows_trouble = !troubled_.empty() && troubled_.back() + 1 == i;
    if (i > 0 && state[i] == state[i - 1] && !follows_trouble) {  // as in much of a shock tube
      cells.push_back(cells.back());
      continue;
    }
    const Node<double> node = closure(mixture_, state[i]);
    const double least_y = std::min(node.rho1, node.rho2) * node.volume;
    cells.push_back({node.u, node.p, std::sqrt(node.cs2)});
    survey.include(
        {is_admissible(node) ? Survey::nowhere : i, cells[i].cs + std::abs(node.u), least_y, node.p});
    if (!is_admissible(node) || least_y < 0) troubled_.push_back(i);
  }
  return survey;
}

/// Makes both faces of each troubled cell first order. False if they all were already.
bool GodunovStepper::fall_back() {
  const std::size_t last = first_order_.size() - 1;
  bool changed = false;
  for (const std::size_t cell : troubled_) {
    for (std::size_t i = std::max<std::size_t>(cell, 1) - 1; i <= std::min(cell + 1, last); ++i) {
      changed |= std::exchange(first_order_[i], 1) == 0;
    }
  }
  return changed;
}

}  // namespace mixtube
