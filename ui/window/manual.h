#pragma once

#include <QDialog>
#include <QLineEdit>
#include <QListWidget>
#include <QTextBrowser>

namespace mixtube::ui {

/// The folder that holds README.md and docs: where the program is installed, or else the source tree that it
/// was built in. Empty if there is none.
QString manual_folder();

/// Shows the manual's Markdown pages, with their list and a search. It loads nothing from outside their
/// folder.
class ManualWindow : public QDialog {
  Q_OBJECT

 public:
  ManualWindow(const QString& folder, QWidget* parent);

  /// "planes.md", or "planes.md#drawing", among the docs.
  void show_page(const QString& page);

 private:
  void list_pages();
  void follow_link(const QUrl& link);
  void load(const QString& path, const QString& anchor);
  void search();
  void find_next();

  QString folder_, path_;
  std::vector<std::pair<QString, int>> history_;  ///< pages that were left by a link, and how far down
  QLineEdit* search_;
  QListWidget* pages_;
  QTextBrowser* text_;
  QPushButton* back_;
};

}  // namespace mixtube::ui
