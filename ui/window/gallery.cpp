#include "ui/window/gallery.h"

#include <QCoreApplication>
#include <QGridLayout>
#include <QKeyEvent>
#include <QPushButton>
#include <QScrollBar>

#include "ui/controls/widgets.h"

namespace mixtube::ui {

Gallery::Gallery(QWidget& window)
    : QDialog(&window),
      items_(gallery_items()),
      search_(new QLineEdit),
      topics_(new QListWidget),
      cards_(new QListWidget),
      nothing_(make_label("Nothing here has all of these words.", "muted")) {
  setObjectName("gallery_dialog");
  setWindowTitle("Gallery");
  setAttribute(Qt::WA_DeleteOnClose);
  describe_widget(topics_, "gallery_topics", "Topic", {});
  topics_->addItem("Everything");
  for (const GalleryItem& item : items_) {
    if (topics_->findItems(item.topic, Qt::MatchExactly).empty()) topics_->addItem(item.topic);
  }
  topics_->setCurrentRow(0);
  topics_->setFixedWidth(window.fontMetrics().height() * 11);

  describe_widget(cards_, "gallery_cards", "Presets, lessons and files", {});
  cards_->setViewMode(QListView::IconMode);
  cards_->setMovement(QListView::Static);
  cards_->setResizeMode(QListView::Adjust);
  cards_->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
  cards_->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
  cards_->setMouseTracking(true);
  cards_->setItemDelegate(new GalleryCard(items_, this));
  for (QObject* watched : std::initializer_list<QObject*>{search_, topics_, cards_, cards_->viewport()}) {
    watched->installEventFilter(this);
  }

  auto* layout = new QGridLayout(this);
  layout->setSpacing(10);
  layout->addLayout(make_top_row(), 0, 0, 1, 2);
  layout->addWidget(topics_, 1, 0);
  layout->addWidget(cards_, 1, 1);
  layout->addWidget(nothing_, 1, 1, Qt::AlignCenter);
  resize(window.size() - QSize(40, 50));

  connect(search_, &QLineEdit::textChanged, this, [this] {
    topics_->setCurrentRow(0);
    show_cards();
  });
  connect(topics_, &QListWidget::currentRowChanged, this, &Gallery::show_cards);
  connect(cards_, &QListWidget::itemClicked, this, &Gallery::choose);
  show_cards();
  search_->setFocus();
}

QLayout* Gallery::make_top_row() {
  describe_widget(search_, "gallery_search", "Search",
                  "Words of a title or a description. Enter opens the marked card.");
  search_->setPlaceholderText("Search: nozzle, Mach stem, boiling…");
  auto* row = new QHBoxLayout;
  row->addWidget(search_, 1);
  for (const auto& [action, text, help] : {std::tuple("new", "New &tube", "Two states in a tube, to edit."),
                                           {"new_plane", "New &plane", "A shock in still air, to draw on."},
                                           {"open", "&Open…", "Opens a case or an exported figure."},
                                           {"", "Close", "Goes back to the case on show."}}) {
    QPushButton* button = make_button(QString("gallery_") + (*action == 0 ? "close" : action), text, help);
    button->setAccessibleName(QString(text).remove('&'));
    button->setAutoDefault(false);
    connect(button, &QPushButton::clicked, this, [this, name = QString(action)] {
      accept();
      if (!name.isEmpty()) emit command_chosen(name);
    });
    row->addWidget(button);
  }
  return row;
}

void Gallery::show_cards() {
  cards_->clear();
  // What has the words in its title comes first, so that Enter opens the likeliest.
  for (const bool in_title : {true, false}) {
    for (std::size_t index = 0; index < items_.size(); ++index) {
      const GalleryItem& item = items_[index];
      const bool is_in_topic = topics_->currentRow() <= 0 || item.topic == topics_->currentItem()->text();
      if (!is_in_topic || !item.matches(search_->text()) ||
          GalleryItem{.title = item.title}.matches(search_->text()) != in_title) {
        continue;
      }
      auto* card = new QListWidgetItem(item.title, cards_);
      card->setData(Qt::UserRole, static_cast<int>(index));
      card->setData(Qt::AccessibleDescriptionRole, item.line);
      card->setToolTip(tooltip(item.title + '\n' + item.line));
    }
  }
  cards_->setCurrentRow(0);
  nothing_->setVisible(cards_->count() == 0);
}

void Gallery::fit_cards() {
  const int room = cards_->viewport()->width() - 2;
  const int columns = std::max(1, room / (cards_->fontMetrics().height() * 16));
  cards_->setGridSize(GalleryCard::size_for(room / columns, cards_->fontMetrics()));
  cards_->verticalScrollBar()->setSingleStep(cards_->gridSize().height() / 6);
}

void Gallery::choose(const QListWidgetItem* card) {
  if (card == nullptr) return;
  const GalleryItem item = items_.at(card->data(Qt::UserRole).toInt());
  accept();
  emit chosen(item);
}

/// Enter opens the marked card from anywhere, and Down leads from the search to the cards.
bool Gallery::eventFilter(QObject* watched, QEvent* event) {
  if (watched == cards_->viewport() && event->type() == QEvent::Resize) fit_cards();
  if (event->type() != QEvent::KeyPress) return false;
  const int key = static_cast<QKeyEvent*>(event)->key();
  if (key == Qt::Key_Return || key == Qt::Key_Enter) {
    choose(cards_->currentItem());
    return true;
  }
  if (watched != search_ || key != Qt::Key_Down) return false;
  cards_->setFocus();
  return true;
}

}  // namespace mixtube::ui
