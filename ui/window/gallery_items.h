#pragma once

#include <QStyledItemDelegate>

#include "core/io/presets.h"
#include "core/lesson/lesson.h"

// The cards of the gallery.

namespace mixtube::ui {

/// A preset, a lesson or a file.
struct GalleryItem {
  QString topic, title, line;
  QString keywords;   ///< more text for the search
  QString thumbnail;  ///< the name of the preset whose picture it shows; it may be empty
  const Preset* preset = nullptr;
  const Lesson* lesson = nullptr;
  QString path;

  /// Whether it has every word of a search, in any letter case.
  bool matches(const QString& search) const;
};

/// The presets by topic, then the lessons, and then the recent files.
std::vector<GalleryItem> gallery_items();

/// Draws an item as a card. The model gives its place in the list as Qt::UserRole.
class GalleryCard : public QStyledItemDelegate {
 public:
  /// The items must outlive it.
  GalleryCard(const std::vector<GalleryItem>& items, QObject* parent)
      : QStyledItemDelegate(parent), items_(items) {}

  static QSize size_for(int width, const QFontMetrics& metrics);
  void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override;
  QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override;

 private:
  const std::vector<GalleryItem>& items_;
};

}  // namespace mixtube::ui
