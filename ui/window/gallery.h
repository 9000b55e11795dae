#pragma once

#include <QDialog>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>

#include "ui/window/gallery_items.h"

namespace mixtube::ui {

/// Everything there is to start from, as thumbnails by topic. It closes before it says what was chosen.
class Gallery : public QDialog {
  Q_OBJECT

 public:
  explicit Gallery(QWidget& window);

 signals:
  void chosen(const mixtube::ui::GalleryItem& item);
  /// The name of one of the window's actions.
  void command_chosen(const QString& action);

 protected:
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  QLayout* make_top_row();
  void show_cards();
  void fit_cards();
  void choose(const QListWidgetItem* card);

  std::vector<GalleryItem> items_;
  QLineEdit* search_;
  QListWidget *topics_, *cards_;
  QLabel* nothing_;
};

}  // namespace mixtube::ui
