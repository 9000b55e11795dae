#pragma once

#include <functional>

#include "core/fields/flow_reader.h"
#include "core/run/solver.h"

namespace mixtube {

/// Reads some fields at any place, from whatever step the solver has reached. The solver must outlive it.
class ProbeReader {
 public:
  ProbeReader(const Solver& solver, std::span<const Field> fields);

  /// A value for each field, linear between the nodes. They hold until the next call.
  std::span<const double> at(Point place);

 private:
  std::unique_ptr<const Flow> flow_;
  FlowReader reader_;
  std::vector<double> values_;
};

inline double field_at(const Solver& solver, Point place, Field field) {
  return ProbeReader(solver, {&field, 1}).at(place).front();
}

/// Writes a row of CSV for each state that it hears: t, and then each probe's primary fields. It keeps
/// little.
class ProbeTable {
 public:
  using Sink = std::function<void(std::string_view)>;

  /// The table of a run that is resumed has its header already.
  ProbeTable(const Case& setup, Sink sink, bool with_header = true);

  void add_row(const Solver& solver);
  void flush();

 private:
  Sink sink_;
  std::string waiting_;
};

/// Throws InputError, at `--probes`, for a case that has none.
void require_probes(const Case& setup);

}  // namespace mixtube
