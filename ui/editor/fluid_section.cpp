#include "ui/editor/fluid_section.h"

#include <QVBoxLayout>

#include "core/case/fluid_report.h"
#include "core/case/materials.h"
#include "core/edit/edits.h"
#include "core/model/fluid_constants.h"
#include "ui/figure/label.h"

namespace mixtube::ui {

FluidSection::FluidSection(Draft& draft, std::size_t index, std::function<std::size_t()> chosen_part)
    : EditorSection(draft), index_(index), chosen_part_(std::move(chosen_part)) {
  const QString name = QString("fluid%1").arg(index + 1);
  const QString label = QString("Fluid %1").arg(index + 1);
  library_ = make_combo_box(name, label, {});
  library_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
  for (const Material& each : materials()) {
    library_->addItem(qt(each.fluid.name), qt(each.fluid.name));
    library_->setItemData(library_->count() - 1,
                          tooltip(qt("Fitted for " + each.fitted_for + ". Source: " + each.source + '.')),
                          Qt::ToolTipRole);
  }
  if (index == 1) library_->addItem("none", "");
  unfold_ = make_flat_button(name + "_constants", "…", "Show or hide the constants of " + label.toLower());
  unfold_->setCheckable(true);
  add_row(label, in_a_row({library_, unfold_}, 0));

  // Each is one line, whatever its text, so that no row below moves while the user types there.
  auto* lines = new QVBoxLayout(report_ = new QWidget);
  lines->setContentsMargins(0, 0, 0, 2);
  lines->setSpacing(0);
  const auto add_line = [&](const char* suffix) {
    auto* line = new ElidedLabel("muted");
    line->setObjectName(name + suffix);
    lines->addWidget(line);
    return line;
  };
  values_ = add_line("_values");
  fit_ = add_line("_fit");
  errors_ = add_line("_errors");
  add_row(nullptr, report_);

  fields_.push_back(
      add_field(name + "_name", "Name", "Name of " + label.toLower(),
                DraftField::for_text([this](Case& setup) -> std::string& { return fluid_in(setup).name; })));
  for (const FluidConstant& constant : fluid_constants) {
    const auto key = [index, &constant] {
      return QString("fluids[%1].%2").arg(index).arg(qt(constant.key)).toStdString();
    };
    const auto place = [this, &constant](Case& setup) -> double& { return fluid_in(setup).*constant.member; };
    fields_.push_back(add_field(name + '_' + qt(constant.key), constant.symbol,
                                qt(constant.name) + " of " + label.toLower(),
                                DraftField::for_number(key, std::string(constant.unit), place)));
  }

  connect(library_, &QComboBox::activated, this, &FluidSection::choose);
  connect(unfold_, &QToolButton::toggled, this, &FluidSection::show_draft);
  connect(&draft, &Draft::changed, this, &FluidSection::show_draft);
  show_draft();
}

/// With one fluid, the second's fields are hidden, and read the first.
Fluid& FluidSection::fluid_in(Case& setup) const {
  return index_ == 0 ? setup.fluids.front() : setup.fluids.back();
}

void FluidSection::choose() {
  if (!library_->currentData().isValid()) return;
  const std::string name = library_->currentData().toString().toStdString();
  draft().change("choose a fluid", [&](Case& setup) {
    if (index_ == 1) set_fluid_count(setup, name.empty() ? 1 : 2);
    if (!name.empty()) fluid_in(setup) = material(name);
  });
}

void FluidSection::show_report() {
  FluidReport report;
  try {
    if (!draft().problem()) report = report_fluid(draft().setup(), index_, chosen_part_());
  } catch (const InputError& error) {  // a formula can fail in the middle of a region and hold on every node
    report.values = error.reason();
  }
  values_->set_full_text(qt(report.values));
  fit_->set_full_text(qt(report.fit));
  errors_->set_full_text(qt(report.errors));
}

void FluidSection::show_draft() {
  const std::vector<Fluid>& fluids = draft().setup().fluids;
  const bool present = index_ < fluids.size();
  unfold_->setEnabled(present);
  report_->setVisible(present);
  if (present) show_report();
  for (DraftField* field : fields_) set_row_visible(field, present && unfold_->isChecked());

  if (!library_->itemData(library_->count() - 1).isValid()) library_->removeItem(library_->count() - 1);
  if (!present) return library_->setCurrentIndex(library_->count() - 1);
  const auto known = std::ranges::find_if(materials(), [&fluid = fluids[index_]](const Material& each) {
    Fluid listed = each.fluid;
    if (fluid.s0 == 0) listed.s0 = 0;  // as format 1 has it
    return listed == fluid;
  });
  if (known != materials().end()) {
    return library_->setCurrentIndex(static_cast<int>(known - materials().begin()));
  }
  library_->addItem(user_label(fluids[index_].name).left(60) + " (own constants)");
  library_->setCurrentIndex(library_->count() - 1);
}

}  // namespace mixtube::ui
