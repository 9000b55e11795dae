#pragma once

#include <QMenu>
#include <QPointer>

#include "core/io/tables/data_import.h"
#include "ui/controls/banner.h"
#include "ui/controls/columns_dialog.h"
#include "ui/window/stage.h"
#include "ui/workers/background_task.h"

namespace mixtube::ui {

/// Reads other people's data onto the plots. It is also the banner for what the user should know of it.
class DataImporter : public Banner {
 public:
  DataImporter(Session& session, Stage& stage, QMenu& menu);

  /// Whether a dropped file is a table, by its name or else by its start.
  static bool takes(const QString& path);
  void open(const QString& path);

 private:
  using File = std::shared_ptr<const DataFile>;

  struct Request {
    QString path;
    DataTarget target;
    bool replaces_newest =
        false;  ///< the newest set on show came from this file, and is to be read differently
  };

  DataTarget target_along(std::string_view along) const;
  void read(const QString& path, const DataReading& reading, std::function<void(const File&)> done);
  void read_newest_again();
  void ask(const Request& request, const File& file, const ColumnChoice& first, const QString& reason);
  void add(const Request& request, const DataFile& file, const ColumnChoice& choice, QStringList lines);
  void show_field_of(const DataSet& set, QStringList& lines);

  Session& session_;
  Stage& stage_;
  BackgroundTask reader_;
  QPointer<ColumnsDialog> dialog_;
};

}  // namespace mixtube::ui
