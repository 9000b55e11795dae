#include "ui/figure/panel_painter.h"

#include <QAbstractTextDocumentLayout>
#include <QTextDocument>
#include <algorithm>
#include <cmath>

#include <QPainterPath>
#include "ui/figure/annotations.h"
#include "ui/figure/axis_scale.h"
#include "ui/figure/label.h"
#include "ui/figure/polyline.h"

namespace mixtube::ui {
namespace {

/// A curve may be drawn this far from its points, in device pixels.
constexpr double unseen_pixels = 0.08;

/// Device pixels for each unit of the layout. Vectors are thinned as for a print of about 800 dpi.
double fineness(const QPainter& painter, Medium medium) {
  return medium == Medium::vectors ? 8 : painter.deviceTransform().m11();
}

QPolygonF points_of(const Curve& curve, const PlacedPanel& placed, double pixels_per_unit) {
  QPolygonF points;
  const std::vector<double>& y = *curve.y;
  if (curve.is_rule) {
    const double x = placed.pixel(curve.x->front(), placed.panel->y.range.low).x();
    return QPolygonF{{x, placed.box.bottom()}, {x, placed.box.top()}};
  }
  if (curve.x) {
    for (std::size_t i = 0; i < y.size(); ++i) points << placed.pixel((*curve.x)[i], y[i]);
    return points;
  }
  const int columns =
      placed.panel->x.logarithmic ? 20'000 : std::max(1, qRound(placed.box.width() * pixels_per_unit));
  for (const std::size_t i : thinned_nodes(curve.mesh, y, placed.panel->x.range, columns)) {
    const QPointF point = placed.pixel(curve.mesh.x(i), y[i]);
    // Much of a profile is level, and a level stretch needs only its ends.
    const qsizetype count = points.size();
    if (count >= 2 && curve.stroke.marker == Marker::none &&
        std::abs(point.y() - points[count - 2].y()) + std::abs(point.y() - points.back().y()) < 1e-4) {
      points.back() = point;
    } else {
      points << point;
    }
  }
  return points;
}

bool is_jagged(const std::vector<QPolygonF>& parts, const QRectF& box) {
  double travel = 0;
  for (const QPolygonF& part : parts) {
    for (qsizetype i = 1; i < part.size(); ++i) travel += std::abs(part[i].y() - part[i - 1].y());
  }
  return travel > 12 * box.height();
}

/// Stroking a saw-tooth as one wide line takes seconds, as its outline crosses itself at every tooth. On
/// screen it gets a hairline, which also shows the teeth better; in an image, separate segments.
void draw_jagged(QPainter& painter, const QPolygonF& line, QPen pen, Medium medium) {
  pen.setStyle(Qt::SolidLine);
  if (medium == Medium::screen) pen.setWidth(0);
  painter.setPen(pen);
  for (qsizetype i = 1; i < line.size(); ++i) painter.drawLine(line[i - 1], line[i]);
}

/// Qt draws separate segments four times as fast as the outline of a joined line. On screen, the joins of a
/// thin, opaque line are too small to see.
void draw_line(QPainter& painter, const QPolygonF& line, const QPen& pen, Medium medium) {
  constexpr double thin_pixels = 2.5;
  painter.setPen(pen);
  if (medium != Medium::screen || pen.widthF() * fineness(painter, medium) > thin_pixels ||
      pen.color().alpha() < 255) {
    return painter.drawPolyline(line);
  }
  QList<QLineF> segments;
  for (qsizetype i = 1; i < line.size(); ++i) segments << QLineF(line[i - 1], line[i]);
  painter.drawLines(segments);
}

void draw_curve(QPainter& painter, const Curve& curve, const PlacedPanel& placed, const Theme& theme,
                Medium medium) {
  const QPolygonF points = points_of(curve, placed, fineness(painter, medium));
  if (curve.stroke.dash != Dash::none) {
    std::vector<QPolygonF> parts = clipped(points, placed.box);
    for (QPolygonF& part : parts) part = simplified(part, unseen_pixels / fineness(painter, medium));
    const bool jagged = medium != Medium::vectors && is_jagged(parts, placed.box);
    const QPen pen = theme.pen(curve.stroke);
    for (const QPolygonF& part : parts) {
      const QPen halo(QColor(0, 0, 0, 130), pen.widthF() + 1.6, Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin);
      if (jagged) {  // a hairline's halo is its shadow
        if (curve.stroke.halo) {
          draw_jagged(painter, medium == Medium::screen ? part.translated(0.8, 0.8) : part, halo, medium);
        }
        draw_jagged(painter, part, pen, medium);
        continue;
      }
      if (curve.stroke.halo) {
        painter.setPen(halo);
        painter.drawPolyline(part);
      }
      draw_line(painter, part, pen, medium);
    }
  }
  if (curve.stroke.marker == Marker::none) return;
  // Crowded markers would be a smear. Those on a line keep well apart, and lone ones only stay distinct.
  const double apart = points.size() <= 60 || curve.is_scatter ? 0
                       : curve.stroke.dash != Dash::none       ? theme.em(1.8)
                                                               : curve.stroke.width;
  QPointF last(-1e9, 0);
  for (const QPointF& point : points) {
    const bool finite = std::isfinite(point.x() + point.y());
    if (finite && placed.box.adjusted(-0.5, -0.5, 0.5, 0.5).contains(point) &&
        QLineF(last, point).length() >= apart) {
      draw_marker(painter, last = point, curve.stroke, theme);
    }
  }
}

/// The outlines' points lie close together, so moving each into the box clips them.
void fill_curve(QPainter& painter, const Curve& curve, const PlacedPanel& placed, const Theme& theme,
                Medium medium) {
  const QRectF& box = placed.box;
  QPolygonF points = points_of(curve, placed, 1);
  points << QPointF(std::nan(""), 0);
  QPainterPath path;
  QPolygonF outline;
  for (const QPointF& point : points) {
    if (std::isfinite(point.x() + point.y())) {
      outline << QPointF(std::clamp(point.x(), box.left(), box.right()),
                         std::clamp(point.y(), box.top(), box.bottom()));
    } else if (!outline.empty()) {
      path.addPolygon(simplified(std::exchange(outline, {}), unseen_pixels / fineness(painter, medium)));
      path.closeSubpath();
    }
  }
  painter.fillPath(path, theme.colour(curve.stroke));
}

void draw_raster(QPainter& painter, const Raster& raster, const PlacedPanel& placed, Medium medium) {
  const auto box_of = [&](const Bounds& bounds) {
    return QRectF(placed.pixel(bounds.x.low, bounds.y.high), placed.pixel(bounds.x.high, bounds.y.low));
  };
  const QRectF whole = box_of({raster.x, raster.y});
  const QRectF shown = whole & placed.box & (raster.clip ? box_of(*raster.clip) : whole);
  if (shown.isEmpty() || raster.image.isNull()) return;
  const double across = raster.image.width() / whole.width();
  const double down = raster.image.height() / whole.height();
  const QRectF source((shown.left() - whole.left()) * across, (shown.top() - whole.top()) * down,
                      shown.width() * across, shown.height() * down);
  if (medium != Medium::vectors) {
    painter.setRenderHint(QPainter::SmoothPixmapTransform, raster.smooth);
    painter.drawImage(shown, raster.image, source);
    return;
  }
  // Viewers blur a small image, and the SVG writer ignores a source rectangle: embed just what shows,
  // enlarged.
  QImage visible((2 * shown.size()).toSize().boundedTo({2400, 2400}).expandedTo({1, 1}),
                 QImage::Format_ARGB32);
  visible.fill(Qt::transparent);
  QPainter enlarger(&visible);
  enlarger.setRenderHint(QPainter::SmoothPixmapTransform, raster.smooth);
  enlarger.drawImage(visible.rect(), raster.image, source);
  enlarger.end();
  painter.drawImage(shown, visible);
}

/// As large as fits, up to half again the theme's size.
void draw_sheet(QPainter& painter, const PlacedPanel& placed, const Theme& theme) {
  QFont serif(QStringList{"DejaVu Serif", "serif"});
  serif.setPixelSize(20);
  serif.setHintingPreference(QFont::PreferNoHinting);
  QTextDocument document;
  document.setUseDesignMetrics(true);
  document.setDefaultFont(serif);
  document.setDefaultStyleSheet(
      QString(".added { color: %1; text-decoration: underline } .pointed { background-color: %2 } "
              ".note { color: %3; font-family: '%4'; font-size: 17px }")
          .arg(theme.colour(Ink::fine).name(), theme.dark ? "#66540f" : "#ffe680",
               theme.colour(Ink::muted).name(), theme.font().families().front()));
  document.setHtml(placed.panel->sheet);
  const QSizeF size = document.size();
  const double scale = std::min(
      {placed.box.width() / size.width(), placed.box.height() / size.height(), theme.font_pixels * 1.5 / 20});
  painter.translate(placed.box.center() - QPointF(size.width(), size.height()) * scale / 2);
  painter.scale(scale, scale);
  QAbstractTextDocumentLayout::PaintContext context;
  context.palette.setColor(QPalette::Text, theme.colour(Ink::text));
  document.documentLayout()->draw(&painter, context);
}

void draw_notes(QPainter& painter, const PlacedPanel& placed, const Theme& theme) {
  std::vector<QRectF> taken;
  for (const Note& note : placed.panel->notes) {
    QPointF centre = placed.pixel(note.x, note.y.value_or(placed.panel->y.range.high));
    if (!placed.box.adjusted(-1, -1, 1, 1).contains(centre)) continue;
    if (note.starts_at_x) centre.rx() += chip_box(centre, placed.box, note.text, theme).width() / 2;
    const QSizeF size = chip_box(centre, placed.box, note.text, theme).size();
    constexpr double most_hidden = 0.025;
    if (note.is_optional &&
        size.width() * size.height() > most_hidden * placed.box.width() * placed.box.height()) {
      continue;
    }
    const double aside = note.is_beside ? size.height() / 2 + theme.em(0.55) : 0;
    centre.ry() += centre.y() - aside - size.height() / 2 > placed.box.top() ? -aside : aside;
    const auto collides = [&] {
      const QRectF chip = chip_box(centre, placed.box, note.text, theme);
      return std::ranges::any_of(taken, [&](const QRectF& other) { return other.intersects(chip); });
    };
    for (int tries = 0; tries < 12 && collides(); ++tries) centre.ry() += theme.em(0.5);
    taken.push_back(draw_chip(painter, centre, placed.box, note.text, note.ink, theme));
  }
}

}  // namespace

QPointF PlacedPanel::pixel(double x, double y) const {
  // Far enough out that a line towards the point is still vertical, and near enough to keep its digits.
  const auto bounded = [](double fraction) { return std::clamp(fraction, -1e9, 1e9); };
  return {box.left() + box.width() * bounded(fraction_along(panel->x, x)),
          box.bottom() - box.height() * bounded(fraction_along(panel->y, y))};
}

QPointF PlacedPanel::data(QPointF pixel) const {
  return {value_along(panel->x, (pixel.x() - box.left()) / box.width()),
          value_along(panel->y, (box.bottom() - pixel.y()) / box.height())};
}

void draw_contents(QPainter& painter, const PlacedPanel& placed, const Theme& theme, Medium medium) {
  if (placed.box.isEmpty()) return;
  painter.save();
  if (placed.panel->mirror_image) draw_raster(painter, *placed.panel->mirror_image, placed, medium);
  if (placed.panel->raster) draw_raster(painter, *placed.panel->raster, placed, medium);
  painter.setRenderHint(QPainter::Antialiasing);
  for (const Curve& curve : placed.panel->curves) {
    (curve.is_filled ? fill_curve : draw_curve)(painter, curve, placed, theme, medium);
  }
  draw_notes(painter, placed, theme);
  draw_annotations(painter, placed, theme);
  if (!placed.panel->sheet.isEmpty()) draw_sheet(painter, placed, theme);
  painter.restore();
}

void draw_marker(QPainter& painter, QPointF centre, const Stroke& stroke, const Theme& theme) {
  const double r = 2.1 * stroke.width * theme.line_scale;
  const QColor colour = theme.colour(stroke);
  const auto polygon = [&](std::initializer_list<QPointF> corners) {
    QPolygonF shape;
    for (const QPointF& corner : corners) shape << centre + r * corner;
    painter.drawPolygon(shape);
  };
  const auto outline = [&](const auto& draw) {
    painter.setBrush(Qt::NoBrush);
    if (stroke.halo) {
      painter.setPen(QPen(stroke.ink == Ink::white ? QColor(Qt::black) : theme.paper(), r * 0.45 + 2));
      draw();
    }
    painter.setPen(QPen(colour, r * 0.45));
    draw();
  };
  const auto two_bars = [&](QPointF arm) {
    const QPointF across(arm.y(), -arm.x());
    painter.drawLines({QLineF(centre - arm, centre + arm), QLineF(centre - across, centre + across)});
  };
  painter.setPen(stroke.halo ? QPen(stroke.ink == Ink::white ? QColor(0, 0, 0, 190) : theme.paper(), 1)
                             : QPen(Qt::NoPen));
  painter.setBrush(colour);
  switch (stroke.marker) {
    case Marker::none: break;
    case Marker::dot: painter.drawEllipse(centre, r / 2, r / 2); break;
    case Marker::circle: painter.drawEllipse(centre, r, r); break;
    case Marker::square: polygon({{-0.9, -0.9}, {0.9, -0.9}, {0.9, 0.9}, {-0.9, 0.9}}); break;
    case Marker::diamond: polygon({{0, -1.3}, {1.3, 0}, {0, 1.3}, {-1.3, 0}}); break;
    case Marker::triangle: polygon({{0, -1.3}, {1.2, 0.9}, {-1.2, 0.9}}); break;
    case Marker::cross: outline([&] { two_bars({r, r}); }); break;
    case Marker::plus: outline([&] { two_bars({1.3 * r, 0}); }); break;
    case Marker::ring: outline([&] { painter.drawEllipse(centre, 1.5 * r, 1.5 * r); }); break;
  }
  painter.setBrush(Qt::NoBrush);
}

QRectF chip_box(QPointF centre, const QRectF& box, const QString& text, const Theme& theme) {
  QRectF chip(0, 0, label_width(text, theme.font(0.92)) + theme.em(0.6), theme.em(1.4));
  chip.moveCenter(centre);
  chip.moveLeft(std::max(box.left() + 2, std::min(chip.left(), box.right() - 2 - chip.width())));
  chip.moveTop(std::max(box.top() + 2, std::min(chip.top(), box.bottom() - 2 - chip.height())));
  return chip;
}

QRectF draw_chip(QPainter& painter, QPointF centre, const QRectF& box, const QString& text, Ink ink,
                 const Theme& theme) {
  const QRectF chip = chip_box(centre, box, text, theme);
  QColor paper = theme.paper();
  paper.setAlpha(225);
  painter.setPen(Qt::NoPen);
  painter.setBrush(paper);
  painter.drawRoundedRect(chip, 3, 3);
  painter.setBrush(Qt::NoBrush);
  painter.setPen(theme.colour(ink));
  draw_label(painter, {chip.left() + theme.em(0.3), chip.top() + theme.em(1.03)}, text, theme.font(0.92));
  return chip;
}

}  // namespace mixtube::ui
