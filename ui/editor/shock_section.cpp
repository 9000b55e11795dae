#include "ui/editor/shock_section.h"

#include <QPushButton>
#include <QTimer>

#include "core/case/derived_values.h"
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
      direction_(make_label({}, "muted", true)),
      profile_(make_check_box("shock_profile", "Start with the scheme’s own profile",
                              "A shock that starts as a jump leaves two faint stripes in a schlieren "
                              "picture. This removes them.")) {
  describe_widget(mach_, "shock_mach", "Mach number of the shock",
                  "The shock's speed into the neighbouring region, over the speed of sound there: a number, "
                  "or a slider's name. It is empty unless a single shock joins the two.");
  mach_->setPlaceholderText("none");
  direction_->setObjectName("shock_direction");
  QPushButton* button = make_edit_button("fill_with_shock", "Fill",
                                         "Makes this region the state behind a shock of that Mach number. It "
                                         "stays so when the fluid ahead changes.",
                                         [this](Case& setup) { fill(setup); });
  add_row("Shock, Mach", in_a_row({mach_, button}, 0));
  add_row(nullptr, direction_);
  add_row(nullptr, profile_);
  connect(profile_, &QCheckBox::clicked, this, [&draft](bool on) {
    draft.change("change how a shock starts", [on](Case& setup) { setup.plane.shock_profile = on; });
  });
  connect(mach_, &QLineEdit::returnPressed, button, &QPushButton::click);
  connect(mach_, &QLineEdit::textEdited, direction_, &QWidget::show);
  connect(&draft, &Draft::changed, this, &ShockSection::show_draft);
  QTimer::singleShot(0, this, &ShockSection::show_draft);  // once it has a parent, or it would be a window
}

void ShockSection::fill(Case& setup) const {
  const std::string typed = mach_->text().trimmed().toStdString();
  if (typed.empty()) throw InputError("type the shock's Mach number first, such as 1.5");
  const std::optional<double> number = parse_decimal(typed, false);
  if (setup.regions.size() == 1) split_region(setup, 0);
  end_opposing_shock(setup, chosen_part_());
  setup.regions[chosen_part_()].shock = number ? Value{*number} : Value{0, typed};
  update_derived_values(setup);
}

void ShockSection::show_draft() {
  const Case& setup = draft().setup();
  const std::size_t region = chosen_part_();
  setVisible(region < setup.regions.size());
  if (region >= setup.regions.size()) return;
  const std::size_t ahead = setup.regions.size() == 1 ? 1 : region_ahead(setup, region);
  direction_->setText(QString(setup.regions[region].shock
                                  ? "The shock runs to the %1, and its state follows region %2."
                                  : "The shock runs to the %1, into region %2.")
                          .arg(ahead > region ? "right" : "left")
                          .arg(ahead + 1));
  // A number that was refused stays, to be mended.
  if (draft().problem() && mach_->isModified()) return;
  const std::optional<double> mach = draft().problem() ? std::nullopt : shock_mach_number(setup, region);
  const Value given = setup.regions[region].shock.value_or(Value{rounded(mach.value_or(0), 6)});
  mach_->setText(!given.is_constant() ? qt(given.formula)
                 : given.number > 0   ? qt(format_exact(given.number))
                                      : QString());
  profile_->setVisible(setup.has(Field::v) && (mach || setup.plane.shock_profile));
  profile_->setChecked(setup.plane.shock_profile);
  direction_->setVisible(mach.has_value());
}

}  // namespace mixtube::ui
