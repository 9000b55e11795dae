#include "ui/editor/region_dragger.h"

#include "core/case/regions.h"
#include "core/edit/edits.h"
#include "ui/figure/axis_scale.h"

namespace mixtube::ui {
namespace {

constexpr double reach = 7;  // pixels

}  // namespace

RegionDragger::RegionDragger(Session& session) : session_(session), pacer_(session.document()) {}

bool RegionDragger::active() const {
  return session_.playback().time() == 0 && !session_.playback().playing() &&
         !session_.display().difference && !profile_cut(session_.document().current());
}

void RegionDragger::add_handles(Figure& figure) const {
  if (!active() || profile_cut(*session_.scene().main.setup)) return;
  const Case& setup = *session_.scene().main.setup;
  for (Panel& panel : figure.panels) {
    std::vector<double> x, y;
    for (std::size_t region = 0; region < setup.regions.size(); ++region) {
      const Range extent = region_extent(setup, region);
      if (region > 0) {
        panel.curves.insert(panel.curves.begin(), rule_at(extent.low, {Ink::muted, Dash::dashed, 1}));
      }
      if (!panel.field || !has_level(setup, region, *panel.field)) continue;
      x.push_back(extent.at(0.5));
      y.push_back(region_level(setup, region, *panel.field));
    }
    panel.curves.push_back(
        curve_through(std::move(x), std::move(y), {Ink::current, Dash::none, 2.2, Marker::square, true}));
  }
}

std::optional<RegionDragger::Grip> RegionDragger::grip_at(const Pointer& pointer) const {
  if (!active()) return std::nullopt;
  const Case& setup = session_.document().current();
  const std::optional<Field> field = pointer.placed.panel->field;
  for (std::size_t region = 0; region < setup.regions.size(); ++region) {
    const Range extent = region_extent(setup, region);
    const bool has_border = region + 1 < setup.regions.size();
    if (has_border && std::abs(pointer.placed.pixel(extent.high, 0).x() - pointer.pixel.x()) <= reach) {
      return Grip{region};
    }
    if (!extent.contains(pointer.data().x()) || !field || !has_level(setup, region, *field)) continue;
    const double level = pointer.placed.pixel(0, region_level(setup, region, *field)).y();
    if (std::abs(level - pointer.pixel.y()) <= reach) return Grip{region, field};
  }
  return std::nullopt;
}

Qt::CursorShape RegionDragger::hover(const Pointer& pointer) {
  const std::optional<Grip> grip = grip_at(pointer);
  return !grip ? Qt::CrossCursor : grip->level ? Qt::SizeVerCursor : Qt::SizeHorCursor;
}

bool RegionDragger::press(const Pointer& pointer) {
  const std::optional<Grip> grip = grip_at(pointer);
  held_ = grip.value_or(Grip{});
  gesture_ = Document::new_gesture();
  return grip.has_value();
}

void RegionDragger::drag(const Pointer& pointer) {
  const Panel& panel = *pointer.placed.panel;
  const double value =
      held_.level ? snapped(pointer.data().y(), panel.y) : snapped(pointer.data().x(), panel.x);
  pacer_.request([this, value] {
    Case setup = session_.document().current();
    if (held_.region >= setup.regions.size()) return;
    if (!held_.level) {
      setup.regions[held_.region].until = value;
    } else {
      const bool is_fraction = info(*held_.level).unit.empty();
      set_region_level(setup, held_.region, *held_.level, is_fraction ? std::clamp(value, 0.0, 1.0) : value);
    }
    // Past what is valid, the handle simply stays behind.
    session_.document().edit(setup, held_.level ? "drag a level" : "drag a border", gesture_);
  });
}

void RegionDragger::release() {
  pacer_.flush();
}

}  // namespace mixtube::ui
