#include "app/web_export.h"

#include <fmt/format.h>

#include <QFileInfo>

#include "app/output.h"
#include "core/support/errors.h"
#include "core/support/files.h"
#include "ui/export/web_page.h"
#include "ui/session/paths.h"
#include "ui/views/all_views.h"

namespace mixtube::app {
namespace {

/// The options that name panels and axes are checked against the initial state's figure, which needs no long
/// run.
void style_web_page(ui::SceneRecipe& recipe, std::string_view view, const FigureArguments& figure) {
  ui::SceneRecipe start{.setup = recipe.setup, .display = recipe.display, .look = recipe.look};
  start.setup.t_final *= 1e-9;
  start.display.fine = false;
  figure.style(recipe.look, ui::draw_view(view, start, {}).figure(ui::SceneSource(start, {}).at(0)));
}

}  // namespace

void export_web_page(const Case& setup, Arrangement arrangement, const FigureArguments& figure,
                     std::span<const std::string> ranges, const CaseArguments& input,
                     const std::string& output) {
  const std::string_view view = usual_view(setup);
  arrangement.show_view(view);
  arrangement.times.clear();
  arrangement.display.exact = true;
  figure.arrange(arrangement, setup, false);
  if (arrangement.view != view) {
    throw InputError("--view", "a web page shows a tube's profiles or a plane's map");
  }
  ui::SceneRecipe recipe = ui::recipe_of(setup, arrangement);
  style_web_page(recipe, view, figure);

  const ui::WebPage page(recipe, ranges);
  if (!page.omissions().empty()) tell("warning: " + page.omissions());
  // Each run is solved twice: once for its axes, and once for its frames.
  announce_long_run(setup, input.threads, 2 * page.runs());
  const QString stem = output == standard_output ? "case" : QFileInfo(ui::qt_path(output)).completeBaseName();
  const ui::WebPage::Result result = [&] {
    ProgressLine progress;
    return page.make(stem, {.threads = input.threads, .on_progress = std::ref(progress)});
  }();
  if (result.broken_runs > 0) {
    tell(fmt::format("warning: {} of {} runs broke down, and the page says so", result.broken_runs,
                     page.runs()));
  }
  write_file(output, result.html);
}

}  // namespace mixtube::app
