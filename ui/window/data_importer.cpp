#include "ui/window/data_importer.h"

#include <QFileInfo>

#include "ui/controls/actions.h"
#include "ui/controls/columns_dialog.h"
#include "ui/controls/file_dialogs.h"
#include "ui/figure/label.h"
#include "ui/session/captions.h"
#include "ui/session/paths.h"

namespace mixtube::ui {

DataImporter::DataImporter(Session& session, Stage& stage, QMenu& menu)
    : Banner("importing", "notice"), session_(session), stage_(stage) {
  add_close_button();
  add_action(menu, "import", "Overlay da&ta from a table…", Qt::CTRL | Qt::Key_I, [this] {
    const QString path =
        ask_open_path(window(), "Overlay data", "Tables (*.csv *.tsv *.txt *.dat);;All files (*)");
    if (!path.isEmpty()) open(path);
  });
  connect(&reader_, &BackgroundTask::failed, this, [this](const QString& reason) {
    set_text({});
    stage_.show_error(reason);
  });
  connect(&session, &Session::data_changed, this, [this] { set_text({}); });
}

bool DataImporter::takes(const QString& path) {
  return QStringList{"csv", "tsv", "txt", "dat"}.contains(QFileInfo(path).suffix(), Qt::CaseInsensitive);
}

void DataImporter::open(const QString& path) {
  if (session_.data().size() == DataSet::most_sets) {
    return stage_.show_error("Four sets of data are on show. Remove one first.");
  }
  stage_.show_error({});
  set_text("Reading " + QFileInfo(path).fileName() + "…");
  const std::string along(info_of_view(stage_.current_view().key().toStdString()).data_along);
  reader_.start(
      [file = native_path(path)](const StudyOptions& options) {
        return std::make_shared<const DataFile>(read_data_file(file, options.stop));
      },
      [this, path, along](const std::shared_ptr<const DataFile>& file) {
        set_text({});
        const std::optional<std::string> reason = why_ambiguous(headers_of(*file), along);
        if (!reason) return add(*file, path, headers_of(*file), along);
        auto* dialog = new ColumnsDialog(
            *file, along, "In " + QFileInfo(path).fileName() + ", " + qt(*reason) + '.', window());
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        connect(dialog, &QDialog::accepted, this, [=, this] { add(*file, path, dialog->headers(), along); });
        dialog->open();
      });
}

void DataImporter::add(const DataFile& file, const QString& path, const std::vector<std::string>& headers,
                       const std::string& along) {
  try {
    const DataSet set = make_data_set(file, native_path(path), headers, along);
    const Case& setup = session_.document().current();
    std::vector<DataSet> sets = session_.data();
    sets.push_back(set);
    session_.set_data(std::move(sets));
    QStringList lines;
    for (const std::string& warning : data_warnings(
             file, set,
             along == "x" ? profile_extent(setup, session_.display().cut) : Range{0, setup.t_final})) {
      lines << qt(warning);
    }
    const std::vector<Field> plotted = request_for(setup, session_.display()).fields;
    if (along == "x" && std::ranges::none_of(set.series, [&](const Series& each) {
          return std::count(plotted.begin(), plotted.begin() + plot_count, each.field) > 0;
        })) {
      lines << "No plot shows " + field_menu_text(set.series[0].field) + " now. Choose it under Fields.";
    }
    set_text(lines.join('\n'));
    if (along == "x") return stage_.show_view("profiles");
    Look look = session_.look("probes");
    const auto is_on_show = [&](const Series& each) {
      return info(each.field).key == option_of(look, "probes", "field");
    };
    if (std::ranges::none_of(set.series, is_on_show)) {
      set_option(look, "probes", "field", info(set.series[0].field).key);
    }
    session_.set_look("probes", look);
  } catch (const InputError& error) {
    stage_.show_error(path + ": " + error.what());
  }
}

}  // namespace mixtube::ui
