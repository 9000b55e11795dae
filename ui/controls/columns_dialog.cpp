#include "ui/controls/columns_dialog.h"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QPushButton>

#include "core/io/tables/calibration.h"
#include "core/support/errors.h"
#include "core/support/text.h"
#include "core/support/units.h"
#include "ui/controls/widgets.h"
#include "ui/figure/label.h"
#include "ui/session/captions.h"

namespace mixtube::ui {
namespace {

QString span_text(const std::vector<double>& values) {
  Range range;
  for (const double value : values) {
    if (!std::isnan(value)) range.include(value);
  }
  return range.empty() ? "no numbers"
                       : qt(format_number(range.low, 6) + " to " + format_number(range.high, 6));
}

/// One spelling of each unit of the quantity; a field may also be in volts.
void list_units(QComboBox& box, const std::string& key) {
  box.clear();
  box.setEnabled(!key.empty());
  if (key.empty()) return;
  const std::string_view si = si_unit_of(key);
  box.addItem(qt(si), "");
  std::pair<double, double> last{1, 0};
  for (const TypedUnit& unit : typed_units()) {
    if (unit.si == si &&
        std::exchange(last, {unit.factor, unit.offset}) != std::pair(unit.factor, unit.offset)) {
      box.addItem(qt(unit.symbol), qt(unit.symbol));
    }
  }
  if (key == "x" || key == "t") return;
  box.insertItem(1, "volts", "V");
  box.insertItem(2, "millivolts", "mV");
}

QLineEdit* make_calibration_edit(const QString& name, const QString& title, const QString& example,
                                 const QString& help) {
  auto* edit = new QLineEdit;
  describe_widget(edit, name, title, help);
  edit->setPlaceholderText(example);
  edit->setFixedWidth(140);
  return edit;
}

}  // namespace

bool ColumnsDialog::Row::is_in_volts() const {
  return unit->currentData() == "V" || unit->currentData() == "mV";
}

ColumnsDialog::ColumnsDialog(std::shared_ptr<const DataFile> file, DataTarget target,
                             const ColumnChoice& first, const QString& reason, QWidget* parent)
    : QDialog(parent),
      file_(std::move(file)),
      target_(std::move(target)),
      reading_(file_->reading),
      area_(new QScrollArea),
      problem_(make_label({}, "error", true)) {
  setObjectName("columns_dialog");
  setWindowTitle("What do the columns hold?");
  problem_->setObjectName("columns_problem");
  area_->setWidgetResizable(true);
  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
  ok_ = buttons->button(QDialogButtonBox::Ok);
  ok_->setObjectName("columns_ok");
  auto* layout = new QVBoxLayout(this);
  layout->addWidget(make_label(reason, "", true));
  layout->addLayout(make_reading_controls());
  layout->addWidget(area_, 1);
  layout->addWidget(problem_);
  layout->addWidget(buttons);
  make_table(first);
  connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
  connect(buttons, &QDialogButtonBox::accepted, this, [this] {
    try {
      const std::optional<std::string> fault = why_unusable_choice(choice(), target_);
      fault ? show_problem(as_sentence(*fault)) : accept();
    } catch (const InputError& error) {
      show_problem(as_sentence(error.what()));
    }
  });
}

QLayout* ColumnsDialog::make_reading_controls() {
  auto* form = new QFormLayout;
  const auto read_again = [this] {
    ok_->setEnabled(false);
    emit reading_wanted(reading_);
  };
  if (const std::size_t count = file_->blocks.size(); count > 0) {
    constexpr std::size_t most_listed = 5000;
    QComboBox* block = make_combo_box("data_block", "Block", {});
    for (std::size_t i = 1; i <= count; ++i) {
      if (i > most_listed && i != count) continue;
      const QString label = qt(file_->blocks[i - 1]).simplified().left(50);
      block->addItem(QString("%1 of %2").arg(i).arg(count) + (label.isEmpty() ? "" : ": " + label),
                     qulonglong{i});
    }
    block->addItem("all, merged", qulonglong{DataReading::all_blocks});
    block->setCurrentIndex(block->findData(qulonglong{reading_.block}));
    form->addRow(make_label("Block"), block);
    connect(block, &QComboBox::activated, this, [this, block, read_again] {
      reading_.block = block->currentData().toULongLong();
      read_again();
    });
  }
  if (reading_.decimal_mark != 0) {
    QComboBox* mark = make_combo_box("data_decimal", "Decimal mark", {});
    mark->addItem("point, as in 1,234.5", "point");
    mark->addItem("comma, as in 1.234,5", "comma");
    mark->setCurrentIndex(reading_.decimal_mark == ',' ? 1 : 0);
    form->addRow(make_label("Decimal mark"), mark);
    connect(mark, &QComboBox::activated, this, [this, read_again](int index) {
      reading_.decimal_mark = index == 1 ? ',' : '.';
      read_again();
    });
  }
  return form;
}

void ColumnsDialog::make_table(const ColumnChoice& first) {
  auto* table = new QWidget;
  auto* grid = new QGridLayout(table);
  grid->setContentsMargins({});
  calibration_titles_ = {make_label("Gain", "muted"), make_label("Value at 0 V", "muted")};
  int place = 0;
  for (QLabel* title :
       {make_label("Column", "muted"), make_label("Numbers", "muted"), make_label("Holds", "muted"),
        make_label("Unit", "muted"), calibration_titles_[0], calibration_titles_[1]}) {
    grid->addWidget(title, 0, place++);
  }
  std::vector<std::string> headers = first.headers;
  if (std::ranges::all_of(headers, &std::string::empty)) {
    headers = {target_.along, std::string(info(target_.field).key)};
  }
  headers.resize(file_->columns.size());
  std::vector<ColumnMeaning> guesses = meanings_of(headers, target_.along, target_.has_v);
  const bool wants_volts = !first.scale.empty() || std::ranges::none_of(guesses, &ColumnMeaning::is_field);
  const std::vector<Calibration> calibrations = parse_calibrations(first.scale);
  std::size_t calibrated = 0;
  rows_.clear();
  for (std::size_t k = 0; k < guesses.size(); ++k) {
    if (guesses[k].is_signal && guesses[k].key.empty() && wants_volts) {
      guesses[k].key = info(target_.field).key;
    }
    const Row& row = rows_.emplace_back(make_row(k, guesses[k]));
    const std::string& own = file_->columns[k].header;
    place = 0;
    for (QWidget* part : std::initializer_list<QWidget*>{
             make_label(own.empty() ? QString("Column %1").arg(k + 1) : user_label(own).left(30)), row.span,
             row.quantity, row.unit, row.gain, row.offset}) {
      grid->addWidget(part, static_cast<int>(k) + 1, place++);
    }
    if (!row.is_in_volts() || calibrations.empty()) continue;
    const Calibration& known = calibrations[std::min(calibrated++, calibrations.size() - 1)];
    row.gain->setText(qt(format_quantity(known.gain, known.si_unit.value_or(""), 12)));
    row.offset->setText(qt(format_quantity(known.offset, known.si_unit.value_or(""), 12)));
  }
  grid->setRowStretch(grid->rowCount(), 1);
  area_->setWidget(table);
  show_calibrations();
}

ColumnsDialog::Row ColumnsDialog::make_row(std::size_t column, const ColumnMeaning& guess) {
  const QString name = QString("column%1").arg(column + 1);
  const Row row{
      make_label(span_text(file_->columns[column].values), "muted"),
      make_combo_box(name, "What " + name + " holds", {}),
      make_combo_box(name + "_unit", "Unit of " + name, {}),
      make_calibration_edit(
          name + "_gain", "Gain of " + name, "such as 50 kPa/V",
          "What one volt stands for, such as 50 kPa/V; or the gauge's sensitivity, such as 100 mV/psi."),
      make_calibration_edit(
          name + "_offset", "Offset of " + name, "0",
          "The value at 0 V. For a gauge that reads 0 V before the shot, give the initial pressure.")};
  row.quantity->addItem("leave out", "");
  row.quantity->addItem(target_.along == "x" ? "Place x" : "Time t", qt(target_.along));
  for (const FieldInfo& field : all_fields()) {
    if (target_.has_v || !field.of_plane) {
      row.quantity->addItem(field_menu_text(field.field), qt(field.key));
    }
  }
  row.unit->setMinimumContentsLength(8);
  row.quantity->setCurrentIndex(std::max(0, row.quantity->findData(qt(guess.key))));
  list_units(*row.unit, row.quantity->currentData().toString().toStdString());
  const TypedUnit* unit = guess.is_signal && guess.unit == nullptr ? find_unit("V") : guess.unit;
  for (int i = 1; unit != nullptr && i < row.unit->count(); ++i) {
    const TypedUnit* listed = find_unit(row.unit->itemData(i).toString().toStdString());
    if (listed->si == unit->si && listed->factor == unit->factor && listed->offset == unit->offset) {
      row.unit->setCurrentIndex(i);
    }
  }
  const ColumnMeaning own = meaning_of(file_->columns[column].header);
  const QString volts = !own.is_signal ? "" : own.unit == nullptr ? "V" : qt(own.unit->symbol);
  connect(row.quantity, &QComboBox::currentIndexChanged, this, [row, volts] {
    list_units(*row.unit, row.quantity->currentData().toString().toStdString());
    row.unit->setCurrentIndex(std::max(0, row.unit->findData(volts)));
  });
  connect(row.unit, &QComboBox::currentIndexChanged, this, &ColumnsDialog::show_calibrations);
  return row;
}

void ColumnsDialog::show_calibrations() {
  for (const Row& row : rows_) {
    row.gain->setVisible(row.is_in_volts());
    row.offset->setVisible(row.is_in_volts());
  }
  for (QLabel* title : calibration_titles_) title->setVisible(std::ranges::any_of(rows_, &Row::is_in_volts));
  area_->setMinimumWidth(area_->widget()->sizeHint().width() + 24);
}

void ColumnsDialog::show_file(std::shared_ptr<const DataFile> file) {
  const bool same_columns = headers_of(*file) == headers_of(*file_);
  file_ = std::move(file);
  if (!same_columns) make_table({headers_of(*file_)});
  for (std::size_t k = 0; k < rows_.size(); ++k) rows_[k].span->setText(span_text(file_->columns[k].values));
  show_problem({});
  ok_->setEnabled(true);
}

ColumnChoice ColumnsDialog::choice() const {
  ColumnChoice choice;
  for (const Row& row : rows_) {
    const QString unit = row.unit->currentData().toString();
    choice.headers.push_back(
        (row.quantity->currentData().toString() + (unit.isEmpty() ? "" : " (" + unit + ')')).toStdString());
    if (!row.is_in_volts()) continue;
    const std::string column = "column " + std::to_string(choice.headers.size());
    if (row.gain->text().trimmed().isEmpty()) {
      throw InputError(column + " is in volts; give its gain, or leave it out");
    }
    if (!choice.scale.empty()) choice.scale += ';';
    choice.scale += naming_errors(column, [&] {
      return parse_calibration(row.gain->text().toStdString(), row.offset->text().toStdString()).text();
    });
  }
  return choice;
}

}  // namespace mixtube::ui
