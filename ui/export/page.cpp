#include "ui/export/page.h"

#include <QFileInfo>

#include "core/support/errors.h"
#include "core/support/text.h"
#include "ui/figure/styling.h"
#include "ui/figure/text_block.h"

namespace mixtube::ui {

Format format_named(std::string_view suffix, const std::string& key) {
  return static_cast<Format>(index_of_name("file type", suffix, format_suffixes, key));
}

Format format_of(const QString& path) {
  return format_named(QFileInfo(path).suffix().toStdString(), path.toStdString());
}

bool Page::is_cramped(const Figure& figure) const {
  const QSizeF ems = QSizeF(pixels) / (font_points / 72 * dpi);
  const int count = std::max(1, static_cast<int>(figure.panels.size()));
  const int columns = std::min(figure.columns, count);
  const int rows = (count + columns - 1) / columns;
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
    row = 5 + std::clamp((width / columns - 9) * map.y.range.span() / map.x.range.span(), 3.0,
                         std::max(3.0, 0.62 * width / rows));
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
