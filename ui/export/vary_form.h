#pragma once

#include <QComboBox>
#include <QLineEdit>
#include <QSpinBox>
#include <QWidget>
#include <vector>

#include "core/case/case.h"

namespace mixtube::ui {

/// Asks which keys get a slider on a web page, and over what values.
class VaryForm : public QWidget {
  Q_OBJECT

 public:
  explicit VaryForm(const Case& setup);

  /// As `--vary` takes them. Throws InputError for a row that lacks a number.
  std::vector<std::string> ranges() const;

 signals:
  void changed();

 private:
  struct Row {
    QComboBox* key;
    QLineEdit *from, *to;
    QSpinBox* count;
  };

  void add_row();

  Case setup_;

  std::vector<Row> rows_;
};

}  // namespace mixtube::ui
