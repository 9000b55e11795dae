#include "ui/controls/file_dialogs.h"

#include <QFileDialog>
#include <QSettings>

namespace mixtube::ui {
namespace {

constexpr const char* folder_key = "files/folder";

QString chosen_path(QFileDialog& dialog) {
  if (dialog.exec() != QDialog::Accepted) return {};
  QString path = dialog.selectedFiles().value(0);
  QSettings().setValue(folder_key, QFileInfo(path).absolutePath());
  return path;
}

}  // namespace

QString ask_open_path(QWidget* parent, const QString& title, const QString& filter) {
  QFileDialog dialog(parent, title, QSettings().value(folder_key).toString(), filter + ";;All files (*)");
  dialog.setFileMode(QFileDialog::ExistingFile);
  return chosen_path(dialog);
}

QString ask_save_path(QWidget* parent, const QString& title, const QString& stem, const QString& suffix,
                      const QString& filter) {
  QFileDialog dialog(parent, title, QSettings().value(folder_key).toString(), filter);
  dialog.setAcceptMode(QFileDialog::AcceptSave);
  dialog.setDefaultSuffix(suffix);
  dialog.selectFile(suffix.isEmpty() ? stem : stem + '.' + suffix);
  return chosen_path(dialog);
}

}  // namespace mixtube::ui
