#pragma once

#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QWidget>
#include <vector>

#include "ui/controls/widgets.h"
#include "ui/export/export_settings.h"
#include "ui/export/vary_form.h"
#include "ui/views/view.h"

namespace mixtube::ui {

/// The controls for ExportSettings.
class ExportForm : public QWidget {
  Q_OBJECT

 public:
  ExportForm(const View& view, const ExportSettings& initial);

  ExportSettings settings() const;
  /// Shows the height that the panels have given the page.
  void show_height(int pixels);
  void use_limits();

  /// Those of a sequence; none for the time on show. Throws InputError for a text that gives no valid times.
  std::vector<double> times() const;
  void show_times(const std::vector<double>& times);

  /// Those of a web page, as `--vary` takes them.
  std::vector<std::string> ranges() const { return vary_->ranges(); }

 signals:
  void changed();

 private:
  void build_times_row(const View& view);
  void build_page_rows();
  void build_content_rows(const Figure& figure);
  void build_movie_rows();
  QDoubleSpinBox* make_number(const QString& name, const QString& label, const Range& range,
                              int decimals) const;
  QCheckBox* make_switch(const QString& name, const QString& text) const;
  void add_pair(const QString& label, QWidget* first, QWidget* second);
  void show_settings(const ExportSettings& shown);
  void show_rows();
  void follow_edit();
  void follow_format();

  QString view_;
  ExportSettings last_;
  bool filling_ = false;
  QFormLayout* form_;
  QComboBox *format_, *preset_ = nullptr, *unit_ = nullptr, *layout_ = nullptr;
  QDoubleSpinBox *width_ = nullptr, *height_ = nullptr, *dpi_ = nullptr, *font_ = nullptr;
  QDoubleSpinBox *seconds_ = nullptr, *rate_ = nullptr;
  QCheckBox *title_ = nullptr, *caption_ = nullptr, *strip_ = nullptr, *zoomed_ = nullptr,
            *follows_ = nullptr;
  std::vector<QCheckBox*> plots_;
  QComboBox* frames_ = nullptr;
  QLineEdit* times_ = nullptr;
  double t_final_ = 0;
  VaryForm* vary_ = nullptr;
  int times_row_ = 0, plots_row_ = 0;
};

}  // namespace mixtube::ui
