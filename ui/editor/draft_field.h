#pragma once

#include <QLineEdit>
#include <QTimer>
#include <QWidget>

#include "ui/controls/widgets.h"
#include "ui/editor/draft.h"

namespace mixtube::ui {

/// A line of text bound to one value of the draft. What is wrong with it is said right beneath it.
class DraftField : public QWidget {
  Q_OBJECT

 public:
  struct Binding {
    std::function<std::string()> key;  ///< as an InputError gives it
    std::function<QString(const Case&)> show;
    std::function<void(Case&, const QString&)> take;  ///< throws InputError
    /// If it shows a quantity: the number in SI units, and that unit.
    std::function<std::optional<std::pair<double, std::string>>(const Case&)> quantity;
  };
  using Place = std::function<double&(Case&)>;
  using ValuePlace = std::function<Value&(Case&)>;
  using Text = std::function<std::string()>;

  DraftField(Draft& draft, const QString& name, const QString& label, Binding binding);

  static Binding for_number(Text key, const std::string& unit, const Place& place);
  /// A number or a formula.
  static Binding for_value(Text key, const Text& unit, const ValuePlace& place);
  /// For both, an empty text stands for nothing.
  static Binding for_optional_value(Text key, const Text& unit,
                                    const std::function<std::optional<Value>(const Case&)>& read,
                                    const std::function<void(Case&, const std::optional<Value>&)>& write);
  static Binding for_optional_number(Text key, const std::string& unit,
                                     const std::function<std::optional<double>(const Case&)>& read,
                                     const std::function<void(Case&, std::optional<double>)>& write);
  static Binding for_text(const std::function<std::string&(Case&)>& place);

  /// Shows the draft's value, whatever was typed.
  void reload();
  /// Its name, and why its text could not be taken; empty if it could.
  QString unreadable() const;

  /// Whether it is showing the draft's problem.
  bool owns_problem() const;
  void set_help(const QString& help);
  /// What an empty text means.
  void set_placeholder(const QString& text) { edit_->setPlaceholderText(text); }

 private:
  void submit();
  void follow_draft();
  void show_reason();
  std::optional<std::pair<double, std::string>> quantity_in(const Case& setup) const;

  Draft& draft_;
  Binding binding_;
  QLineEdit* edit_;
  QLabel* reason_;
  QString unreadable_;  ///< why the text could not be taken at all
  QTimer pause_;
  Document::Gesture gesture_ = Document::new_gesture();
};

}  // namespace mixtube::ui
