#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/exact/exact_solution.h"

namespace mixtube {

/// The flow at one place of a tube. Two stations at the same x make a jump.
struct Station {
  double x;
  Node<double> node;
  double area = 1;
};

/// The textbook's answer for a tube that is not a Riemann problem: the steady flow through a duct, or the
/// wave that a piston drives.
struct Theory {
  Mixture mixture;
  /// From left to right, and so close that straight lines between them are right to about five digits.
  std::function<std::vector<Station>(double t)> stations;
  bool is_steady = false;  ///< the run only tends to it
  double valid_until = HUGE_VAL;
  std::optional<double> shock;  ///< where one stands, in a steady flow

  ExactSolution::Outline outline(Field field, double t) const;
  /// It has NaN behind a piston.
  Profile profile(const Mesh& mesh, double t, std::span<const Field> fields = primary_fields) const;
  /// Why it no longer describes the tube at time `t`, as a clause; nothing if it does.
  std::optional<std::string> why_absent(double t) const;
};

/// A theory, or why there is none. With neither, the case is of no kind that has one.
struct TheorySearch {
  std::shared_ptr<const Theory> theory;
  std::optional<std::string> why_not;  ///< as a clause
};

TheorySearch find_theory(const Case& setup);

}  // namespace mixtube
