#pragma once

#include "ui/controls/table_widget.h"
#include "ui/editor/gauge_dragger.h"
#include "ui/views/probes_figure.h"
#include "ui/views/shift_controls.h"
#include "ui/views/study_view.h"

namespace mixtube::ui {

/// What the gauges record. Measured records lie over it, and dragging one shifts it in time.
class ProbesView : public StudyView, private PointerHandler {
 public:
  explicit ProbesView(Session& session);

  static Drawing draw(const SceneRecipe& recipe, const StudyOptions& options);
  Drawing drawing() const override { return probes_drawing(recording_); }
  bool ready() const override { return StudyView::ready() && !awaits_run_; }

 private:
  SceneRecipe subject() const override { return subject_with({"field"}); }
  void discard() override;
  void study() override;
  /// Shows what is known without solving. False if that is not all, or is coarse.
  bool show_gauges_at_hand();
  void show_recording(std::shared_ptr<const Recording> recording);
  void keep_records(const Recording& refined);
  void follow_run();
  void update_contents(Figure& figure) override;

  /// Its place among the records of the field on show.
  std::optional<std::size_t> record_under(const Pointer& pointer) const;
  Qt::CursorShape hover(const Pointer& pointer) override;
  bool press(const Pointer& pointer) override;
  void drag(const Pointer& pointer) override;

  GaugeDragger gauges_;
  TableWidget* table_;
  ShiftControls* shifts_;
  std::shared_ptr<const Recording> recording_ = std::make_shared<Recording>();
  ProbeRecords known_;  ///< the records that were solved here, for the current flow
  /// A plane's own run records the gauges that it starts with, so nothing else is solved before it has ended.
  bool awaits_run_ = false;
  double run_read_until_ = 0;
  bool table_is_stale_ = true;
  double grip_ = 0;  ///< the time under the hand, less the shift
};

}  // namespace mixtube::ui
