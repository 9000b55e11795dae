#pragma once

#include <QDialog>

#include "ui/export/export_form.h"
#include "ui/export/web_page.h"
#include "ui/views/view.h"
#include "ui/workers/background_task.h"

namespace mixtube::ui {

/// The export settings beside a live preview.
class ExportDialog : public QDialog {
  Q_OBJECT

 public:
  ExportDialog(Session& session, View& view, QWidget* parent);
  ~ExportDialog() override;

  ExportSettings settings() const { return form_->settings(); }

  /// The view's scene, with its sequence if one is chosen and solved.
  Scene scene() const;

  /// Throws InputError if it cannot be made.
  WebPage web_page() const;

 signals:
  void save_requested();
  void copy_requested();

 protected:
  void resizeEvent(QResizeEvent* event) override;

 private:
  void show_preview();
  /// False while the chosen times are being solved. Throws InputError.
  bool solve_sequence();
  void copy_command();

  Session& session_;
  const View& view_;
  QString view_key_;
  Renderer renderer_;
  ExportForm* form_;
  QLabel* preview_;
  QLabel* remark_;
  QPushButton* save_;
  QPushButton* copy_;
  QPushButton* command_;
  std::vector<double> times_;
  FrameRequest request_;  ///< that the sequence was solved for
  std::vector<Scene> sequence_;
  QString failure_;
  BackgroundTask solver_;
};

}  // namespace mixtube::ui
