#include "ui/export/export_settings.h"

#include <QSettings>

#include "core/support/errors.h"

namespace mixtube::ui {
namespace {

// Each calls `visit(key, member, allowed range)`, so that loading and saving cannot drift apart.

template <class Visit>
void for_each_of_page(ExportSettings& settings, Visit visit) {
  visit("width", settings.size.size.rwidth(), Range{0.01, 1e5});
  visit("height", settings.size.size.rheight(), Range{0.01, 1e5});
  visit("unit", settings.size.unit, Range{0, 2});
  visit("dpi", settings.dpi, Page::allowed_dpi);
  visit("font", settings.font_points, Page::allowed_font);
  visit("columns", settings.columns, Range{1, 3});
  visit("height_follows", settings.height_follows, Range{0, 1});
}

template <class Visit>
void for_each_of_contents(ExportSettings& settings, Visit visit) {
  visit("format", settings.format, Range{0, format_keys.size() - 1});
  visit("plots", settings.panels, Range{1, ~0U});
  visit("plots_offered", settings.panels_offered, Range{0, 32});
  visit("tube", settings.tube, Range{0, 1});
  visit("title", settings.title, Range{0, 1});
  visit("caption", settings.caption, Range{0, 1});
  visit("zoomed", settings.zoomed, Range{0, 1});
  visit("seconds", settings.timing.seconds, MovieTiming::allowed_seconds);
  visit("fps", settings.timing.frames_per_second, Range{1, MovieTiming::most_frames_per_second});
}

auto reader_of(const QSettings& store, const QString& group) {
  return [&store, group]<class Type>(const char* key, Type& member, const Range& allowed) {
    bool is_number = false;
    const double value = store.value(group + key).toDouble(&is_number);
    if (is_number && allowed.contains(value)) member = static_cast<Type>(value);
  };
}

auto writer_of(QSettings& store, const QString& group) {
  return [&store, group](const char* key, const auto& member, const Range& /*allowed*/) {
    store.setValue(group + key, static_cast<double>(member));
  };
}

}  // namespace

void ExportSettings::take_page(const PagePreset& preset) {
  size = preset.size;
  dpi = preset.dpi;
  font_points = preset.font_points;
  columns = preset.columns;
  height_follows = preset.height_follows;
}

void ExportSettings::take_page(const Layout& layout) {
  take_page({"", {QSizeF(layout.width, layout.height)}, layout.dpi, layout.font, layout.columns});
  format = Format::png;
  panels = as_on_show;
  zoomed = true;
  tube = layout.tube;
  title = layout.title;
  caption = layout.caption;
}

ExportSettings ExportSettings::load(const QString& view, std::optional<bool> movie) {
  ExportSettings settings{.height_follows = view == "plane"};
  const QSettings store;
  for (const QString& group :
       {QString("export/"), "export/" + view + '/'}) {  // format 1 had one group for all views
    for_each_of_contents(settings, reader_of(store, group));
    for_each_of_page(settings, reader_of(store, group));
    if (group == "export/" && view != "profiles") settings.panels = as_on_show;
  }
  if (view == "plane") {
    settings.panels = as_on_show;  // Its panels are runs, which differ from one export to the next.
  }
  const bool is_format_1 = store.contains("export/format") && !store.contains("export/" + view + "/format") &&
                           is_movie(settings.format);
  if (movie.value_or(is_movie(settings.format))) {
    if (!is_format_1) settings.take_page(small_slide);
    for_each_of_page(settings, reader_of(store, "export/movie/"));
  }
  return settings;
}

void ExportSettings::save(const QString& view) const {
  ExportSettings settings = *this;
  QSettings store;
  for_each_of_contents(settings, writer_of(store, "export/" + view + '/'));
  for_each_of_page(settings, writer_of(store, "export/" + (is_movie(format) ? "movie" : view) + '/'));
}

Picture::Picture(const Drawing& drawing, Scene shown, const ExportSettings& settings)
    : scene(std::move(shown)),
      layout(PagePreset{"", settings.size, settings.dpi, settings.font_points, settings.columns}.layout()) {
  scene.for_export = true;
  layout.tube = settings.tube;
  layout.title = settings.title;
  layout.caption = settings.caption;
  if (!settings.zoomed) scene.look.clear_limits();
  figure = whole = drawing.figure(scene);
  const bool are_times = is_to_scale(figure) && !scene.sequence.empty();
  if (are_times) scene.look.panels.clear();
  if (settings.panels != ExportSettings::as_on_show && !are_times) {
    scene.look.panels.clear();
    for (std::size_t i = 0; i < figure.panels.size(); ++i) {
      if (i >= settings.panels_offered || (settings.panels >> i & 1U) != 0) {
        scene.look.panels.push_back(figure.panels[i].key);
      }
    }
    if (scene.look.panels.empty()) throw InputError("choose at least one plot");
    if (scene.look.panels.size() == figure.panels.size()) scene.look.panels.clear();
  }
  figure = composed(std::move(figure), scene.look, layout, is_movie(settings.format));
  // A width in millimetres or inches is that of a column, and so it stays.
  if (settings.height_follows && settings.size.unit == SizeUnit::pixel) {
    layout.width = fitted_width(figure, layout);
  }
  if (settings.height_follows) layout.height = fitted_height(figure, layout);
}

}  // namespace mixtube::ui
