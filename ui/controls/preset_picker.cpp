#include "ui/controls/preset_picker.h"

#include <QAbstractItemView>

#include "core/io/preset_topics.h"
#include "ui/controls/field_list.h"
#include "ui/figure/label.h"

namespace mixtube::ui {

PresetPicker::PresetPicker(Document& document) : document_(document) {
  describe_widget(this, "presets", "Preset",
                  "The case on show. Choose a preset, or open a file from the File menu.");
  setMaxVisibleItems(28);
  setSizeAdjustPolicy(AdjustToMinimumContentsLengthWithIcon);
  setMinimumContentsLength(10);
  for (const PresetTopic& topic : preset_topics()) {
    add_heading(*this, qt(topic.name));
    for (const auto& [preset, look_for] : topic.entries) {
      addItem(user_label(preset->setup.title), qt(preset->name));
      setItemData(count() - 1, tooltip(qt(look_for)), Qt::ToolTipRole);
    }
  }
  connect(this, &QComboBox::activated, this, [this] {
    if (const Preset* preset = find_preset(currentData().toString().toStdString())) emit chosen(*preset);
    show_document();  // the choice may have been declined
  });
  connect(&document, &Document::changed, this, &PresetPicker::show_document);
  connect(&document, &Document::saved, this, &PresetPicker::show_document);
  show_document();
}

void PresetPicker::show_document() {
  if (itemData(count() - 1).isNull()) removeItem(count() - 1);
  if (!document_.origin().preset.isEmpty()) return setCurrentIndex(findData(document_.origin().preset));
  const QString title = user_label(document_.current().title).left(80);
  addItem(title.isEmpty() ? "Untitled case" : title);
  setCurrentIndex(count() - 1);
}

}  // namespace mixtube::ui
