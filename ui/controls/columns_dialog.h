#pragma once

#include <QComboBox>
#include <QDialog>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QScrollArea>

#include "core/io/tables/column_meaning.h"
#include "core/io/tables/data_import.h"

namespace mixtube::ui {

/// Asks how a table is to be read: its block and decimal mark, what its columns hold, in which units, and the
/// calibration of those in volts.
class ColumnsDialog : public QDialog {
  Q_OBJECT

 public:
  /// `reason` says why it has to ask, and the rows start from `first`.
  ColumnsDialog(std::shared_ptr<const DataFile> file, DataTarget target, const ColumnChoice& first,
                const QString& reason, QWidget* parent);

  const DataFile& file() const { return *file_; }
  /// Throws InputError for a faulty calibration, but not once the dialog has been accepted.
  ColumnChoice choice() const;

  /// The answers to `reading_wanted`.
  void show_file(std::shared_ptr<const DataFile> file);
  void show_problem(const QString& text) { problem_->setText(text); }

 signals:
  /// The file must be read again, with another block or decimal mark.
  void reading_wanted(const mixtube::DataReading& reading);

 private:
  struct Row {
    QLabel* span;
    QComboBox* quantity;
    QComboBox* unit;
    QLineEdit* gain;
    QLineEdit* offset;

    bool is_in_volts() const;
  };

  QLayout* make_reading_controls();
  void make_table(const ColumnChoice& first);
  Row make_row(std::size_t column, const ColumnMeaning& guess);
  void show_calibrations();

  std::shared_ptr<const DataFile> file_;
  DataTarget target_;
  DataReading reading_;
  std::vector<Row> rows_;
  std::array<QLabel*, 2> calibration_titles_{};
  QScrollArea* area_;
  QLabel* problem_;
  QPushButton* ok_ = nullptr;
};

}  // namespace mixtube::ui
