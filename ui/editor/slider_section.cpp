#include "ui/editor/slider_section.h"

#include "core/edit/slider_edits.h"
#include "ui/figure/label.h"

namespace mixtube::ui {

SliderSection::SliderSection(Draft& draft)
    : EditorSection(draft), selector_(make_combo_box("slider", "Slider to edit", {})) {
  selector_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
  selector_->setPlaceholderText("none");
  QPushButton* add = make_edit_button(
      "add_slider", "Add", "Adds a named number for the case's formulas, with a slider on the Scheme page.",
      add_slider);
  remove_ = make_edit_button("remove_slider", "Remove", "The formulas that use it keep its value.",
                             [this](Case& setup) { remove_slider(setup, index()); });
  add_row("Slider", in_a_row({selector_, add, remove_}, 0));

  const auto key = [this](const char* member) {
    return [this, member] { return QString("sliders[%1].%2").arg(index()).arg(member).toStdString(); };
  };
  const auto number = [&](const char* member, const QString& label, double Slider::*place) {
    return new DraftField(draft, QString("slider_") + member, label,
                          DraftField::for_number(key(member), "", [this, place](Case& setup) -> double& {
                            return slider_in(setup).*place;
                          }));
  };
  rows_ = {
      add_field("slider_name", "Name", "Name of the slider in formulas",
                {key("name"), [this](Case setup) { return qt(slider_in(setup).name); },
                 [this](Case& setup, const QString& text) {
                   rename_slider(setup, index(), text.trimmed().toStdString());
                 }}),
      add_field("slider_label", "Label", "Label of the slider",
                DraftField::for_text([this](Case& setup) -> std::string& { return slider_in(setup).label; })),
      number("value", "Value of the slider", &Slider::value),
      in_a_row({number("from", "Least value of the slider", &Slider::least),
                number("to", "Greatest value of the slider", &Slider::most)})};
  add_row("Value", rows_[2]);
  add_row("From, to", rows_[3]);
  connect(selector_, &QComboBox::activated, this, &SliderSection::reload_fields);
  connect(&draft, &Draft::changed, this, &SliderSection::show_draft);
  show_draft();
}

void SliderSection::reload_fields() {
  for (DraftField* field : findChildren<DraftField*>()) field->reload();
}

void SliderSection::show_draft() {
  const std::vector<Slider>& sliders = draft().setup().sliders;
  const int count = static_cast<int>(sliders.size());
  const int chosen = count > selector_->count() ? count - 1 : std::min(selector_->currentIndex(), count - 1);
  const bool moved = chosen != selector_->currentIndex();
  selector_->clear();
  for (const Slider& slider : sliders) selector_->addItem(user_label(slider.name));
  selector_->setCurrentIndex(chosen);
  remove_->setEnabled(count > 0);
  for (QWidget* row : rows_) set_row_visible(row, count > 0);
  if (moved) reload_fields();
}

}  // namespace mixtube::ui
