#include "core/study/run_states.h"

#include <utility>

#include "core/case/boundary_sampler.h"
#include "core/case/sampling.h"
#include "core/case/validation.h"
#include "core/exact/exact_solution.h"
#include "core/fields/flow.h"
#include "core/model/transport.h"
#include "core/run/solver.h"
#include "core/support/errors.h"

namespace mixtube {
namespace {

double flow_speed(const Node<double, 2>& node) {
  return std::sqrt(dot(node.u, node.u));
}

/// Collects the states of one time, and keeps the extreme ones.
class StatesAtTime {
 public:
  explicit StatesAtTime(const Case& setup)
      : mixture_(setup.shared_mixture()),
        domain_(setup.domain()),
        sums_axes_(info(setup.scheme.method).has("cfl")) {}

  /// A state that is not uniform over several cells sets the time step, but carries no wave.
  void add(const Node<double, 2>& node, bool is_uniform = true) {
    const double cs = std::sqrt(node.cs2);
    const double fastest = cs + flow_speed(node);
    speed_ = std::max(speed_, sums_axes_ ? cells_crossed(node) : fastest);
    if (mixture_.diffuses()) {
      diffusivity_ = std::max(diffusivity_, diffusivity(mixture_, node, transport_of(mixture_, node)));
    }
    if (!is_uniform || !is_physical(node)) return;
    // With τ = a h / c_s, these are proportional to 1/τ, to the speed, and to the diffusivities τ u² and τ
    // p/ρ.
    const std::array criteria{cs, fastest, fastest * fastest / cs, node.p / (node.rho * cs)};
    for (std::size_t k = 0; k < criteria.size(); ++k) {
      if (criteria[k] > extremes_[k].first) extremes_[k] = {criteria[k], node};
    }
  }

  /// `motion` is along x and y.
  void add(double rho1, double rho2, const Vec2<double>& motion, double p) {
    add(inverse_closure<2>(mixture_, rho1, rho2, motion, p));
  }

  void append_to(std::vector<RunState>& states) const {
    const auto time_index = static_cast<int>(states.size());
    for (const auto& [criterion, node] : extremes_) {
      const RunState state{node, speed_, diffusivity_, time_index};
      if (criterion > 0 &&
          std::ranges::none_of(states, [&](const RunState& kept) { return alike(kept, state); })) {
        states.push_back(state);
      }
    }
  }

 private:
  double cells_crossed(const Node<double, 2>& node) const {
    double sum = 0;
    for (std::size_t axis = 0; axis < domain_.dimensions(); ++axis) {
      sum += (std::sqrt(node.cs2) + std::abs(axis == 0 ? node.u.n : node.u.t)) * domain_.h() /
             domain_.axes()[axis].mesh.h();
    }
    return sum;
  }

  static bool alike(const RunState& one, const RunState& other) {
    const auto numbers = [](const RunState& state) {
      const Node<double, 2>& node = state.node;
      const double cs = std::sqrt(node.cs2);
      return std::array{std::log(cs / state.signal_speed), std::abs(node.u.n) / cs, std::abs(node.u.t) / cs,
                        node.p / node.rho_cs2, node.rho1 / node.rho};
    };
    return std::ranges::equal(numbers(one), numbers(other),
                              [](double a, double b) { return std::abs(a - b) < 0.01; });
  }

