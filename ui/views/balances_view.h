#pragma once

#include "core/study/history.h"
#include "ui/views/study_view.h"

namespace mixtube::ui {

/// Masses, momentum, energy and entropy against time.
class BalancesView : public StudyView {
 public:
  explicit BalancesView(Session& session);

  FigureMaker figure_maker() const override;
  CsvMaker csv_maker() const override { return csv_of(balances_.table()); }

 private:
  void discard() override { balances_ = {}; }
  void study() override;

  Balances balances_;
};

}  // namespace mixtube::ui
