#include "ui/controls/case_slider.h"

#include <QGridLayout>
#include <QGuiApplication>

#include "core/support/units.h"
#include "ui/controls/try_edit.h"

namespace mixtube::ui {
namespace {

constexpr int case_slider_positions = 400;

/// Shows all of a number's digits and no more.
class ExactBox : public DecimalBox {
 public:
  ExactBox() {
    setDecimals(300);
    setRange(-1e100, 1e100);
    setButtonSymbols(NoButtons);
    setAlignment(Qt::AlignRight);
    setFixedWidth(76);
  }
  QString textFromValue(double value) const override { return qt(format_exact(value)); }
};

/// The power of ten that gives a slider between 100 and 1000 steps.
double grain_of(const Slider& slider) {
  return std::pow(10.0, std::floor(std::log10(slider.most - slider.least) + 1e-9) - 2);
}

}  // namespace

CaseSlider::CaseSlider(Document& document, std::size_t index, QString prefix)
    : document_(document),
      index_(index),
      prefix_(std::move(prefix)),
      label_(new ElidedLabel("")),
      box_(new ExactBox),
      slider_(make_slider(case_slider_positions)),
      pacer_(document) {
  set_names("Slider of the case", {});
  auto* layout = new QGridLayout(this);
  layout->setContentsMargins({});
  layout->setSpacing(1);
  layout->addWidget(label_, 0, 0);
  layout->addWidget(box_, 0, 1);
  layout->addWidget(slider_, 1, 0, 1, 2);
  layout->setColumnStretch(0, 1);

  connect(slider_, &QSlider::valueChanged, this, [this](int position) {
    if (QGuiApplication::mouseButtons() != Qt::NoButton && drag_ < 0) drag_ = Document::new_gesture();
    pacer_.request([this, position] {
      if (index_ >= document_.current().sliders.size()) return;
      const Slider& slider = document_.current().sliders[index_];
      const double value =
          std::lerp(slider.least, slider.most, static_cast<double>(position) / case_slider_positions);
      const double round = rounded(std::round(value / grain_of(slider)) * grain_of(slider), 12);
      set_value(std::clamp(round, slider.least, slider.most), drag_);
    });
  });
  connect(slider_, &QSlider::sliderReleased, this, [this] {
    pacer_.flush();
    drag_ = -1;
    show_document();  // The last value may have been refused.
  });
  connect(box_, &QDoubleSpinBox::valueChanged, this, [this](double value) {
    set_value(value);
    show_document();  // it may have been refused
  });
  connect(&document, &Document::changed, this, &CaseSlider::show_document);
  hide();
  QTimer::singleShot(0, this, &CaseSlider::show_document);  // once it has a parent, or it would be a window
}

void CaseSlider::set_names(const QString& label, const QString& help) {
  label_->set_full_text(label);
  describe_widget(box_, prefix_ + QString("_box_%1").arg(index_ + 1), label, help);
  describe_widget(slider_, prefix_ + QString("_slider_%1").arg(index_ + 1), label, help);
}

void CaseSlider::set_value(double value, Document::Gesture gesture) {
  try_edit(
      document_, "move a slider", [&](Case& setup) { setup.sliders[index_].value = value; }, gesture);
}

void CaseSlider::show_document() {
  const std::vector<Slider>& sliders = document_.current().sliders;
  setVisible(index_ < sliders.size());
  if (index_ >= sliders.size()) return;
  const Slider& slider = sliders[index_];
  const QString label = user_label(slider.label.empty() ? slider.name : slider.label);
  set_names(label, "The case's formulas use this number as " + qt(slider.name) + '.');
  const QSignalBlocker quiet_box(box_);
  const QSignalBlocker quiet_slider(slider_);
  box_->setSingleStep(grain_of(slider));
  box_->setValue(slider.value);
  if (pacer_.waiting() || slider_->isSliderDown()) return;
  const double part = (slider.value - slider.least) / (slider.most - slider.least);
  // An arrow key must move the handle far enough to change the rounded value.
  slider_->setSingleStep(qCeil(case_slider_positions * grain_of(slider) / (slider.most - slider.least)));
  slider_->setValue(qRound(case_slider_positions * std::clamp(part, 0.0, 1.0)));
}

}  // namespace mixtube::ui
