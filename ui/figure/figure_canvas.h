#pragma once

#include <optional>

#include "ui/figure/figure_plot.h"
#include "ui/figure/look_dragger.h"
#include "ui/figure/pointer.h"

namespace mixtube::ui {

/// A figure on screen, with zoom, pan and a cursor.
class FigureCanvas : public FigurePlot {
  Q_OBJECT

 public:
  explicit FigureCanvas(QWidget* parent = nullptr);

  /// `figure` is as the view makes it, before the look.
  void show_figure(Figure figure, const Look& look = {});
  void set_theme(const Theme& theme);
  void set_handler(PointerHandler* handler) { handler_ = handler; }
  PointerHandler* handler() const { return handler_; }

  QSize minimumSizeHint() const override;

  /// Shows the whole of every axis, widened for any curve that now leaves it.
  void fit();
  /// Shows one panel alone, or with nothing all of them.
  void enlarge(std::optional<std::size_t> panel);
  /// Whether some panels are left out.
  bool enlarged() const { return figure().panels.size() < whole_.panels.size(); }
  void set_logarithmic(const std::string& axis, bool on);
  const Figure& whole() const { return whole_; }
  /// Which of the whole figure's panels lies at a point.
  std::optional<std::size_t> panel_at(QPoint pixel) const;
  std::size_t panel_count() const { return whole_.panels.size(); }

  /// What the cursor reads in each panel; empty if there is no cursor.
  QStringList cursor_readings() const;
  std::optional<Pointer> pointer_at(QPointF pixel, Qt::KeyboardModifiers modifiers = {}) const;
  /// The place among the look's notes of the one at a pixel.
  std::optional<std::size_t> note_at(QPointF pixel) const;

 signals:
  void painted();
  /// By a right-click at that pixel, or by the Menu key. QCustomPlot keeps such an event from its parents.
  void menu_requested(QPoint pixel);
  /// The user has zoomed, or chosen panels.
  void look_edited(const mixtube::Look& look);
  /// By a click on a colour bar.
  void limits_requested(const mixtube::ui::Axis& axis);
  /// By a double-click on an annotation.
  void note_opened(std::size_t note);

 protected:
  bool event(QEvent* event) override;
  void paintEvent(QPaintEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void mouseDoubleClickEvent(QMouseEvent* event) override;
  void wheelEvent(QWheelEvent* event) override;
  void contextMenuEvent(QContextMenuEvent* event) override;
  void leaveEvent(QEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;

 private:
  struct Drag {
    std::string panel;
    QPointF start, last;
    bool handled;
    Range y_range;  ///< held for as long as a handler has the drag, or the axis would run from the hand
    bool moved = false;
  };

  void redraw();
  void draw_picture();
  void announce_look() { emit look_edited(Look(look_)); }
  std::optional<PlacedPanel> placed_panel(const std::string& key) const;
  void change_zoom(const Panel& shown, Qt::Orientation direction, double factor, double fixed, double shift);

  void zoom_to_scale(const PlacedPanel& placed, double factor, QPointF fixed);
  void draw_pointer_reading();
  void request_menu_by_key();
  void hover(const QMouseEvent& event);

  Figure whole_;
  Theme theme_;
  Look look_;
  QImage picture_;  ///< of the figure, without the cursor
  bool outdated_ = false;
  PointerHandler* handler_ = nullptr;
  std::optional<double> cursor_x_;
  std::string cursor_axis_;
  std::optional<QPointF> hovered_;
  std::optional<Drag> drag_;
  std::optional<LookDragger> look_drag_;  ///< while that drag changes the look
};

}  // namespace mixtube::ui
