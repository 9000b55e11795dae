#include <nlohmann/json.hpp>

#include "app/command.h"
#include "app/output.h"
#include "core/exact/exact_solution.h"

namespace mixtube::app {
namespace {

std::string exact_summary(const Case& setup, const ExactSolution& exact) {
  using Json = nlohmann::ordered_json;
  const RiemannSolution& riemann = exact.riemann();
  const auto side = [&](const Wave& wave) {
    return Json{{"wave", wave.is_shock() ? "shock" : "rarefaction"},
                {"head", wave.head()},
                {"tail", wave.tail()},
                {"rho", wave.behind().rho},
                {"theta", wave.behind().theta},
                {"alpha1", alpha1(setup.mixture(), wave.behind())}};
  };
  const Json summary{{"p_star", riemann.vacuum ? Json() : Json(riemann.p_star())},
                     {"u_star", riemann.vacuum ? Json() : Json(riemann.u_star())},
                     {"left", side(riemann.left)},
                     {"right", side(riemann.right)},
                     {"vacuum", riemann.vacuum}};
  return summary.dump(2) + '\n';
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
    const ExactSolution exact(setup);
    outputs->check();
    if (exact.riemann().vacuum) tell("warning: the two sides pull apart, and a vacuum opens between them");
    if (exact.valid_until() < setup.t_final) {
      tell("warning: a wave reaches an end before t_final, so this is the solution in an endless tube");
    }
    outputs->write(to_csv(exact.profile(setup.mesh(), setup.t_final)), exact_summary(setup, exact));
    return Exit::done;
  };
}

}  // namespace mixtube::app
