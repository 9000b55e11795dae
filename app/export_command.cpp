#include <QApplication>
#include <QFileInfo>
#include <QRegularExpression>
#include <QTimer>
#include <csignal>

#include "app/command.h"
#include "app/figure_arguments.h"
#include "app/output.h"
#include "app/web_export.h"
#include "core/study/reference.h"
#include "core/study/run_report.h"
#include "core/study/stability_text.h"
#include "core/support/errors.h"
#include "core/support/files.h"
#include "core/support/system.h"
#include "core/support/text.h"
#include "core/support/units.h"
#include "ui/export/figure_warnings.h"
#include "ui/export/movie.h"
#include "ui/figure/label.h"
#include "ui/figure/styling.h"
#include "ui/session/document.h"
#include "ui/session/paths.h"
#include "ui/views/all_views.h"
#include "ui/views/plane_figure.h"

namespace mixtube::app {
namespace {

struct ExportCall {
  CaseArguments arguments;
  std::string output, size, type;
  std::optional<int> dpi, columns;
  std::optional<double> font_points;
  FigureArguments figure;
  std::vector<std::string> ranges;
  ui::MovieTiming timing;
  bool frames = false, paper = false, no_saved_view = false;
  std::optional<bool> tube, title, caption;
};

volatile std::sig_atomic_t interrupted = 0;

/// A lone width gets the usual shape, until the panels are known.
ui::PageSize parse_size(const std::string& text) {
  static const QRegularExpression form(R"(^(\d+\.?\d*)(?:[x×](\d+\.?\d*))?(px|mm|in)?$)",
                                       QRegularExpression::CaseInsensitiveOption);
  const QRegularExpressionMatch match = form.match(ui::qt(text));
  if (!match.hasMatch()) {
    throw InputError("--size " + text,
                     "must have the form WxH or W, as in 1920x1080, 85x115mm, 6x4in or 85mm");
  }
  const QString unit = match.captured(3).toLower();
  const double width = match.captured(1).toDouble();
  return {{width, match.captured(2).isEmpty() ? width * 9 / 16 : match.captured(2).toDouble()},
          unit == "mm"   ? ui::SizeUnit::millimetre
          : unit == "in" ? ui::SizeUnit::inch
                         : ui::SizeUnit::pixel};
}

bool gives_height(const std::string& size) {
  return ui::qt(size).toLower().remove("px").contains(QRegularExpression("[x×]"));
}

/// The usual page is 10 × 5⅝ inches. Given only its pixels, a page takes the dpi that gives it the same area.
/// A figure that is drawn again keeps what the call does not change.
Layout layout_for(const ExportCall& call, const std::optional<Layout>& carried, bool is_movie) {
  Layout layout = call.paper ? ui::two_columns.layout() : carried.value_or(Layout());
  const bool keeps_page = call.paper || (carried && !is_movie && call.size.empty());
  const ui::PageSize usual{keeps_page ? QSizeF(layout.width, layout.height) / layout.dpi : QSizeF(10, 5.625),
                           ui::SizeUnit::inch};
  const ui::PageSize size = call.size.empty() ? usual : parse_size(call.size);
  double dpi = keeps_page ? layout.dpi : !call.size.empty() ? 600 : is_movie ? 128 : 192;
  if (size.unit == ui::SizeUnit::pixel) {
    const QSize pixels = ui::checked_pixels(size.size);
    dpi = std::sqrt(static_cast<double>(pixels.width()) * pixels.height() /
                    (usual.size.width() * usual.size.height()));
  }
  layout.dpi = call.dpi.value_or(qRound(dpi));
  const QSize pixels = ui::checked_pixels(size.pixels_at(layout.dpi));
  layout.width = pixels.width();
  layout.height = pixels.height();
  const bool in_print = size.unit != ui::SizeUnit::pixel && !call.size.empty();
  layout.font = call.font_points.value_or(keeps_page || in_print ? layout.font : Layout().font);
  const double aspect = static_cast<double>(layout.width) / layout.height;
  const double ems = layout.width / (layout.font / 72 * layout.dpi);
  const int by_shape = gives_height(call.size) ? (aspect > 1.1    ? 3
                                                  : aspect > 0.45 ? 2
                                                                  : 1)
                                               : std::clamp(static_cast<int>(ems / 13), 1, 3);
  layout.columns = call.columns.value_or(keeps_page ? layout.columns : by_shape);
  layout.tube = call.tube.value_or(layout.tube);
  layout.title = call.title.value_or(layout.title);
  layout.caption = call.caption.value_or(layout.caption);
  return layout;
}

/// That of an exported figure or of the case file, or else the final profiles alone.
Arrangement first_arrangement(const ExportCall& call, const ui::Origin& origin, const Case& setup) {
  if (call.paper) return {.time = setup.t_final, .display = ui::paper_recipe(setup).display};
  Arrangement arrangement = origin.arrangement.value_or(Arrangement{
      .view = std::string(usual_view(setup)), .time = origin.setup.t_final, .display = {.exact = false}});
  if (arrangement.time == origin.setup.t_final || arrangement.time > setup.t_final) {
    arrangement.time = setup.t_final;
  }
  // The window leaves its switch for the exact solution on, whether or not the case has one.
  if (!origin.is_figure && why_not_riemann(setup) && !find_theory(setup).theory &&
      !is_supersonic_past_obstacle(setup)) {
    arrangement.display.exact = false;
  }
  const auto why_not = info_of_view(arrangement.view).why_not;
  if (const auto reason = why_not != nullptr && !origin.is_figure ? why_not(setup) : std::nullopt) {
    tell("warning: the view that was saved with the case is not used: " + *reason);
    arrangement.show_view(usual_view(setup));
  }
  return arrangement;
}

/// Solves the runs, and says what the figure will lack. A breakdown is drawn only if `may_break`, or in a
/// pin.
ui::Scene checked_scene(const ExportCall& call, const ui::SceneRecipe& recipe, const Arrangement& arrangement,
                        bool may_break) {
  announce_long_run(recipe.setup, call.arguments.threads);
  ProgressLine progress;
  ui::Scene scene = ui::SceneSource(recipe, {.threads = call.arguments.threads})
                        .with_sequence(arrangement.time, arrangement.times, std::ref(progress));
  std::vector<std::string> warnings = run_warnings(recipe.setup, scene.main.furthest);
  if (const auto warning = instability_warning(recipe.setup.scheme, any_stability_limit(recipe.setup))) {
    warnings.insert(warnings.begin(), *warning);
  }
  for (const Frame* frame : {&scene.main, &scene.fine}) {
    const auto& breakdown = frame->furthest.breakdown;
    if (breakdown && !may_break) throw StudyBreakdown(*frame->setup, *breakdown);
    if (breakdown) warnings.push_back(describe(*breakdown));
  }
  for (const ui::PinnedRun& run : scene.pins) {
    if (const auto& breakdown = run.frame.furthest.breakdown) {
      warnings.push_back(ui::pin_key(run.pin.slot) + ": " + describe(*breakdown));
    }
  }
  if (scene.main.final_pressure) add_interface_warning(warnings, recipe.setup, *scene.main.final_pressure);
  if (const auto remark =
          recipe.display.exact || recipe.display.difference ? scene.main.exact_remark() : std::nullopt) {
    const bool too_late = (scene.main.exact || scene.main.theory.theory) && scene.main.why_no_exact();
    warnings.push_back(*remark + (too_late ? "; a movie or an earlier --time draws it up to then" : ""));
  }
  for (const std::string& warning : warnings) tell("warning: " + warning);
  return scene;
}

void warn_of_unused(const ui::Scene& scene, const ui::Figure& figure) {
  const auto is_drawn = [&](const std::string& key) {
    return scene.look.hidden.contains(key) ||
           std::ranges::count(figure.legend, key, &ui::LegendEntry::key) > 0 ||
           std::ranges::count(ui::panel_names(figure), key) > 0;
  };
  for (std::size_t i = 0; i < scene.data.size(); ++i) {
    if (!is_drawn("data" + std::to_string(i + 1))) {
      tell("warning: no panel of this figure has a place for " + in_quotes(scene.data[i].name));
    }
  }
  if (scene.display.fine && !is_drawn("fine")) tell("warning: this view does not draw the fine mesh");
  for (const ui::PinnedRun& run : scene.pins) {
    if (!is_drawn(ui::pin_key(run.pin.slot))) {
      tell("warning: this view does not draw the other run " + ui::pin_key(run.pin.slot));
    }
  }
}

/// A plane's second field is drawn in its mirror image.
void warn_of_undrawn_field(const ui::Scene& scene, const ui::Figure& figure) {
  if (!ui::is_to_scale(figure)) return;
  const std::vector<const ui::Axis*> axes = ui::axes_of(figure);
  for (const Field field : scene.table_fields) {
    if (std::ranges::count(axes, info(field).key, &ui::Axis::key) > 0) continue;
    tell("warning: " + std::string(info(field).key) +
         " is not drawn, as a second field needs a mirror image; choose a wall with --option mirror=WALL");
  }
}

void export_movie(const ui::MovieExport::Order& order) {
  if (const QString remark = ui::movie_remark(order.format, ui::page_of(order.layout), order.timing);
      !remark.isEmpty()) {
    tell("warning: " + remark.toStdString());
  }
  for (const int number : {SIGINT, SIGTERM}) std::signal(number, [](int /*number*/) { interrupted = 1; });
  ProgressLine progress;
  ui::MovieExport movie(order);
  QEventLoop loop;
  QString failure;
  const auto end = [&](const QString& reason) {
    failure = reason;
    loop.quit();
  };
  QTimer watch;
  QObject::connect(&watch, &QTimer::timeout, [&] {
    if (interrupted != 0) end("interrupted");
  });
  watch.start(50);
  QObject::connect(&movie, &ui::MovieExport::progressed, [&](double fraction) { progress(fraction); });
  QObject::connect(&movie, &ui::MovieExport::ended, end);
  QObject::connect(&movie, &ui::MovieExport::remarked,
                   [](const QString& remark) { tell("warning: " + remark.toStdString()); });
  loop.exec();
  if (!failure.isEmpty()) throw std::runtime_error(failure.toStdString());
}

bool has_type(const ExportCall& call, std::string_view suffix) {
  return !call.frames &&
         same_name(call.type.empty() ? QFileInfo(ui::qt_path(call.output)).suffix().toStdString() : call.type,
                   suffix);
}

bool wants_table(const ExportCall& call) {
  return has_type(call, "csv") || has_type(call, "vti");
}

ui::Format format_for(const ExportCall& call) {
  if (wants_table(call)) return ui::Format::svg;  // a still format, for the checks that they share
  const bool piped = call.output == standard_output;
  if (piped && call.frames) throw InputError("--frames needs a folder, not standard output");
  if (piped && is_terminal(StandardStream::output) && !same_name(call.type, "svg")) {
    throw InputError("-o -", "standard output is a terminal; send it to a file or a program");
  }
  if (call.frames) return ui::Format::frames;
  if (!call.type.empty()) return ui::format_named(call.type, "--type");
  return piped ? ui::Format::png : ui::format_of(ui::qt_path(call.output));
}

Exit export_case(const ExportCall& call) {
  const QString path = ui::qt_path(call.output);
  const ui::Format format = format_for(call);
  const bool is_page = format == ui::Format::html;
  if (!call.ranges.empty() && !is_page) {
    throw InputError("--vary is for a web page, whose file ends in .html");
  }
  if (call.figure.gives_time() && !is_still(format)) {
    throw InputError(std::string("--time is for a still figure; a ").append(is_page ? "page" : "movie") +
                     " shows the whole run");
  }
  if (call.figure.gives_sequence() && (!is_still(format) || has_type(call, "vti"))) {
    throw InputError("--times and --snapshots are for a still figure or a CSV file");
  }
  const ui::Origin origin = ui::origin_of(call.arguments.source, !call.no_saved_view);
  const Case setup = call.arguments.with_settings(origin.setup);
  Arrangement arrangement = first_arrangement(call, origin, setup);
  if (is_movie(format) || has_type(call, "vti")) arrangement.times.clear();
  Layout layout = layout_for(call, arrangement.layout, is_movie(format));
  if (has_type(call, "vti")) names_vtk_image(call.output + (call.type.empty() ? "" : ".vti"), setup);
  refuse_overwriting(call.arguments, "-o", call.output);
  call.figure.refuse_overwriting(call.output);
  if (!call.frames) check_writable(call.output);
  if (is_page) {
    export_web_page(setup, arrangement, call.figure, call.ranges, call.arguments, call.output);
    return Exit::done;
  }
  call.figure.arrange(arrangement, setup, wants_table(call));
  const ViewInfo& view = info_of_view(arrangement.view);
  if (is_movie(format) && !view.moves) {
    throw InputError("--view", "this view does not change with time, and so makes no movie");
  }
  if (view.key == "map") arrangement.look.options.emplace("mark", origin.map_mark());
  const ui::SceneRecipe recipe = ui::recipe_of(setup, arrangement);
  ui::Scene scene =
      checked_scene(call, recipe, arrangement, !view.moves || (origin.is_figure && setup == origin.setup));
  scene.table_fields = call.figure.named_fields(view);
  const ui::Drawing drawing = [&] {
    ProgressLine progress;
    return ui::draw_view(view.key, recipe,
                         {.threads = call.arguments.threads, .on_progress = std::ref(progress)});
  }();
  for (const QString& line : drawing.report ? drawing.report(scene) : QStringList()) {
    tell(ui::to_plain(line).toStdString());
  }
  call.figure.style(scene.look, drawing.figure(scene));
  const ui::Figure figure = ui::composed(drawing.figure(scene), scene.look, layout, is_movie(format));
  warn_of_unused(scene, figure);
  if (wants_table(call)) {
    if (view.key == "plane" && (!scene.pins.empty() || scene.fine)) {
      tell("warning: the nodes of a plane are written for the current run only");
    }
    for (const QString& warning : figure.warnings) tell("warning: " + ui::to_plain(warning).toStdString());
    write_file(call.output, has_type(call, "vti") ? ui::plane_image(scene) : ui::csv_of(drawing, scene));
    return Exit::done;
  }

  qputenv("QT_QPA_PLATFORM", "offscreen");
  qputenv("QT_LOGGING_RULES", "default.warning=false");  // such as that no desktop is running
  for (const char* name : {"QT_SCALE_FACTOR", "QT_QPA_PLATFORMTHEME"}) qunsetenv(name);
  QtArguments arguments;
  const QApplication application(arguments.count, arguments.values.data());
  warn_of_undrawn_field(scene, figure);
  for (const QString& warning : ui::export_warnings(figure, format)) {
    tell("warning: " + warning.toStdString());
  }
  const bool has_own_height =
      call.size.empty() ? is_movie(format) || !call.figure.gives_panels() : gives_height(call.size);
  const bool is_new_map = ui::is_to_scale(figure) && call.size.empty() && !call.paper && !arrangement.layout;
  if (is_new_map && !is_movie(format)) layout.width = ui::fitted_width(figure, layout);
  if (!has_own_height || is_new_map) layout.height = ui::fitted_height(figure, layout);
  if (is_new_map) layout.height += layout.height % 2;
  const ui::Page page = ui::page_of(layout);
  if (page.is_cramped(figure)) {
    tell("warning: the font is large for this page; lower --font or --dpi, or raise --size");
  }
  if (is_movie(format)) {
    export_movie({ui::recipe_of(scene), drawing.figure, arrangement.view, layout, call.timing, format, path,
                  call.arguments.threads});
  } else {
    write_file(call.output, ui::Renderer()
                                .file(figure, page, format, ui::provenance_of(scene, view.key, layout))()
                                .toStdString());
  }
  return Exit::done;
}

}  // namespace

Action define_export(CLI::App& command) {
  const auto call = std::make_shared<ExportCall>();
  call->arguments.add_to(command);
  add_output(command, "-o,--output", call->output,
             "The file: .png, .pdf, .svg, .gif, .mp4, .html, .csv or .vti; or - for standard output")
      ->required();
  auto* type = command
                   .add_option("--type", call->type,
                               "One of those suffixes, whatever the file's name (default for -: png)")
                   ->type_name("SUFFIX");
  auto* size = command
                   .add_option("--size", call->size,
                               "In pixels, or with mm or in; a lone width gets the height that suits the "
                               "panels (default: 1920x1080; 1280x720 for a movie)")
                   ->type_name("WxH");
  auto* dpi = command.add_option("--dpi", call->dpi, "Pixels an inch; text and lines scale with it")
                  ->transform(decimal_within(ui::Page::allowed_dpi, true));
  auto* font = command.add_option("--font", call->font_points, "The font size in points (default: 9)")
                   ->transform(decimal_within(ui::Page::allowed_font, false));
  call->figure.add_to(command);
  command
      .add_option("--vary", call->ranges,
                  "For a web page: a key that gets a slider, and its values; up to three")
      ->type_name("KEY=FROM:TO:COUNT[:log]")
      ->allow_extra_args(false);
  command.add_flag("--paper", call->paper, "As in the paper: both meshes, two journal columns wide")
      ->excludes(size, dpi, font, command.get_option("--exact"));
  command.add_flag("--no-saved-view", call->no_saved_view,
                   "Start from the usual picture, and not from the one that the file keeps");
  command.add_option("--columns", call->columns, "Columns of plots (default: by the page's shape)")
      ->transform(decimal_within({1, 3}, true));
  add_switch(command, "--tube,!--no-tube", call->tube, "Draw the tube above the plots");
  add_switch(command, "!--no-title", call->title, "Leave out the title");
  add_switch(command, "!--no-caption", call->caption, "Leave out the parameters");
  command.add_option("--seconds", call->timing.seconds, "A movie's length (default: 5)")
      ->transform(decimal_within(ui::MovieTiming::allowed_seconds, false));
  command.add_option("--fps", call->timing.frames_per_second, "A movie's frames a second (default: 25)")
      ->transform(decimal_within({1, ui::MovieTiming::most_frames_per_second}, true));
  command
      .add_flag("--frames", call->frames, "Write a movie as numbered PNG images, into the folder named by -o")
      ->excludes(type);
  return [call] { return export_case(*call); };
}

}  // namespace mixtube::app
