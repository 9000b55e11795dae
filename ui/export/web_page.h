#pragma once

#include "core/study/sweep.h"
#include "ui/session/scene_source.h"

namespace mixtube::ui {

/// One HTML file that plays a case, with a slider for each varied key. It holds the runs' results, and no
/// solver.
class WebPage {
 public:
  static constexpr std::size_t most_keys = 3;
  static constexpr std::size_t most_runs = 500;
  /// Of the runs' values, before they are compressed.
  static constexpr double most_bytes = 50e6;

  /// `ranges` are as `--vary` takes them. It solves nothing yet. Throws InputError for a range that gives an
  /// invalid case, and for a page that would be too large.
  WebPage(SceneRecipe recipe, std::span<const std::string> ranges);

  std::size_t runs() const { return run_count(axes_); }

  /// What the recipe has and the page will lack, as a clause; empty if nothing.
  const std::string& omissions() const { return omissions_; }

  struct Result {
    std::string html;
    std::size_t broken_runs = 0;
  };
  /// Solves every run. `file_stem` names the case when a reader saves it.
  Result make(const QString& file_stem, const StudyOptions& options) const;

 private:
  SceneRecipe recipe_at(std::size_t run) const;

  SceneRecipe recipe_;
  std::vector<SweepAxis> axes_;

  std::string omissions_;
};

}  // namespace mixtube::ui
