#include "ui/controls/scheme_panel.h"

#include <QGridLayout>
#include <QToolTip>

#include "core/case/validation.h"
#include "core/edit/edits.h"
#include "ui/controls/parameter_control.h"
#include "ui/controls/typing.h"
#include "ui/figure/label.h"

namespace mixtube::ui {

SchemePanel::SchemePanel(Document& document, const StabilityWatch& stability)
    : document_(document),
      restore_(make_button("restore", "Paper's values", "Restores the method and every parameter.")),
      sliders_(new QVBoxLayout),
      switches_(new QHBoxLayout),
      button_row_(new QHBoxLayout),
      ours_(make_label("“Paper's values” include upwind = 1, which is ours.", "muted", true)) {
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins({});
  layout->setSpacing(5);
  layout->addLayout(build_methods());
  layout->addLayout(sliders_);
  layout->addLayout(switches_);
  for (const Parameter& each : parameters()) {
    auto* control = new ParameterControl(document, each);
    connect(&stability, &StabilityWatch::changed, control,
            [control, &stability] { control->show_stability(stability.latest().get()); });
    connect(control, &ParameterControl::pointed_at, this, &SchemePanel::parameter_pointed_at);
    (each.is_switch() ? switches_ : sliders_)->addWidget(control);
    controls_[each.key] = control;
  }
  layout->addLayout(button_row_);
  button_row_->addWidget(restore_);
  ours_->setObjectName("not_the_papers");
  layout->addWidget(ours_);

  connect(restore_, &QPushButton::clicked, this,
          [this] { set_scheme(document_.origin().setup.scheme, "restore the parameters"); });
  connect(&document, &Document::changed, this, &SchemePanel::show_document);
  connect(&document, &Document::saved, this, &SchemePanel::show_document);
  show_document();
}

QLayout* SchemePanel::build_methods() {
  constexpr int columns = 3;
  auto* grid = new QGridLayout;
  grid->setSpacing(3);
  for (std::size_t i = 0; i < std::size(methods); ++i) {
    QPushButton* button = make_button(qt(methods[i].key), qt(methods[i].name), qt(methods[i].help));
    button->setCheckable(true);
    button->setProperty("role", "segment");
    methods_.addButton(button, static_cast<int>(i));
    grid->addWidget(button, static_cast<int>(i) / columns, static_cast<int>(i) % columns);
  }
  connect(&methods_, &QButtonGroup::idToggled, this, [this](int id, bool chosen) {
    finish_typing();
    if (chosen) choose_method(static_cast<Method>(id));
  });
  return grid;
}

void SchemePanel::choose_method(Method method) {
  const Scheme scheme = scheme_with_method(document_.current(), method);
  set_scheme(scheme, "change the method");
  if (scheme.method == method) return;
  QToolTip::showText(mapToGlobal(rect().topRight()),
                     tooltip(QString("%1 breaks down where a liquid meets a gas, so this is %2, its variant "
                                     "for such interfaces. Choose %1 again to try it all the same.")
                                 .arg(qt(info(method).name), qt(info(scheme.method).name))));
}

void SchemePanel::set_scheme(const Scheme& scheme, const QString& description) {
  if (const auto error = document_.edit_scheme(scheme, description)) {
    QToolTip::showText(mapToGlobal(rect().topRight()), tooltip(error->what()));
    show_document();
  }
}

/// In the method's own order, for the eye and for the Tab key.
void SchemePanel::show_parameters_of(Method method) {
  if (std::exchange(shown_, method) == method) return;
  for (const auto& [key, control] : controls_) control->setVisible(info(method).has(key));
  QWidget* before = methods_.buttons().back();
  for (const std::string_view key : info(method).parameters) {
    if (key.empty()) continue;
    QBoxLayout* place = parameter(key).is_switch() ? switches_ : sliders_;
    place->removeWidget(controls_.at(key));
    place->addWidget(controls_.at(key));
    for (QWidget* part : controls_.at(key)->findChildren<QWidget*>(Qt::FindDirectChildrenOnly)) {
      if (part->focusPolicy() != Qt::NoFocus) setTabOrder(std::exchange(before, part), part);
    }
  }
}

void SchemePanel::show_document() {
  const Scheme& scheme = document_.current().scheme;
  const Origin& origin = document_.origin();
  show_parameters_of(scheme.method);
  const QSignalBlocker quiet(methods_);
  methods_.button(static_cast<int>(scheme.method))->setChecked(true);
  for (QAbstractButton* button : methods_.buttons()) {
    const auto method = static_cast<Method>(methods_.id(button));
    const auto refusal = why_not_method(document_.current(), method);
    button->setEnabled(!refusal);
    button->setToolTip(tooltip(refusal ? qt(*refusal) + '.' : qt(info(method).help)));
    const bool changed = button->isChecked() && scheme.method != origin.setup.scheme.method;
    button->setText(qt(method_names[methods_.id(button)]) + (changed ? "•" : ""));
  }
  restore_->setText(origin.is_from_paper() ? "Paper's values" : "Original values");
  ours_->setVisible(origin.adds_to_paper());
  restore_->setEnabled(scheme != origin.setup.scheme);
}

}  // namespace mixtube::ui
