#pragma once

#include "ui/controls/pin_strip.h"
#include "ui/controls/widgets.h"
#include "ui/editor/cut_dragger.h"
#include "ui/editor/gauge_dragger.h"
#include "ui/editor/region_dragger.h"
#include "ui/views/view.h"

namespace mixtube::ui {

/// The opening view: six profiles, and switches for what is drawn with them.
class ProfilesView : public View {
  Q_OBJECT

 public:
  explicit ProfilesView(Session& session);

  static Drawing draw(const SceneRecipe& recipe = {}, const StudyOptions& options = {});
  Drawing drawing() const override { return draw(); }

  void set_theme(const Theme& theme) override;

  /// Pins the current case under another method, or as it is.
  void pin(std::optional<Method> method = std::nullopt);
  void compare_regularizations();

 private:
  QCheckBox* add_switch(const QString& name, const QString& text, const QString& help, bool Display::*member);
  void update_contents(Figure& figure) override;
  void extend_menu(QMenu& menu, std::size_t panel) override;
  void list_fields(QMenu& menu, std::size_t panel);
  QPushButton* make_fields_button();

  ElidedLabel* remark_;
  PinStrip* pins_;
  RegionDragger dragger_;
  GaugeDragger gauges_;
  CutDragger cut_;
};

}  // namespace mixtube::ui
