#include "tests/support/qt_files.h"

#include "core/support/files.h"

namespace mixtube::test {

QString data_path(const QString& name) {
  return QString::fromStdString(stored_path(name.toStdString()));
}

QByteArray contents_of(const QString& path) {
  return QByteArray::fromStdString(whole_file(path.toStdString()));
}

void save_to(const QString& path, const QByteArray& bytes) {
  write_file(path.toStdString(), bytes.toStdString());
}

Columns parse_csv(const QByteArray& csv) {
  return csv_columns(csv.toStdString());
}

}  // namespace mixtube::test
