#pragma once

#include <QByteArray>
#include <QString>

#include "tests/support/cases.h"

// These give the suites that use Qt the files and tables of cases.h in Qt's types.
namespace mixtube::test {

QString data_path(const QString& name);
QByteArray contents_of(const QString& path);
void save_to(const QString& path, const QByteArray& bytes);
Columns parse_csv(const QByteArray& csv);

}  // namespace mixtube::test
