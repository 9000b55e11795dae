#pragma once

#include "ui/editor/initial_view.h"
#include "ui/editor/map_pointer.h"
#include "ui/session/edit_pacer.h"

namespace mixtube::ui {

/// On a map, a drag moves a gauge, or the border between two regions.
class MarkDragger : public PointerHandler {
 public:
  explicit MarkDragger(Session& session);

  /// At t = 0, draws the borders.
  void add_borders(Panel& panel) const;
  bool is_on_gauge(const Pointer& pointer) const;

  Qt::CursorShape hover(const Pointer& pointer) override;
  bool press(const Pointer& pointer) override;
  void drag(const Pointer& pointer) override;
  void release() override;
  QString reading(const Pointer& /*pointer*/) const override { return label_; }

 private:
  /// The region whose right border lies under the pointer.
  std::optional<std::size_t> border_at(const Pointer& pointer) const;

  Session& session_;
  EditPacer pacer_;
  InitialView initial_view_;
  std::optional<std::size_t> gauge_, border_;
  bool mirrored_ = false;
  QString label_;
  Document::Gesture gesture_ = -1;
};

}  // namespace mixtube::ui
