#include "ui/views/limits_dialog.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>

#include "core/support/errors.h"
#include "core/support/quantity.h"
#include "core/support/units.h"
#include "ui/controls/widgets.h"
#include "ui/figure/label.h"

namespace mixtube::ui {

void ask_for_limits(View& view, const Axis& axis) {
  auto* dialog = new QDialog(&view);
  dialog->setObjectName("limits_dialog");
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  dialog->setWindowTitle("Limits of " + to_plain(axis.title));
  auto* form = new QFormLayout(dialog);
  const AxisChoice before = view.look().axis(axis.key);
  const bool has_unit = std::ranges::count(typed_units(), axis.unit, &TypedUnit::si) > 0;
  const auto text_of = [&](double value, int digits) {
    return qt(format_quantity(value, has_unit ? axis.unit : "", digits));
  };
  const auto add_end = [&](const QString& label, const std::optional<double>& limit, double shown) {
    auto* edit = new QLineEdit(limit ? text_of(*limit, 12) : QString());
    describe_widget(edit, "limit_" + label.toLower(), label,
                    "A number, with a unit if you like. If empty, it is automatic.");
    edit->setPlaceholderText("automatic" + (limit ? QString() : ": " + text_of(shown, 3)));
    edit->setMinimumWidth(edit->fontMetrics().averageCharWidth() * 44);
    form->addRow(label, edit);
    return edit;
  };
  QLineEdit* from = add_end("From", before.low, axis.range.low);
  QLineEdit* to = add_end("To", before.high, axis.range.high);
  QLabel* problem = make_label({}, "error", true);
  problem->setObjectName("limits_problem");
  problem->setMinimumHeight(2 * problem->fontMetrics().lineSpacing());
  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
  form->addRow(problem);
  form->addRow(buttons);
  QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
  QObject::connect(buttons, &QDialogButtonBox::accepted, dialog, [=, &view] {
    try {
      const AxisChoice choice{parse_limit(from->text().toStdString(), axis.unit),
                              parse_limit(to->text().toStdString(), axis.unit), before.logarithmic};
      check_limits(choice, before.logarithmic.value_or(axis.logarithmic));
      Look look = view.look();
      look.set_axis(axis.key, choice);
      view.set_look(look);
      dialog->accept();
    } catch (const InputError& error) {
      problem->setText(QString("Not taken: %1.").arg(error.what()));
      // A window does not grow by itself to fit wrapped text.
      problem->setMinimumHeight(problem->heightForWidth(problem->width()));
    }
  });
  dialog->open();
}

}  // namespace mixtube::ui
