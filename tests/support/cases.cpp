#include "tests/support/cases.h"

#include <QFile>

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
  return read_case(data_path("hard/").toStdString() + name + ".json");
}

Case fault_case(const std::string& name) {
  return read_case(data_path("faults/").toStdString() + name + ".json");
}

std::vector<std::vector<Fluid>> paper_fluid_pairs() {
  return {load_case("A").fluids, load_case("C").fluids, load_case("F").fluids, load_case("G").fluids};
}

QString data_path(const QString& name) {
  return SOURCE_DIR "/tests/data/" + name;
}

QByteArray contents_of(const QString& path) {
  return QByteArray::fromStdString(read_file_start(path.toStdString(), 1 << 28));
}

void save_to(const QString& path, const QByteArray& bytes) {
  write_file(path.toStdString(), bytes.toStdString());
}

Columns parse_csv(const QByteArray& csv) {
  const QByteArrayList lines = csv.trimmed().split('\n');
  std::vector<std::string_view> header, cells;
  split_cells(lines.front().constData(), ',', header);
  Columns columns;
  for (const QByteArray& line : lines.mid(1)) {
    split_cells(line.constData(), ',', cells);
    for (std::size_t i = 0; i < header.size(); ++i) {
      columns[std::string(header[i])].push_back(parse_number(cells.at(i)).value_or(std::nan("")));
    }
  }
  return columns;
}

Case interface_case(const std::string& name, const std::vector<std::string>& settings) {
  return case_with(data_path("interfaces/").toStdString() + name + ".json", settings);
}

Conserved<double> contents(const Solver& solver) {
  Conserved<double> sum{};
  for_each_piece(solver.setup().mesh(), solver.checkpoint(),
                 [&](const Range& /*stretch*/, double volume, const Conserved<double>& state) {
                   sum = sum + volume * state;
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

}  // namespace mixtube::test
