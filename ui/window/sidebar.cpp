#include "ui/window/sidebar.h"

#include <QScrollArea>
#include <QScrollBar>
#include <QTabBar>
#include <QTimer>
#include <QToolButton>
#include <QVBoxLayout>

#include "ui/controls/case_slider.h"
#include "ui/figure/label.h"

namespace mixtube::ui {

Sidebar::Sidebar(Session& session)
    : presets_(new PresetPicker(session.document())),
      scheme_(new SchemePanel(session.document(), session.stability())),
      tabs_(new QTabWidget),
      description_(make_label({}, "muted", true)) {
  setObjectName("sidebar");

  tabs_->tabBar()->setAccessibleName("Kind of controls");
  tabs_->tabBar()->setFocusPolicy(Qt::TabFocus);
  auto* top = new QHBoxLayout;
  top->setSpacing(4);
  top->setContentsMargins(12, 10, 12, 0);
  top->addWidget(presets_, 1);
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins({});
  layout->setSpacing(2);
  layout->addLayout(top);
  layout->addWidget(tabs_, 1);

  // The description lies under the controls, so that they stay put from one preset to the next.
  description_->setObjectName("description");
  description_->setAlignment(Qt::AlignTop);
  auto* page = new QWidget;
  auto* page_layout = new QVBoxLayout(page);
  page_layout->setContentsMargins(12, 8, 12, 4);
  page_layout->setSpacing(10);
  for (std::size_t index = 0; index < limits::sliders; ++index) {
    page_layout->addWidget(new CaseSlider(session.document(), index));
  }
  page_layout->addWidget(scheme_);
  page_layout->addWidget(description_);
  page_layout->addStretch();
  add_page(page, "Scheme");

  Document& document = session.document();
  const auto describe_case = [this, &document] {
    description_->setText(qt(document.current().description).left(4000));
  };
  connect(&document, &Document::changed, this, describe_case);
  describe_case();
}

void Sidebar::add_gallery_button(QAction* gallery) {
  layout()->itemAt(0)->layout()->addWidget(make_flat_button(gallery));
}

void Sidebar::add_page(QWidget* page, const QString& title) {
  auto* area = new QScrollArea;
  area->setWidgetResizable(true);
  area->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  area->setFocusPolicy(Qt::NoFocus);
  area->setWidget(page);
  tabs_->addTab(area, title);
}

void Sidebar::show_page(const QString& title, const QString& widget) {
  for (int i = 0; i < tabs_->count(); ++i) {
    if (tabs_->tabText(i) == title) tabs_->setCurrentIndex(i);
  }
  auto* area = static_cast<QScrollArea*>(tabs_->currentWidget());
  if (const auto* wanted = widget.isEmpty() ? nullptr : area->findChild<QWidget*>(widget)) {
    QTimer::singleShot(0, area, [=] {
      area->verticalScrollBar()->setValue(wanted->mapTo(area->widget(), QPoint(0, -8)).y());
    });  // once it is laid out
  }
}

}  // namespace mixtube::ui
