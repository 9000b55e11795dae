#include "ui/editor/plane_tools.h"

#include <QHBoxLayout>
#include <QInputDialog>
#include <QMenu>
#include <QToolTip>

#include "core/edit/edits.h"
#include "ui/controls/try_edit.h"
#include "ui/editor/map_reading.h"
#include "ui/editor/side_menu.h"
#include "ui/figure/axis_scale.h"

namespace mixtube::ui {
namespace {

struct ToolInfo {
  const char* key;
  const char* name;
  const char* help;
  std::optional<ShapeDrawer::Outline> outline;  ///< that it draws
};

constexpr ToolInfo tool_infos[] = {
    {"move", "Move", "Click a shape or a side to change it. Scroll to zoom."},
    {"measure", "Measure", "Drag a line to read its length and angle. Shift snaps it."},
    {"cut", "Cut", "Drag a line to see the profiles along it."},
    {"gauge", "Gauge", "Click to place a gauge, which the Probes tab reads."},
    {"circle", "Circle", "Drag from its centre.", ShapeDrawer::Outline::circle},
    {"box", "Box", "Drag from corner to corner.", ShapeDrawer::Outline::box},
    {"obstacle", "Obstacle", "Drag a solid box from corner to corner.", ShapeDrawer::Outline::obstacle},
    {"wedge", "Wedge", "Drag from its tip up its slope.", ShapeDrawer::Outline::wedge},
    {"polygon", "Polygon", "Click each corner, and then the first again.", ShapeDrawer::Outline::polygon},
};

bool is_enter(const QKeyEvent& event) {
  return event.key() == Qt::Key_Return || event.key() == Qt::Key_Enter;
}

}  // namespace

PlaneTools::PlaneTools(Session& session, FigureCanvas& canvas)
    : session_(session),
      canvas_(canvas),
      hint_(new ElidedLabel("muted")),
      initial_view_(session.playback()),
      cut_(session),
      shapes_(session),
      marks_(session),
      drawer_(
          session, [this] { put_tool_down(); }, [this] { emit handles_changed(); }),
      keys_(session) {
  auto* row = new QHBoxLayout(this);
  row->setContentsMargins(6, 2, 6, 0);
  row->setSpacing(3);
  for (const ToolInfo& each : tool_infos) {
    const auto id = static_cast<int>(&each - tool_infos);
    const QString by_key = id == 0 ? "" : " Enter on the map does it without the mouse.";
    QPushButton* button = make_button(QString("tool_") + each.key, each.name, each.help + by_key, "tool");
    button->setCheckable(true);
    buttons_.addButton(button, id);
    if (id == static_cast<int>(Tool::circle)) row->addSpacing(8);
    row->addWidget(button);
  }
  QPushButton* pin = make_button("pin_plane", "Pin",
                                 "Keeps this run beside the current one while you go on changing things.");
  row->addSpacing(6);
  row->addWidget(hint_, 1);
  row->addWidget(pin);

  connect(&buttons_, &QButtonGroup::idToggled, this, [this](int /*id*/, bool on) {
    if (on) take_tool();
  });
  connect(&buttons_, &QButtonGroup::idClicked, &canvas, qOverload<>(&QWidget::setFocus));
  connect(&session.document(), &Document::changed, this, [this](bool replaced) {
    if (replaced) put_tool_down();
  });
  connect(pin, &QPushButton::clicked, this, [&session] {
    if (!session.pins().add(session.document().current())) {
      QToolTip::showText(QCursor::pos(), "Six runs are pinned already. Remove one first.");
    }
  });
  put_tool_down();
}

void PlaneTools::take_tool() {
  hint_->set_full_text(tool_infos[buttons_.checkedId()].help);
  drawer_.begin(tool_infos[buttons_.checkedId()].outline.value_or(ShapeDrawer::Outline::circle));
  if (tool() != Tool::move) session_.select(std::nullopt);
  draws() ? initial_view_.show() : initial_view_.go_back();
  emit handles_changed();
}

double PlaneTools::pixel() const {
  return is_to_scale(canvas_.figure()) ? metres_per_pixel(canvas_.elements().front()->placed())
                                       : domain_of(session_.document().current()).x.span() / 800;
}

void PlaneTools::add_handles(Panel& panel) const {
  marks_.add_borders(panel);
  shapes_.add_outlines(panel, pixel());
  drawer_.add_draft(panel);
}

bool PlaneTools::can_edit(const Pointer& pointer) const {
  return pointer.placed.panel->to_scale && info_of_view("plane").suits(session_.document().current());
}

/// What the pointer would act on: the tool in hand, or else a gauge, the cut, a shape or a border, in that
/// order.
PointerHandler& PlaneTools::handler_at(const Pointer& pointer) {
  if (draws()) return drawer_;
  if (cuts()) return cut_;
  if (marks_.is_on_gauge(pointer)) return marks_;
  if (session_.display().cut && cut_.is_on_cut(pointer)) return cut_;
  return shapes_.hover(pointer) != Qt::CrossCursor ? static_cast<PointerHandler&>(shapes_) : marks_;
}

Qt::CursorShape PlaneTools::hover(const Pointer& pointer) {
  if (!can_edit(pointer)) return Qt::ArrowCursor;
  if (tool() == Tool::gauge || (cuts() && !session_.display().cut)) return Qt::CrossCursor;
  const Qt::CursorShape shape = handler_at(pointer).hover(pointer);
  return shape == Qt::CrossCursor && tool() == Tool::move && side_at(session_, pointer)
             ? Qt::PointingHandCursor
             : shape;
}

bool PlaneTools::press(const Pointer& pointer) {
  if (!can_edit(pointer) || tool() == Tool::gauge) return false;
  cut_at_press_ = session_.display().cut;
  holder_ = &handler_at(pointer);
  return holder_->press(pointer);
}

void PlaneTools::release() {
  holder_->release();
  if (!cuts() || session_.display().cut == cut_at_press_) return;
  if (tool() == Tool::cut) emit session_.view_requested("profiles");
  put_tool_down();
}

void PlaneTools::click(const Pointer& pointer) {
  if (!can_edit(pointer)) return;
  if (tool() == Tool::gauge) {
    return place_gauge(round_place(session_, pointer, is_in_mirror_image(session_, pointer)));
  }
  if (side_at(session_, pointer)) return open_side_menu(pointer);
  shapes_.click(pointer);
}

bool PlaneTools::double_click(const Pointer& pointer) {
  return draws() && drawer_.double_click(pointer);
}

void PlaneTools::place_gauge(Point place) {
  try_edit(session_.document(), "place a gauge", [&](Case& setup) { add_probe_at(setup, place); });
  put_tool_down();
}

void PlaneTools::open_side_menu(const Pointer& pointer) {
  const std::optional<SidePart> side = side_at(session_, pointer);
  if (!side) return;
  auto* menu = new QMenu(&canvas_);
  menu->setObjectName("side_menu");
  menu->setAttribute(Qt::WA_DeleteOnClose);
  add_side_actions(session_, *side, *menu);
  menu->popup(canvas_.mapToGlobal(pointer.pixel.toPoint()));
}

QString PlaneTools::reading(const Pointer& pointer) const {
  if (QString sizes = draws() ? drawer_.reading(pointer) : holder_->reading(pointer); !sizes.isEmpty()) {
    return sizes;
  }
  if (const auto side =
          tool() == Tool::move && can_edit(pointer) ? side_at(session_, pointer) : std::nullopt) {
    const End type = session_.document().current().side(side->edge)[side->index].type;
    return qt(name_in(end_keys, type)) + "; click to change it";
  }
  return map_reading(session_, pointer);
}

void PlaneTools::extend_menu(const Pointer& pointer, QMenu& menu) {
  if (!can_edit(pointer)) return;
  shapes_.extend_menu(pointer, menu);
  if (const std::optional<SidePart> side = side_at(session_, pointer)) {
    add_side_actions(session_, *side, *menu.addMenu("This side"));
  }
  if (!session_.display().cut) return;
  menu.addAction("Remove the cut", this, [this] {
    Display display = session_.display();
    display.cut.reset();
    session_.set_display(display);
  });
}

void PlaneTools::ask_for_cut() {
  const Case& setup = session_.document().current();
  QString text = qt(to_text(cut_through(setup, session_.display().cut)));
  for (QString prompt = "From X,Y to X,Y, as in 10mm,0:50mm,20mm";;) {
    bool is_given = false;
    text = QInputDialog::getText(this, "Type a cut", prompt, QLineEdit::Normal, text, &is_given);
    if (!is_given) return;
    try {
      Display display = session_.display();
      check_cut(session_.document().current(), display.cut.emplace(parse_cut(text.toStdString())));
      session_.set_display(display);
      if (tool() == Tool::cut) emit session_.view_requested("profiles");
      return;
    } catch (const InputError& error) {
      prompt = tooltip(QString("Not taken: %1.").arg(error.what()));
    }
  }
}

bool PlaneTools::takes_key(const QKeyEvent& event) const {
  if (!info_of_view("plane").suits(session_.document().current())) return false;
  return tool() == Tool::move ? keys_.takes(event) : is_enter(event) || event.key() == Qt::Key_Escape;
}

void PlaneTools::press_key(const QKeyEvent& event) {
  if (tool() == Tool::move) return keys_.press(event, round_step(3 * pixel()));
  if (is_enter(event) && draws()) return drawer_.finish();
  if (is_enter(event) && tool() == Tool::gauge) {
    return place_gauge(domain_of(session_.document().current()).middle());
  }
  if (is_enter(event)) ask_for_cut();
  put_tool_down();
}

}  // namespace mixtube::ui
