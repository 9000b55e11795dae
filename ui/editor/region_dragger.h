#pragma once

#include <optional>

#include "ui/figure/figure_canvas.h"
#include "ui/session/edit_pacer.h"
#include "ui/session/session.h"

namespace mixtube::ui {

/// While the profiles are paused at t = 0, lets the mouse drag a region's border or level.
class RegionDragger : public PointerHandler {
 public:
  explicit RegionDragger(Session& session);

  bool active() const;
  /// Draws what can be dragged.
  void add_handles(Figure& figure) const;

  Qt::CursorShape hover(const Pointer& pointer) override;
  bool press(const Pointer& pointer) override;
  void drag(const Pointer& pointer) override;
  void release() override;

 private:
  struct Grip {
    std::size_t region;
    std::optional<Field> level;  ///< nothing: the region's right border
  };

  std::optional<Grip> grip_at(const Pointer& pointer) const;

  Session& session_;
  EditPacer pacer_;
  Grip held_{};
  Document::Gesture gesture_ = -1;
};

}  // namespace mixtube::ui
