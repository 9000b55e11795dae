#include "ui/editor/region_section.h"

#include <QLineEdit>
#include <QMenu>

#include "core/case/pairs.h"
#include "core/case/regions.h"
#include "core/edit/edits.h"
#include "core/edit/plane_edits.h"
#include "core/support/quantity.h"
#include "core/support/units.h"
#include "ui/editor/shock_section.h"
#include "ui/figure/label.h"

namespace mixtube::ui {

RegionSection::RegionSection(Draft& draft, std::function<void(std::size_t)> on_choice)
    : EditorSection(draft), on_choice_(std::move(on_choice)) {
  build_selector();
  build_state();
  add_row(nullptr, new ShockSection(draft, [this] { return index(); }));
  add_row(nullptr, add_shape_ = make_shape_button());
  swap_sides_ =
      make_edit_button("swap_sides", "Swap sides", "Reverses the order of the regions' states.", swap_sides);
  swap_fluids_ =
      make_edit_button("swap_fluids", "Swap fluids",
                       "Swaps only the regions' compositions, so that the other fluid drives.", swap_fluids);
  add_row(nullptr, in_a_row({swap_sides_, swap_fluids_}));
  connect(&draft, &Draft::changed, this, &RegionSection::show_draft);
  show_draft();
}

void RegionSection::build_selector() {
  selector_ = make_combo_box("region", "Region to edit", {});
  selector_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
  split_ = make_edit_button("split_region", "Split", "Cuts this region in two.", [this](Case& setup) {
    if (setup.regions.size() == limits::regions) throw InputError("a case may have at most 1000 regions");
    split_region(setup, index());
  });
  remove_ = make_edit_button(
      "remove_region", "Remove", "Removes this shape, or this region, whose place a neighbour takes.",
      [this](Case& setup) {
        (index() < setup.regions.size() ? remove_region : remove_shape)(setup, index());
      });
  add_row(nullptr, in_a_row({selector_, split_, remove_}, 0));
  connect(selector_, &QComboBox::activated, this, &RegionSection::choose);
  add_row(nullptr, shape_ = new ShapeSection(draft(), [this] { return index(); }));
}

void RegionSection::choose(std::size_t part) {
  selected_ = part;
  on_choice_(part);
  for (DraftField* field : findChildren<DraftField*>()) field->reload();
  emit draft().changed();
}

QPushButton* RegionSection::make_shape_button() {
  QPushButton* button = make_button("add_shape", "Add a shape",
                                    "Puts one in the middle. Shapes can also be drawn on the plane.");
  auto* menu = new QMenu(button);
  button->setMenu(menu);
  for (const auto& [kind, text] : {std::pair(Shape::Kind::circle, "A circle"),
                                   {Shape::Kind::box, "A box"},
                                   {Shape::Kind::polygon, "A polygon"},
                                   {Shape::Kind::where, "By a formula"}}) {
    menu->addAction(text, this,
                    [this, chosen = kind] {
                      draft().change("add a shape", [&](Case& setup) { add_middle_shape(setup, chosen); });
                      choose(draft().setup().parts() - 1);
                    })
        ->setObjectName("add_" + qt(name_in(shape_keys, kind)));
  }
  menu->addAction("A wedge", this,
                  [this] {
                    draft().change("add a shape", add_middle_wedge);
                    choose(draft().setup().parts() - 1);
                  })
      ->setObjectName("add_wedge");
  return button;
}

DraftField* RegionSection::make_value(const QString& name, const QString& label, const DraftField::Text& key,
                                      const DraftField::Text& unit, Value Region::*member) {
  auto* field = new DraftField(
      draft(), name, label,
      DraftField::for_value([this, key] { return part_key(draft().setup(), index(), key()); }, unit,
                            [this, member](Case& setup) -> Value& {
                              // A typed state takes the place of the one that a shock gave.
                              if (member != &Region::heat) setup.part(index()).shock.reset();
                              return setup.part(index()).*member;
                            }));
  field->set_help(
      label +
      ": a number, with a unit if you like (20 MPa, 1 bar, 35 °C), or a formula in x (in a "
      "plane, and y) in SI units." +
      (member == &Region::u || member == &Region::v ? " It may also be a Mach number: Mach 2." : ""));
  return field;
}

void RegionSection::build_state() {
  const auto fixed = [](const char* text) { return [text] { return std::string(text); }; };
  until_ = add_field("until", "Up to x", "Right border of the region",
                     DraftField::for_number([this] { return region_key(index(), "until"); }, "m",
                                            [this](Case& setup) -> double& {
                                              return index() + 1 < setup.regions.size()
                                                         ? setup.regions[index()].until
                                                         : setup.right;
                                            }));
  contents_ = make_combo_box("region_contents", "What the region holds", {"a mixture", "", ""});
  contents_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
  add_row("Holds", contents_);
  fraction_kind_ = make_combo_box("fraction_kind", "Give a part of the volume or of the mass", {});
  for (const char* symbol : {"α₁", "α₂", "y₁", "y₂"}) fraction_kind_->addItem(QString(), symbol);
  fraction_kind_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
  fraction_ = make_value(
      "region_fraction", "Fraction", [this] { return name_in(fraction_keys, region().fraction_kind); },
      fixed(""), &Region::fraction);
  fraction_->setFixedWidth(96);
  fraction_row_ = in_a_row({fraction_, fraction_kind_}, 1);
  add_row(nullptr, fraction_row_);
  add_row("Pressure",
          state_rows_.emplace_back(make_value("region_p", "Pressure", fixed("p"), fixed("Pa"), &Region::p)));
  DraftField* u = make_value("region_u", "Velocity", fixed("u"), fixed("m/s"), &Region::u);
  v_ = make_value("region_v", "Velocity along y", fixed("v"), fixed("m/s"), &Region::v);
  add_row("Velocity", state_rows_.emplace_back(in_a_row({u, v_})));
  thermal_kind_ = make_combo_box("thermal_kind", "Give the temperature or the density", {});
  thermal_kind_->addItem("Temp.", "θ");
  thermal_kind_->addItem("Density", "ρ");
  thermal_ = make_value(
      "region_thermal", "Temperature or density",
      [this] { return name_in(thermal_keys, region().thermal_kind); },
      [this] { return region().thermal_kind == Thermal::theta ? "K" : "kg/m³"; }, &Region::thermal);
  boiling_ = make_label("at its boiling point", "muted");
  add_row(thermal_kind_, state_rows_.emplace_back(in_a_row({thermal_, boiling_}, 0)));
  add_row("Heating", state_rows_.emplace_back(
                         make_value("region_Q", "Heat source", fixed("Q"), fixed("W/m³"), &Region::heat)));
  derived_ = make_label({}, "muted", true);
  derived_->setObjectName("derived");
  derived_->setAlignment(Qt::AlignTop);
  derived_->setMinimumHeight(2 * fontMetrics().lineSpacing());
  add_row(nullptr, state_rows_.emplace_back(derived_));

  connect(contents_, &QComboBox::activated, this, [this](int fluid) {
    if (fluid != lone_fluid(region())) {
      draft().change("fill a region", [&](Case& setup) { fill_region(setup, index(), fluid); });
    }
  });
  connect(thermal_kind_, &QComboBox::activated, this, [this](int kind) {
    draft().change("give another quantity", [&](Case& setup) {
      if (kind == saturated_item) return saturate_region(setup, index());
      express_by(setup, index(), static_cast<Thermal>(kind));
    });
  });
  connect(fraction_kind_, &QComboBox::activated, this, [this](int kind) {
    draft().change("give another fraction",
                   [&](Case& setup) { express_by(setup, index(), static_cast<Fraction>(kind)); });
  });
}

void RegionSection::show_selector() {
  const Case& setup = draft().setup();
  QStringList names;
  for (std::size_t i = 1; i <= setup.regions.size(); ++i) {
    names << QString("Region %1 of %2").arg(i).arg(setup.regions.size());
  }
  for (std::size_t i = 1; i <= setup.shapes.size(); ++i) {
    names << QString("Shape %1 of %2").arg(i).arg(setup.shapes.size());
  }
  if (selector_->count() != names.size() || selector_->itemText(0) != names.front()) {
    selector_->clear();
    selector_->addItems(names);
  }
  selector_->setCurrentIndex(static_cast<int>(index()));
}

void RegionSection::show_draft() {
  const Case& setup = draft().setup();
  const std::size_t count = setup.regions.size();
  const bool is_region = index() < count;
  const bool is_fluid = !setup.is_solid(index());
  show_selector();
  shape_->show_draft();
  for (QWidget* row : state_rows_) set_row_visible(row, is_fluid);
  set_row_visible(until_, is_region);
  v_->setVisible(setup.has(Field::v));
  add_shape_->setVisible(setup.domain().has(Edge::top));
  split_->setEnabled(is_region);
  const bool may_saturate = region().saturated || can_change_phase(setup.fluids);
  if (!may_saturate) thermal_kind_->removeItem(saturated_item);
  if (may_saturate && thermal_kind_->count() == saturated_item) {
    thermal_kind_->addItem("Boiling", "saturation");
  }
  thermal_kind_->setCurrentIndex(region().saturated ? saturated_item
                                                    : static_cast<int>(region().thermal_kind));
  thermal_->setVisible(!region().saturated);
  boiling_->setVisible(region().saturated);
  fraction_kind_->setCurrentIndex(static_cast<int>(region().fraction_kind));
  // A shock's state follows from the region ahead, and is given in the same quantities as that one.
  for (QComboBox* kind : {thermal_kind_, fraction_kind_}) kind->setEnabled(!region().shock);
  // Rows stay in place from region to region, so one that has no use is only disabled.
  until_->setEnabled(index() + 1 < setup.regions.size());
  set_row_visible(contents_, is_fluid && setup.fluids.size() == 2);
  fraction_row_->setVisible(is_fluid && setup.fluids.size() == 2);
  for (const int k : {0, 1}) {
    const QString name = user_label((k == 0 ? setup.fluids.front() : setup.fluids.back()).name).left(60);
    contents_->setItemText(1 + k, "all " + name);
    fraction_kind_->setItemText(k, "by volume is " + name);
    fraction_kind_->setItemText(2 + k, "by mass is " + name);
  }
  contents_->setCurrentIndex(lone_fluid(region()));
  remove_->setEnabled(count > 1 || !is_region);
  swap_sides_->setEnabled(count > 1);
  swap_fluids_->setEnabled(count > 1 && setup.fluids.size() == 2);
  derived_->setText(derived_text());
}

/// What the user did not give.
QString RegionSection::derived_text() const {
  if (draft().problem() || draft().setup().is_solid(index())) return " ";
  const Case& setup = draft().setup();
  std::vector<Field> fields{region().thermal_kind == Thermal::theta ? Field::rho : Field::theta};
  if (region().saturated) fields.insert(fields.begin(), Field::theta);
  if (setup.fluids.size() == 2) {
    fields.push_back(region().fraction_kind < Fraction::y1 ? Field::y1 : Field::alpha1);
  }
  fields.push_back(Field::cs);
  if (!region().u.mach.empty()) fields.push_back(Field::u);
  QStringList parts;
  try {
    for (const Field field : fields) {
      const QString value = qt(
          format_quantity(region_level(setup, index(), field), info(field).unit, field == Field::cs ? 4 : 6));
      parts << QString(to_plain(symbol_label(info(field).symbol)) + " = " + value).replace(' ', u'\u00A0');
    }
  } catch (const InputError& error) {  // a formula can fail in the middle and hold on every node
    return qt(error.reason());
  }
  return (region().is_constant() ? "" : "In its middle: ") + parts.join(", ");
}

}  // namespace mixtube::ui
