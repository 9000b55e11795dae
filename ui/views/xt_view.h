#pragma once

#include "ui/views/study_view.h"
#include "ui/views/xt_figure.h"

namespace mixtube::ui {

/// A field over x and t. Dragging the line of the current time moves the time.
class XtView : public StudyView, private PointerHandler {
 public:
  explicit XtView(Session& session);

  FigureMaker figure_maker() const override;
  CsvMaker csv_maker() const override;

 private:
  void discard() override { diagram_.reset(); }
  void study() override;

  bool is_on_time_line(const Pointer& pointer) const;
  Qt::CursorShape hover(const Pointer& pointer) override;
  bool press(const Pointer& pointer) override { return is_on_time_line(pointer); }
  void drag(const Pointer& pointer) override;
  void click(const Pointer& pointer) override { drag(pointer); }

  QComboBox* field_;
  QCheckBox* schlieren_;
  QCheckBox* waves_;
  QCheckBox* paths_;
  std::shared_ptr<const XtDiagram> diagram_;
};

}  // namespace mixtube::ui