  Mixture mixture_;
  Domain domain_;
  bool sums_axes_;
  double speed_ = 0, diffusivity_ = 0;
  std::array<std::pair<double, Node<double, 2>>, 4> extremes_{};
};

void add_initial_state(const Case& setup, StatesAtTime& found) {
  const Mixture mixture = setup.shared_mixture();
  sample_initial_state(setup, [&](const PartSample& sample) {
    const Node<double> node = node_of(mixture, sample.state);
    found.add(node.rho1, node.rho2, {sample.state.u, sample.v}, node.p);
  });
}

/// The cells in a shock or an interface differ too much from their neighbours to count as a uniform state.
void add_flow(const Flow& flow, StatesAtTime& found) {
  constexpr double largest_ratio = 1.5;  // of c_s² between neighbours
  const Domain& domain = flow.domain();
  std::vector<Node<double, 2>> nodes(domain.nodes());
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    if (flow.motion(i).rho > 0) nodes[i] = flow.node(i);
  }
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    if (nodes[i].rho == 0) continue;
    bool is_uniform = true;
    for (std::size_t axis = 0; axis < domain.dimensions(); ++axis) {
      for (const std::ptrdiff_t steps : {-1, 1}) {
        const Node<double, 2>& near = nodes[domain.neighbour(i, axis, steps).node];
        is_uniform &= std::max(near.cs2, nodes[i].cs2) < largest_ratio * std::min(near.cs2, nodes[i].cs2);
      }
    }
    found.add(nodes[i], is_uniform);
  }
}

/// The case with MUSCL, on a mesh that takes a few milliseconds in a tube, and some tens in a plane.
Case quick_version(Case setup) {
  const int own_N = setup.scheme.N;
  setup.temperatures = Temperatures::shared;
  setup.scheme = {.method = Method::muscl, .N = std::min(own_N, 100)};
  const bool is_tube = setup.domain().dimensions() == 1;
  const double most_work = is_tube ? 2e4 : 1e6;
  const double steps_per_interval = estimated_steps(setup) / setup.scheme.N;
  while (setup.nodes() * setup.scheme.N * steps_per_interval > most_work &&
         setup.nodes() > (is_tube ? 30 : 900)) {
    setup.scheme.N = setup.scheme.N * 4 / 5;
  }
  return setup;
}

bool has_changing_boundary(const Case& setup) {
  for (const Edge edge : setup.domain().edges()) {
    for (std::size_t index = 0; index < setup.side(edge).size(); ++index) {
      if (BoundarySampler(setup, edge, index).varies_in_time()) return true;
    }
  }
  return false;
}

/// The initial state joins the first sample, as its own signal speed may last for only a step.
void add_quick_run(const Case& setup, StatesAtTime found, std::vector<RunState>& states,
                   const std::stop_token& stop) {
  constexpr int samples = 6;
  // Unless a boundary changes, the extreme states come early.
  const std::int64_t most_steps = has_changing_boundary(setup)       ? 20'000
                                  : setup.domain().dimensions() == 1 ? 500
                                                                     : 1500;
  try {
    Solver solver(quick_version(setup), {.threads = 1, .stop = stop});
    const auto goes_on = [&] { return solver.running() && solver.progress().steps < most_steps; };
    for (int k = 1; k <= samples && goes_on(); ++k) {
      const double part = static_cast<double>(k) / samples;
      while (goes_on() && solver.progress().t < part * part * setup.t_final) solver.step();
      throw_if_stopped(stop);
      add_flow(ExactFlow(solver.setup(), solver.state()), found);
      std::exchange(found, StatesAtTime(setup)).append_to(states);
    }
  } catch (const InputError&) {
    // The case cannot be set up on the coarse mesh, so the initial state is all that is known.
    found.append_to(states);
  }
}

}  // namespace

std::vector<RunState> run_states(const Case& setup, const std::stop_token& stop) {
  std::vector<RunState> states;
  StatesAtTime first(setup);
  add_initial_state(setup, first);
  if (!info(setup.scheme.method).has_regularization()) {
    // A Courant number is limited by the fastest state alike, whichever that is.
    first.append_to(states);
  } else if (const std::optional<ExactSolution> exact = exact_at_end(setup);
             exact && !exact->riemann().vacuum) {
    for (const Wave* wave : {&exact->riemann().left, &exact->riemann().right}) {
      const Node<double> behind = wave->behind();
      first.add(behind.rho1, behind.rho2, {behind.u, 0}, behind.p);
    }
    first.append_to(states);
  } else {
    add_quick_run(setup, first, states, stop);
  }
  return states;
}

}  // namespace mixtube
