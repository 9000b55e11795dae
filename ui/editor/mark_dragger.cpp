#include "ui/editor/mark_dragger.h"

#include "core/support/units.h"
#include "ui/controls/try_edit.h"
#include "ui/editor/gauge_menu.h"
#include "ui/editor/shape_handles.h"

namespace mixtube::ui {

MarkDragger::MarkDragger(Session& session)
    : session_(session), pacer_(session.document()), initial_view_(session.playback()) {}

void MarkDragger::add_borders(Panel& panel) const {
  const Case& setup = session_.document().current();
  const Range height = domain_of(setup).y;
  for (std::size_t region = 0; initial_view_.is_on_show() && region + 1 < setup.regions.size(); ++region) {
    const double x = setup.regions[region].until;
    panel.curves.push_back(curve_through({x, x}, {height.low, height.high}, outline_stroke));
    panel.curves.push_back(curve_through({x}, {height.at(0.5)}, handle_stroke));
  }
}

bool MarkDragger::is_on_gauge(const Pointer& pointer) const {
  return gauge_at(session_, pointer).has_value();
}

std::optional<std::size_t> MarkDragger::border_at(const Pointer& pointer) const {
  const std::vector<Region>& regions = session_.document().current().regions;
  const double x = exact_place(session_, pointer, is_in_mirror_image(session_, pointer)).x;
  for (std::size_t region = 0; region + 1 < regions.size(); ++region) {
    if (std::abs(regions[region].until - x) <= grip_pixels * metres_per_pixel(pointer.placed)) return region;
  }
  return std::nullopt;
}

Qt::CursorShape MarkDragger::hover(const Pointer& pointer) {
  return is_on_gauge(pointer) ? Qt::SizeAllCursor : border_at(pointer) ? Qt::SizeHorCursor : Qt::CrossCursor;
}

bool MarkDragger::press(const Pointer& pointer) {
  gauge_ = gauge_at(session_, pointer);
  border_ = gauge_ ? std::nullopt : border_at(pointer);
  mirrored_ = is_in_mirror_image(session_, pointer);
  gesture_ = Document::new_gesture();
  if (border_) emit session_.part_chosen(*border_);
  return gauge_ || border_;
}

void MarkDragger::drag(const Pointer& pointer) {
  const Point hand = round_place(session_, pointer, mirrored_);
  label_ = symbol_label("x") + " = " + qt(format_quantity(hand.x, "m", 5));
  if (gauge_) label_ += ",  " + symbol_label("y") + " = " + qt(format_quantity(hand.y, "m", 5));
  if (border_) initial_view_.show();
  pacer_.request([this, hand] {
    const auto change = [&](Case& setup) {
      if (border_ && *border_ + 1 < setup.regions.size()) setup.regions[*border_].until = hand.x;
      if (gauge_ && *gauge_ < setup.probes.size()) {
        setup.probes[*gauge_] = {setup.probes[*gauge_].name, hand.x, hand.y};
      }
    };
    try_edit(session_.document(), gauge_ ? "move a gauge" : "drag a border", change, gesture_);
  });
}

void MarkDragger::release() {
  pacer_.flush();
  label_.clear();
  initial_view_.go_back();
}

}  // namespace mixtube::ui
