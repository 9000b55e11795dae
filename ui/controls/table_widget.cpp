#include "ui/controls/table_widget.h"

#include <QEvent>
#include <QHeaderView>

#include "core/support/units.h"
#include "ui/figure/label.h"

namespace mixtube::ui {

TableWidget::TableWidget(const QString& accessible_name) {
  setAccessibleName(accessible_name);
  setEditTriggers(NoEditTriggers);
  setTabKeyNavigation(false);
  setWordWrap(false);
  setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
  horizontalHeader()->setMinimumSectionSize(10);
  verticalHeader()->hide();
  verticalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
  horizontalHeader()->setSectionResizeMode(QHeaderView::Fixed);
}

void TableWidget::show_table(const Table& table) {
  setRowCount(static_cast<int>(table.rows.size()));
  setColumnCount(static_cast<int>(table.header.size()));
  QStringList header;
  for (const std::string& title : table.header) header << qt(title);
  setHorizontalHeaderLabels(header);
  for (int row = 0; row < rowCount(); ++row) {
    for (int column = 0; column < columnCount(); ++column) {
      const Cell& cell = table.rows[row][column];
      auto* entry = new QTableWidgetItem;
      if (const auto* number = std::get_if<double>(&cell)) entry->setText(qt(format_number(*number, 5)));
      if (const auto* text = std::get_if<std::string>(&cell)) entry->setText(qt(*text));
      entry->setTextAlignment(Qt::AlignCenter);
      setItem(row, column, entry);
    }
  }
  resizeRowsToContents();
  fit_columns();
  setVisible(rowCount() > 0);
  updateGeometry();
}

/// Each column has the width of its text and an equal share of the rest. A number that was cut short would
/// read as another.
void TableWidget::fit_columns() {
  std::vector<int> widths(columnCount());
  int spare = viewport()->width();
  for (int column = 0; column < columnCount(); ++column) {
    widths[column] = std::max(sizeHintForColumn(column), horizontalHeader()->sectionSizeHint(column));
    spare -= widths[column];
  }
  for (int column = 0; column < columnCount(); ++column) {
    const int share = std::max(spare, 0) / (columnCount() - column);
    setColumnWidth(column, widths[column] + share);
    spare -= share;
  }
}

void TableWidget::resizeEvent(QResizeEvent* event) {
  QTableWidget::resizeEvent(event);
  fit_columns();
}

void TableWidget::changeEvent(QEvent* event) {
  QTableWidget::changeEvent(event);
  if (event->type() != QEvent::FontChange) return;
  resizeRowsToContents();
  updateGeometry();
}

QSize TableWidget::sizeHint() const {
  const int rows = std::min(rowCount(), 10);
  return {400,
          horizontalHeader()->sizeHint().height() + rows * (rows > 0 ? rowHeight(0) : 0) + 2 * frameWidth()};
}

}  // namespace mixtube::ui
