#include "ui/export/vary_form.h"

#include <QGridLayout>

#include "core/case/parameter_table.h"
#include "core/support/errors.h"
#include "core/support/quantity.h"
#include "core/support/units.h"
#include "ui/controls/widgets.h"
#include "ui/export/web_page.h"
#include "ui/figure/label.h"
#include "ui/session/sweep_labels.h"

namespace mixtube::ui {

VaryForm::VaryForm(const Case& setup) : setup_(setup) {
  auto* grid = new QGridLayout(this);
  grid->setContentsMargins({});
  int column = 0;
  for (const char* heading : {"A slider for", "From", "To", "Values"}) {
    grid->addWidget(make_label(heading, "muted"), 0, column);
    grid->setColumnStretch(column, column == 0 ? 2 : 1);
    ++column;
  }
  while (rows_.size() < WebPage::most_keys) add_row();
  grid->addWidget(
      make_label(
          "Choose from the list, or type the path of any number in the case file, such as fluids.0.gamma.",
          "muted", true),
      grid->rowCount(), 0, 1, -1);
}

void VaryForm::add_row() {
  const Case& setup = setup_;
  const QString number = QString::number(rows_.size() + 1);
  const Row row{make_combo_box("vary_key" + number, "Key of slider " + number, {}), new QLineEdit,
                new QLineEdit, new QSpinBox};
  rows_.push_back(row);
  describe_widget(row.from, "vary_from" + number, "First value of slider " + number,
                  "A number, with a unit if you like.");
  describe_widget(row.to, "vary_to" + number, "Last value of slider " + number,
                  "A number, with a unit if you like.");
  describe_widget(row.count, "vary_count" + number, "Number of values of slider " + number, "Each is a run.");
  row.key->setEditable(true);
  row.key->setInsertPolicy(QComboBox::NoInsert);

  row.key->lineEdit()->setPlaceholderText("none");
  row.key->lineEdit()->setAccessibleName(row.key->accessibleName());
  row.key->addItem({});
  const auto offer = [&](std::string_view key, const Range& range) {
    row.key->addItem(qt(key), QStringList{qt(format_exact(range.low)), qt(format_exact(range.high))});
  };
  for (const SweepAxis& axis : physical_axes(setup)) {
    offer(axis.path, axis.range);
    row.key->setItemData(row.key->count() - 1, tooltip(to_plain(label_of(setup, axis).name)),
                         Qt::ToolTipRole);
  }
  for (const Parameter& each : parameters()) {
    if (!each.applies_to(setup.scheme.method) || each.is_switch()) continue;
    const double own = each.get(setup.scheme);
    const Range near{std::max(each.usual.low, own / 4),
                     std::min(each.usual.high, each.key == "N" ? own : 4 * own)};
    offer(each.key, each.key == "N" ? Range{std::round(near.low), own} : near.span() > 0 ? near : each.usual);
  }
  row.count->setRange(2, 99);
  row.count->setValue(rows_.size() == 1 ? 9 : 3);
  row.count->setKeyboardTracking(false);

  int column = 0;
  for (QWidget* widget : std::initializer_list<QWidget*>{row.key, row.from, row.to, row.count}) {
    static_cast<QGridLayout*>(layout())->addWidget(widget, static_cast<int>(rows_.size()), column++);
  }
  connect(row.key, &QComboBox::activated, this, [this, row](int index) {
    const QStringList ends = row.key->itemData(index).toStringList();
    row.from->setText(ends.value(0));
    row.to->setText(ends.value(1));
    emit changed();
  });
  for (QLineEdit* edit : {row.key->lineEdit(), row.from, row.to}) {
    connect(edit, &QLineEdit::textEdited, this, &VaryForm::changed);
  }
  connect(row.count, &QSpinBox::valueChanged, this, &VaryForm::changed);
}

std::vector<std::string> VaryForm::ranges() const {
  std::vector<std::string> texts;
  for (const Row& row : rows_) {
    const QString key = row.key->currentText().trimmed();
    if (key.isEmpty()) continue;
    const std::string unit = label_of(setup_, {.path = key.toStdString()}).unit;
    QStringList numbers;
    for (const QLineEdit* end : {row.from, row.to}) {
      const std::optional<double> number = parse_quantity(end->text().replace(',', '.').toStdString(), unit);
      if (!number) {
        throw InputError("type the first and the last value of " + key.toStdString() +
                         (unit.empty() ? ", as plain numbers" : ", in " + unit + " or with a unit"));
      }
      numbers << qt(format_exact(*number));
    }
    texts.push_back(
        (key + '=' + numbers.join(':') + ':' + QString::number(row.count->value())).toStdString());
  }
  return texts;
}

}  // namespace mixtube::ui
