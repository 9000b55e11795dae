#pragma once

#include <QFrame>
#include <QMenu>
#include <QTabWidget>
#include <vector>

#include "ui/controls/banner.h"
#include "ui/views/view.h"

namespace mixtube::ui {

/// The middle of the window: the views, any banners, and time along the bottom.
class Stage : public QFrame {
  Q_OBJECT

 public:
  Stage(Session& session, QMenu& playback_menu);

  void add_view(View* view);
  const std::vector<View*>& views() const { return views_; }
  View& current_view() const { return *static_cast<View*>(tabs_->currentWidget()); }
  /// Does nothing for an unknown key.
  void show_view(const QString& key);

  /// If not, its tab shows only while it is the current one.
  bool has_use(const View& view) const;

  void add_banner(Banner* banner) { banners_->addWidget(banner); }
  /// Reports a failure without interrupting.
  void show_error(const QString& text) { errors_->set_text(text); }

 signals:
  void view_changed(const QString& key);

 private:
  void show_tabs();

  const Document& document_;
  QTabWidget* tabs_;
  QBoxLayout* banners_;
  Banner* errors_;
  std::vector<View*> views_;
  std::string_view usual_view_;  ///< of the case on show
};

}  // namespace mixtube::ui
