#pragma once

#include <QBoxLayout>
#include <QWidget>
#include <functional>
#include <optional>

#include <QCheckBox>
#include <QComboBox>
#include "core/support/table.h"
#include "ui/figure/figure_canvas.h"
#include "ui/session/session.h"
#include "ui/views/drawing.h"

namespace mixtube::ui {

/// One tab of the window: a row of controls over a figure. It does no work while it is hidden.
class View : public QWidget {
  Q_OBJECT

 public:
  View(Session& session, std::string_view key);

  QString key() const { return objectName(); }
  QString title() const { return accessibleName(); }
  FigureCanvas& canvas() const { return *canvas_; }

  virtual Drawing drawing() const = 0;
  /// The session's, with this view's look.
  Scene scene() const;
  Look look() const { return session_.look(about_.key); }
  void set_look(const Look& look) { session_.set_look(about_.key, look); }

  /// Whether the figure changes with the time.
  bool moves() const { return about_.moves; }
  /// False while the view's own work is unfinished.
  virtual bool ready() const { return true; }
  virtual void set_theme(const Theme& theme);
  /// While presenting with no controls, a view may give all of its room to the figure.
  virtual void set_bare(bool /*bare*/) {}

  /// The pointer came to the control of the parameter `key`, or left it.
  virtual void point_at(const QString& /*key*/, bool /*on*/) {}

 signals:
  void refreshed();
  /// The case has changed while the view is visible, or may have changed while it was hidden.
  void case_shown();

 protected:
  Session& session() const { return session_; }
  /// The row above the figure.
  QBoxLayout& controls() const { return *controls_; }
  void set_controls_visible(bool visible) { controls_->parentWidget()->setVisible(visible); }
  /// Adds a control to that row, after a label with its accessible name.
  void add_control(QWidget* control);
  std::string option(std::string_view key) const { return option_of(look(), about_.key, key); }
  void choose(std::string_view key, std::string_view value);
  /// A list of an option's choices, under these texts.
  QComboBox* add_option_list(const QString& name, const QString& label, std::string_view key,
                             const QStringList& texts);
  /// A list of the fields that the case has a use for, in groups. `first` is the text of the option's first
  /// choice, if that is no field.
  QComboBox* add_field_list(const QString& name, const QString& label, std::string_view key,
                            const QString& first = {});
  /// A box that reads and writes the look.
  QCheckBox* add_look_switch(QCheckBox* box, const std::function<bool(const Look&)>& read,
                             const std::function<void(Look&, bool)>& write);
  /// Calls `show` now, and whenever the look changes.
  void follow_look(const std::function<void()>& show);
  /// The row that holds the figure, for anything beside it.
  QBoxLayout& body() const { return *body_; }

  /// Draws the figure again, now or when the view is next shown.
  void refresh();
  /// Called before each drawing, only while the view is visible. What it adds to the figure is not exported.
  virtual void update_contents(Figure& /*figure*/) {}
  /// The axis of the values under the pointer, whose scale the menu offers to change.
  virtual const Axis& value_axis(const Panel& panel, const std::optional<Pointer>& /*pointer*/) const {
    return panel.y;
  }
  /// Adds to the menu of a right-click on a panel.
  virtual void extend_menu(QMenu& /*menu*/, std::size_t /*panel*/) {}
  void showEvent(QShowEvent* event) override;
  void hideEvent(QHideEvent* event) override;

 private:
  /// It ends with the widget's own actions, which the window gives it.
  void open_menu(QPoint pixel);
  void add_panel_actions(QMenu& menu, std::size_t panel, const std::optional<Pointer>& pointer);

  const ViewInfo& about_;
  Session& session_;
  FigureCanvas* canvas_;
  QBoxLayout* controls_;
  QBoxLayout* body_;
};

}  // namespace mixtube::ui
