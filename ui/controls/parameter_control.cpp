#include "ui/controls/parameter_control.h"

#include <QEvent>
#include <QGridLayout>
#include <QGuiApplication>
#include <QToolTip>

#include "core/study/stability_text.h"
#include "ui/figure/label.h"

namespace mixtube::ui {
namespace {

constexpr int slider_positions = 400;

}  // namespace

ParameterControl::ParameterControl(Document& document, const Parameter& parameter)
    : document_(document), parameter_(parameter), pacer_(document) {
  describe_widget(this, qt(parameter.key), qt(parameter.key) + ", " + qt(parameter.name), qt(parameter.help));
  if (parameter.is_switch()) {
    build_switch();
  } else {
    build_slider();
  }
  connect(&document, &Document::changed, this, &ParameterControl::show_document);
  connect(&document, &Document::saved, this, &ParameterControl::show_document);
  show_document();
}

void ParameterControl::build_switch() {
  const QString text = parameter_.kind == Parameter::Kind::flag ? QString("Safe step") : qt(parameter_.name);
  marked_ = switch_ =
      make_check_box(objectName() + "_switch", text, objectName() + ": " + qt(parameter_.help));
  auto* layout = new QHBoxLayout(this);
  layout->setContentsMargins({});
  layout->addWidget(switch_);
  connect(switch_, &QCheckBox::clicked, this, [this](bool on) { set_value(on ? 1 : 0); });
}

void ParameterControl::build_slider() {
  marked_ = new QLabel(
      QString("%2&nbsp; <b>%1</b>").arg(to_html(symbol_label(parameter_.symbol)), qt(parameter_.name)));
  restore_ = make_flat_button(objectName() + "_restore", "↺", "Restore " + objectName());
  box_ = new NumberBox(parameter_);
  slider_ = new ShadedSlider(slider_positions);
  describe_widget(box_, objectName() + "_box", accessibleName(), qt(parameter_.help));
  describe_widget(slider_, objectName() + "_slider", accessibleName(), qt(parameter_.help));
  restore_->setFixedHeight(box_->sizeHint().height());

  auto* layout = new QGridLayout(this);
  layout->setContentsMargins({});
  layout->setSpacing(1);
  layout->addWidget(marked_, 0, 0);
  if (parameter_.key == "beta" || parameter_.key == "cfl") {
    limit_ = new ElidedLabel("muted");
    limit_->setObjectName(objectName() + "_limit");
    layout->addWidget(limit_, 2, 0, 1, 3);
  }
  layout->addWidget(restore_, 0, 1);
  layout->addWidget(box_, 0, 2);
  layout->addWidget(slider_, 1, 0, 1, 3);
  layout->setColumnStretch(0, 1);

  connect(slider_, &QSlider::valueChanged, this, [this](int position) {
    // A press on the groove moves the handle just before it counts as a drag.
    if (QGuiApplication::mouseButtons() != Qt::NoButton && drag_ < 0) drag_ = Document::new_gesture();
    pacer_.request([this, position] {
      set_value(on_slider().usual_value(static_cast<double>(position) / slider_positions), drag_);
    });
  });
  connect(slider_, &QSlider::sliderPressed, this, [this] {
    if (drag_ < 0) drag_ = Document::new_gesture();
  });
  connect(slider_, &QSlider::sliderReleased, this, [this] {
    pacer_.flush();
    drag_ = -1;
  });
  connect(box_, &QDoubleSpinBox::valueChanged, this, [this](double value) { set_value(value); });
  connect(restore_, &QToolButton::clicked, this,
          [this] { set_value(parameter_.get(document_.origin().setup.scheme)); });
}

/// A plane's work grows as N³.
Parameter ParameterControl::on_slider() const {
  Parameter narrowed = parameter_;
  if (const Case& setup = document_.current(); parameter_.key == "N") {
    narrowed.usual.high = std::min(narrowed.usual.high, largest_usual_mesh(setup));
  }
  return narrowed;
}

void ParameterControl::set_value(double value, Document::Gesture gesture) {
  Scheme scheme = document_.current().scheme;
  parameter_.set(scheme, value);
  if (const auto error = document_.edit_scheme(scheme, "change " + objectName(), gesture)) {
    QToolTip::showText(mapToGlobal(rect().bottomLeft()), tooltip(error->what()));
    show_document();
  }
}

void ParameterControl::show_document() {
  const Scheme& scheme = document_.current().scheme;
  const Scheme& original = document_.origin().setup.scheme;
  const double value = parameter_.get(scheme);
  const bool changed = value != parameter_.get(original);
  set_style_flag(marked_, "changed", changed);
  if (switch_ != nullptr) return switch_->setChecked(value != 0);

  restore_->setVisible(changed);
  restore_->setToolTip("Back to " + qt(parameter_.text(original)));
  const QSignalBlocker quiet_box(box_);
  const QSignalBlocker quiet_slider(slider_);
  if (box_->value() != value) box_->setValue(value);
  if (!pacer_.waiting() && !slider_->isSliderDown()) {
    slider_->setValue(qRound(slider_positions * on_slider().usual_position(value)));
  }
}

void ParameterControl::show_stability(const StabilityReport* report) {
  if (parameter_.key == "a") {
    slider_->shade(report != nullptr ? report->over_a.unstable_stretches(report->setup.scheme.beta)
                                     : std::vector<Range>());
  }
  if (limit_ == nullptr) return;
  const double allowed = report != nullptr ? report->limit.allowed() : HUGE_VAL;
  std::vector<Range> past;
  if (allowed < parameter_.usual.high) {
    past.push_back({parameter_.usual_position(std::max(allowed, parameter_.usual.low)), 1});
  }
  slider_->shade(past);
  if (report == nullptr) return limit_->set_full_text({});
  const Scheme& scheme = report->setup.scheme;
  limit_->set_full_text(qt(brief_text(scheme, report->limit)));
  limit_->setToolTip(tooltip(qt(describe(scheme, report->limit))));
  set_style_flag(limit_, "invalid", report->limit.is_passed_by(scheme));
}

bool ParameterControl::event(QEvent* event) {
  if (event->type() == QEvent::Enter || event->type() == QEvent::Leave) {
    emit pointed_at(objectName(), event->type() == QEvent::Enter);
  }
  return QWidget::event(event);
}

}  // namespace mixtube::ui
