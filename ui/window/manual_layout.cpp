#include "ui/window/manual_layout.h"

#include <QAbstractTextDocumentLayout>
#include <QRegularExpression>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextTable>

namespace mixtube::ui {
namespace {

void fit_picture(QTextBrowser& browser, const QTextFragment& fragment, const QString& folder) {
  QTextCursor cursor(browser.document());
  cursor.setPosition(fragment.position());
  cursor.setPosition(fragment.position() + fragment.length(), QTextCursor::KeepAnchor);
  QTextImageFormat format = fragment.charFormat().toImageFormat();
  const QImage picture(folder + '/' + format.name());
  if (picture.isNull()) return;
  const int columns = cursor.currentTable() != nullptr ? cursor.currentTable()->columns() : 1;
  const int width = std::min(picture.width(), (browser.width() - 70) / columns - 16);
  browser.document()->addResource(
      QTextDocument::ImageResource, format.name(),
      picture.scaledToWidth(qRound(width * browser.devicePixelRatioF()), Qt::SmoothTransformation));
  format.setWidth(width);
  cursor.setCharFormat(format);
}

void style_block(const QTextBlock& block, const QPalette& palette, bool has_picture) {
  QTextCursor cursor(block);
  QTextBlockFormat format = block.blockFormat();
  if (format.hasProperty(QTextFormat::BlockCodeLanguage) || format.nonBreakableLines()) {
    format.setBackground(palette.window());
    format.setNonBreakableLines(false);
    QTextCharFormat code;
    code.setFontFamilies({"DejaVu Sans Mono", "monospace"});
    code.setProperty(QTextFormat::FontPixelSize, 12);
    cursor.movePosition(QTextCursor::EndOfBlock, QTextCursor::KeepAnchor);
    cursor.mergeCharFormat(code);
  } else if (cursor.currentTable() == nullptr) {
    if (!has_picture) format.setLineHeight(118, QTextBlockFormat::ProportionalHeight);
    format.setTopMargin(format.headingLevel() > 1 ? 18 : block.textList() != nullptr ? 2 : 8);
    format.setBottomMargin(block.textList() != nullptr ? 2 : 8);
  }
  cursor.setBlockFormat(format);
}

void style_table(QTextTable& table, const QPalette& palette) {
  QTextTableFormat format = table.format();
  format.setBorderCollapse(true);
  format.setBorder(0.5);
  format.setBorderBrush(palette.dark());
  format.setCellSpacing(0);
  format.setCellPadding(4);
  table.setFormat(format);
}

}  // namespace

void lay_out_page(QTextBrowser& browser, const QString& markdown, const QString& folder) {
  QTextDocument& document = *browser.document();
  document.setMarkdown(markdown, QTextDocument::MarkdownFeatures(QTextDocument::MarkdownDialectGitHub) |
                                     QTextDocument::MarkdownNoHTML);
  document.setDocumentMargin(18);
  QTextCursor all(&document);
  all.beginEditBlock();
  for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
    std::vector<QTextFragment> pictures;
    for (auto part = block.begin(); !part.atEnd(); ++part) {
      if (part.fragment().charFormat().isImageFormat()) pictures.push_back(part.fragment());
    }
    for (const QTextFragment& picture : pictures) fit_picture(browser, picture, folder);
    style_block(block, browser.palette(), !pictures.empty());
  }
  for (QTextFrame* frame : document.rootFrame()->childFrames()) {
    if (auto* table = qobject_cast<QTextTable*>(frame)) style_table(*table, browser.palette());
  }
  all.endEditBlock();
}

void scroll_to_heading(QTextBrowser& browser, const QString& anchor) {
  static const QRegularExpression dropped("[^\\p{L}\\d _-]");
  QTextDocument& document = *browser.document();
  document.size();  // This finishes the layout, so that the scroll bar has its whole range.
  browser.moveCursor(QTextCursor::Start);
  for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
    if (block.blockFormat().headingLevel() == 0 ||
        block.text().toLower().remove(dropped).replace(' ', '-') != anchor) {
      continue;
    }
    browser.setTextCursor(QTextCursor(block));
    return browser.verticalScrollBar()->setValue(
        qRound(document.documentLayout()->blockBoundingRect(block).top()) - 8);
  }
}

}  // namespace mixtube::ui
