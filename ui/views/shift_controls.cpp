#include "ui/views/shift_controls.h"

#include <QHBoxLayout>

#include "core/support/errors.h"
#include "core/support/text.h"
#include "core/support/units.h"
#include "ui/controls/widgets.h"
#include "ui/figure/label.h"
#include "ui/session/captions.h"

namespace mixtube::ui {

ShiftControls::ShiftControls(Session& session, std::function<std::shared_ptr<const Recording>()> recording)
    : session_(session),
      recording_(std::move(recording)),
      record_(make_combo_box("shifted_record", "Record to shift", {})),
      edit_(new QLineEdit),
      fit_each_(make_button("fit_each_shift", "Fit each", "Finds a shift of its own for each record.")) {
  describe_widget(edit_, "shift", "Shift in time",
                  "Is added to the measured times, such as 1.5 ms. Dragging the points changes it too.");
  edit_->setFixedWidth(110);
  record_->setMinimumContentsLength(12);
  QPushButton* fit = make_button("fit_shift", "Fit",
                                 "Finds the shift that brings the chosen records nearest to their gauges.");
  auto* row = new QHBoxLayout(this);
  row->setContentsMargins({});
  for (QWidget* part :
       std::initializer_list<QWidget*>{make_label("Shift", "muted"), record_, edit_, fit, fit_each_}) {
    row->addWidget(part);
  }
  connect(&session, &Session::look_changed, this, &ShiftControls::show_shift);
  connect(&session, &Session::data_changed, this, &ShiftControls::show_shift);
  connect(record_, &QComboBox::activated, this, &ShiftControls::show_shift);
  connect(fit, &QPushButton::clicked, this, &ShiftControls::fit_chosen);
  connect(fit_each_, &QPushButton::clicked, this, &ShiftControls::fit_each);
  connect(edit_, &QLineEdit::editingFinished, this, [this] {
    try {
      if (edit_->isModified()) set_shift(parse_limit(edit_->text().toStdString(), "s").value_or(0));
      show_shift();
    } catch (const InputError& error) {
      emit refused(QString("The shift is not taken: %1.").arg(error.what()));
    }
  });
}

Field ShiftControls::field() const {
  return recorded_field(session_.look("probes"));
}

std::optional<std::size_t> ShiftControls::chosen() const {
  const int index = record_->currentIndex();
  return index > 0 ? std::optional(static_cast<std::size_t>(index - 1)) : std::nullopt;
}

/// The channels of one file share a clock, so they move together at first. Of several files, or of records
/// that have their own shifts, the newest record is chosen.
void ShiftControls::list_records() {
  QStringList names;
  int files = 0;
  bool has_own_shift = false;
  for (const DataSet& set : session_.data()) {
    const auto count = set.along == "t" ? std::ranges::count(set.series, field(), &Series::field) : 0;
    files += count > 0 ? 1 : 0;
    for (const Series& series : set.series) {
      if (count == 0 || series.field != field()) continue;
      names << qt(count == 1 || series.header.empty() ? set.name : series.header + ", " + set.name);
      has_own_shift = has_own_shift || series.shift;
    }
  }
  const bool are_new = std::exchange(names_, names) != names;
  if (are_new) {
    record_->clear();
    record_->addItems(QStringList{"all records"} + names);
  }
  if (are_new && (files > 1 || has_own_shift)) record_->setCurrentIndex(record_->count() - 1);
  if (names.size() == 1) record_->setCurrentIndex(has_own_shift ? 1 : 0);
}

void ShiftControls::show_shift() {
  list_records();
  setVisible(!names_.isEmpty());
  record_->setVisible(names_.size() > 1);
  fit_each_->setVisible(names_.size() > 1);
  edit_->setText(qt(format_quantity(shift(), "s", 6)));
}

double ShiftControls::shift() const {
  const Look look = session_.look("probes");
  std::vector<DataSet> sets = session_.data();
  const std::optional<std::size_t> record = chosen();
  return record ? time_shift(look, *records_of(sets, field()).at(*record)) : time_shift(look);
}

void ShiftControls::set_shift(double shift) {
  std::vector<DataSet> sets = session_.data();
  const std::vector<Series*> records = records_of(sets, field());
  if (const std::optional<std::size_t> record = chosen()) {
    records.at(*record)->shift = shift;
    return session_.set_data(std::move(sets));
  }
  if (std::ranges::any_of(records, [](const Series* each) { return each->shift.has_value(); })) {
    for (Series* each : records) each->shift.reset();
    session_.set_data(std::move(sets));
  }
  Look look = session_.look("probes");
  set_option(look, "probes", "shift", format_exact(shift));
  session_.set_look("probes", look);
}

void ShiftControls::grab(std::size_t record) {
  std::vector<DataSet> sets = session_.data();
  const std::vector<Series*> records = records_of(sets, field());
  const bool has_own_shift =
      std::ranges::any_of(records, [](const Series* each) { return each->shift.has_value(); });
  if (record < records.size() && (chosen() || has_own_shift)) {
    record_->setCurrentIndex(static_cast<int>(record) + 1);
  }
  show_shift();
}

void ShiftControls::fit_chosen() {
  const std::shared_ptr<const Recording> recording = recording_();
  const std::vector<Measured> pairs = pair_with_gauges(session_.data(), recording->gauges, field());
  if (pairs.empty() || recording->field != field()) return;
  const std::optional<std::size_t> record = chosen();
  set_shift(record ? best_shift({pairs.at(*record)}) : best_shift(pairs));
}

void ShiftControls::fit_each() {
  const std::shared_ptr<const Recording> recording = recording_();
  std::vector<DataSet> sets = session_.data();
  const std::vector<Measured> pairs = pair_with_gauges(sets, recording->gauges, field());
  if (pairs.empty() || recording->field != field()) return;
  const std::vector<Series*> records = records_of(sets, field());
  for (std::size_t i = 0; i < pairs.size(); ++i) records[i]->shift = best_shift({pairs[i]});
  if (!chosen()) record_->setCurrentIndex(1);
  session_.set_data(std::move(sets));
}

}  // namespace mixtube::ui
