#pragma once

#include "ui/controls/widgets.h"
#include "ui/views/view.h"

namespace mixtube::ui {

/// The mixture's sound speed against its composition, beside Wood's speed and the upper bounds.
class SoundView : public View {
 public:
  explicit SoundView(Session& session);

  FigureMaker figure_maker() const override;
  CsvMaker csv_maker() const override;

 private:
  void update_contents(Figure& figure) override;

  QComboBox* conditions_;
  QCheckBox* traces_;
  ElidedLabel* remark_;
};

}  // namespace mixtube::ui
