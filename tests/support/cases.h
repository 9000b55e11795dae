#pragma once

#include <bit>
#include <filesystem>
#include <initializer_list>
#include <map>
#include <random>
#include <string>
#include <string_view>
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

/// The path of a file or folder of tests/data.
std::string stored_path(const std::string& name);

/// The files of a folder of tests/data that have this extension, in order. Throws if there is none.
std::vector<std::filesystem::path> stored_files(const std::string& folder, const std::string& extension);

/// The cells of each row below the header of a CSV file of tests/data, which must have no quotes.
std::vector<std::vector<std::string>> stored_rows(const std::string& name);

std::string whole_file(const std::filesystem::path& path);

/// The text with `to` in the place of every `from`, which must not be empty.
std::string replaced(std::string text, std::string_view from, std::string_view to);

std::string utf16_bytes(std::u16string_view text, std::endian order);

/// Columns of numbers by their header; a cell that is not a number is NaN.
using Columns = std::map<std::string, std::vector<double>>;
Columns csv_columns(std::string_view csv);

void finish(Solver& solver);

/// What the tube contains, summed as the method conserves it.
Conserved<double> contents(const Solver& solver);

/// The mean error of a run that has finished, against the exact solution, as a part of the field's range.
double relative_error(const Case& setup, const Profile& profile, Field field);

/// A new, empty folder, which is removed with all that it holds.
class TemporaryFolder {
 public:
  TemporaryFolder();
  ~TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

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
