#include "ui/editor/boundary_section.h"

#include "core/case/boundaries.h"
#include "core/edit/boundary_edits.h"
#include "ui/figure/label.h"

namespace mixtube::ui {

QComboBox* make_boundary_list(const QString& name, const QString& accessible_name) {
  QComboBox* list = make_combo_box(name, accessible_name, {});
  for (std::size_t k = 0; k < end_keys.size(); ++k) {
    list->addItem(qt(end_keys[k]));
    list->setItemData(static_cast<int>(k), tooltip(qt(boundary_types[k].help)), Qt::ToolTipRole);
  }
  return list;
}

BoundarySection::BoundarySection(Draft& draft) : EditorSection(draft), about_(make_label({}, "muted", true)) {
  about_->setObjectName("boundary_about");
  build_parts();
  add_row(nullptr, about_);
  build_state();
  connect(&draft, &Draft::changed, this, &BoundarySection::show_draft);
  hide();
}

void BoundarySection::choose(std::optional<Edge> edge) {
  if (std::exchange(edge_, edge) != edge) part_ = 0;
  for (DraftField* field : findChildren<DraftField*>()) field->reload();
  emit draft().changed();
}

void BoundarySection::change_boundary(Case& setup, const std::function<void(Boundary&)>& change) const {
  std::vector<Boundary> side = setup.side(shown_edge());
  change(side[index(setup)]);
  setup.set_side(shown_edge(), side);
}

DraftField::Text BoundarySection::key_of(const DraftField::Text& member) const {
  return [this, member] {
    return boundary_key(draft().setup(), shown_edge(), index(draft().setup()), member());
  };
}

void BoundarySection::build_parts() {
  parts_ = make_combo_box("boundary_part", "Part of the side to edit", {});
  parts_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
  QPushButton* split =
      make_edit_button("split_boundary", "Split", "Cuts this boundary in two, each with a type of its own.",
                       [this](Case& setup) { split_boundary(setup, shown_edge(), index(setup)); });
  remove_ = make_edit_button("remove_boundary", "Remove", "A neighbour takes its place.",
                             [this](Case& setup) { remove_boundary(setup, shown_edge(), index(setup)); });
  add_row(nullptr, parts_row_ = in_a_row({parts_, split, remove_}, 0));
  add_row("Type", type_ = make_boundary_list("boundary_type", "Type of this part"));
  until_ = add_field("boundary_until", "Up to", "Where along the side this part ends",
                     DraftField::for_optional_number(
                         key_of([] { return "until"; }), "m",
                         [this](const Case& setup) { return std::optional(boundary(setup).until); },
                         [this](Case& setup, std::optional<double> until) {
                           if (!until) throw InputError("must be a number");
                           change_boundary(setup, [&](Boundary& each) { each.until = *until; });
                         }));
  connect(parts_, &QComboBox::activated, this, [this](int part) {
    part_ = part;
    choose(edge_);
  });
  connect(type_, &QComboBox::activated, this, [this](int type) {
    draft().change("change a boundary", [&](Case& setup) {
      set_boundary_type(setup, shown_edge(), index(setup), static_cast<End>(type));
    });
  });
}

DraftField* BoundarySection::make_value(const QString& name, const QString& label,
                                        const DraftField::Text& key, const DraftField::Text& unit,
                                        std::optional<Value> Boundary::*member) {
  const auto take = [this, member](Case& setup, const std::optional<Value>& value) {
    change_boundary(setup, [&](Boundary& each) {
      if (member == &Boundary::thermal) each.saturated = value && value->formula == saturation_key;
      each.*member = member == &Boundary::thermal && each.saturated ? std::nullopt : value;
      if (each.type != End::piston || member != &Boundary::u || !value) return;
      each.mass.reset();  // a piston is driven or free
      each.p.reset();
    });
  };
  const auto read = [this, member](const Case& setup) {
    const Boundary shown = boundary(setup);
    return member == &Boundary::thermal && shown.saturated ? Value{0, std::string(saturation_key)}
                                                           : shown.*member;
  };
  auto* field =
      new DraftField(draft(), name, label, DraftField::for_optional_value(key_of(key), unit, read, take));
  field->set_help(label + ": a number, with a unit if you like, or a formula in t, x and y in SI units.");
  return field;
}

void BoundarySection::build_state() {
  const auto fixed = [](const char* text) { return [text] { return std::string(text); }; };
  const auto shown = [this] { return boundary(draft().setup()); };
  add_row(nullptr, slip_ = make_check_box("boundary_slip", "The fluid slips along it",
                                          "If not, the fluid sticks to the wall, which needs a viscosity."));
  add_row("Pressure", p_ = make_value("boundary_p", "Pressure", fixed("p"), fixed("Pa"), &Boundary::p));
  u_ = make_value("boundary_u", "Velocity", fixed("u"), fixed("m/s"), &Boundary::u);
  v_ = make_value("boundary_v", "Velocity along y", fixed("v"), fixed("m/s"), &Boundary::v);
  add_row("Velocity", velocity_row_ = in_a_row({u_, v_}));
  thermal_kind_ =
      make_combo_box("boundary_thermal_kind", "Give the temperature or the density", {"Temp.", "Density"});
  thermal_ = make_value(
      "boundary_thermal", "Temperature or density",
      [=] { return name_in(thermal_keys, shown().thermal_kind); },
      [=] { return shown().thermal_kind == Thermal::theta ? "K" : "kg/m³"; }, &Boundary::thermal);
  add_row(thermal_kind_, thermal_);
  fraction_kind_ = make_combo_box("boundary_fraction_kind", "Give a part of the volume or of the mass",
                                  {"α₁", "α₂", "y₁", "y₂"});
  fraction_ = make_value(
      "boundary_fraction", "Fraction", [=] { return name_in(fraction_keys, shown().fraction_kind); },
      fixed(""), &Boundary::fraction);
  add_row(fraction_kind_, fraction_);
  mass_ = add_field(
      "boundary_mass", "Or its mass", "Mass of a free piston, for each unit of its area",
      DraftField::for_optional_number(
          key_of(fixed("mass")), "kg/m²", [this](const Case& setup) { return boundary(setup).mass; },
          [this](Case& setup, std::optional<double> mass) {
            change_boundary(setup, [&](Boundary& each) {
              each.mass = mass;
              if (mass) each.u.reset();
            });
          }));

  const auto edit = [this](const std::function<void(Boundary&)>& change) {
    draft().change("change a boundary", [&](Case& setup) { change_boundary(setup, change); });
  };
  connect(slip_, &QCheckBox::clicked, this, [edit](bool slips) {
    edit([&](Boundary& each) {
      each.slip = slips;
      if (slips) each.u = each.v = std::nullopt;
    });
  });
  // A value of another kind starts from the initial state's, since the typed one would mean something else.
  connect(thermal_kind_, &QComboBox::activated, this, [this, edit, shown](int chosen) {
    const auto kind = static_cast<Thermal>(chosen);
    if (kind == shown().thermal_kind) return;
    const Field field = kind == Thermal::theta ? Field::theta : Field::rho;
    edit([&](Boundary& each) {
      each.thermal = Value{initial_level_on(draft().setup(), shown_edge(), index(draft().setup()), field)};
      each.thermal_kind = kind;
      each.saturated = false;
    });
  });
  connect(fraction_kind_, &QComboBox::activated, this, [this, edit, shown](int chosen) {
    const auto kind = static_cast<Fraction>(chosen);
    if (kind == shown().fraction_kind) return;
    edit([&](Boundary& each) {
      const double first = initial_level_on(draft().setup(), shown_edge(), index(draft().setup()),
                                            kind < Fraction::y1 ? Field::alpha1 : Field::y1);
      each.fraction = Value{kind == Fraction::alpha1 || kind == Fraction::y1 ? first : 1 - first};
      each.fraction_kind = kind;
    });
  });
}

void BoundarySection::show_parts() {
  const Case& setup = draft().setup();
  const std::size_t count = setup.side(shown_edge()).size();
  parts_->clear();
  for (std::size_t part = 1; part <= count; ++part) {
    parts_->addItem(count == 1 ? "Whole side" : QString("Part %1 of %2").arg(part).arg(count));
  }
  parts_->setCurrentIndex(static_cast<int>(index(setup)));
  parts_row_->setVisible(setup.domain().has(Edge::top));
  remove_->setEnabled(count > 1);
  type_->setCurrentIndex(static_cast<int>(boundary(setup).type));
  set_row_visible(type_, count > 1);
  set_row_visible(until_, index(setup) + 1 < count);
}

void BoundarySection::show_draft() {
  const Case& setup = draft().setup();
  if (edge_ && !setup.domain().has(*edge_)) edge_.reset();
  setVisible(edge_.has_value());
  if (!edge_) return;
  show_parts();
  const Boundary shown = boundary(setup);
  const BoundaryInfo& type = info(shown.type);
  const bool is_wall = shown.type == End::wall;
  const bool has_v = setup.has(Field::v);
  const bool is_upright = axis_across(shown_edge()) == 0;
  about_->setText("At the " + qt(name_in(edge_keys, shown_edge())) + ". " + qt(type.help));
  slip_->setVisible(is_wall && has_v);
  slip_->setChecked(shown.slip);
  set_row_visible(p_, type.takes("p") && (shown.type != End::piston || shown.mass));
  set_row_visible(velocity_row_, is_wall ? has_v && !shown.slip : type.takes("u"));
  u_->setVisible(!is_wall || !is_upright);
  v_->setVisible(has_v && (!is_wall || is_upright));
  set_row_visible(thermal_, type.takes("thermal") || type.takes("theta"));
  thermal_kind_->setEnabled(!is_wall);
  thermal_kind_->setCurrentIndex(static_cast<int>(shown.thermal_kind));
  set_row_visible(fraction_, type.takes("fraction") && setup.fluids.size() == 2);
  fraction_kind_->setCurrentIndex(static_cast<int>(shown.fraction_kind));
  set_row_visible(mass_, type.takes("mass"));
  for (DraftField* field : {p_, thermal_, fraction_}) field->set_placeholder("as at the start");
  for (DraftField* field : {u_, v_}) {
    field->set_placeholder(is_wall ? "at rest" : type.takes("mass") ? "free" : "as at the start");
  }
  if (is_wall) thermal_->set_placeholder("no heat passes");
}

}  // namespace mixtube::ui
