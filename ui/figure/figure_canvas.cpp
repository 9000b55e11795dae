#include "ui/figure/figure_canvas.h"

#include "ui/figure/cursor.h"
#include "ui/figure/label.h"
#include "ui/figure/styling.h"

namespace mixtube::ui {

FigureCanvas::FigureCanvas(QWidget* parent) : FigurePlot(parent) {
  setAttribute(Qt::WA_OpaquePaintEvent);
  setFocusPolicy(Qt::StrongFocus);
  setObjectName("canvas");
  setAccessibleName("Plots");
  setAccessibleDescription(
      "Plus and minus zoom x, up and down zoom y, Shift with an arrow pans, Alt with an arrow moves the "
      "cursor, 0 fits, and the Menu key offers more");
}

QSize FigureCanvas::minimumSizeHint() const {
  return {360, 200};
}

void FigureCanvas::show_figure(Figure figure, const Look& look) {
  look_ = look;
  whole_ = std::move(figure);
  redraw();
}

void FigureCanvas::set_theme(const Theme& theme) {
  theme_ = theme;
  redraw();
}

/// The drawing itself waits for the next paint, so that any number of changes cost one.
void FigureCanvas::redraw() {
  Figure shown = with_look(whole_, look_);
  for (Panel& panel : shown.panels) {
    if (drag_ && drag_->handled && panel.key == drag_->panel) panel.y.range = drag_->y_range;
  }
  arrange(std::move(shown), theme_, Medium::screen, size());
  outdated_ = true;
  update();
}

void FigureCanvas::enlarge(std::optional<std::size_t> panel) {
  look_.panels.clear();
  if (panel) look_.panels.push_back(whole_.panels.at(*panel).key);
  announce_look();
}

void FigureCanvas::set_logarithmic(const std::string& axis, bool on) {
  look_.set_axis(axis, {.logarithmic = on});
  announce_look();
}

std::optional<std::size_t> FigureCanvas::panel_at(QPoint pixel) const {
  for (const PanelElement* element : elements()) {
    const auto found = std::ranges::find(whole_.panels, element->placed().panel->key, &Panel::key);
    if (element->outerRect().contains(pixel) && found != whole_.panels.end()) {
      return found - whole_.panels.begin();
    }
  }
  return std::nullopt;
}

void FigureCanvas::fit() {
  look_.clear_limits();
  for (const Panel& panel : with_look(whole_, look_).panels) {
    Range extent = panel.shares_x && !panel.y.logarithmic ? visible_values(panel) : Range();
    if (extent.empty() || (panel.y.range.contains(extent.low) && panel.y.range.contains(extent.high))) {
      continue;
    }
    extent.include(panel.y.range);
    extent = display_range(extent);
    look_.set_axis(panel.y.key, {extent.low, extent.high});
  }
  announce_look();
}

QStringList FigureCanvas::cursor_readings() const {
  QStringList readings;
  for (const Panel& panel : figure().panels) {
    if (const auto reading = cursor_x_ ? read_panel(panel, *cursor_x_) : std::nullopt) {
      readings << to_plain(reading->text);
    }
  }
  return readings;
}

std::optional<std::size_t> FigureCanvas::note_at(QPointF pixel) const {
  const std::optional<LookDragger> held = LookDragger::at(pixel, *this, look_, theme_);
  return held ? held->note() : std::nullopt;
}

std::optional<Pointer> FigureCanvas::pointer_at(QPointF pixel, Qt::KeyboardModifiers modifiers) const {
  for (const PanelElement* element : elements()) {
    const PlacedPanel placed = element->placed();
    // A drag may have to begin on a side of a map, so there a near miss counts.
    const double slack = placed.panel->to_scale && !placed.panel->x.hidden && !figure().is_map_grid ? 6 : 0;
    if (!placed.box.isEmpty() && placed.box.adjusted(-slack, -slack, slack, slack).contains(pixel)) {
      return Pointer{placed, pixel, modifiers};
    }
  }
  return std::nullopt;
}

std::optional<PlacedPanel> FigureCanvas::placed_panel(const std::string& key) const {
  for (const PanelElement* element : elements()) {
    if (element->placed().panel->key == key) return element->placed();
  }
  return std::nullopt;
}

void FigureCanvas::change_zoom(const Panel& shown, Qt::Orientation direction, double factor, double fixed,
                               double shift) {
  Look unlimited = look_;
  unlimited.clear_limits();
  const Figure figure = with_look(whole_, unlimited);
  const auto found = std::ranges::find(figure.panels, shown.key, &Panel::key);
  const Panel& whole = found != figure.panels.end() ? *found : figure.strip.value();
  const auto axis = direction == Qt::Horizontal ? &Panel::x : &Panel::y;
  const std::string& key = (shown.*axis).key;
  look_.set_axis(key, zoomed(look_.axis(key), shown.*axis, whole.*axis,
                             direction == Qt::Horizontal || whole.raster, factor, fixed, shift));
}

/// A map first grows into the room that it has, and only then loses its edges.
void FigureCanvas::zoom_to_scale(const PlacedPanel& placed, double factor, QPointF fixed) {
  const QRectF& box = placed.box;
  change_zoom(*placed.panel, Qt::Horizontal, factor * box.width() / placed.room.width(),
              (fixed.x() - box.left()) / box.width(), 0);
  change_zoom(*placed.panel, Qt::Vertical, factor * box.height() / placed.room.height(),
              (box.bottom() - fixed.y()) / box.height(), 0);
  announce_look();
}

void FigureCanvas::draw_pointer_reading() {
  std::optional<Pointer> pointer =
      hovered_ && !drag_ && handler_ != nullptr ? pointer_at(*hovered_) : std::nullopt;
  if (const auto placed = hovered_ && drag_ && drag_->handled ? placed_panel(drag_->panel) : std::nullopt) {
    pointer = Pointer{*placed, *hovered_};
  }
  const QString text = pointer ? handler_->reading(*pointer) : QString();
  if (!pointer || text.isEmpty()) return;
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  QPointF centre = pointer->pixel + QPointF(0, theme_.em(2));
  const QStringList lines = text.split('\n');
  const int tall = theme_.em(1.4) * static_cast<int>(lines.size());
  if (centre.y() + tall > height()) centre.ry() -= theme_.em(2.6) + tall;
  for (const QString& line : lines) {
    centre.ry() += draw_chip(painter, centre, rect(), line, Ink::text, theme_).height();
  }
}

/// QCustomPlot's own buffer is transparent, and has to be blended with the background in every frame. This
/// one is opaque.
void FigureCanvas::draw_picture() {
  const QSize pixels = (QSizeF(size()) * devicePixelRatioF()).toSize() + QSize(1, 1);
  if (picture_.size() != pixels) picture_ = QImage(pixels, QImage::Format_RGB32);
  picture_.setDevicePixelRatio(devicePixelRatioF());
  picture_.fill(theme_.paper());
  QCPPainter painter(&picture_);
  draw(&painter);
}

void FigureCanvas::paintEvent(QPaintEvent* /*event*/) {
  const bool has_changed_screen = picture_.devicePixelRatio() != devicePixelRatioF();
  if (has_changed_screen) redraw();
  if (std::exchange(outdated_, false) || picture_.isNull()) draw_picture();
  QPainter(this).drawImage(QPoint(), picture_);
  if (cursor_x_) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    for (const PanelElement* element : elements()) {
      if (element->placed().panel->x.key != cursor_axis_) continue;
      draw_cursor(painter, element->placed(), *cursor_x_, element == elements().front(), theme_);
    }
  }
  draw_pointer_reading();
  emit painted();
}

