#include "ui/editor/gauge_menu.h"

#include <QInputDialog>
#include <QMenu>

#include "ui/controls/try_edit.h"

namespace mixtube::ui {

std::optional<std::size_t> gauge_at(const Session& session, const Pointer& pointer) {
  constexpr double within_pixels = 12;
  const Panel& panel = *pointer.placed.panel;
  if (panel.key != "tube" && !panel.to_scale) return std::nullopt;
  const std::vector<Probe>& probes = session.document().current().probes;
  const auto distance = [&](const Probe& probe) {
    const QPointF apart = pointer.placed.pixel(probe.x, probe.y) - pointer.pixel;
    return std::hypot(apart.x(), panel.to_scale ? apart.y() : 0);
  };
  const auto nearest = std::ranges::min_element(probes, {}, distance);
  if (nearest == probes.end() || distance(*nearest) > within_pixels) return std::nullopt;
  return nearest - probes.begin();
}

void add_gauge_actions(Session& session, const Pointer& pointer, QMenu& menu) {
  const std::optional<std::size_t> found = gauge_at(session, pointer);
  if (!found) return;
  Document& document = session.document();
  const Probe probe = document.current().probes[*found];
  menu.addAction("Name this gauge…", &document, [&document, probe, parent = menu.parentWidget()] {
    const QString name =
        QInputDialog::getText(parent, "Name the gauge", "Name", QLineEdit::Normal, qt(probe.name)).trimmed();
    if (name.isEmpty()) return;
    try_edit(document, "name a gauge", [&](Case& setup) {
      std::ranges::replace(setup.probes, probe, Probe{name.toStdString(), probe.x, probe.y});
    });
  });
  menu.addAction("Remove this gauge", &document, [&document, probe] {
    try_edit(document, "remove a gauge", [&](Case& setup) { std::erase(setup.probes, probe); });
  });
}

}  // namespace mixtube::ui
