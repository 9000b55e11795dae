#pragma once

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <QSlider>
#include <QToolButton>

namespace mixtube::ui {

// Widgets as the whole window uses them: named for tests and screen readers, explained by a tooltip, and
// never reading a user's text as markup. A `role` selects a look in resources/style.qss.

void describe_widget(QWidget* widget, const QString& name, const QString& accessible_name,
                     const QString& help);
/// A tooltip that wraps, and shows `text` as typed.
QString tooltip(const QString& text);
/// Sets a property that the style sheet reads.
void set_style_flag(QWidget* widget, const char* property, bool on);

QLabel* make_label(const QString& text, const char* role = "", bool wraps = false);
QPushButton* make_button(const QString& name, const QString& text, const QString& help,
                         const char* role = "");
QCheckBox* make_check_box(const QString& name, const QString& text, const QString& help);
QComboBox* make_combo_box(const QString& name, const QString& accessible_name, const QStringList& items);
/// A small button with no frame.
QToolButton* make_flat_button(const QString& name, const QString& text, const QString& accessible_name);
QToolButton* make_flat_button(QAction* action);
/// A horizontal slider whose handle jumps to a click.
QSlider* make_slider(int positions);
void set_up_slider(QSlider& slider, int positions);

/// One line of plain text that is cut short when it does not fit; the tooltip has all of it.
class ElidedLabel : public QLabel {
 public:
  explicit ElidedLabel(const char* role);
  void set_full_text(const QString& full);

 protected:
  void paintEvent(QPaintEvent* event) override;
};

}  // namespace mixtube::ui
