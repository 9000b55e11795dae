#pragma once

#include <QGridLayout>
#include <QWidget>

#include "ui/editor/draft_field.h"

namespace mixtube::ui {

/// A part of the editor: rows of a label and a control.
class EditorSection : public QWidget {
 public:
  explicit EditorSection(Draft& draft);

 protected:
  Draft& draft() const { return draft_; }
  /// `label` may be null, and the control then takes the whole row.
  void add_row(QWidget* label, QWidget* control);
  void add_row(const QString& label, QWidget* control);
  /// Controls side by side, as one.
  static QWidget* in_a_row(std::initializer_list<QWidget*> controls, int stretched = -1);
  /// `symbol` is as for `symbol_label`.
  DraftField* add_field(const QString& name, std::string_view symbol, const QString& label,
                        DraftField::Binding binding);
  QPushButton* make_edit_button(const QString& name, const QString& text, const QString& help,
                                const Draft::Change& change);
  void set_row_visible(QWidget* control, bool visible);

 private:
  Draft& draft_;
  QGridLayout* grid_;
};

}  // namespace mixtube::ui
