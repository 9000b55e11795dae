#include "ui/editor/physics_section.h"

#include <QPushButton>

#include "core/edit/edits.h"
#include "core/edit/plane_edits.h"
#include "ui/controls/widgets.h"
#include "ui/editor/duct_section.h"
#include "ui/editor/slider_section.h"
#include "ui/figure/label.h"

namespace mixtube::ui {

PhysicsSection::PhysicsSection(Draft& draft)
    : EditorSection(draft),
      unfold_(make_button("more_physics", "Geometry, gravity, gauges, sliders",
                          "Shows or hides them. Viscosity and conduction are among each fluid's constants.")),
      geometry_(make_combo_box("geometry", "Geometry", {})) {
  unfold_->setCheckable(true);
  add_row(nullptr, unfold_);
  add_row("Geometry", geometry_);
  add_row(nullptr, duct_ = new DuctSection(draft));
  auto* along_x =
      new DraftField(draft, "gravity", "Gravity",
                     DraftField::for_number([] { return "gravity.x"; }, "m/s²",
                                            [](Case& setup) -> double& { return setup.gravity; }));
  along_x->set_help("The body force along x. With the left boundary as the bottom, it is -9.81.");
  auto* along_y =
      new DraftField(draft, "gravity_y", "Gravity along y",
                     DraftField::for_number([] { return "gravity.y"; }, "m/s²",
                                            [](Case& setup) -> double& { return setup.plane.gravity; }));
  along_y->set_help("The body force along y, such as -9.81.");
  gravity_y_ = along_y;
  rows_ = {geometry_, in_a_row({along_x, along_y})};
  add_row("Gravity", rows_.back());
  build_probes();
  add_row(nullptr, rows_.emplace_back(new SliderSection(draft)));
  connect(geometry_, &QComboBox::activated, this, [&draft](int chosen) {
    draft.change("change the geometry", [&](Case& setup) { choose_geometry(setup, chosen); });
  });
  connect(unfold_, &QPushButton::toggled, this, &PhysicsSection::show_draft);
  connect(&draft, &Draft::changed, this, &PhysicsSection::show_draft);
  show_draft();
}

void PhysicsSection::build_probes() {
  selector_ = make_combo_box("probe", "Gauge to edit", {});
  selector_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
  selector_->setPlaceholderText("none");
  QPushButton* add = make_edit_button("add_probe", "Add",
                                      "Places a gauge in the middle. So does a click on the tube, anywhere.",
                                      [](Case& setup) { add_probe(setup, (setup.left + setup.right) / 2); });
  remove_ = make_edit_button("remove_probe", "Remove", "Removes this gauge.", [this](Case& setup) {
    setup.probes.erase(setup.probes.begin() + selector_->currentIndex());
  });
  rows_.push_back(in_a_row({selector_, add, remove_}, 0));
  add_row("Gauge", rows_.back());
  const auto key = [this](const char* member) {
    return [this, member] {
      return QString("probes[%1].%2").arg(selector_->currentIndex()).arg(member).toStdString();
    };
  };
  DraftField::Binding name =
      DraftField::for_text([this](Case& setup) -> std::string& { return probe_in(setup).name; });
  name.key = key("name");
  probe_rows_ = {add_field("probe_name", "Name", "Name of the gauge", name),
                 add_field("probe_x", "At x", "Place of the gauge",
                           DraftField::for_number(
                               key("x"), "m", [this](Case& setup) -> double& { return probe_in(setup).x; }))};
  probe_y_ = add_field(
      "probe_y", "At y", "Height of the gauge",
      DraftField::for_number(key("y"), "m", [this](Case& setup) -> double& { return probe_in(setup).y; }));
  probe_rows_.push_back(probe_y_);
  connect(selector_, &QComboBox::activated, this, [this] {
    for (DraftField* field : findChildren<DraftField*>()) field->reload();
  });
}

Probe& PhysicsSection::probe_in(Case& setup) {
  return setup.probes.empty() ? spare_
                              : setup.probes[std::clamp<std::size_t>(std::max(selector_->currentIndex(), 0),
                                                                     0, setup.probes.size() - 1)];
}

void PhysicsSection::show_draft() {
  const Case& setup = draft().setup();
  const bool has_use = setup.gravity != 0 || setup.geometry != Geometry::planar || setup.plane.gravity != 0 ||
                       setup.plane.axisymmetric || !setup.probes.empty() || setup.duct ||
                       !setup.sliders.empty();
  if (!std::exchange(had_use_, has_use) && has_use) unfold_->setChecked(true);
  const GeometryChoices choices = geometry_choices(setup);
  QStringList geometries;
  for (const std::string_view name : choices.names) geometries << qt(name);
  if (geometry_->count() != geometries.size()) {
    geometry_->clear();
    geometry_->addItems(geometries);
  }
  geometry_->setCurrentIndex(choices.current);
  const bool has_y = setup.domain().has(Edge::top);
  gravity_y_->setVisible(has_y);
  const int count = static_cast<int>(setup.probes.size());
  const int chosen = count > selector_->count() ? count - 1 : std::min(selector_->currentIndex(), count - 1);
  const bool moved = chosen != selector_->currentIndex();
  selector_->clear();
  for (const Probe& probe : setup.probes) selector_->addItem(user_label(probe.name).left(40));
  selector_->setCurrentIndex(chosen);
  remove_->setEnabled(count > 0);
  duct_->setVisible(unfold_->isChecked() && setup.duct);
  for (QWidget* row : rows_) set_row_visible(row, unfold_->isChecked());
  for (QWidget* row : probe_rows_) {
    set_row_visible(row, unfold_->isChecked() && count > 0 && (row != probe_y_ || has_y));
    if (moved) static_cast<DraftField*>(row)->reload();
  }
}

}  // namespace mixtube::ui
