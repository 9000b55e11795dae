#include "ui/window/presenter_bar.h"

#include <QHBoxLayout>
#include <QPushButton>
#include <QToolButton>

#include "ui/controls/case_slider.h"

namespace mixtube::ui {

PresenterBar::PresenterBar(Document& document, QMenu& lessons, QAction* gallery)
    : presets_(new PresetPicker(document)), hint_(new ElidedLabel("muted")) {
  setObjectName("presenter");
  presets_->setObjectName("presenter_presets");
  presets_->setFocusPolicy(Qt::TabFocus);
  hint_->setObjectName("presenter_hint");
  QPushButton* choose = make_button("presenter_lessons", "Lessons", "Starts a lesson.");
  connect(choose, &QPushButton::clicked, this,
          [choose, &lessons] { lessons.popup(choose->mapToGlobal(choose->rect().bottomLeft())); });
  auto* layout = new QHBoxLayout(this);
  layout->setContentsMargins(10, 6, 10, 0);
  layout->addWidget(presets_, 3);
  QToolButton* open_gallery = make_flat_button(gallery);
  open_gallery->setObjectName("presenter_gallery");
  layout->addWidget(open_gallery);
  layout->addWidget(choose);
  layout->addWidget(hint_, 2);
  for (std::size_t index = 0; index < limits::sliders; ++index) {
    layout->addWidget(new CaseSlider(document, index, "presenter"), 6);
  }
  layout->setSpacing(12);
  fade_.setSingleShot(true);
  connect(&fade_, &QTimer::timeout, this, [this] {
    hint_->set_full_text({});
    hint_->setVisible(std::ranges::none_of(findChildren<CaseSlider*>(), &QWidget::isVisible));
  });
  hide();
}

void PresenterBar::showEvent(QShowEvent* /*event*/) {
  hint_->set_full_text("F9 shows the controls. Esc leaves.");
  hint_->show();
  fade_.start(8000);
}

}  // namespace mixtube::ui
