#pragma once

#include <QMenu>
#include <QProgressBar>

#include "ui/controls/banner.h"
#include "ui/export/export_settings.h"
#include "ui/export/web_page.h"
#include "ui/window/stage.h"

namespace mixtube::ui {

/// The window's export commands. It is also the banner that shows their progress and outcome.
class Exporter : public Banner {
  Q_OBJECT

 public:
  Exporter(Session& session, Stage& stage, QMenu& menu);

  // Each exports from the current view, in the background.
  void export_to(const QString& path, const ExportSettings& settings, std::vector<Scene> sequence = {});
  /// `plan` may throw InputError, which is then shown.
  void export_web_page_to(const QString& path, const std::function<WebPage()>& plan);
  void export_data_to(const QString& path);
  /// The current preset as the paper shows it, whatever has been changed since.
  void export_paper_figure_to(const QString& path);
  void copy(const ExportSettings& settings, std::vector<Scene> sequence = {});

  /// Those that also belong in the menu of a right-click on a figure.
  const QList<QAction*>& figure_actions() const { return figure_actions_; }
  bool busy() const { return writer_.running() || movie_ != nullptr; }

  /// Asks if an export is under way. False if the user wants to wait for it.
  bool may_abandon();

 private:
  void open_dialog();
  Scene scene_with(std::vector<Scene> sequence) const;
  /// Empty if there is nothing to export yet, or the user declines.
  QString ask_path(QWidget* parent, const QStringList& suffixes, const QString& filter);
  void begin(const QString& path, const std::function<void()>& work);
  void write(const QString& path, const std::function<QByteArray()>& bytes);
  void end(const QString& path, const QString& failure);
  void announce(const QString& news, const QString& remark);

  Session& session_;
  Stage& stage_;
  BackgroundTask writer_;
  std::unique_ptr<MovieExport> movie_;
  QString path_;
  QString remark_;  ///< to add to the news that it is saved
  QProgressBar* progress_;
  QPushButton* cancel_;
  QTimer fade_;
  QList<QAction*> figure_actions_;
};

}  // namespace mixtube::ui
