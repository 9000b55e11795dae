#include "ui/window/recent_cases.h"

#include <QCryptographicHash>
#include <QDir>
#include <QSettings>

#include "core/io/case_file.h"
#include "core/support/files.h"
#include "ui/figure/label.h"
#include "ui/session/paths.h"
#include "ui/window/recovery.h"

namespace mixtube::ui {
namespace {

constexpr const char* recent_key = "files/recent";

/// The newest first. The pattern also takes in the single file that release 1.0 kept.
QFileInfoList last_parameter_files() {
  return QDir(data_folder()).entryInfoList({"last-parameters*.json"}, QDir::Files, QDir::Time);
}

}  // namespace

void remember_file(const QString& path) {
  QSettings store;
  QStringList paths = QStringList{path} + store.value(recent_key).toStringList();
  paths.removeDuplicates();
  store.setValue(recent_key, QStringList(paths.mid(0, 8)));
}

QStringList recent_files() {
  QStringList paths = QSettings().value(recent_key).toStringList();
  paths.removeIf([](const QString& path) {
    std::error_code ignored;
    return !exists(native_path(path), ignored);
  });
  return paths;
}

void keep_last_parameters(const Document& document) {
  const Origin& origin = document.origin();
  const QString name = !origin.preset.isEmpty()
                           ? origin.preset
                           : QCryptographicHash::hash(to_json(origin.setup).c_str(), QCryptographicHash::Sha1)
                                 .toHex()
                                 .left(12);
  write_file(native_path(data_folder() + "/last-parameters-" + name + ".json"), to_json(document.current()));
}

bool holds_last_parameters(const QString& path) {
  return std::ranges::count(last_parameter_files(), path, &QFileInfo::absoluteFilePath) > 0;
}

void list_recent_cases(QMenu& menu, const std::function<void(const QString&)>& open) {
  menu.clear();
  const auto add = [&](QString text, const QString& path) {
    menu.addAction(text.replace('&', "&&"), &menu, [open, path] { open(path); });
  };
  for (const QString& path : recent_files()) add(path, path);
  if (!menu.isEmpty()) menu.addSeparator();
  for (const QFileInfo& file : last_parameter_files()) {
    try {
      const Case setup = read_case(native_path(file.filePath()));
      add("Last parameters on " + user_label(setup.title).left(80), file.filePath());
    } catch (const InputError&) {  // a later release's, perhaps
    }
  }
  menu.setEnabled(!menu.isEmpty());
}

}  // namespace mixtube::ui
