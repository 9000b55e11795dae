#include "ui/editor/side_menu.h"

#include <QMenu>

#include "core/case/boundaries.h"
#include "core/edit/boundary_edits.h"
#include "ui/controls/try_edit.h"

namespace mixtube::ui {

std::optional<SidePart> side_at(const Session& session, const Pointer& pointer) {
  const Case& setup = session.document().current();
  const Mirror mirror = mirror_in(session, *pointer.placed.panel);
  const Point place = mirror.source(pointer.place());
  const std::array distances{place.x - setup.left, setup.right - place.x, place.y - setup.plane.bottom,
                             setup.plane.top - place.y};
  for (const Edge edge : {Edge::left, Edge::right, Edge::bottom, Edge::top}) {
    if (edge == mirror.edge() ||
        distances[static_cast<std::size_t>(edge)] > grip_pixels * metres_per_pixel(pointer.placed)) {
      continue;
    }
    return SidePart{edge, boundary_index_at(setup, setup.side(edge), edge, place)};
  }
  return std::nullopt;
}

void add_side_actions(Session& session, const SidePart& side, QMenu& menu) {
  const End current = session.document().current().side(side.edge)[side.index].type;
  menu.setToolTipsVisible(true);
  for (std::size_t k = 0; k < end_keys.size(); ++k) {
    const auto type = static_cast<End>(k);
    if (type == End::piston) continue;
    QAction* choice = menu.addAction(qt(end_keys[k]), &session, [&session, side, type] {
      try_edit(session.document(), "change a boundary", [&](Case& setup) {
        if (side.index < setup.side(side.edge).size()) set_boundary_type(setup, side.edge, side.index, type);
      });
      if (holds_pressure(type)) emit session.side_chosen(side.edge);
    });
    choice->setCheckable(true);
    choice->setChecked(type == current);
    choice->setToolTip(tooltip(qt(info(type).help)));
  }
  menu.addSeparator();
  menu.addAction("Its values…", &session, [&session, side] { emit session.side_chosen(side.edge); });
}

}  // namespace mixtube::ui
