#pragma once

#include <memory>
#include <vector>

#include "core/run/run.h"
#include "ui/session/scene.h"

namespace mixtube::ui {

/// What a scene is made from, at any time.
struct SceneRecipe {
  Case setup;
  Display display;
  std::vector<Pin> pins;
  std::vector<DataSet> data;
  Look look;

  bool operator==(const SceneRecipe&) const = default;
};

SceneRecipe recipe_of(const Scene& scene);
SceneRecipe recipe_of(const Case& setup, const Arrangement& arrangement);

/// The paper's figures show the two meshes, and nothing else.
inline SceneRecipe paper_recipe(const Case& setup) {
  return {setup, {.fine = true, .exact = false}};
}

/// Makes scenes on the caller's thread, for exports. Every run is solved whole first, so the axes are final.
class SceneSource {
 public:
  SceneSource(SceneRecipe recipe, const SolverOptions& options);

  /// `on_progress` hears how much of the main run is solved.
  Scene at(double t, const ProgressCallback& on_progress = {});

  /// The same, but each run's last step is shortened to end at exactly `t`.
  Scene ending_at(double t) { return scene_from(&FrameSource::frame_ending_at, t); }

  /// The scene at `t`, with a sequence of scenes at exactly these times.
  Scene with_sequence(double t, std::span<const double> times, const ProgressCallback& on_progress = {});

 private:
  Scene scene_from(Frame (FrameSource::*frame)(double, const FrameRequest&), double t);

  SceneRecipe recipe_;
  FrameSource main_;
  std::unique_ptr<FrameSource> fine_;
  std::vector<std::unique_ptr<FrameSource>> pins_;
};

}  // namespace mixtube::ui
