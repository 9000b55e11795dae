#include "ui/figure/label.h"

#include <QFontMetricsF>
#include <QPainter>
#include <QRegularExpression>
#include <cmath>

namespace mixtube::ui {
namespace {

constexpr QChar subscript_begin(0xE000);
constexpr QChar subscript_end(0xE001);

/// Even entries are on the line, and odd ones are subscripts.
QStringList runs_of(QString label) {
  return label.replace(subscript_end, subscript_begin).split(subscript_begin);
}

QFont font_of_run(QFont font, qsizetype run) {
  if (run % 2 == 1) font.setPixelSize(static_cast<int>(std::lround(0.75 * font.pixelSize())));
  return font;
}

}  // namespace

QString user_label(std::string_view text) {
  QString label = qt(text);
  for (QChar& letter : label) {
    const bool reserved = letter == subscript_begin || letter == subscript_end || letter.unicode() >= 0xFFFE;
    if (reserved || letter.category() == QChar::Other_Control) letter = ' ';
  }
  return label;
}

QString symbol_label(std::string_view symbol) {
  static const QRegularExpression subscript("_([\\p{L}0-9]+)");
  return qt(symbol).replace(subscript, subscript_begin + QString("\\1") + subscript_end);
}

QString to_html(const QString& label) {
  return label.toHtmlEscaped().replace(subscript_begin, "<sub>").replace(subscript_end, "</sub>");
}

QString to_plain(const QString& label) {
  QString plain;
  const QStringList runs = runs_of(label);
  for (qsizetype i = 0; i < runs.size(); ++i) {
    const bool digit = i % 2 == 1 && runs[i].size() == 1 && runs[i][0].isDigit();
    if (digit) {
      plain += QChar(0x2080 + runs[i][0].digitValue());
    } else {
      plain += i % 2 == 0 ? runs[i] : runs[i] == "s" ? "ₛ" : "_" + runs[i];
    }
  }
  return plain;
}

double label_width(const QString& label, const QFont& font) {
  double width = 0;
  const QStringList runs = runs_of(label);
  for (qsizetype i = 0; i < runs.size(); ++i) {
    width += QFontMetricsF(font_of_run(font, i)).horizontalAdvance(runs[i]);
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
  const QStringList runs = runs_of(label);
  for (qsizetype i = 0; i < runs.size(); ++i) {
    if (runs[i].isEmpty()) continue;
    painter.setFont(font_of_run(font, i));
    painter.drawText(baseline + QPointF(0, i % 2 == 1 ? 0.22 * font.pixelSize() : 0), runs[i]);
    baseline.rx() += QFontMetricsF(font_of_run(font, i)).horizontalAdvance(runs[i]);
  }
}

}  // namespace mixtube::ui
