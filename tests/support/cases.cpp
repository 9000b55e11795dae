#include "tests/support/cases.h"

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <random>
#include <stdexcept>
#include <system_error>

#include "core/io/case_file.h"
#include "core/io/presets.h"
#include "core/io/settings.h"
#include "core/io/tables/dialect.h"
#include "core/run/contents.h"
#include "core/study/reference.h"
#include "core/support/files.h"
#include "core/support/text.h"

namespace mixtube::test {

Case case_with(const std::string& name, const std::vector<std::string>& settings) {
  Case setup = load_case(name);
  for (const std::string& setting : settings) apply_setting(setup, setting);
  return setup;
}

Case hard_case(const std::string& name) {
  return read_case(stored_path("hard/") + name + ".json");
}

Case fault_case(const std::string& name) {
  return read_case(stored_path("faults/") + name + ".json");
}

std::vector<std::vector<Fluid>> paper_fluid_pairs() {
  return {load_case("A").fluids, load_case("C").fluids, load_case("F").fluids, load_case("G").fluids};
}

std::string stored_path(const std::string& name) {
  return SOURCE_DIR "/tests/data/" + name;
}

std::vector<std::filesystem::path> stored_files(const std::string& folder, const std::string& extension) {
  std::vector<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::directory_iterator(stored_path(folder))) {
    if (entry.path().extension() == extension) files.push_back(entry.path());
  }
  if (files.empty()) throw std::runtime_error(stored_path(folder) + " has no file that ends in " + extension);
  std::ranges::sort(files);
  return files;
}

std::vector<std::vector<std::string>> stored_rows(const std::string& name) {
  const std::string text = whole_file(stored_path(name));
  const std::vector<std::string_view> lines = split(trimmed(text), '\n');
  std::vector<std::vector<std::string>> rows;
  for (std::size_t row = 1; row < lines.size(); ++row) {
    const std::vector<std::string_view> cells = split(lines[row], ',');
    rows.emplace_back(cells.begin(), cells.end());
  }
  return rows;
}

std::string whole_file(const std::filesystem::path& path) {
  return read_file_start(path, 1 << 28);
}

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

std::string utf16_bytes(std::u16string_view text, std::endian order) {
  const int first_shift = order == std::endian::big ? 8 : 0;
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(unit >> first_shift);
    bytes += static_cast<char>(unit >> (8 - first_shift));
  }
  return bytes;
}

Columns csv_columns(std::string_view csv) {
  const std::vector<std::string_view> lines = split(trimmed(csv), '\n');
  std::vector<std::string_view> header, cells;
  split_cells(lines.at(0), ',', header);
  Columns columns;
  for (std::size_t row = 1; row < lines.size(); ++row) {
    split_cells(lines[row], ',', cells);
    for (std::size_t i = 0; i < header.size(); ++i) {
      columns[std::string(header[i])].push_back(parse_number(cells.at(i)).value_or(std::nan("")));
    }
  }
  return columns;
}

Case interface_case(const std::string& name, const std::vector<std::string>& settings) {
  return case_with(stored_path("interfaces/") + name + ".json", settings);
}

Conserved<double> contents(const Solver& solver) {
  Conserved<double> sum{};
  for_each_piece(solver.domain().axes().front().mesh, solver.checkpoint(),
                 [&](const Range& /*stretch*/, double volume, const NodeState& state) {
                   sum = sum + volume * along_x(state);
                 });
  return sum;
}

double relative_error(const Case& setup, const Profile& profile, Field field) {
  const Profile exact = Reference::exact(setup).on(setup.mesh());
  return mean_error(profile[field], exact[field]) / field_scale(field, exact[field]);
}

void finish(Solver& solver) {
  while (solver.running()) solver.step();
}

TemporaryFolder::TemporaryFolder() {
  std::random_device random;
  do {
    path_ = std::filesystem::temp_directory_path() / ("mixtube-test-" + std::to_string(random()));
  } while (!std::filesystem::create_directory(path_));
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

}  // namespace mixtube::test
