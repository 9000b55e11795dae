#include "ui/editor/map_reading.h"

#include "core/fields/flow_reader.h"
#include "core/support/units.h"
#include "core/view/mirror.h"
#include "ui/figure/axis_scale.h"
#include "ui/figure/label.h"

namespace mixtube::ui {

QString map_reading(const Session& session, const Pointer& pointer) {
  const Look look = session.look("plane");
  const Scene& shown = session.scene();
  const Panel& panel = *pointer.placed.panel;
  const auto pin =
      std::ranges::find(shown.pins, panel.key, [](const PinnedRun& run) { return pin_key(run.pin.slot); });
  const Frame& frame = pin != shown.pins.end() ? pin->frame : shown.main;
  if (!frame || !frame.snapshot->flow) return {};
  const Mirror mirror(*frame.setup, option_of(look, "plane", "mirror"));
  const Point at = pointer.place();
  if (!mirror.whole().contains(at)) return {};
  std::vector<Field> fields{mapped_fields(*shown.main.setup, look)[mirror.is_in_image(at) ? 1 : 0]};
  for (const Field field : {Field::rho, Field::p, Field::theta, Field::u, Field::v, Field::alpha1}) {
    if (field != fields[0] && (field != Field::alpha1 || frame.setup->fluids.size() == 2)) {
      fields.push_back(field);
    }
  }
  std::vector<double> values(fields.size());
  FlowReader(*frame.setup, *frame.snapshot->flow, fields).at(mirror.source(at), values);

  QString text = panel.x.title + " = " + format_on_axis(panel.x, snapped(at.x, panel.x)) + ",  " +
                 panel.y.title + " = " + format_on_axis(panel.y, snapped(at.y, panel.y));
  if (std::isnan(values[1]) || frame.setup->is_solid(part_at(*frame.setup, mirror.source(at)))) {
    return text + "\nan obstacle";
  }
  for (std::size_t k = 0; k < fields.size(); ++k) {
    const FieldInfo& about = info(fields[k]);
    const double value = std::abs(values[k]) < std::max(about.noise, 1e-12)
                             ? 0
                             : values[k] * (mirror.is_in_image(at) ? mirror.sign_of(fields[k]) : 1);
    text += (k % 3 == 0 ? "\n" : ",  ") + symbol_label(about.symbol) + " = " +
            qt(format_quantity(value, about.unit));
  }
  return text;
}

}  // namespace mixtube::ui
