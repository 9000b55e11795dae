#include "ui/controls/widgets.h"

#include <QAction>
#include <QPainter>
#include <QStyle>

#include "ui/controls/typing.h"

namespace mixtube::ui {

void describe_widget(QWidget* widget, const QString& name, const QString& accessible_name,
                     const QString& help) {
  widget->setObjectName(name);
  widget->setAccessibleName(accessible_name);
  widget->setAccessibleDescription(help);
  widget->setToolTip(tooltip(help));
}

QString tooltip(const QString& text) {
  return text.isEmpty() ? text : "<qt>" + text.left(2000).toHtmlEscaped().replace('\n', "<br>") + "</qt>";
}

void set_style_flag(QWidget* widget, const char* property, bool on) {
  if (widget->property(property).toBool() == on) return;
  widget->setProperty(property, on);
  widget->style()->unpolish(widget);
  widget->style()->polish(widget);
  widget->updateGeometry();
}

QLabel* make_label(const QString& text, const char* role, bool wraps) {
  auto* label = new QLabel;
  label->setTextFormat(Qt::PlainText);
  label->setText(text);
  label->setProperty("role", role);
  label->setWordWrap(wraps);
  if (wraps) label->setMinimumWidth(40);  // or one long word would widen the window
  return label;
}

QPushButton* make_button(const QString& name, const QString& text, const QString& help, const char* role) {
  auto* button = new QPushButton(text);
  describe_widget(button, name, text, help);
  button->setProperty("role", role);
  button->setFocusPolicy(Qt::TabFocus);  // after a click, Space still plays and pauses
  QObject::connect(button, &QPushButton::clicked, finish_typing);
  return button;
}

QCheckBox* make_check_box(const QString& name, const QString& text, const QString& help) {
  auto* box = new QCheckBox(text);
  describe_widget(box, name, text, help);
  box->setFocusPolicy(Qt::TabFocus);
  QObject::connect(box, &QCheckBox::pressed, finish_typing);
  return box;
}

QComboBox* make_combo_box(const QString& name, const QString& accessible_name, const QStringList& items) {
  auto* box = new QComboBox;
  describe_widget(box, name, accessible_name, accessible_name);
  box->addItems(items);
  box->setMaxVisibleItems(30);
  box->setFocusPolicy(Qt::StrongFocus);
  return box;
}

QToolButton* make_flat_button(const QString& name, const QString& text, const QString& accessible_name) {
  auto* button = new QToolButton;
  button->setText(text);
  describe_widget(button, name, accessible_name, accessible_name);
  button->setProperty("role", "flat");
  return button;
}

QToolButton* make_flat_button(QAction* action) {
  QToolButton* button = make_flat_button(action->objectName() + "_button", {}, action->iconText());
  button->setDefaultAction(action);
  return button;
}

void set_up_slider(QSlider& slider, int positions) {
  slider.setOrientation(Qt::Horizontal);
  slider.setRange(0, positions);
  slider.setSingleStep(std::max(1, positions / 100));
  slider.setPageStep(std::max(1, positions / 10));
  slider.setFocusPolicy(Qt::StrongFocus);
}

QSlider* make_slider(int positions) {
  auto* slider = new QSlider;
  set_up_slider(*slider, positions);
  return slider;
}

ElidedLabel::ElidedLabel(const char* role) {
  setTextFormat(Qt::PlainText);
  setProperty("role", role);
  setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
}

void ElidedLabel::set_full_text(const QString& full) {
  if (full == text()) return;
  setText(full);
  setToolTip(tooltip(full));
}

void ElidedLabel::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.setPen(palette().color(foregroundRole()));
  painter.drawText(rect(), static_cast<int>(alignment()),
                   fontMetrics().elidedText(text(), Qt::ElideRight, width()));
}

}  // namespace mixtube::ui
