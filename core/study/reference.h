#pragma once

#include <optional>
#include <stdexcept>
#include <string>

#include "core/exact/theory.h"
#include "core/study/measures.h"
#include "core/study/parallel.h"
#include "core/study/pressure_readings.h"

namespace mixtube {

/// A run that a study cannot do without broke down.
class StudyBreakdown : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  StudyBreakdown(const Case& setup, const Breakdown& breakdown);
};

/// Runs a case to its end, or throws StudyBreakdown.
RunResult run_to_end(const Case& setup, const RunOptions& options);

/// Whether `Reference::exact` applies.
bool has_exact_reference(const Case& setup);

/// What runs are held against at t_final: the exact solution, or a run on a fine mesh.
class Reference {
 public:
  /// That of a Riemann problem or of a piston. Throws InputError unless it describes the tube at t_final.
  static Reference exact(const Case& setup);
  /// The case itself at N nodes.
  static Reference fine_mesh(const Case& setup, int N, const StudyOptions& options);
  /// The exact solution where it applies, and otherwise Lagrange on a mesh that is quick to solve. Nothing if
  /// that
  /// does not finish in good time.
  static std::optional<Reference> independent(const Case& setup, const StudyOptions& options);

  /// The exact solution where it applies. Otherwise MUSCL, or Lagrange if a liquid meets a gas, on four times
  /// the mesh (twice, in a plane), which does not depend on the parameters that are being judged; or, should
  /// that break down, the case's own scheme.
  static Reference best_for(const Case& setup, const StudyOptions& options);

  /// "the exact solution", or "QGD at N = 32000"
  const std::string& name() const { return name_; }
  /// A fine mesh is interpolated linearly.
  Profile on(const Mesh& mesh, const std::stop_token& stop = {}) const;
  /// On the nodes of a case, which may be a plane.
  Profile on_nodes_of(const Case& setup, const std::stop_token& stop = {}) const;

  /// It has an empty name, and nothing can be measured against it.
  static Reference none() { return {}; }

 private:
  Reference() = default;

  std::string name_;
  double t_ = 0;
  std::optional<ExactSolution> exact_;
  std::shared_ptr<const Theory> theory_;
  Profile fine_;
};

/// The N on which so many runs of a plane take seconds. A tube keeps its own.
int quick_study_mesh(const Case& setup, std::size_t runs);

/// How one run of a study went.
struct Trial {
  Scheme scheme;
  RunStatus status = RunStatus::over_budget;
  std::int64_t steps = 0;
  Measures measures;                    ///< only if it finished
  std::vector<PressureReading> gauges;  ///< likewise, and only if they were asked for

  bool finished() const { return status == RunStatus::finished; }
  bool operator==(const Trial&) const = default;
};

/// Runs variations of one case's scheme against a reference, each within a budget of steps.
class Examiner {
 public:
  /// `largest_N` is the finest mesh that will be tried.
  Examiner(const Case& setup, int largest_N, const StudyOptions& options);
  /// With `Reference::none()`, its trials have no measures.
  Examiner(const Case& setup, Reference reference, const StudyOptions& options);

  const Reference& reference() const { return reference_; }
  /// On one thread; any number of threads may call it at once.
  Trial examine(const Scheme& scheme) const;
  /// The same, with a reading at each probe.
  Trial examine_with_gauges(const Scheme& scheme) const;

 private:
  Trial run_trial(const Scheme& scheme, std::function<void(const Solver&)> on_state) const;

  Case setup_;
  StudyOptions options_;
  Reference reference_;
  double budget_per_interval_;
};

}  // namespace mixtube
