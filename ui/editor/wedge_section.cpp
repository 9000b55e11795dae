#include "ui/editor/wedge_section.h"

#include <QPushButton>

#include "core/case/regions.h"
#include "core/edit/shape_edits.h"
#include "ui/controls/widgets.h"

namespace mixtube::ui {

WedgeSection::WedgeSection(Draft& draft, std::function<std::size_t()> chosen_part)
    : EditorSection(draft),
      chosen_part_(std::move(chosen_part)),
      symmetric_(make_check_box("wedge_symmetric", "A face on each side",
                                "The angle is then half of the whole tip's.")) {
  auto* angle =
      new DraftField(draft, "wedge_angle", "Angle of the wedge",
                     DraftField::for_value(
                         [this, &draft] { return part_key(draft.setup(), chosen_part_(), "wedge.angle"); },
                         [] { return ""; }, [this](Case& setup) -> Value& { return wedge_in(setup).angle; }));
  angle->set_help(
      "From its base to its sloping face, in degrees: a number, or a formula in the case's sliders.");
  to_slider_ =
      make_edit_button("make_angle_slider", "Slider", "Gives the angle a slider, on the Scheme page.",
                       [this](Case& setup) { make_angle_a_slider(setup, chosen_part_()); });
  add_row("Angle, °", in_a_row({angle, to_slider_}, 0));
  add_row(
      "Tip",
      in_a_row({make_number("x", "x of the tip", "m", [](Wedge& wedge) -> double& { return wedge.tip.x; }),
                make_number("y", "y of the tip", "m", [](Wedge& wedge) -> double& { return wedge.tip.y; })}));
  add_row("Length", make_number("length", "Length of its base", "m",
                                [](Wedge& wedge) -> double& { return wedge.length; }));
  add_row("Turned by, °", make_number("direction", "Angle from the x axis to its base, in degrees", "",
                                      [](Wedge& wedge) -> double& { return wedge.direction; }));
  add_row(nullptr, symmetric_);
  connect(symmetric_, &QCheckBox::clicked, this, [this, &draft](bool on) {
    draft.change("change a shape", [&](Case& setup) { wedge_in(setup).symmetric = on; });
  });
}

DraftField* WedgeSection::make_number(const char* key, const QString& label, const char* unit,
                                      double& (*member)(Wedge&)) {
  auto* field = new DraftField(
      draft(), QString("wedge_") + key, label,
      DraftField::for_number(
          [this, key] { return part_key(draft().setup(), chosen_part_(), std::string("wedge.") + key); },
          unit, [this, member](Case& setup) -> double& { return member(wedge_in(setup)); }));
  field->set_help(label + '.');
  return field;
}

Wedge& WedgeSection::wedge_in(Case& setup) {
  const std::size_t part = chosen_part_();
  if (part < setup.regions.size() || part >= setup.parts()) return spare_;
  std::optional<Wedge>& wedge = setup.shapes[part - setup.regions.size()].wedge;
  return wedge ? *wedge : spare_;
}

void WedgeSection::show_draft() {
  const Shape* shape = draft().setup().shape_of(chosen_part_());
  const std::optional<Wedge> wedge = shape != nullptr ? shape->wedge : std::nullopt;
  setVisible(wedge.has_value());
  if (!wedge) return;
  to_slider_->setEnabled(wedge->angle.is_constant());
  symmetric_->setChecked(wedge->symmetric);
}

}  // namespace mixtube::ui
