#include "ui/editor/tube_section.h"

#include "core/case/boundaries.h"
#include "core/case/dimensions.h"
#include "core/edit/edits.h"
#include "ui/figure/label.h"

namespace mixtube::ui {

TubeSection::TubeSection(Draft& draft) : EditorSection(draft), details_(new BoundarySection(draft)) {
  for (const Edge edge : {Edge::left, Edge::right, Edge::bottom, Edge::top}) add_boundary(edge);
  add_row(nullptr, details_);
  auto* t_final =
      new DraftField(draft, "t_final", "Length of the run",
                     DraftField::for_number([] { return "t_final"; }, "s",
                                            [](Case& setup) -> double& { return setup.t_final; }));
  t_final->set_help("t_final, such as 6 ms.");
  QPushButton* suggest = make_edit_button("suggest_t_final", "Suggest",
                                          "Sets a time by which the waves have crossed most of the tube.",
                                          [](Case& setup) { setup.t_final = suggested_t_final(setup); });
  add_row("Run for", in_a_row({t_final, suggest}, 0));
  add_dimension_button();
}

void TubeSection::show_values_of(Edge edge) {
  details_->choose(edge);
}

void TubeSection::add_boundary(Edge edge) {
  const QString side = qt(name_in(edge_keys, edge));
  auto* place = new DraftField(draft(), side, "Place of the " + side + " boundary",
                               DraftField::for_number([side] { return "domain." + side.toStdString(); }, "m",
                                                      [edge](Case& setup) -> double& {
                                                        return *std::array{
                                                            &setup.left, &setup.right, &setup.plane.bottom,
                                                            &setup.plane.top}[static_cast<std::size_t>(edge)];
                                                      }));
  place->set_help(QString("The %1 of this boundary, such as 50 cm.").arg(edge < Edge::bottom ? "x" : "y"));
  QComboBox* kind = make_boundary_list(side + "_end", "Type of the " + side + " boundary");
  kind->setPlaceholderText("several");
  QToolButton* more = make_flat_button(side + "_values", "…", "Values of the " + side + " boundary");
  more->setCheckable(true);
  QWidget* row = in_a_row({place, kind, more}, 0);
  add_row(side.left(1).toUpper() + side.mid(1), row);

  connect(kind, &QComboBox::activated, this, [this, edge](int index) {
    const auto type = static_cast<End>(index);
    draft().change("change a boundary", [&](Case& setup) { set_edge(setup, edge, type); });
    if (info(type).takes("p")) details_->choose(edge);
  });
  connect(more, &QToolButton::clicked, this,
          [this, edge](bool on) { details_->choose(on ? std::optional(edge) : std::nullopt); });
  const auto show_draft = [this, kind, more, row, edge] {
    const Case& setup = draft().setup();
    kind->setCurrentIndex(setup.side(edge).size() > 1 ? -1 : static_cast<int>(setup.end_at(edge)));
    more->setChecked(details_->edge() == edge);
    set_row_visible(row, setup.domain().has(edge));
  };
  connect(&draft(), &Draft::changed, this, show_draft);
  show_draft();
}

void TubeSection::add_dimension_button() {
  QPushButton* button =
      make_edit_button("change_dimensions", "Extend to a plane",
                       QString("Gives the same flow a second dimension, at N up to %1; or takes it away "
                               "again, with the shapes. Either can be undone.")
                           .arg(extended_mesh),
                       [](Case& setup) { setup.is_plane ? reduce_to_tube(setup) : extend_to_plane(setup); });
  add_row(nullptr, button);
  const auto show_draft = [this, button] {
    button->setText(draft().setup().is_plane ? "Back to a tube" : "Extend to a plane");
  };
  connect(&draft(), &Draft::changed, this, show_draft);
  show_draft();
}

}  // namespace mixtube::ui
