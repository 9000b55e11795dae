#include "ui/editor/shock_section.h"

#include <QPushButton>
#include <QTimer>

#include "core/case/shock.h"
#include "core/edit/edits.h"
#include "core/support/quantity.h"
#include "core/support/units.h"
#include "ui/controls/widgets.h"
#include "ui/figure/label.h"

namespace mixtube::ui {

ShockSection::ShockSection(Draft& draft, std::function<std::size_t()> chosen_part)
    : EditorSection(draft),
      chosen_part_(std::move(chosen_part)),
      mach_(new QLineEdit),
      direction_(make_label({}, "muted", true)) {
  describe_widget(
      mach_, "shock_mach", "Mach number of the shock",
      "The shock's speed into the neighbouring region, over the speed of sound there. It is empty "
      "unless a single shock joins the two.");
  mach_->setPlaceholderText("none");
  direction_->setObjectName("shock_direction");
  QPushButton* button = make_edit_button(
      "fill_with_shock", "Fill", "Fills this region with the state behind a shock of that Mach number.",
      [this](Case& setup) { fill(setup); });
  add_row("Shock, Mach", in_a_row({mach_, button}, 0));
  add_row(nullptr, direction_);
  connect(mach_, &QLineEdit::returnPressed, button, &QPushButton::click);
  connect(mach_, &QLineEdit::textEdited, direction_, &QWidget::show);
  connect(&draft, &Draft::changed, this, &ShockSection::show_draft);
  QTimer::singleShot(0, this, &ShockSection::show_draft);  // once it has a parent, or it would be a window
}

void ShockSection::fill(Case& setup) const {
  const std::optional<double> number = parse_decimal(mach_->text().toStdString(), false);
  if (!number) throw InputError("type the shock's Mach number first, such as 1.5");
  if (setup.regions.size() == 1) split_region(setup, 0);
  fill_with_shock(setup, chosen_part_(), *number);
}

void ShockSection::show_draft() {
  const Case& setup = draft().setup();
  const std::size_t region = chosen_part_();
  setVisible(region < setup.regions.size());
  if (region >= setup.regions.size()) return;
  const std::size_t ahead = setup.regions.size() == 1 ? 1 : region_ahead(setup, region);
  direction_->setText(QString("The shock runs to the %1, into region %2.")
                          .arg(ahead > region ? "right" : "left")
                          .arg(ahead + 1));
  // A number that was refused stays, to be mended.
  if (draft().problem() && mach_->isModified()) return;
  const std::optional<double> mach = draft().problem() ? std::nullopt : shock_mach_number(setup, region);
  mach_->setText(mach ? qt(format_number(*mach, 6)) : QString());
  direction_->setVisible(mach.has_value());
}

}  // namespace mixtube::ui
