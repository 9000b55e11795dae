#include "ui/window/stage.h"

#include <QTabBar>

#include "ui/controls/breakdown_banner.h"
#include "ui/controls/drift_banner.h"
#include "ui/controls/interface_banner.h"
#include "ui/controls/transport_bar.h"
#include "ui/figure/label.h"

namespace mixtube::ui {

Stage::Stage(Session& session, QMenu& playback_menu)
    : document_(session.document()),
      tabs_(new QTabWidget),
      banners_(new QVBoxLayout),
      errors_(new Banner("errors", "alarm")),
      usual_view_(usual_view(document_.current())) {
  setObjectName("stage");
  setMinimumWidth(520);  // on a small screen, better tight controls than a window that runs off the edge

  tabs_->tabBar()->setAccessibleName("View");
  tabs_->tabBar()->setFocusPolicy(Qt::TabFocus);
  errors_->add_close_button();
  banners_->setContentsMargins(10, 0, 10, 2);
  banners_->setSpacing(4);
  add_banner(new BreakdownBanner(session));
  add_banner(new InterfaceBanner(session));
  add_banner(new DriftBanner(session));
  add_banner(errors_);

  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins({});
  layout->setSpacing(2);
  layout->addWidget(tabs_, 1);
  layout->addLayout(banners_);
  layout->addWidget(new TransportBar(session, playback_menu));

  connect(tabs_, &QTabWidget::currentChanged, this, [this, &session](int index) {
    if (index < 0) return;
    show_tabs();
    session.set_view(tabs_->widget(index)->objectName().toStdString());
    emit view_changed(tabs_->widget(index)->objectName());
  });
  connect(&session, &Session::view_requested, this, &Stage::show_view);
  connect(&session, &Session::failed, this,
          [this](const QString& reason) { show_error("This case cannot be run: " + reason); });
  connect(&session.document(), &Document::changed, this, [this](bool replaced) {
    show_error({});
    const std::string_view usual = usual_view(document_.current());
    const bool changed_kind = std::exchange(usual_view_, usual) != usual;
    const bool is_lost = (replaced || changed_kind) && !has_use(current_view());
    if ((is_lost || (changed_kind && usual == "plane")) && !(replaced && document_.origin().arrangement)) {
      show_view(qt(usual));
    }
    show_tabs();
  });
}

void Stage::add_view(View* view) {
  views_.push_back(view);
  tabs_->insertTab(view->key() == "plane"     ? 0
                   : view->key() == "oblique" ? 1
                                              : tabs_->count(),
                   view, view->title());
  show_tabs();
}

bool Stage::has_use(const View& view) const {
  return info_of_view(view.key().toStdString()).suits(document_.current());
}

void Stage::show_tabs() {
  for (int i = 0; i < tabs_->count(); ++i) {
    const bool wanted = i == tabs_->currentIndex() || has_use(*static_cast<View*>(tabs_->widget(i)));
    if (tabs_->isTabVisible(i) != wanted) tabs_->setTabVisible(i, wanted);
  }
}

void Stage::show_view(const QString& key) {
  for (View* view : views_) {
    if (view->key() != key) continue;
    tabs_->setTabVisible(tabs_->indexOf(view), true);
    tabs_->setCurrentWidget(view);
  }
}

}  // namespace mixtube::ui