void FigureCanvas::resizeEvent(QResizeEvent* /*event*/) {
  setViewport(rect());
  redraw();
}

void FigureCanvas::mousePressEvent(QMouseEvent* event) {
  if (event->button() != Qt::LeftButton) return;
  look_drag_ = LookDragger::at(event->position(), *this, look_, theme_);
  if (look_drag_) {
    drag_ = Drag{.start = event->position()};
    return;
  }
  const std::optional<Pointer> pointer = pointer_at(event->position(), event->modifiers());
  if (!pointer) return;
  const std::string key = pointer->placed.panel->key;
  const Range y_range = pointer->placed.panel->y.range;
  drag_ = Drag{key, event->position(), event->position(), handler_ != nullptr && handler_->press(*pointer),
               y_range};
}

void FigureCanvas::hover(const QMouseEvent& event) {
  const QPointF at = event.position();
  const std::optional<LookDragger> held = LookDragger::at(at, *this, look_, theme_);
  const std::optional<Pointer> pointer = held ? std::nullopt : pointer_at(at, event.modifiers());
  const bool along_tube = pointer && pointer->placed.panel->shares_x;
  const bool on_map = pointer && pointer->placed.panel->to_scale;
  if (along_tube) cursor_axis_ = pointer->placed.panel->x.key;
  const auto before =
      std::exchange(cursor_x_, along_tube ? std::optional(pointer->data().x()) : std::nullopt);
  const bool was_on_map = std::exchange(hovered_, on_map ? std::optional(at) : std::nullopt).has_value();
  if (held) {
    setCursor(held->note() ? Qt::SizeAllCursor : Qt::SizeVerCursor);
  } else {
    setCursor(!pointer ? Qt::ArrowCursor : handler_ != nullptr ? handler_->hover(*pointer) : Qt::CrossCursor);
  }
  if (before != cursor_x_ || was_on_map || on_map) update();
}

