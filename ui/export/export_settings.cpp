#include "ui/export/export_settings.h"

#include <QSettings>

namespace mixtube::ui {
namespace {

/// Calls `visit(key, member, allowed range)` for each setting, so that loading and saving cannot drift apart.
template <class Visit>
void for_each_setting(ExportSettings& settings, Visit visit) {
  visit("format", settings.format, Range{0, format_keys.size() - 1});
  visit("width", settings.size.size.rwidth(), Range{0.01, 1e5});
  visit("height", settings.size.size.rheight(), Range{0.01, 1e5});
  visit("unit", settings.size.unit, Range{0, 2});
  visit("dpi", settings.dpi, Page::allowed_dpi);
  visit("font", settings.font_points, Page::allowed_font);
  visit("columns", settings.composition.columns, Range{1, 3});
  visit("plots", settings.composition.panels, Range{1, ~0U});
  visit("tube", settings.composition.strip, Range{0, 1});
  visit("title", settings.composition.title, Range{0, 1});
  visit("caption", settings.composition.caption, Range{0, 1});
  visit("zoomed", settings.zoomed, Range{0, 1});
  visit("seconds", settings.timing.seconds, MovieTiming::allowed_seconds);
  visit("fps", settings.timing.frames_per_second, Range{1, MovieTiming::most_frames_per_second});
}

}  // namespace

ExportSettings ExportSettings::load() {
  ExportSettings settings;
  const QSettings store;
  for_each_setting(settings, [&]<class Type>(const char* key, Type& member, const Range& allowed) {
    bool is_number = false;
    const double value = store.value(QString("export/") + key).toDouble(&is_number);
    if (is_number && allowed.contains(value)) member = static_cast<Type>(value);
  });
  return settings;
}

void ExportSettings::save() const {
  ExportSettings settings = *this;
  QSettings store;
  for_each_setting(settings, [&](const char* key, const auto& member, const Range& /*allowed*/) {
    store.setValue(QString("export/") + key, static_cast<double>(member));
  });
}

}  // namespace mixtube::ui
