#include <core/case/presets.h>
#include <core/exact/exact_solution.h>
#include <core/run/run.h>

#include <iostream>

int main() {
  const mixtube::Case setup = mixtube::load_case("B");
  std::cout << mixtube::run(setup).progress.steps
            << " steps, u* = " << mixtube::ExactSolution(setup).riemann().u_star() << '\n';
}
