#include "ui/editor/draft_field.h"

#include <QVBoxLayout>

#include "core/case/derived_values.h"
#include "core/support/quantity.h"
#include "core/support/text.h"
#include "core/support/units.h"
#include "ui/figure/label.h"

namespace mixtube::ui {
namespace {

QString quantity_text(double value, std::string_view unit) {
  if (scaled_unit(unit, std::abs(value)).factor != 1) return qt(format_quantity(value, unit, 15));
  return (qt(format_exact(value)) + ' ' + qt(unit)).trimmed();
}

}  // namespace

DraftField::DraftField(Draft& draft, const QString& name, const QString& label, Binding binding)
    : draft_(draft),
      binding_(std::move(binding)),
      edit_(new QLineEdit),
      reason_(make_label({}, "error", true)) {
  describe_widget(edit_, name, label, {});
  reason_->setObjectName(name + "_reason");
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins({});
  layout->setSpacing(1);
  layout->addWidget(edit_);
  layout->addWidget(reason_);
  setFocusProxy(edit_);

  // Typing is taken at each short pause, and all of it is undone as one step.
  pause_.setSingleShot(true);
  pause_.setInterval(350);
  connect(&pause_, &QTimer::timeout, this, &DraftField::submit);
  connect(edit_, &QLineEdit::textEdited, &pause_, qOverload<>(&QTimer::start));
  connect(edit_, &QLineEdit::editingFinished, this, [this] {
    if (pause_.isActive()) submit();
    gesture_ = Document::new_gesture();
    if (unreadable_.isEmpty()) reload();
  });
  connect(&draft, &Draft::replaced, this, &DraftField::reload);
  connect(&draft, &Draft::changed, this, &DraftField::follow_draft);
  reload();
}

DraftField::Binding DraftField::for_number(Text key, const std::string& unit, const Place& place) {
  return {std::move(key), [=](Case setup) { return quantity_text(place(setup), unit); },
          [=](Case& setup, const QString& text) {
            const std::optional<double> number = parse_quantity(text.toStdString(), unit);
            if (!number) throw InputError("must be a number");
            place(setup) = *number;
          },
          [=](Case setup) { return std::pair(place(setup), unit); }};
}

DraftField::Binding DraftField::for_value(Text key, const Text& unit, const ValuePlace& place) {
  return for_optional_value(
      std::move(key), unit, [=](Case setup) { return std::optional(place(setup)); },
      [=](Case& setup, const std::optional<Value>& value) {
        if (!value) throw InputError("must be a number, or a formula in x");
        place(setup) = *value;
      });
}

DraftField::Binding DraftField::for_optional_value(
    Text key, const Text& unit, const std::function<std::optional<Value>(const Case&)>& read,
    const std::function<void(Case&, const std::optional<Value>&)>& write) {
  return {std::move(key),
          [=](const Case& setup) {
            const std::optional<Value> value = read(setup);
            if (!value) return QString();
            if (!value->mach.empty()) return "Mach " + qt(value->mach);
            return value->is_constant() ? quantity_text(value->number, unit()) : qt(value->formula);
          },
          [=](Case& setup, const QString& text) {
            const std::string typed(trimmed(text.toStdString()));
            if (typed.empty()) return write(setup, std::nullopt);
            if (const auto mach = unit() == "m/s" ? parse_mach(typed) : std::nullopt) {
              return write(setup, mach);
            }
            const std::optional<double> number = parse_quantity(typed, unit());
            write(setup, number ? Value{*number} : Value{0, typed});
          },
          [=](const Case& setup) {
            const std::optional<Value> value = read(setup);
            return value && value->is_constant() && value->mach.empty()
                       ? std::optional(std::pair(value->number, unit()))
                       : std::nullopt;
          }};
}

DraftField::Binding DraftField::for_optional_number(
    Text key, const std::string& unit, const std::function<std::optional<double>(const Case&)>& read,
    const std::function<void(Case&, std::optional<double>)>& write) {
  return for_optional_value(
      std::move(key), [unit] { return unit; },
      [=](const Case& setup) {
        const std::optional<double> number = read(setup);
        return number ? std::optional(Value{*number}) : std::nullopt;
      },
      [=](Case& setup, const std::optional<Value>& value) {
        if (value && !value->is_constant()) throw InputError("must be a number");
        write(setup, value ? std::optional(value->number) : std::nullopt);
      });
}

DraftField::Binding DraftField::for_text(const std::function<std::string&(Case&)>& place) {
  return {[] { return std::string("(text)"); }, [=](Case setup) { return qt(place(setup)); },
          [=](Case& setup, const QString& text) { place(setup) = trimmed(text.toStdString()); }};
}

void DraftField::set_help(const QString& help) {
  describe_widget(edit_, edit_->objectName(), edit_->accessibleName(), help);
}

void DraftField::submit() {
  pause_.stop();
  Case typed = draft_.setup();
  try {
    binding_.take(typed, edit_->text());
    unreadable_.clear();
    if (const auto quantity = quantity_in(typed)) draft_.note_typed(quantity->first);
    draft_.change(
        "change " + edit_->accessibleName().toLower(), [&](Case& setup) { setup = typed; }, gesture_);
  } catch (const InputError& error) {
    unreadable_ = error.what();
    emit draft_.changed();
  }
}

void DraftField::follow_draft() {
  if (!edit_->isModified() && unreadable_.isEmpty()) return reload();
  show_reason();
}

void DraftField::reload() {
  pause_.stop();
  unreadable_.clear();
  const auto quantity = quantity_in(draft_.setup());
  const bool is_shortened = quantity && draft_.is_derived(quantity->first);
  const QString text = is_shortened ? quantity_text(rounded(quantity->first, 6), quantity->second)
                                    : binding_.show(draft_.setup());
  const QString exact = is_shortened ? "\nIn full, it is " + binding_.show(draft_.setup()) + '.' : "";
  edit_->setToolTip(tooltip((edit_->accessibleDescription() + exact).trimmed()));
  if (text != edit_->text()) {
    edit_->setText(text);
    edit_->setCursorPosition(0);
  }
  edit_->setModified(false);
  show_reason();
}

std::optional<std::pair<double, std::string>> DraftField::quantity_in(const Case& setup) const {
  return binding_.quantity ? binding_.quantity(setup) : std::nullopt;
}

QString DraftField::unreadable() const {
  return unreadable_.isEmpty() ? QString() : edit_->accessibleName() + ": " + unreadable_;
}

bool DraftField::owns_problem() const {
  return draft_.problem() && draft_.problem()->key() == binding_.key();
}

void DraftField::show_reason() {
  QString reason = !unreadable_.isEmpty() ? unreadable_
                   : owns_problem()       ? qt(draft_.problem()->reason())
                                          : QString();
  if (!reason.isEmpty()) reason[0] = reason[0].toUpper();
  reason_->setText(reason);
  reason_->setVisible(!reason.isEmpty());
  set_style_flag(edit_, "invalid", !reason.isEmpty());
}

}  // namespace mixtube::ui
