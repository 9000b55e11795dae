#pragma once

#include <QByteArray>
#include <QString>
#include <initializer_list>
#include <map>
#include <random>
#include <string>
#include <vector>

#include "core/case/case.h"
#include "core/fields/profile.h"
#include "core/run/run.h"

namespace mixtube::test {

/// A preset, or a case file, with `KEY=VALUE` settings applied.
Case case_with(const std::string& name, const std::vector<std::string>& settings = {});

/// A case of tests/data/hard, which break simple schemes.
Case hard_case(const std::string& name);

/// A case of tests/data/faults, which are easy to misread or to report wrongly.
Case fault_case(const std::string& name);

/// A case of tests/data/interfaces, where water meets air.
Case interface_case(const std::string& name, const std::vector<std::string>& settings = {});

/// The four pairs of fluids in the paper.
std::vector<std::vector<Fluid>> paper_fluid_pairs();

QString data_path(const QString& name);
QByteArray contents_of(const QString& path);
void save_to(const QString& path, const QByteArray& bytes);

/// Columns of numbers by their header; a cell that is not a number is NaN.
using Columns = std::map<std::string, std::vector<double>>;
Columns parse_csv(const QByteArray& csv);

void finish(Solver& solver);

/// What the tube contains, summed as the method conserves it.
Conserved<double> contents(const Solver& solver);

/// The mean error of a run that has finished, against the exact solution, as a part of the field's range.
double relative_error(const Case& setup, const Profile& profile, Field field);

class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}
  double uniform(double low, double high) {
    return low + (high - low) * static_cast<double>(engine_() >> 11) * 0x1p-53;
  }
  double log_uniform(double low, double high) { return low * std::pow(high / low, uniform(0, 1)); }
  std::size_t below(std::size_t count) { return engine_() % count; }

 private:
  std::mt19937_64 engine_;
};

}  // namespace mixtube::test
