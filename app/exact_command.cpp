#include <nlohmann/json.hpp>

#include "app/command.h"
#include "app/output.h"
#include "core/exact/exact_solution.h"
#include "core/exact/theory.h"
#include "core/support/errors.h"
#include "core/support/units.h"

namespace mixtube::app {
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

void write_theory(const Case& setup, const Theory& theory, const Outputs& outputs) {
  if (theory.valid_until < setup.t_final) {
    tell("warning: the piston's wave has crossed the tube at t = " +
         format_quantity(theory.valid_until, "s") + ", so this is the solution in an endless tube");
  }
  outputs.write(to_csv(theory.profile(setup.mesh(), setup.t_final)), theory_summary(setup, theory));
}

}  // namespace

Action define_exact(CLI::App& command) {
  const auto arguments = std::make_shared<CaseArguments>();
  const auto outputs = std::make_shared<Outputs>();
  arguments->add_to(command);
  outputs->add_result_to(command, "the profile");
  outputs->add_summary_to(command);
  return [=] {
    const Case setup = arguments->load();
    const TheorySearch search = find_theory(setup);
    if (search.why_not) throw InputError("there is no exact solution: " + *search.why_not);
    if (search.theory) {
      outputs->check(*arguments);
      write_theory(setup, *search.theory, *outputs);
      return Exit::done;
    }
    const ExactSolution exact(setup);
    outputs->check(*arguments);
    if (exact.riemann().vacuum) tell("warning: the two sides pull apart, and a vacuum opens between them");
    if (exact.valid_until() < setup.t_final) {
      tell("warning: a wave reaches an end at t = " + format_quantity(exact.valid_until(), "s") +
           ", so this is the solution in an endless tube");
    }
    outputs->write(to_csv(exact.profile(setup.mesh(), setup.t_final)), exact_summary(exact));
    return Exit::done;
  };
}

}  // namespace mixtube::app
