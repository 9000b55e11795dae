#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/exact/riemann.h"
#include "core/fields/profile.h"

namespace mixtube {

/// Why the case is not a Riemann problem, as a clause; nothing if it is one.
std::optional<std::string> why_not_riemann(const Case& setup);

/// The exact solution of a case with two constant regions.
class ExactSolution {
 public:
  /// Throws InputError if the case is not a Riemann problem.
  explicit ExactSolution(const Case& setup);

  const RiemannSolution& riemann() const { return riemann_; }
  /// Where the regions meet.
  double origin() const { return origin_; }
  /// When the first wave reaches an end.
  double valid_until() const { return valid_until_; }
  /// Why computed profiles cannot be held against it at time `t`, as a clause; nothing if they can.
  std::optional<std::string> why_absent(double t) const;

  /// A field's value behind one of the two waves. At a vacuum's front, what vanishes there is exactly 0.
  double behind(const Wave& wave, Field field) const;

  /// Inside a vacuum every field is 0, but for u = x/t.
  double value(Field field, double speed) const;
  /// Calls `visit(node, the fields' values there)` from left to right.
  void for_each_node(const Mesh& mesh, double t, std::span<const Field> fields, const std::stop_token& stop,
                     const std::function<void(std::size_t, std::span<const double>)>& visit) const;
  Profile profile(const Mesh& mesh, double t, std::span<const Field> fields = primary_fields,
                  const std::stop_token& stop = {}) const;

  /// A polyline with true corners and vertical jumps. In a vacuum ρ and p are 0, and other fields NaN.
  struct Outline {
    std::vector<double> x, y;
  };
  Outline outline(Field field, double t) const;

 private:
  Mixture mixture_;
  RiemannSolution riemann_;
  double left_, right_, origin_;
  double valid_until_;
};

/// Why a run's errors cannot be measured at t_final, as a clause; nothing if they can.
std::optional<std::string> why_no_errors(const Case& setup);

/// The solution, if it describes the tube up to t_final.
std::optional<ExactSolution> exact_at_end(const Case& setup);

}  // namespace mixtube
