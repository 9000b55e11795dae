#include "ui/window/data_importer.h"

#include <QFileInfo>
#include <fstream>

#include "core/support/text.h"
#include "ui/controls/actions.h"
#include "ui/controls/file_dialogs.h"
#include "ui/figure/label.h"
#include "ui/session/captions.h"
#include "ui/session/paths.h"
#include "ui/views/probes_figure.h"

namespace mixtube::ui {
namespace {

QStringList table_suffixes() {
  return {"csv", "tsv", "txt", "dat", "tab", "xy", "tec"};
}

}  // namespace

DataImporter::DataImporter(Session& session, Stage& stage, QMenu& menu)
    : Banner("importing", "notice"), session_(session), stage_(stage) {
  QPushButton* change = add_button("read_differently", "Read it differently…",
                                   "Choose the table's block, decimal mark, columns and units.");
  connect(change, &QPushButton::clicked, this, &DataImporter::read_newest_again);
  add_close_button();
  add_action(menu, "import", "Overlay da&ta from a table…", Qt::CTRL | Qt::Key_I, [this] {
    const QString path = ask_open_path(window(), "Overlay data",
                                       "Tables (*." + table_suffixes().join(" *.") + ");;All files (*)");
    if (!path.isEmpty()) open(path);
  });
  QAction* again = add_action(menu, "import_again", "Read the last table di&fferently…", {},
                              [this] { read_newest_again(); });
  const auto offer_change = [this, change, again] {
    const bool has_file = !session_.data().empty() && !session_.data().back().path.empty();
    again->setEnabled(has_file && !reader_.running());
    change->setVisible(again->isEnabled());
  };
  offer_change();
  connect(&reader_, &BackgroundTask::changed, this, offer_change);
  connect(&session, &Session::data_changed, this, offer_change);
  connect(&reader_, &BackgroundTask::failed, this, [this](const QString& reason) {
    set_text({});
    dialog_ && dialog_->isVisible() ? dialog_->show_problem(reason) : stage_.show_error(reason);
  });
  connect(&session, &Session::data_changed, this, [this] { set_text({}); });
}

bool DataImporter::takes(const QString& path) {
  const QFileInfo file(path);
  if (table_suffixes().contains(file.suffix(), Qt::CaseInsensitive)) return true;
  if (!file.isFile() || QStringList{"json", "mixtube", "png"}.contains(file.suffix(), Qt::CaseInsensitive)) {
    return false;
  }
  // Programs give their tables any suffix, or none. A case has a brace near its start, and a picture is
  // binary.
  std::string start(4096, ' ');
  std::ifstream(native_path(path), std::ios::binary).read(start.data(), std::ssize(start));
  return start.find_first_of(std::string_view("{\0", 2)) == std::string::npos &&
         start.find_first_of("0123456789") != std::string::npos;
}

DataTarget DataImporter::target_along(std::string_view along) const {
  return {std::string(along), session_.document().current().has(Field::v),
          along == "t" ? recorded_field(session_.look("probes")) : Field::p};
}

void DataImporter::read(const QString& path, const DataReading& reading,
                        std::function<void(const File&)> done) {
  stage_.show_error({});
  set_text("Reading " + QFileInfo(path).fileName() + "…");
  reader_.start(
      [file = native_path(path), reading](const StudyOptions& options) {
        return std::make_shared<const DataFile>(read_table(file, reading, options.stop));
      },
      [this, done = std::move(done)](const File& file) {
        set_text({});
        done(file);
      });
}

void DataImporter::open(const QString& path) {
  if (session_.data().size() == DataSet::most_sets) {
    return stage_.show_error("Four sets of data are on show. Remove one first.");
  }
  const DataTarget target = target_along(info_of_view(stage_.current_view().key().toStdString()).data_along);
  read(path, {}, [this, path, target](const File& file) {
    Request request{path, target};
    const ColumnChoice own{headers_of(*file)};
    const QString name = QFileInfo(request.path).fileName();
    std::optional<std::string> reason = why_ambiguous_choice(own, request.target);
    const bool is_record = reason && request.target.along == "x" &&
                           (needs_calibration(own.headers, {"t"}) || !why_unusable(own.headers, "t"));
    if (is_record && !session_.document().current().probes.empty()) {
      stage_.show_view("probes");
      request.target = target_along("t");
      reason = why_ambiguous_choice(own, request.target);
    } else if (is_record) {
      reason = reason.value_or("") +
               ". A record in time belongs on the Probes tab, which appears once the case has a gauge";
    }
    if (file->mark_is_unknown) reason = doubt_of_mark(*file);
    if (reason) return ask(request, file, own, "In " + name + ", " + qt(*reason) + '.');
    QStringList lines;
    for (const Assumption& assumption : assumptions_made(*file, {}, own, request.target)) {
      lines << name + ": " + qt(assumption.text) + '.';
    }
    add(request, *file, own, lines);
  });
}

void DataImporter::read_newest_again() {
  if (session_.data().empty()) return;
  const DataSet& set = session_.data().back();
  const Request request{qt_path(set.path), target_along(set.along), true};
  read(request.path, set.reading,
       [this, request, headers = set.headers, scale = set.scale](const File& file) {
         ColumnChoice choice{headers_of(*file), scale};
         const std::vector<std::string_view> chosen = split(headers, ',');
         if (!headers.empty()) choice.headers.assign(chosen.begin(), chosen.end());
         ask(request, file, choice, "Choose how " + QFileInfo(request.path).fileName() + " is read.");
       });
}

void DataImporter::ask(const Request& request, const File& file, const ColumnChoice& first,
                       const QString& reason) {
  auto* dialog = new ColumnsDialog(file, request.target, first, reason, window());
  dialog_ = dialog;
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  connect(dialog, &ColumnsDialog::reading_wanted, this, [this, request](const DataReading& reading) {
    read(request.path, reading, [asking = dialog_](const File& again) {
      if (asking) asking->show_file(again);
    });
  });
  connect(dialog, &QDialog::accepted, this, [this, request, dialog] {
    QStringList lines;
    for (const std::string& remark : dialog->file().remarks) {
      lines << QFileInfo(request.path).fileName() + ": " + qt(remark) + '.';
    }
    add(request, dialog->file(), dialog->choice(), lines);
  });
  dialog->open();
}

void DataImporter::add(const Request& request, const DataFile& file, const ColumnChoice& choice,
                       QStringList lines) {
  try {
    DataSet set = import_data(file, native_path(request.path), choice, request.target);
    std::vector<DataSet> sets = session_.data();
    if (request.replaces_newest && !sets.empty() && sets.back().path == set.path) {
      const std::vector<Series>& before = sets.back().series;
      for (std::size_t i = 0; before.size() == set.series.size() && i < before.size(); ++i) {
        set.series[i].shift = before[i].shift;
      }
      sets.pop_back();
    }
    sets.push_back(set);
    session_.set_data(std::move(sets));
    const Case& setup = session_.document().current();
    const Range extent =
        set.along == "x" ? profile_extent(setup, session_.display().cut) : Range{0, setup.t_final};
    for (const std::string& warning : data_warnings(file, set, extent)) lines << qt(warning);
    show_field_of(set, lines);
    set_text(lines.join('\n'));
  } catch (const InputError& error) {
    stage_.show_error(request.path + ": " + error.what());
  }
}

/// Turns to a plot that has the set's points, or adds a line to say that there is none.
void DataImporter::show_field_of(const DataSet& set, QStringList& lines) {
  if (set.along == "x") {
    const std::vector<Field> plotted = request_for(session_.document().current(), session_.display()).fields;
    if (std::ranges::none_of(set.series, [&](const Series& each) {
          return std::count(plotted.begin(), plotted.begin() + plot_count, each.field) > 0;
        })) {
      lines << "No plot shows " + field_menu_text(set.series[0].field) + " now. Choose it under Fields.";
    }
    return stage_.show_view("profiles");
  }
  if (std::ranges::count(set.series, target_along("t").field, &Series::field) > 0) return;
  Look look = session_.look("probes");
  set_option(look, "probes", "field", info(set.series[0].field).key);
  session_.set_look("probes", look);
}

}  // namespace mixtube::ui