void FigureCanvas::mouseMoveEvent(QMouseEvent* event) {
  if (!drag_) return hover(*event);
  const QPointF at = event->position();
  drag_->moved |= (at - drag_->start).manhattanLength() > 3;
  if (!drag_->moved) return;
  if (look_drag_) {
    look_drag_->drag_to(at, look_);
    return announce_look();
  }
  const std::optional<PlacedPanel> placed = placed_panel(drag_->panel);
  if (!placed) return;
  if (drag_->handled) {
    cursor_x_.reset();
    if (placed->panel->to_scale) hovered_ = at;
    update();
    return handler_->drag({*placed, at, event->modifiers()});
  }
  const QPointF moved = at - std::exchange(drag_->last, at);
  change_zoom(*placed->panel, Qt::Horizontal, 1, 0, -moved.x() / placed->box.width());
  if (look_.axis(placed->panel->y.key).is_limited()) {
    change_zoom(*placed->panel, Qt::Vertical, 1, 0, moved.y() / placed->box.height());
  }
  announce_look();
}

void FigureCanvas::mouseReleaseEvent(QMouseEvent* event) {
  const std::optional<Drag> drag = std::exchange(drag_, std::nullopt);
  if (hovered_) hovered_ = event->position();
  if (const std::optional<LookDragger> held = std::exchange(look_drag_, std::nullopt)) {
    if (drag && !drag->moved && !held->note()) emit limits_requested(held->colours());
    return;
  }
  if (!drag || handler_ == nullptr) return;
  if (drag->handled) {
    handler_->release();
    return redraw();
  }
  if (const auto pointer = pointer_at(event->position()); pointer && !drag->moved) handler_->click(*pointer);
}

void FigureCanvas::mouseDoubleClickEvent(QMouseEvent* event) {
  if (event->button() != Qt::LeftButton) return;
  if (const std::optional<std::size_t> note = note_at(event->position())) return emit note_opened(*note);
  const std::optional<Pointer> pointer = pointer_at(event->position());
  if (!pointer || handler_ == nullptr || !handler_->double_click(*pointer)) fit();
}

bool FigureCanvas::event(QEvent* event) {
  const bool is_key = event->type() == QEvent::ShortcutOverride || event->type() == QEvent::KeyPress;
  if (!is_key || handler_ == nullptr || !handler_->takes_key(*static_cast<QKeyEvent*>(event))) {
    return FigurePlot::event(event);
  }
  event->accept();
  if (event->type() == QEvent::KeyPress && !drag_) handler_->press_key(*static_cast<QKeyEvent*>(event));
  return true;
}

