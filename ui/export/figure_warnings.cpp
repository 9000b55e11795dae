#include "ui/export/figure_warnings.h"

#include <QGlyphRun>
#include <QTextLayout>

#include "ui/figure/label.h"
#include "ui/figure/theme.h"

namespace mixtube::ui {
namespace {

QString all_lettering(const Figure& figure) {
  QStringList texts{figure.title, figure.caption};
  for (const LegendEntry& entry : figure.legend) texts << entry.label;
  const auto add_panel = [&](const Panel& panel) {
    texts << panel.titles;
    for (const Note& note : panel.notes) texts << note.text;
    for (const Annotation& note : panel.annotations) texts << user_label(note.text);
    if (panel.colour_bar) texts << panel.colour_bar->axis.title;
    if (panel.lower_bar) texts << panel.lower_bar->axis.title;
  };
  std::ranges::for_each(figure.panels, add_panel);
  if (figure.strip) add_panel(*figure.strip);
  for (QString& text : texts) text = to_plain(text.left(1000));
  return texts.join(' ');
}

/// A layout falls back on every installed font, as the painter does. Glyph 0 is the box of a missing letter.
bool has_glyph(const QString& letter) {
  QTextLayout layout(letter, Theme().font());
  layout.beginLayout();
  layout.createLine();
  layout.endLayout();
  return std::ranges::none_of(layout.glyphRuns(),
                              [](const QGlyphRun& run) { return run.glyphIndexes().contains(0); });
}

/// Each once, in the order in which they come.
QStringList missing_letters(const QString& text) {
  QStringList tried, missing;
  for (const char32_t code : text.toUcs4()) {
    const QString letter = QString::fromUcs4(&code, 1);
    const bool is_invisible = QChar::isSpace(code) || QChar::category(code) == QChar::Other_Format;
    if (code < 0x7F || is_invisible || tried.contains(letter)) continue;
    tried << letter;
    if (!has_glyph(letter)) missing << letter;
  }
  return missing;
}

}  // namespace

QStringList export_warnings(const Figure& figure, Format format) {
  QStringList warnings;
  for (const QString& warning : figure.warnings) warnings << to_plain(warning).replace(u'\u00A0', ' ');
  // An SVG holds the text itself, and leaves the fonts to its viewer.
  const QStringList missing = format == Format::svg ? QStringList() : missing_letters(all_lettering(figure));
  if (!missing.empty()) {
    const QString code = QString::number(missing.front().toUcs4().front(), 16).toUpper();
    warnings << "no installed font has the letters “" + missing.mid(0, 12).join("") +
                    (missing.size() > 12 ? "…" : "") + "” (the first is U+" + code.rightJustified(4, '0') +
                    "), so they are drawn as boxes; install a font for their script, such as one of the Noto "
                    "family";
  }
  return warnings;
}

QString export_remarks(const Figure& figure, Format format) {
  const QStringList warnings = export_warnings(figure, format);
  return warnings.empty() ? QString() : "Warning: " + warnings.join("; ") + '.';
}

}  // namespace mixtube::ui
