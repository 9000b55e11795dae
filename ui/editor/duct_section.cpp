#include "ui/editor/duct_section.h"

#include "core/edit/duct_edits.h"
#include "core/edit/point_list.h"
#include "ui/figure/label.h"

namespace mixtube::ui {
namespace {

Duct duct_in(const Case& setup) {
  return setup.duct.value_or(Duct());
}

/// A text with a semicolon is a list of points.
DraftField::Binding size_binding(const Draft& draft) {
  const auto measure = [&draft] { return duct_in(draft.setup()).measure; };
  const DraftField::Binding value = DraftField::for_optional_value(
      [=] { return "duct." + name_in(measure_keys, measure()); },
      [=] { return measure() == Duct::Measure::area ? "m²" : "m"; },
      [](const Case& setup) { return std::optional(duct_in(setup).size); },
      [](Case& setup, const std::optional<Value>& size) {
        if (!size) throw InputError("must be a number, a formula in x, or a list of points");
        setup.duct.value().size = *size;
        setup.duct.value().points.clear();
      });
  return {value.key,
          [=](const Case& setup) {
            const Duct duct = duct_in(setup);
            return duct.points.empty() ? value.show(setup) : qt(points_text(duct.points));
          },
          [=](Case& setup, const QString& text) {
            if (!text.contains(';')) return value.take(setup, text);
            setup.duct.value().points = parse_points(text.toStdString());
            setup.duct.value().size = Duct().size;
          }};
}

DraftField::Binding friction_binding() {
  return DraftField::for_optional_value(
      [] { return "duct.friction"; }, [] { return ""; },
      [](const Case& setup) -> std::optional<Value> {
        const Duct duct = duct_in(setup);
        if (duct.automatic_friction) return Value{0, std::string(automatic_key)};
        return duct.has_friction() ? std::optional(duct.friction) : std::nullopt;
      },
      [](Case& setup, const std::optional<Value>& friction) {
        Duct& duct = setup.duct.value();
        duct.automatic_friction = friction && friction->formula == automatic_key;
        duct.friction = duct.automatic_friction ? Value() : friction.value_or(Value());
      });
}

}  // namespace

DuctSection::DuctSection(Draft& draft) : EditorSection(draft) {
  QComboBox* measure = make_combo_box("duct_measure", "Give the area or the diameter", {"Area", "Diam."});
  auto* size = new DraftField(draft, "duct_size", "Size of the duct", size_binding(draft));
  size->set_help("A number; a formula in x; or pairs of x and the size, as in 0, 1; 0.5, 0.2; 1, 1.");
  add_row(measure, size);
  DraftField* friction = add_field("duct_friction", "Friction", "Friction factor", friction_binding());
  friction->set_help(
      "Darcy's factor, such as 0.02; or auto, for a smooth pipe at the local Reynolds number.");
  friction->set_placeholder("none");
  DraftField* theta = add_field(
      "duct_theta", "Wall temp.", "Temperature of the duct's wall",
      DraftField::for_optional_value(
          [] { return "duct.theta"; }, [] { return "K"; },
          [](const Case& setup) { return duct_in(setup).theta; },
          [](Case& setup, const std::optional<Value>& value) { setup.duct.value().theta = value; }));
  theta->set_placeholder("no heat passes");

  connect(measure, &QComboBox::activated, this, [&draft](int chosen) {
    draft.change("give another measure",
                 [&](Case& setup) { express_by(setup.duct.value(), static_cast<Duct::Measure>(chosen)); });
  });
  const auto show_draft = [measure, &draft] {
    measure->setCurrentIndex(static_cast<int>(duct_in(draft.setup()).measure));
  };
  connect(&draft, &Draft::changed, this, show_draft);
  show_draft();
}

}  // namespace mixtube::ui
