#pragma once

#include <QFont>
#include <QPointF>
#include <QString>
#include <QStringList>
#include <string_view>

class QPainter;

namespace mixtube::ui {

// A label is a QString in which private-use characters enclose each subscript, and what is in italics. It has
// no other markup, so users' text is drawn as typed.

inline QString qt(std::string_view text) {
  return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

/// A user's text as a label: on one line, with nothing that XML forbids.
QString user_label(std::string_view text);

/// One of the program's own symbols, such as "a_Pr": a lone letter is set in italics, and the letters after
/// an underscore become a subscript.
QString symbol_label(std::string_view symbol);

QString to_html(const QString& label);
/// For menus and files: with such subscripts as Unicode has.
QString to_plain(const QString& label);

double label_width(const QString& label, const QFont& font);
QString elided_label(const QString& label, const QFont& font, double width);
QStringList wrapped_label(const QString& label, const QFont& font, double width);
void draw_label(QPainter& painter, QPointF baseline, const QString& label, const QFont& font);
/// The same for the screen, from an image that is kept. A label that recurs is so drawn ten times as fast.
void draw_cached_label(QPainter& painter, QPointF baseline, const QString& label, const QFont& font);

}  // namespace mixtube::ui
