#include "ui/editor/shape_section.h"

#include "core/case/regions.h"
#include "core/edit/plane_edits.h"
#include "core/edit/point_list.h"
#include "ui/controls/widgets.h"
#include "ui/figure/label.h"

namespace mixtube::ui {

ShapeSection::ShapeSection(Draft& draft, std::function<std::size_t()> chosen_part)
    : EditorSection(draft),
      chosen_part_(std::move(chosen_part)),
      solid_(make_check_box("shape_solid", "A solid obstacle", "Nothing enters it.")),
      slip_(make_check_box("shape_slip", "The fluid slips along it",
                           "If not, the fluid sticks to its wall, which needs a viscosity.")) {
  using enum Shape::Kind;
  add_row_for(circle, "Centre",
              in_a_row({make_length("circle.x", "x of the centre",
                                    [](Shape& shape) -> double& { return shape.centre.x; }),
                        make_length("circle.y", "y of the centre",
                                    [](Shape& shape) -> double& { return shape.centre.y; })}));
  add_row_for(circle, "Radius",
              make_length("circle.radius", "Radius", [](Shape& shape) -> double& { return shape.radius; }));
  add_row_for(box, "x from, to",
              in_a_row({make_length("box.left", "Left of the box",
                                    [](Shape& shape) -> double& { return shape.left; }),
                        make_length("box.right", "Right of the box",
                                    [](Shape& shape) -> double& { return shape.right; })}));
  add_row_for(box, "y from, to",
              in_a_row({make_length("box.bottom", "Bottom of the box",
                                    [](Shape& shape) -> double& { return shape.bottom; }),
                        make_length("box.top", "Top of the box",
                                    [](Shape& shape) -> double& { return shape.top; })}));
  auto* formula =
      new DraftField(draft, "shape_where", "Where the shape lies",
                     DraftField::for_value(
                         [this, &draft] { return part_key(draft.setup(), chosen_part_(), "where"); },
                         [] { return ""; }, [this](Case& setup) -> Value& { return shape_in(setup).where; }));
  formula->set_help(
      "A formula in x and y, in metres, such as y < 0.2 * x. The shape is wherever it is not 0.");
  add_row_for(where, "Where", formula);
  auto* corners =
      new DraftField(draft, "shape_polygon", "Corners of the polygon",
                     {[this, &draft] { return part_key(draft.setup(), chosen_part_(), "polygon"); },
                      [this](Case setup) { return qt(points_text(shape_in(setup).corners)); },
                      [this](Case& setup, const QString& text) {
                        shape_in(setup).corners = parse_points(text.toStdString());
                      }});
  corners->set_help("The x and y of each corner in metres, as in 0, 0; 1, 0; 1, 0.5.");
  add_row_for(polygon, "Corners", corners);
  add_row(nullptr, wedge_ = new WedgeSection(draft, chosen_part_));
  add_row(nullptr, solid_);
  add_row(nullptr, slip_);
  theta_ = add_field(
      "shape_theta", "Wall temp.", "Temperature of the obstacle's wall",
      DraftField::for_optional_number(
          [this, &draft] { return part_key(draft.setup(), chosen_part_(), "theta"); }, "K",
          [this](Case setup) { return shape_in(setup).wall_theta; },
          [this](Case& setup, std::optional<double> theta) { shape_in(setup).wall_theta = theta; }));
  theta_->set_placeholder("no heat passes");
  connect(slip_, &QCheckBox::clicked, this, [this, &draft](bool on) {
    draft.change("change a shape", [&](Case& setup) { shape_in(setup).slip = on; });
  });
  connect(solid_, &QCheckBox::clicked, this, [this, &draft](bool on) {
    draft.change("change a shape", [&](Case& setup) { set_solid(setup, chosen_part_(), on); });
  });
}

DraftField* ShapeSection::make_length(const char* key, const QString& label, double& (*member)(Shape&)) {
  auto* field = new DraftField(
      draft(), QString(key).replace('.', '_'), label,
      DraftField::for_number([this, key] { return part_key(draft().setup(), chosen_part_(), key); }, "m",
                             [this, member](Case& setup) -> double& { return member(shape_in(setup)); }));
  field->set_help(label + ", such as 25 mm.");
  return field;
}

void ShapeSection::add_row_for(Shape::Kind kind, const QString& label, QWidget* control) {
  add_row(label, control);
  rows_.emplace_back(kind, control);
}

Shape& ShapeSection::shape_in(Case& setup) {
  const std::size_t part = chosen_part_();
  return part < setup.regions.size() || part >= setup.parts() ? spare_
                                                              : setup.shapes[part - setup.regions.size()];
}

void ShapeSection::show_draft() {
  const Shape* shape = draft().setup().shape_of(chosen_part_());
  setVisible(shape != nullptr);
  if (shape == nullptr) return;
  for (const auto& [kind, row] : rows_) set_row_visible(row, kind == shape->kind && !shape->wedge);
  wedge_->show_draft();
  solid_->setChecked(shape->solid);
  slip_->setChecked(shape->slip);
  slip_->setVisible(shape->solid);
  set_row_visible(theta_, shape->solid);
}

}  // namespace mixtube::ui
