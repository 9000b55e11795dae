#include "ui/session/scene_source.h"

namespace mixtube::ui {

SceneRecipe recipe_of(const Scene& scene) {
  SceneRecipe recipe{*scene.main.setup, scene.display, {}, scene.data, scene.look};
  for (const PinnedRun& run : scene.pins) recipe.pins.push_back(run.pin);
  return recipe;
}

SceneRecipe recipe_of(const Case& setup, const Arrangement& arrangement) {
  SceneRecipe recipe{setup, arrangement.display, {}, arrangement.data, arrangement.look};
  for (std::size_t i = 0; i < arrangement.pins.size(); ++i) {
    recipe.pins.push_back({arrangement.pins[i], arrangement.slot_of(i)});
  }
  return recipe;
}

SceneSource::SceneSource(SceneRecipe recipe, const SolverOptions& options)
    : recipe_(std::move(recipe)), main_(recipe_.setup, options) {
  if (recipe_.display.fine) {
    fine_ = std::make_unique<FrameSource>(with_mesh(recipe_.setup, fine_mesh_size(recipe_.setup)), options);
  }
  for (const Pin& pin : recipe_.pins) pins_.push_back(std::make_unique<FrameSource>(pin.setup, options));
}

Scene SceneSource::at(double t, const ProgressCallback& on_progress) {
  while (on_progress &&
         !main_.timeline().extend(std::chrono::steady_clock::now() + std::chrono::milliseconds(100))) {
    on_progress(main_.timeline().furthest().t / recipe_.setup.t_final);
  }
  return scene_from(&FrameSource::frame_at, t);
}

Scene SceneSource::with_sequence(double t, std::span<const double> times,
                                 const ProgressCallback& on_progress) {
  Scene scene = at(t, on_progress);
  for (const double time : times) scene.sequence.push_back(ending_at(time));
  return scene;
}

Scene SceneSource::scene_from(Frame (FrameSource::*frame)(double, const FrameRequest&), double t) {
  const FrameRequest request = request_for(recipe_.setup, recipe_.display, recipe_.look);
  Scene scene{.display = recipe_.display,
              .main = (main_.*frame)(t, request),
              .time = t,
              .data = recipe_.data,
              .look = recipe_.look,
              .for_export = true};
  if (fine_) scene.fine = (*fine_.*frame)(t, request);
  for (std::size_t i = 0; i < pins_.size(); ++i) {
    scene.pins.push_back({recipe_.pins[i], (*pins_[i].*frame)(t, request)});
    if (t > recipe_.pins[i].setup.t_final) scene.pins.back().frame.snapshot = nullptr;
  }
  return scene;
}

}  // namespace mixtube::ui
