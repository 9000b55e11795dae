#include "ui/window/gallery_items.h"

#include <QFileInfo>
#include <QListView>
#include <QPainter>
#include <QPixmapCache>

#include "core/io/preset_topics.h"
#include "ui/figure/label.h"
#include "ui/window/recent_cases.h"

namespace mixtube::ui {
namespace {

constexpr int card_margin = 6;

/// So that "kelvin-helmholtz" finds "Kelvin–Helmholtz", and "co2" finds "CO₂".
QString searchable(const QString& text) {
  return text.normalized(QString::NormalizationForm_KC).replace(u'–', '-').replace(u'’', '\'');
}

QPixmap thumbnail_of(const QString& name, QSize size, double pixel_ratio) {
  const QString key = QString("thumbnail %1 %2").arg(name).arg(size.width() * pixel_ratio);
  QPixmap picture;
  if (name.isEmpty() || QPixmapCache::find(key, &picture)) return picture;
  picture = QPixmap(":/thumbnails/" + name + ".png")
                .scaled(size * pixel_ratio, Qt::KeepAspectRatio, Qt::SmoothTransformation);
  picture.setDevicePixelRatio(pixel_ratio);
  QPixmapCache::insert(key, picture);
  return picture;
}

}  // namespace

bool GalleryItem::matches(const QString& search) const {
  const QString text = searchable(QStringList{topic, title, line, keywords}.join(' '));
  return std::ranges::all_of(searchable(search).split(' ', Qt::SkipEmptyParts),
                             [&](const QString& word) { return text.contains(word, Qt::CaseInsensitive); });
}

std::vector<GalleryItem> gallery_items() {
  std::vector<GalleryItem> items;
  for (const PresetTopic& topic : preset_topics()) {
    for (const auto& [preset, look_for] : topic.entries) {
      items.push_back({qt(topic.name), qt(preset->setup.title), qt(look_for),
                       qt(preset->name + ' ' + preset->setup.description), qt(preset->name), preset});
    }
  }
  int number = 0;
  for (const Lesson& lesson : built_in_lessons()) {
    items.push_back({.topic = "Lessons",
                     .title = qt(lesson.title),
                     .line = QString("Lesson %1, in %2 steps.").arg(++number).arg(lesson.steps.size()),
                     .thumbnail = qt(lesson.steps.front().asked.preset),
                     .lesson = &lesson});
  }
  for (const QString& path : recent_files()) {
    items.push_back({.topic = "Recent files",
                     .title = QFileInfo(path).fileName(),
                     .line = QFileInfo(path).path(),
                     .path = path});
  }
  return items;
}

QSize GalleryCard::size_for(int width, const QFontMetrics& metrics) {
  return {width, width / 2 + 3 * metrics.height() + 3 * card_margin};
}

QSize GalleryCard::sizeHint(const QStyleOptionViewItem& option, const QModelIndex& /*index*/) const {
  return static_cast<const QListView*>(option.widget)->gridSize() - QSize(card_margin, card_margin);
}

void GalleryCard::paint(QPainter* painter, const QStyleOptionViewItem& option,
                        const QModelIndex& index) const {
  const GalleryItem& item = items_.at(index.data(Qt::UserRole).toInt());
  const QPalette& palette = option.palette;
  const bool is_current = option.state.testAnyFlags(QStyle::State_Selected | QStyle::State_MouseOver);
  painter->save();
  painter->setRenderHint(QPainter::Antialiasing);
  painter->setPen(is_current ? QPen(palette.color(QPalette::Active, QPalette::Highlight), 2)
                             : QPen(palette.color(QPalette::Dark), 0.6));
  painter->setBrush(palette.base());
  painter->drawRoundedRect(QRectF(option.rect).adjusted(1, 1, -1, -1), 6, 6);

  const QRect inside = option.rect.adjusted(card_margin, card_margin, -card_margin, -card_margin);
  const QRect frame(inside.topLeft(), QSize(inside.width(), inside.width() / 2));
  const QPixmap picture = thumbnail_of(item.thumbnail, frame.size(), painter->device()->devicePixelRatioF());
  painter->fillRect(frame, palette.window());
  painter->drawPixmap(frame.topLeft(), picture);
  painter->setPen(palette.color(QPalette::PlaceholderText));
  if (picture.isNull()) painter->drawText(frame, Qt::AlignCenter, item.lesson != nullptr ? "Lesson" : "File");

  QFont bold = option.font;
  bold.setWeight(QFont::DemiBold);
  const QRect title(inside.left(), frame.bottom() + card_margin, inside.width(), option.fontMetrics.height());
  painter->setPen(palette.color(QPalette::Text));
  painter->setFont(bold);
  painter->drawText(title, 0, QFontMetrics(bold).elidedText(item.title, Qt::ElideRight, title.width()));
  painter->setFont(option.font);
  painter->setOpacity(0.72);
  painter->drawText(QRect(title.bottomLeft() + QPoint(0, 1), QSize(title.width(), 2 * title.height())),
                    item.path.isEmpty() ? Qt::TextWordWrap : Qt::TextWrapAnywhere, item.line);
  painter->restore();
}

}  // namespace mixtube::ui
