#pragma once

#include "ui/controls/pin_strip.h"
#include "ui/editor/filling_bar.h"
#include "ui/editor/plane_tools.h"
#include "ui/views/view.h"

namespace mixtube::ui {

/// A large map of a plane, with the choices of what it shows, and the tools that cut it and draw on it.
class PlaneView : public View {
 public:
  explicit PlaneView(Session& session);

  static Drawing draw(const SceneRecipe& recipe = {}, const StudyOptions& options = {});
  Drawing drawing() const override { return draw(); }
  void set_theme(const Theme& theme) override;
  void set_bare(bool bare) override;

 private:
  void add_display_controls();
  QPushButton* make_more_button();
  void add_more_actions(QMenu& menu);
  void update_contents(Figure& figure) override;
  const Axis& value_axis(const Panel& panel, const std::optional<Pointer>& pointer) const override;
  void extend_menu(QMenu& menu, std::size_t panel) override;
  void place_fillings();
  void resizeEvent(QResizeEvent* event) override;

  PlaneTools* tools_;
  FillingBar* fillings_;
  QWidget* pin_row_;
  PinStrip* pins_;
  QComboBox* mirrors_ = nullptr;
  QComboBox* second_ = nullptr;
  QCheckBox* interface_ = nullptr;
  QCheckBox* exact_ = nullptr;
};

}  // namespace mixtube::ui
