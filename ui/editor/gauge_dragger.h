#pragma once

#include "ui/figure/figure_canvas.h"
#include "ui/session/edit_pacer.h"
#include "ui/session/session.h"

namespace mixtube::ui {

/// On the tube, a click places a gauge, and a drag moves one. All else
/// goes on to another handler.
class GaugeDragger : public PointerHandler {
 public:
  GaugeDragger(Session& session, PointerHandler& other);

  Qt::CursorShape hover(const Pointer& pointer) override;
  bool press(const Pointer& pointer) override;
  void drag(const Pointer& pointer) override;
  void release() override;
  void click(const Pointer& pointer) override;

 private:
  Session& session_;
  PointerHandler& other_;
  EditPacer pacer_;
  std::optional<std::size_t> held_;
  Document::Gesture gesture_ = -1;
};

}  // namespace mixtube::ui
