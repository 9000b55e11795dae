#pragma once

#include "core/view/mirror.h"
#include "ui/editor/map_pointer.h"
#include "ui/figure/figure_canvas.h"
#include "ui/session/session.h"

namespace mixtube::ui {

/// On a map, a drag moves the cut or one of its ends, or else draws a new one.
class CutDragger : public PointerHandler {
 public:
  explicit CutDragger(Session& session) : session_(session) {}

  bool is_on_cut(const Pointer& pointer) const { return grip_at(pointer) != Grip::none; }

  Qt::CursorShape hover(const Pointer& pointer) override;
  bool press(const Pointer& pointer) override;
  void drag(const Pointer& pointer) override;
  void release() override { dragged_.reset(); }
  QString reading(const Pointer& pointer) const override;

 private:
  enum class Grip { none, from, to, whole };

  Grip grip_at(const Pointer& pointer) const;
  Cut cut() const { return cut_through(session_.document().current(), session_.display().cut); }

  Session& session_;
  Grip grip_ = Grip::none;
  Cut before_;
  std::optional<Cut> dragged_;
  Point start_;
  bool mirrored_ = false;
};

}  // namespace mixtube::ui
