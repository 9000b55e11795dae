#pragma once

#include "core/view/mirror.h"
#include "ui/figure/figure_canvas.h"
#include "ui/session/session.h"

namespace mixtube::ui {

/// The mirror that a map is drawn with. The small one above the profiles has none.
Mirror mirror_in(const Session& session, const Panel& panel);

/// The place in the domain under the pointer, to about a pixel; near an edge, on it. `mirrored` says in which
/// half of the picture the drag began.
Point place_in_plane(const Session& session, const Pointer& pointer, bool mirrored);

/// On a map, a drag moves the cut or one of its ends, or else draws a new one.
class CutDragger : public PointerHandler {
 public:
  explicit CutDragger(Session& session) : session_(session) {}

  bool is_on_cut(const Pointer& pointer) const { return grip_at(pointer) != Grip::none; }

  Qt::CursorShape hover(const Pointer& pointer) override;
  bool press(const Pointer& pointer) override;
  void drag(const Pointer& pointer) override;

 private:
  enum class Grip { none, from, to, whole };

  Grip grip_at(const Pointer& pointer) const;
  Cut cut() const { return cut_through(session_.document().current(), session_.display().cut); }

  Session& session_;
  Grip grip_ = Grip::none;
  Cut before_;
  Point start_;
  bool mirrored_ = false;
};

}  // namespace mixtube::ui
