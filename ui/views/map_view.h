#pragma once

#include <memory>
#include <mutex>

#include "ui/views/map_figure.h"
#include "ui/views/study_view.h"

namespace mixtube::ui {

/// The map of two parameters. Pointing reads a run, and a click loads it.
class MapView : public StudyView, private PointerHandler {
  Q_OBJECT

 public:
  explicit MapView(Session& session);

  static Drawing draw(const SceneRecipe& recipe, const StudyOptions& options);
  Drawing drawing() const override;

 private:
  /// The sweep so far, as its threads leave it.
  struct Partial {
    std::mutex mutex;
    ParameterSweep sweep;
    LimitCurve limit;
  };

  SceneRecipe subject() const override;
  void discard() override;
  void study() override;
  Qt::CursorShape hover(const Pointer& pointer) override;
  void click(const Pointer& pointer) override;

  std::vector<SweepAxis> axes() const { return map_axes(session().document().current(), usable_look()); }
  /// The look, with the usual axes in place of ones that name what this case lacks.
  Look usable_look() const;
  ParameterSweep sweep() const;
  void add_axis_list(const char* key, const char* other, const QString& label);
  void add_gauge_list(QComboBox& colours);
  std::optional<MapCell> cell_under(const Pointer& pointer) const;

  std::shared_ptr<Partial> partial_ = std::make_shared<Partial>();
};

}  // namespace mixtube::ui