void FigureCanvas::contextMenuEvent(QContextMenuEvent* event) {
  if (drag_) return;  // the menu would take the release of the left button
  if (event->reason() != QContextMenuEvent::Mouse) return request_menu_by_key();
  emit menu_requested(event->pos());
}

/// For the plot under the pointer, or else for the first.
void FigureCanvas::request_menu_by_key() {
  const QPoint pointer = mapFromGlobal(QCursor::pos());
  const QRect first = figure().panels.empty() ? rect() : elements().front()->rect();
  emit menu_requested(underMouse() && pointer_at(pointer) ? pointer : first.center());
}

void FigureCanvas::wheelEvent(QWheelEvent* event) {
  const std::optional<Pointer> pointer = pointer_at(event->position());
  if (!pointer) return;
  const auto& [panel, box, room] = pointer->placed;
  const double factor = std::pow(1.25, event->angleDelta().y() / 120.0);
  if (panel->to_scale) return zoom_to_scale(pointer->placed, factor, pointer->pixel);
  const bool vertical = event->modifiers().testAnyFlags(Qt::ControlModifier | Qt::ShiftModifier);
  if (!vertical) {
    change_zoom(*panel, Qt::Horizontal, factor, (pointer->pixel.x() - box.left()) / box.width(), 0);
  }
  if (vertical || !panel->shares_x) {
    change_zoom(*panel, Qt::Vertical, factor, (box.bottom() - pointer->pixel.y()) / box.height(), 0);
  }
  announce_look();
}

void FigureCanvas::leaveEvent(QEvent* /*event*/) {
  cursor_x_.reset();
  hovered_.reset();
  update();
}

void FigureCanvas::keyPressEvent(QKeyEvent* event) {
  if (figure().panels.empty()) return QCustomPlot::keyPressEvent(event);
  const Axis x = figure().panels.front().x;
  const double cursor = cursor_x_ ? std::clamp(fraction_along(x, *cursor_x_), 0.0, 1.0) : 0.5;
  const int key = event->key();
  const int way = key == Qt::Key_Right ? 1 : key == Qt::Key_Left ? -1 : 0;
  const auto zoom_all = [&](double factor, double shift) {
    if (const PlacedPanel first = elements().front()->placed(); first.panel->to_scale && shift == 0) {
      return zoom_to_scale(first, factor, first.box.center());
    }
    for (const Panel& panel : figure().panels) change_zoom(panel, Qt::Horizontal, factor, cursor, shift);
    announce_look();
  };
  if (key == Qt::Key_Plus || key == Qt::Key_Equal) return zoom_all(1.5, 0);
  if (key == Qt::Key_Minus) return zoom_all(1 / 1.5, 0);
  if (const auto panel = static_cast<std::size_t>(key - Qt::Key_1);
      key >= Qt::Key_1 && panel < panel_count() && panel_count() > 1) {
    return enlarge(look_.panels == std::vector{whole_.panels[panel].key} ? std::nullopt
                                                                         : std::optional(panel));
  }
  if (key == Qt::Key_0) return fit();
  if (key == Qt::Key_F10 && event->modifiers() == Qt::ShiftModifier) return request_menu_by_key();
  if (key == Qt::Key_Up || key == Qt::Key_Down) {
    const double up = key == Qt::Key_Up ? 1 : -1;
    const bool pans = event->modifiers().testFlag(Qt::ShiftModifier);
    for (const Panel& panel : figure().panels) {
      change_zoom(panel, Qt::Vertical, pans ? 1 : std::pow(1.5, up), 0.5, pans ? 0.1 * up : 0);
    }
    return announce_look();
  }
  if (way == 0) return QCustomPlot::keyPressEvent(event);
  if (event->modifiers().testFlag(Qt::ShiftModifier)) return zoom_all(1, 0.1 * way);
  cursor_axis_ = x.key;
  cursor_x_ = value_along(x, std::clamp(cursor + 0.01 * way, 0.0, 1.0));
  update();
}

}  // namespace mixtube::ui
