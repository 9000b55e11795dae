#pragma once

#include "core/study/parallel.h"
#include "core/support/table.h"
#include "ui/session/scene_source.h"

namespace mixtube::ui {

/// All that a view shows, without its widgets. The window, its exports and the command line draw from this
/// alone. It is a value, and works on any thread.
struct Drawing {
  FigureMaker figure;
  std::function<std::string(const Scene&)> table;  ///< as CSV
  /// If set: settles what the look leaves to the view, and gives what the window would say beside the figure.
  std::function<QStringList(Scene&)> report;
};

inline constexpr Stroke exact_stroke{Ink::exact, Dash::dotted, 1.3};
/// It marks the present on an axis of time.
inline constexpr Stroke now_rule{Ink::muted, Dash::solid, 1};

/// A remark in place of a plot. `html` is the program's own.
Panel note_panel(std::string key, const QString& html);

/// Runs whatever study a view needs. Throws InputError or StudyBreakdown.
using Draw = Drawing(const SceneRecipe& recipe, const StudyOptions& options);

/// Throws InputError while a plane's picture is provisional, as its numbers are not the run's.
void require_solved(const Scene& scene);

/// The view's own table, and beside it each other curve on show.
std::string csv_of(const Drawing& drawing, const Scene& scene);

/// Adds the points of other people's data that lie along `along` to the panels of their fields.
void add_data(Figure& figure, const Scene& scene, std::string_view along);

}  // namespace mixtube::ui
