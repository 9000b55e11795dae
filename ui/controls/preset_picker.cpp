#include "ui/controls/preset_picker.h"

#include <QAbstractItemView>
#include <QStandardItemModel>

#include "core/view/arrangement.h"
#include "ui/figure/label.h"

namespace mixtube::ui {

PresetPicker::PresetPicker(Document& document) : document_(document) {
  describe_widget(this, "presets", "Preset",
                  "The case on show. Choose a preset, or open a file from the File menu.");
  setMaxVisibleItems(40);
  setSizeAdjustPolicy(AdjustToMinimumContentsLengthWithIcon);
  setMinimumContentsLength(10);
  QString group;
  for (const Preset& preset : presets()) {
    if (const QString heading = preset.is_from_paper()                ? "The paper's tests"
                                : usual_view(preset.setup) == "plane" ? "Two dimensions"
                                                                      : "More experiments";
        heading != group) {
      addItem(group = heading);
      static_cast<QStandardItemModel*>(model())->item(count() - 1)->setEnabled(false);
    }
    addItem(user_label(preset.setup.title), qt(preset.name));
    setItemData(count() - 1, tooltip(qt(preset.setup.description)), Qt::ToolTipRole);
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
