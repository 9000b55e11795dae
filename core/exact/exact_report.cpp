#include "core/exact/exact_report.h"

#include <nlohmann/json.hpp>

#include "core/exact/exact_solution.h"
#include "core/exact/theory.h"
#include "core/support/errors.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

std::string exact_summary(const ExactSolution& exact) {
  using Json = nlohmann::ordered_json;
  const RiemannSolution& riemann = exact.riemann();
  const auto side = [&](const Wave& wave) {
    return Json{{"wave", wave.is_shock() ? "shock" : "rarefaction"},
                {"head", wave.head()},
                {"tail", wave.tail()},
                {"rho", exact.behind(wave, Field::rho)},
                {"theta", exact.behind(wave, Field::theta)},
                {"alpha1", exact.behind(wave, Field::alpha1)}};
  };
  const Json summary{{"p_star", riemann.vacuum ? Json() : Json(riemann.p_star())},
                     {"u_star", riemann.vacuum ? Json() : Json(riemann.u_star())},
                     {"left", side(riemann.left)},
                     {"right", side(riemann.right)},
                     {"vacuum", riemann.vacuum}};
  return summary.dump(2) + '\n';
}

/// A steady flow has its mass flow and the place of its shock. A piston's has the state on the piston's face.
std::string theory_summary(const Case& setup, const Theory& theory) {
  using Json = nlohmann::ordered_json;
  const std::vector<Station> stations = theory.stations(setup.t_final);
  if (!theory.is_steady) {
    const Node<double>& face = (setup.left_end == End::piston ? stations.front() : stations.back()).node;
    return Json{{"theory", "piston"}, {"p", face.p}, {"u", face.u}, {"rho", face.rho}, {"theta", face.theta}}
               .dump(2) +
           '\n';
  }
  const Station& exit = stations.back();
  return Json{{"theory", "steady"},
              {"mass_flow", exit.node.momentum * exit.area},
              {"shock_x", theory.shock ? Json(*theory.shock) : Json()},
              {"exit_p", exit.node.p},
              {"exit_mach", exit.node.u / std::sqrt(exit.node.cs2)}}
             .dump(2) +
         '\n';
}

}  // namespace

ExactReport report_exact(const Case& setup) {
  const TheorySearch search = find_theory(setup);
  if (search.why_not) throw InputError("there is no exact solution: " + *search.why_not);
  std::vector<std::string> warnings;
  const auto warn_of_end = [&](const char* event, double time) {
    if (time >= setup.t_final) return;
    warnings.push_back(event + (" at t = " + format_quantity(time, "s")) +
                       ", so this is the solution in an endless tube");
  };
  if (const auto& theory = search.theory) {
    warn_of_end("the piston's wave has crossed the tube", theory->valid_until);
    return {theory->profile(setup.mesh(), setup.t_final), theory_summary(setup, *theory), warnings};
  }
  const ExactSolution exact(setup);
  if (exact.riemann().vacuum) {
    warnings.emplace_back("the two sides pull apart, and a vacuum opens between them");
  }
  warn_of_end("a wave reaches an end", exact.valid_until());
  return {exact.profile(setup.mesh(), setup.t_final), exact_summary(exact), warnings};
}

}  // namespace mixtube
