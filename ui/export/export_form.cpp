#include "ui/export/export_form.h"

#include <QGridLayout>
#include <QStandardItemModel>

#include "core/run/snapshot_times.h"
#include "core/support/units.h"
#include "ui/controls/decimal_box.h"
#include "ui/figure/label.h"

namespace mixtube::ui {

ExportForm::ExportForm(const View& view, const ExportSettings& initial)
    : view_(view.key()),
      last_(initial),
      form_(new QFormLayout),
      format_(make_combo_box(
          "format", "Format",
          {"PNG image", "PDF", "SVG", "GIF movie", "MP4 movie", "Numbered PNG frames", "Web page"})) {
  const Figure figure = view.drawing().figure(view.scene());
  const bool moves = view.moves();
  form_->setVerticalSpacing(8);
  form_->addRow("Format", format_);
  build_times_row(view);
  build_page_rows();
  build_content_rows(figure);
  build_movie_rows();
  vary_ = new VaryForm(*view.scene().main.setup);
  // This has wrapped text, and Qt 6.4 writes past an array if a form with hidden rows holds any.
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins(0, 10, 0, 0);
  column->addLayout(form_);
  column->addWidget(vary_);
  column->addStretch();
  connect(vary_, &VaryForm::changed, this, &ExportForm::changed);
  const bool makes_web_page = view_ == qt(usual_view(*view.scene().main.setup));
  for (int row = static_cast<int>(Format::gif); row < format_->count(); ++row) {
    static_cast<QStandardItemModel*>(format_->model())
        ->item(row)
        ->setEnabled(is_movie(static_cast<Format>(row)) ? moves : makes_web_page);
  }
  if (!is_still(last_.format) && !(is_movie(last_.format) ? moves : makes_web_page)) {
    last_.format = Format::png;
  }
  if (last_.panels_offered < 32) last_.panels |= ~0U << last_.panels_offered;
  if (const std::vector<std::string> shown = view.look().panels; !shown.empty()) {
    last_.panels = 0;
    for (std::size_t i = 0; i < figure.panels.size(); ++i) {
      last_.panels |= std::ranges::count(shown, figure.panels[i].key) > 0 ? 1U << i : 0;
    }
  }
  if (last_.panels % (1U << figure.panels.size()) == 0) last_.panels = ExportSettings::as_on_show;
  connect(format_, &QComboBox::activated, this, &ExportForm::follow_format);
  connect(layout_, &QComboBox::activated, this, &ExportForm::follow_edit);
  show_settings(last_);
}

void ExportForm::build_times_row(const View& view) {
  t_final_ = view.scene().main.setup->t_final;
  frames_ = make_combo_box("frames", "Times to show", {});
  frames_->addItem("This time", 0);
  for (const int count : {2, 3, 4, 6, 8, 9, 12}) frames_->addItem(QString("%1 times").arg(count), count);
  frames_->setPlaceholderText("Typed");
  times_ = new QLineEdit;
  describe_widget(times_, "times", "The times", "Times with commas between, such as 0, 50 µs, 0.2 ms.");
  times_->setPlaceholderText("or type times");
  add_pair("Times", frames_, times_);
  times_row_ = form_->rowCount() - 1;
  connect(frames_, &QComboBox::activated, this,
          [this] { show_times(even_times(t_final_, frames_->currentData().toInt())); });
  connect(times_, &QLineEdit::editingFinished, this, [this] {
    if (!times_->isModified()) return;
    times_->setModified(false);
    frames_->setCurrentIndex(times_->text().trimmed().isEmpty() ? 0 : -1);
    follow_edit();
  });
}

void ExportForm::show_times(const std::vector<double>& times) {
  // Even times keep all their digits, whatever the box shows of them.
  const bool are_even =
      times == even_times(t_final_, times.size()) && frames_->findData(static_cast<int>(times.size())) >= 0;
  frames_->setCurrentIndex(are_even ? frames_->findData(static_cast<int>(times.size())) : -1);
  QStringList texts;
  for (const double time : times) texts << qt(format_quantity(time, "s", are_even ? 3 : 12));
  times_->setText(texts.join(", "));
  times_->setCursorPosition(0);
  follow_edit();
}

std::vector<double> ExportForm::times() const {
  if (!is_still(last_.format)) return {};
  if (frames_->currentIndex() >= 0) return even_times(t_final_, frames_->currentData().toInt());
  std::vector<double> typed = parse_times(times_->text().toStdString());
  check_times(typed, t_final_, most_sequence_times);
  return typed;
}

void ExportForm::build_page_rows() {
  preset_ = make_combo_box("size_preset", "Size for", {});
  for (const PagePreset& preset : page_presets) preset_->addItem(preset.name);
  preset_->setPlaceholderText("Custom");
  form_->addRow("Size for", preset_);
  width_ = make_number("width", "Width", {0.01, 99'999}, 2);
  height_ = make_number("height", "Height", {0.01, 99'999}, 2);
  add_pair("Width, height", width_, height_);
  follows_ = make_switch("height_follows", "The page fits the plots");
  form_->addRow("", follows_);
  unit_ = make_combo_box("unit", "Unit", {"pixels", "mm", "inches"});
  dpi_ = make_number("dpi", "Resolution", Page::allowed_dpi, 0);
  dpi_->setSuffix(" dpi");
  add_pair("Unit, resolution", unit_, dpi_);
  font_ = make_number("font", "Font size", Page::allowed_font, 1);
  font_->setSuffix(" pt");
  form_->addRow("Font size", font_);

  connect(preset_, &QComboBox::activated, this, [this](int index) {
    ExportSettings chosen = settings();
    chosen.take_page(page_presets[index]);
    show_settings(chosen);
  });
  connect(unit_, &QComboBox::activated, this, [this](int index) {  // the same page, in the other unit
    ExportSettings converted = last_;
    converted.size.unit = static_cast<SizeUnit>(index);
    converted.size.size =
        last_.size.pixels_at(last_.dpi) / PageSize{{1, 1}, converted.size.unit}.pixels_at(last_.dpi).width();
    show_settings(converted);
  });
}

void ExportForm::build_content_rows(const Figure& figure) {
  auto* grid = new QGridLayout;
  for (const Panel& panel : figure.panels) {
    const int place = static_cast<int>(plots_.size());
    plots_.push_back(make_switch(QString("plot%1").arg(place + 1),
                                 to_plain(panel.shares_x ? panel.y.title : qt(panel.key))));
    grid->addWidget(plots_.back(), place / 3, place % 3);
    plots_.back()->setEnabled(figure.panels.size() > 1);
  }
  form_->addRow("Plots", grid);
  plots_row_ = is_to_scale(figure) ? 0 : form_->rowCount() - 1;
  layout_ = make_combo_box("layout", "Layout", {"One column", "Two columns", "Three columns"});
  layout_->setEnabled(figure.panels.size() > 1 && !is_to_scale(figure));
  if (is_to_scale(figure)) layout_->setToolTip("Maps are laid out so that they are largest.");
  form_->addRow("Layout", layout_);

  title_ = make_switch("title", "Title");
  caption_ = make_switch("caption", "Parameters");
  add_pair("Text", title_, caption_);
  strip_ = make_switch("tube", "The tube");
  zoomed_ = make_switch("zoomed", "The axes’ limits");
  strip_->setEnabled(figure.strip.has_value());
  add_pair("With", strip_, zoomed_);
}

void ExportForm::build_movie_rows() {
  seconds_ = make_number("seconds", "Length of the movie", MovieTiming::allowed_seconds, 1);
  seconds_->setSuffix(" s");
  rate_ = make_number("fps", "Frames a second", {1, MovieTiming::most_frames_per_second}, 0);
  rate_->setSuffix(" frames/s");
  add_pair("Movie", seconds_, rate_);
}

QDoubleSpinBox* ExportForm::make_number(const QString& name, const QString& label, const Range& range,
                                        int decimals) const {
  auto* box = new DecimalBox;
  describe_widget(box, name, label, label);
  box->setDecimals(decimals);
  box->setRange(range.low, range.high);
  connect(box, &QDoubleSpinBox::valueChanged, this, &ExportForm::follow_edit);
  return box;
}

QCheckBox* ExportForm::make_switch(const QString& name, const QString& text) const {
  QCheckBox* box = make_check_box(name, text, {});
  connect(box, &QCheckBox::clicked, this, &ExportForm::follow_edit);
  return box;
}

void ExportForm::add_pair(const QString& label, QWidget* first, QWidget* second) {
  auto* row = new QHBoxLayout;
  row->addWidget(first, 1);
  row->addWidget(second, 1);
  form_->addRow(label, row);
}

ExportSettings ExportForm::settings() const {
  ExportSettings read{static_cast<Format>(format_->currentIndex()),
                      {{width_->value(), height_->value()}, static_cast<SizeUnit>(unit_->currentIndex())},
                      qRound(dpi_->value()),
                      font_->value(),
                      layout_->currentIndex() + 1,
                      0,
                      strip_->isChecked(),
                      title_->isChecked(),
                      caption_->isChecked(),
                      zoomed_->isChecked(),
                      {seconds_->value(), qRound(rate_->value())},
                      follows_->isChecked(),
                      static_cast<unsigned>(plots_.size())};
  for (std::size_t i = 0; i < plots_.size(); ++i) {
    if (plots_[i]->isChecked()) read.panels |= 1U << i;
  }
  return read;
}

void ExportForm::show_settings(const ExportSettings& shown) {
  filling_ = true;
  format_->setCurrentIndex(static_cast<int>(shown.format));
  unit_->setCurrentIndex(static_cast<int>(shown.size.unit));
  for (QDoubleSpinBox* side : {width_, height_}) {
    side->setDecimals(static_cast<int>(shown.size.unit));  // px 0, mm 1, in 2
  }
  width_->setValue(shown.size.size.width());
  height_->setValue(shown.size.size.height());
  dpi_->setValue(shown.dpi);
  font_->setValue(shown.font_points);
  layout_->setCurrentIndex(shown.columns - 1);
  zoomed_->setChecked(shown.zoomed);
  follows_->setChecked(shown.height_follows);
  title_->setChecked(shown.title);
  caption_->setChecked(shown.caption);
  strip_->setChecked(shown.tube);
  for (std::size_t i = 0; i < plots_.size(); ++i) {
    plots_[i]->setChecked((shown.panels >> i & 1U) != 0);
  }
  seconds_->setValue(shown.timing.seconds);
  rate_->setValue(shown.timing.frames_per_second);
  filling_ = false;
  follow_edit();
}

void ExportForm::show_height(int pixels) {
  const QSignalBlocker quiet(height_);
  height_->setValue(pixels / PageSize{{1, 1}, last_.size.unit}.pixels_at(last_.dpi).height());
}

void ExportForm::use_limits() {
  if (!zoomed_->isChecked()) zoomed_->click();
}

/// A movie and a still figure each go back to their own size.
void ExportForm::follow_format() {
  ExportSettings chosen = settings();
  if (is_movie(chosen.format) != is_movie(last_.format)) {
    last_.save(view_);
    const ExportSettings other = ExportSettings::load(view_, is_movie(chosen.format));
    chosen.take_page({"", other.size, other.dpi, other.font_points, other.columns, other.height_follows});
  }
  show_settings(chosen);
}

/// A web page has no size, and only it has the last row.
void ExportForm::show_rows() {
  const bool is_web_page = last_.format == Format::html;
  for (int row = 1; row < form_->rowCount(); ++row) {
    const bool suits_view = row != times_row_ || shows_sequences(view_.toStdString());
    form_->setRowVisible(row, row == plots_row_ || (!is_web_page && suits_view));
  }
  vary_->setVisible(is_web_page);
}

void ExportForm::follow_edit() {
  if (filling_) return;
  last_ = settings();
  show_rows();
  const auto* preset = std::ranges::find_if(page_presets, [&](const PagePreset& each) {
    const bool as_high = last_.height_follows || each.size == last_.size;
    return as_high && each.size.size.width() == last_.size.size.width() &&
           each.size.unit == last_.size.unit && each.dpi == last_.dpi;
  });
  preset_->setCurrentIndex(preset == page_presets.end() ? -1
                                                        : static_cast<int>(preset - page_presets.begin()));
  height_->setEnabled(!last_.height_follows);
  frames_->setEnabled(!is_movie(last_.format));
  times_->setEnabled(!is_movie(last_.format));
  for (QDoubleSpinBox* box : {seconds_, rate_}) box->setEnabled(is_movie(last_.format));
  emit changed();
}

}  // namespace mixtube::ui
