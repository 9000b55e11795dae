#include "core/run/conduction_noise.h"

#include "core/fields/flow.h"

namespace mixtube {

bool may_have_conduction_noise(const Solver& solver) {
  // The noise reaches a Mach number of about 0.005 ln(θ_max / θ_min).
  constexpr double notable_mach = 0.03;
  constexpr double rounding_mach = 1e-9;
  const Scheme& scheme = solver.setup().scheme;
  if (adaptation_of(scheme) == 0 || scheme.a_Pr == 0) return false;
  const ExactFlow flow(solver.setup(), solver.state());
  Range theta, u, v, cs2;
  for (std::size_t i = 0; i < flow.domain().nodes(); i += flow.sample_stride()) {
    if (flow.motion(i).rho == 0) continue;
    const Node<double, 2> node = flow.node(i);
    theta.include(node.theta);
    u.include(node.u.n);
    v.include(node.u.t);
    cs2.include(node.cs2);
  }
  const double mach = std::max(u.span(), v.span()) / std::sqrt(cs2.high);
  return mach > rounding_mach && mach < notable_mach * std::log(theta.high / theta.low);
}

}  // namespace mixtube
