#pragma once

#include "app/command.h"
#include "app/data_arguments.h"
#include "core/view/arrangement.h"
#include "ui/figure/figure.h"

namespace mixtube::app {

/// The options of `export` that say what is drawn. Each changes an arrangement, such as that of an exported
/// figure.
class FigureArguments {
 public:
  void add_to(CLI::App& command);

  bool gives_time() const { return time_.has_value(); }
  bool gives_sequence() const { return snapshots_ || !times_.empty(); }
  bool gives_panels() const { return !fields_.empty(); }
  /// Throws InputError if `output` is a file that is read.
  void refuse_overwriting(const std::string& output) const;

  /// The view, the runs and the data. A table has room for more fields than a map. Throws InputError.
  void arrange(Arrangement& arrangement, const Case& setup, bool for_table) const;
  /// The fields that `--fields` names, in a view whose panels are fields. Throws InputError.
  std::vector<Field> named_fields(const ViewInfo& view) const;

  /// The panels, axes and curves, which must be among the figure's. Throws InputError.
  void style(Look& look, const ui::Figure& figure) const;

 private:
  void choose_fields(Arrangement& arrangement, bool for_table) const;
  void choose_times(Arrangement& arrangement, const Case& setup) const;
  void add_annotations(Look& look, const ui::Figure& figure) const;
  void choose_axes(Look& look, const ui::Figure& figure) const;

  std::string view_, cut_, times_;
  std::optional<int> snapshots_;
  std::vector<std::string> notes_, titles_;
  std::optional<double> time_;
  std::optional<bool> exact_, difference_, fine_, wave_names_, letters_;
  std::vector<std::string> fields_, logarithmic_, linear_, ranges_, with_, styles_, hidden_, options_;
  DataArguments tables_;
};

}  // namespace mixtube::app
