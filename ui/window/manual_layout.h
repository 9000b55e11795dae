#pragma once

#include <QTextBrowser>

namespace mixtube::ui {

/// Shows a page of Markdown, with its pictures from `folder` scaled to fit.
void lay_out_page(QTextBrowser& browser, const QString& markdown, const QString& folder);

/// To the heading with this anchor, as in "the-map"; with none, to the top.
void scroll_to_heading(QTextBrowser& browser, const QString& anchor);

}  // namespace mixtube::ui
