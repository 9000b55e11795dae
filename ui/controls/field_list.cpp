#include "ui/controls/field_list.h"

#include <QListView>
#include <QStandardItemModel>

#include "core/view/field_groups.h"
#include "ui/figure/label.h"
#include "ui/session/captions.h"

namespace mixtube::ui {

void add_heading(QComboBox& box, const QString& text) {
  box.addItem(text);
  QStandardItem* item = static_cast<QStandardItemModel*>(box.model())->item(box.count() - 1);
  item->setEnabled(false);
  QFont bold = box.font();
  bold.setBold(true);
  item->setFont(bold);
}

void add_field_items(QComboBox& box) {
  for (const FieldGroup& group : field_groups()) {
    add_heading(box, qt(group.name));
    for (const Field field : group.fields) box.addItem(field_menu_text(field), qt(info(field).key));
  }
  box.setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
  box.setMinimumContentsLength(13);
  box.view()->setMinimumWidth(box.view()->sizeHintForColumn(0) + 24);
}

void show_useful_fields(QComboBox& box, const Case& setup) {
  auto* list = static_cast<QListView*>(box.view());
  for (const FieldGroup& group : field_groups()) {
    bool has_any = false;
    for (const Field field : group.fields) {
      const int row = box.findData(qt(info(field).key));
      const bool shows = row == box.currentIndex() || has_use_for(setup, field);
      list->setRowHidden(row, !shows);
      static_cast<QStandardItemModel*>(box.model())->item(row)->setEnabled(shows);
      has_any |= shows;
    }
    list->setRowHidden(box.findText(qt(group.name)), !has_any);
  }
}

void add_field_actions(QMenu& menu, const Case& setup, Field current,
                       const std::function<void(Field)>& choose) {
  for (const FieldGroup& group : field_groups()) {
    menu.addSeparator();
    for (const Field field : group.fields) {
      if (field != current && !has_use_for(setup, field)) continue;
      QAction* choice = menu.addAction(field_menu_text(field), &menu, [choose, field] { choose(field); });
      choice->setCheckable(true);
      choice->setChecked(field == current);
    }
  }
}

}  // namespace mixtube::ui
