#pragma once

#include <functional>

#include "core/run/solver.h"

namespace mixtube {

/// The fields at one place, linear between its two nodes.
class ProbeReading {
 public:
  ProbeReading(const Solver& solver, double x);
  /// In a tube or a plane. The solver must not step while this is in use.
  ProbeReading(const Solver& solver, const Probe& probe);

  double operator[](Field field) const;

 private:
  const Case& setup_;
  Mixture mixture_;
  Node<double> left_, right_;
  double x_, along_;
  double y_ = 0;
  const State* plane_ = nullptr;
};

/// Writes a row of CSV for each state that it hears: t, and then each probe's primary fields. It keeps
/// little.
class ProbeTable {
 public:
  using Sink = std::function<void(std::string_view)>;

  ProbeTable(const Case& setup, Sink sink);

  void add_row(const Solver& solver);
  void flush();

 private:
  Sink sink_;
  std::string waiting_;
};

}  // namespace mixtube
