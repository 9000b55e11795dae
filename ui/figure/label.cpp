#include "ui/figure/label.h"

#include <QFontMetricsF>
#include <QHash>
#include <QPainter>
#include <QRegularExpression>
#include <cmath>

namespace mixtube::ui {
namespace {

constexpr QChar subscript_begin(0xE000);
constexpr QChar subscript_end(0xE001);

constexpr QChar slant(0xE002);

struct Run {
  QString text;
  bool lowered = false, italic = false;

  QFont font_from(QFont font) const {
    if (lowered) font.setPixelSize(static_cast<int>(std::lround(0.75 * font.pixelSize())));
    font.setItalic(italic);
    return font;
  }
};

std::vector<Run> runs_of(const QString& label) {
  std::vector<Run> runs(1);
  for (const QChar letter : label) {
    if (letter != subscript_begin && letter != subscript_end && letter != slant) {
      runs.back().text += letter;
    } else {
      runs.push_back({{},
                      letter == slant ? runs.back().lowered : letter == subscript_begin,
                      runs.back().italic != (letter == slant)});
    }
  }
  std::erase_if(runs, [](const Run& run) { return run.text.isEmpty(); });
  return runs;
}

std::size_t hash_of(const QFont& font) {
  return qHashMulti(0, font.families(), font.pixelSize(), font.pointSizeF(), static_cast<int>(font.weight()),
                    font.italic());
}

/// Laying out a text takes some 20 µs, and each frame measures the same few dozen.
double advance_of(const QString& text, const QFont& font) {
  constexpr qsizetype most_kept = 4000;
  thread_local QHash<std::pair<QString, std::size_t>, double> kept;
  if (kept.size() > most_kept) kept.clear();
  const std::pair key(text, hash_of(font));
  const auto found = kept.constFind(key);
  return found != kept.constEnd() ? *found : *kept.insert(key, QFontMetricsF(font).horizontalAdvance(text));
}

}  // namespace

QString user_label(std::string_view text) {
  QString label = qt(text);
  for (QChar& letter : label) {
    const bool reserved = (letter >= subscript_begin && letter <= slant) || letter.unicode() >= 0xFFFE;
    if (reserved || letter.category() == QChar::Other_Control) letter = ' ';
  }
  return label;
}

QString symbol_label(std::string_view symbol) {
  static const QRegularExpression lone_letter(R"((?<![\p{L}_])(\p{L})(?!\p{L}))");
  static const QRegularExpression subscript("_([\\p{L}0-9]+)");
  return qt(symbol)
      .replace(lone_letter, slant + QString("\\1") + slant)
      .replace(subscript, subscript_begin + QString("\\1") + subscript_end);
}

QString to_html(const QString& label) {
  QString html;
  for (const Run& run : runs_of(label)) {
    const QString text = run.italic ? "<i>" + run.text.toHtmlEscaped() + "</i>" : run.text.toHtmlEscaped();
    html += run.lowered ? "<sub>" + text + "</sub>" : text;
  }
  return html;
}

QString to_plain(const QString& label) {
  static const QString on_the_line = "0123456789sprvk";
  static const QString lowered = "₀₁₂₃₄₅₆₇₈₉ₛₚᵣᵥₖ";
  QString plain;
  for (const Run& run : runs_of(label)) {
    for (const QChar letter : run.text) {
      const qsizetype place = run.lowered ? on_the_line.indexOf(letter.toLower()) : -1;
      plain += place < 0 ? letter : lowered[place];
    }
  }
  return plain;
}

double label_width(const QString& label, const QFont& font) {
  double width = 0;
  for (const Run& run : runs_of(label)) {
    width += advance_of(run.text, run.font_from(font));
  }
  return width;
}

QString elided_label(const QString& label, const QFont& font, double width) {
  if (label.size() < 400 && label_width(label, font) <= width) return label;
  return QFontMetricsF(font).elidedText(to_plain(label.left(400)), Qt::ElideRight, width);
}

QStringList wrapped_label(const QString& label, const QFont& font, double width) {
  constexpr int most_lines = 4;
  if (label.isEmpty()) return {};
  if (label.size() < 400 && label_width(label, font) <= width) return {label};
  QStringList lines;
  for (const QString& word : label.left(1000).split(' ')) {
    const bool joins = !lines.empty() &&
                       (lines.size() == most_lines || label_width(lines.back() + ' ' + word, font) <= width);
    if (joins) {
      lines.back() += ' ' + word;
    } else {
      lines << word;
    }
  }
  for (QString& line : lines) line = elided_label(line, font, width);
  return lines;
}

void draw_label(QPainter& painter, QPointF baseline, const QString& label, const QFont& font) {
  for (const Run& run : runs_of(label)) {
    painter.setFont(run.font_from(font));
    painter.drawText(baseline + QPointF(0, run.lowered ? 0.22 * font.pixelSize() : 0), run.text);
    baseline.rx() += advance_of(run.text, run.font_from(font));
  }
}

void draw_cached_label(QPainter& painter, QPointF baseline, const QString& label, const QFont& font) {
  constexpr qsizetype most_kept = 300;
  if (label.isEmpty()) return;
  thread_local QHash<std::pair<QString, std::size_t>, QImage> kept;
  if (kept.size() > most_kept) kept.clear();
  const double ratio = painter.device()->devicePixelRatio();
  const QColor colour = painter.pen().color();
  const auto on_pixels = [ratio](QPointF point) { return QPointF((ratio * point).toPoint()) / ratio; };

  // The margins leave room for accents, subscripts and the overhang of italics.
  const double em = font.pixelSize();
  const QPointF origin = on_pixels({0.3 * em, 1.3 * em});
  QImage& image = kept[{label, qHashMulti(hash_of(font), colour.rgba(), ratio)}];
  if (image.isNull()) {
    image = QImage((ratio * QSizeF(label_width(label, font) + 0.6 * em, 1.9 * em)).toSize(),
                   QImage::Format_ARGB32_Premultiplied);
    image.setDevicePixelRatio(ratio);
    image.fill(Qt::transparent);
    QPainter lettering(&image);
    lettering.setPen(colour);
    draw_label(lettering, origin, label, font);
  }
  painter.drawImage(on_pixels(baseline) - origin, image);
}

}  // namespace mixtube::ui
