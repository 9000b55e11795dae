#pragma once

#include <QTableWidget>

#include "core/support/table.h"

namespace mixtube::ui {

/// A read-only table that is just as high as its rows, up to ten of them.
class TableWidget : public QTableWidget {
 public:
  explicit TableWidget(const QString& accessible_name);

  void show_table(const Table& table);
  QSize sizeHint() const override;

 protected:
  void resizeEvent(QResizeEvent* event) override;
  void changeEvent(QEvent* event) override;
  QSize minimumSizeHint() const override { return {100, sizeHint().height()}; }

 private:
  void fit_columns();
};

}  // namespace mixtube::ui
