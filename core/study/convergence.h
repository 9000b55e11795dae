#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/study/reference.h"
#include "core/support/table.h"

namespace mixtube {

struct ConvergencePlan {
  std::vector<int> meshes;         ///< in rising order
  std::optional<int> reference_N;  ///< nothing: the exact solution

  bool operator==(const ConvergencePlan&) const = default;
};

/// From "250,500,1000" and "exact" or a number. An empty reference means the exact solution where it applies,
/// and otherwise eight times the finest mesh, or twice in a plane. Throws InputError.
ConvergencePlan plan_convergence(const Case& setup, std::string_view meshes, std::string_view reference = {});

struct Convergence {
  struct Row {
    int N;
    Measures measures;
    /// ln(e_before/e) / ln(N/N_before); nothing in the first row, or where an error is only rounding.
    std::array<std::optional<double>, primary_fields.size()> orders;
    double seconds = 0;  ///< of time stepping
  };

  std::string reference;
  std::array<double, primary_fields.size()> scales{};  ///< see `field_scale`
  std::vector<Row> rows;

  /// Whether the error is more than rounding.
  bool is_resolved(const Row& row, std::size_t field) const {
    return row.measures.errors[field] > 1e-9 * scales[field];
  }
  Table table() const;
};

/// Throws StudyBreakdown if any mesh breaks down.
Convergence study_convergence(const Case& setup, const ConvergencePlan& plan,
                              const StudyOptions& options = {});

}  // namespace mixtube
