#include "ui/export/page.h"

#include <QFileInfo>

#include "core/support/errors.h"
#include "core/support/text.h"
#include "ui/figure/map_grid.h"
#include "ui/figure/styling.h"
#include "ui/figure/text_block.h"

namespace mixtube::ui {

namespace {

/// Of one map, on a page so many ems wide.
double map_width(const Figure& figure, double page) {
  const int columns = std::min(figure.columns, static_cast<int>(figure.panels.size()));
  return figure.is_map_grid ? (page - MapGrid::left_labels - MapGrid::bars - 0.8) / columns - MapGrid::gap
                            : page / columns - 9;
}

}  // namespace

Format format_named(std::string_view suffix, const std::string& key) {
  const std::string_view known = format_suffixes[index_of_name("file type", suffix, format_suffixes, key)];
  return static_cast<Format>(std::ranges::find(format_keys, known) - format_keys.begin());
}

Format format_of(const QString& path) {
  return format_named(QFileInfo(path).suffix().toStdString(), path.toStdString());
}

bool Page::is_cramped(const Figure& figure) const {
  const QSizeF ems = QSizeF(pixels) / (font_points / 72 * dpi);
  const int count = std::max(1, static_cast<int>(figure.panels.size()));
  const int columns = std::min(figure.columns, count);
  const int rows = (count + columns - 1) / columns;
  if (figure.is_map_grid) return map_width(figure, ems.width()) < 5 || ems.height() < 3.5 * rows + 5;
  return ems.width() < 12.0 * columns || ems.height() < 7.0 * rows + 5;
}

QSize checked_pixels(QSizeF size) {
  const auto fits = [](double side) {
    return side >= Page::least_side - 0.5 && side < Page::most_side + 0.5;
  };
  if (fits(size.width()) && fits(size.height())) return size.toSize();
  throw InputError(QString("the size is %1 × %2 pixels, and each side must be from %3 to %4")
                       .arg(std::round(size.width()))
                       .arg(std::round(size.height()))
                       .arg(Page::least_side)
                       .arg(Page::most_side)
                       .toStdString());
}

Figure composed(Figure figure, const Look& look, const Layout& layout, bool for_movie) {
  figure = with_look(std::move(figure), look, !for_movie);  // a movie's axes hold still
  if (!layout.title) figure.title.clear();
  if (!layout.caption) figure.caption.clear();
  if (!layout.tube) figure.strip.reset();
  if (is_to_scale(figure)) return figure;  // its maps' own shape decides
  figure.columns =
      figure.panels.size() == 4 && layout.columns == 3 ? 2 : layout.columns;  // or one would stand alone
  return figure;
}

int fitted_width(const Figure& figure, const Layout& layout) {
  constexpr double least_ems = 27, tallest_share = 0.62;
  if (!is_to_scale(figure)) return layout.width;
  const double em = layout.font / 72 * layout.dpi;
  const double width = layout.width / em;
  const int count = static_cast<int>(figure.panels.size());
  const int columns = std::min(figure.columns, count);
  const int rows = (count + columns - 1) / columns;
  const Panel& map = figure.panels.front();
  const double needed = tallest_share * width / rows * map.x.range.span() / map.y.range.span();
  const double spare = columns * std::max(0.0, map_width(figure, width) - needed);
  return std::clamp(2 * qRound(em * std::max(width - spare, least_ems) / 2), Page::least_side, layout.width);
}

int fitted_height(const Figure& figure, const Layout& layout) {
  const Theme theme;
  const double em = layout.font / 72 * layout.dpi;
  const double width = layout.width / em;
  const int count = std::max(1, static_cast<int>(figure.panels.size()));
  const int columns = std::min(figure.columns, count);
  const int rows = (count + columns - 1) / columns;
  double row = std::clamp(0.8 * width / columns, 11.0, std::max(19.0, 0.33 * width / rows));
  if (is_to_scale(figure)) {
    const Panel& map = figure.panels.front();
    const double height = map_width(figure, width) * map.y.range.span() / map.x.range.span();
    row = (figure.is_map_grid ? MapGrid::title + (MapGrid::bottom_labels - 1) / rows : 4.5) +
          std::clamp(height, 3.0, std::max(3.0, 1.5 * width / rows));
  }
  const double strip = !figure.strip ? 2 : figure.strip->to_scale ? 16 : 8;
  const double room = theme.em(width - 1.2);
  const double lettering =
      TextBlock::header(figure, theme, room).height() + TextBlock::footer(figure, theme, room).height();
  return std::clamp(qRound(em * (rows * row + lettering / theme.font_pixels + strip)), Page::least_side,
                    Page::most_side);
}

QSizeF PageSize::pixels_at(double dpi) const {
  return size * (unit == SizeUnit::pixel ? 1 : unit == SizeUnit::inch ? dpi : dpi / 25.4);
}

}  // namespace mixtube::ui
