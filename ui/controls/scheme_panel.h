#pragma once

#include <QBoxLayout>
#include <QButtonGroup>
#include <QWidget>
#include <map>

#include "ui/controls/widgets.h"
#include "ui/session/document.h"
#include "ui/session/stability_watch.h"

namespace mixtube::ui {

/// The method and its parameters.
class SchemePanel : public QWidget {
  Q_OBJECT

 public:
  SchemePanel(Document& document, const StabilityWatch& stability);

  /// The row of buttons under the parameters.
  QBoxLayout& button_row() const { return *button_row_; }

 signals:
  void parameter_pointed_at(const QString& key, bool on);

 private:
  QLayout* build_methods();
  void choose_method(Method method);
  void set_scheme(const Scheme& scheme, const QString& description);
  void show_parameters_of(Method method);
  void show_document();

  Document& document_;
  QButtonGroup methods_;
  QPushButton* restore_;
  QBoxLayout* sliders_;
  QBoxLayout* switches_;
  QBoxLayout* button_row_;
  QLabel* ours_;
  std::map<std::string_view, QWidget*> controls_;
  std::optional<Method> shown_;
};

}  // namespace mixtube::ui
