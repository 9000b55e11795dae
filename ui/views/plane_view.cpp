#include "ui/views/plane_view.h"

#include <QAbstractItemView>
#include <QMenu>
#include <QStandardItemModel>
#include <QToolTip>

#include "core/edit/edits.h"
#include "core/fields/flow_reader.h"
#include "core/support/units.h"
#include "ui/controls/try_edit.h"
#include "ui/figure/axis_scale.h"
#include "ui/session/captions.h"
#include "ui/views/plane_figure.h"

namespace mixtube::ui {
namespace {

struct ToolInfo {
  const char* key;
  const char* name;
  const char* help;
};

constexpr ToolInfo tool_infos[] = {
    {"move", "Move", "Scroll to zoom, and drag to pan. At t = 0, shapes can be dragged."},
    {"cut", "Cut", "Drag a line across the map. The profiles and the x–t diagram follow it."},
    {"circle", "Circle", "Drag from its centre. It holds the other fluid."},
    {"box", "Box", "Drag from corner to corner. It holds the other fluid."},
    {"obstacle", "Obstacle", "Drag a solid box. At t = 0, a right-click makes any shape solid."},
    {"gauge", "Gauge", "Click to place a gauge. The Probes tab shows what it records."},
};

}  // namespace

PlaneView::PlaneView(Session& session)
    : View(session, "plane"),
      hint_(new ElidedLabel("muted")),
      pins_(new PinStrip(session)),
      cut_(session),
      shapes_(session) {
  canvas().set_handler(this);
  add_display_controls();
  static_cast<QBoxLayout*>(layout())->insertLayout(1, make_tool_row());
  static_cast<QBoxLayout*>(layout())->insertWidget(2, pins_);
  connect(&session.playback(), &Playback::mode_changed, this, &PlaneView::refresh);
}

void PlaneView::add_display_controls() {
  QStringList fields;
  for (const FieldInfo& each : all_fields()) fields << field_menu_text(each.field);
  QComboBox* first = add_option_list("plane_field", "Field", "field", QStringList("automatic") + fields);
  mirrors_ = add_option_list("plane_mirror", "Mirror", "mirror",
                             {"automatic", "none", "left wall", "right wall", "bottom wall", "top wall"});
  second_ = add_option_list("plane_second", "It shows", "second", QStringList("the same") + fields);
  for (QComboBox* box : {first, second_}) {
    box->setMaxVisibleItems(30);
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setMinimumContentsLength(13);
    box->view()->setMinimumWidth(box->view()->sizeHintForColumn(0) + 24);
  }
  const auto add_switch = [&](const char* key, const QString& text, const QString& help) {
    return add_look_switch(
        make_check_box(QString("plane_") + key, text, help),
        [key](const Look& look) { return option_of(look, "plane", key) == "yes"; },
        [key](Look& look, bool on) { set_option(look, "plane", key, on ? "yes" : "no"); });
  };
  interface_ =
      add_switch("interface", "Interface", "Draws the line on which each fluid fills half of the volume.");
  add_switch("arrows", "Arrows", "Draws the velocity.");
  add_switch("sonic", "Sonic", "Draws the sonic line, on which the Mach number is 1.");
  exact_ = make_check_box("plane_exact", "Exact", "Draws the exact oblique shock of the ramp.");
  controls().addWidget(exact_);
  connect(exact_, &QCheckBox::clicked, this, [this](bool on) {
    Display display = session().display();
    display.exact = on;
    session().set_display(display);
  });
  controls().addStretch();
}

QLayout* PlaneView::make_tool_row() {
  auto* row = new QHBoxLayout;
  row->setContentsMargins(6, 2, 6, 0);
  row->setSpacing(3);
  for (const ToolInfo& each : tool_infos) {
    QPushButton* button = make_button(QString("tool_") + each.key, each.name, each.help);
    button->setCheckable(true);
    tools_.addButton(button, static_cast<int>(&each - tool_infos));
    row->addWidget(button);
  }
  QPushButton* pin = make_button("pin_plane", "Pin",
                                 "Keeps this run beside the current one while you go on changing things.");
  row->addSpacing(6);
  row->addWidget(hint_, 1);
  row->addWidget(pin);
  connect(&tools_, &QButtonGroup::idToggled, this, &PlaneView::take_tool);
  connect(pin, &QPushButton::clicked, this, [this] {
    if (!session().pins().add(session().document().current())) {
      QToolTip::showText(QCursor::pos(), "Six runs are pinned already. Remove one first.");
    }
  });
  tools_.button(0)->setChecked(true);
  return row;
}

void PlaneView::take_tool() {
  if (tools_.checkedId() < 0) return;
  hint_->set_full_text(tool_infos[tools_.checkedId()].help);
  const bool draws = tool() == Tool::circle || tool() == Tool::box || tool() == Tool::obstacle;
  const ShapeDragger::Brush brush{tool() == Tool::circle ? Shape::Kind::circle : Shape::Kind::box,
                                  tool() == Tool::obstacle};
  shapes_.set_brush(draws ? std::optional(brush) : std::nullopt);
  if (!draws) return;
  session().playback().pause();
  session().playback().seek(0);
}

Drawing PlaneView::draw(const SceneRecipe& /*recipe*/, const StudyOptions& options) {
  const auto report = [](Scene& scene) {
    const std::string mirror = option_of(scene.look, "plane", "mirror");
    const bool lacks_wall =
        std::ranges::count(edge_keys, mirror) > 0 && !Mirror(*scene.main.setup, mirror).edge();
    return lacks_wall ? QStringList("warning: there is no mirror image, as the " + qt(mirror) +
                                    " boundary is no wall")
                      : QStringList();
  };
  return {[threads = options.threads](const Scene& scene) { return plane_figure(scene, threads); },
          plane_table, report};
}

void PlaneView::set_theme(const Theme& theme) {
  View::set_theme(theme);
  pins_->set_theme(theme);
}

void PlaneView::update_contents(Figure& figure) {
  const Case& setup = session().document().current();
  for (std::size_t edge = 0; edge < edge_keys.size(); ++edge) {
    static_cast<QStandardItemModel*>(mirrors_->model())
        ->item(mirrors_->findData(qt(edge_keys[edge])))
        ->setEnabled(setup.is_mirror(static_cast<Edge>(edge)));
  }
  second_->setEnabled(Mirror(setup, option("mirror")).edge().has_value());
  interface_->setVisible(setup.fluids.size() == 2);
  exact_->setVisible(session().scene().main.ramp && session().scene().main.ramp->ramp);
  exact_->setChecked(session().display().exact);
  if (is_to_scale(figure)) shapes_.add_handles(figure.panels.front());
}

/// The colours of the half of the picture that the pointer is in.
const Axis& PlaneView::value_axis(const Panel& panel, const std::optional<Pointer>& pointer) const {
  if (!panel.colour_bar) return panel.y;
  const bool in_image =
      pointer && mirror_in(session(), panel).is_in_image({pointer->data().x(), pointer->data().y()});
  const Field field = mapped_fields(session().document().current(), look())[in_image ? 1 : 0];
  return panel.lower_bar && panel.lower_bar->axis.key == info(field).key ? panel.lower_bar->axis
                                                                         : panel.colour_bar->axis;
}

Qt::CursorShape PlaneView::hover(const Pointer& pointer) {
  if (!pointer.placed.panel->to_scale) return Qt::ArrowCursor;
  return session().display().cut && tool() <= Tool::cut && cut_.is_on_cut(pointer) ? Qt::SizeAllCursor
                                                                                   : shapes_.hover(pointer);
}

QString PlaneView::reading(const Pointer& pointer) const {
  const Scene& shown = session().scene();
  const Panel& panel = *pointer.placed.panel;
  const auto pin =
      std::ranges::find(shown.pins, panel.key, [](const PinnedRun& run) { return pin_key(run.pin.slot); });
  const Frame& frame = pin != shown.pins.end() ? pin->frame : shown.main;
  if (!frame || !frame.snapshot->flow) return {};
  const Mirror mirror(*frame.setup, option("mirror"));
  const Point at{pointer.data().x(), pointer.data().y()};
  std::vector<Field> fields{mapped_fields(*shown.main.setup, look())[mirror.is_in_image(at) ? 1 : 0]};
  for (const Field field : {Field::rho, Field::p, Field::theta, Field::u, Field::v, Field::alpha1}) {
    if (field != fields[0] && (field != Field::alpha1 || frame.setup->fluids.size() == 2)) {
      fields.push_back(field);
    }
  }
  std::vector<double> values(fields.size());
  FlowReader(*frame.setup, *frame.snapshot->flow, fields).at(mirror.source(at), values);

  QString text = panel.x.title + " = " + format_on_axis(panel.x, snapped(at.x, panel.x)) + ",  " +
                 panel.y.title + " = " + format_on_axis(panel.y, snapped(at.y, panel.y));
  if (std::isnan(values[1]) || frame.setup->is_solid(part_at(*frame.setup, mirror.source(at)))) {
    return text + "\nan obstacle";
  }
  for (std::size_t k = 0; k < fields.size(); ++k) {
    const FieldInfo& about = info(fields[k]);
    const double value = std::abs(values[k]) < std::max(about.noise, 1e-12)
                             ? 0
                             : values[k] * (mirror.is_in_image(at) ? mirror.sign_of(fields[k]) : 1);
    text += (k % 3 == 0 ? "\n" : ",  ") + symbol_label(about.symbol) + " = " +
            qt(format_quantity(value, about.unit));
  }
  return text;
}

bool PlaneView::press(const Pointer& pointer) {
  if (!pointer.placed.panel->to_scale || !info_of_view("plane").suits(session().document().current()) ||
      tool() == Tool::gauge) {
    return false;
  }
  cut_at_press_ = session().display().cut;
  const bool cuts = tool() == Tool::cut || (tool() == Tool::move && cut_at_press_ && cut_.is_on_cut(pointer));
  holder_ = cuts ? static_cast<PointerHandler*>(&cut_) : &shapes_;
  return holder_->press(pointer);
}

void PlaneView::release() {
  holder_->release();
  if (tool() == Tool::cut && session().display().cut != cut_at_press_) {
    emit session().view_requested("profiles");
  }
  tools_.button(0)->setChecked(true);
}

void PlaneView::click(const Pointer& pointer) {
  if (tool() != Tool::gauge || !pointer.placed.panel->to_scale) return;
  place_gauge(pointer);
  tools_.button(0)->setChecked(true);
}

void PlaneView::place_gauge(const Pointer& pointer) {
  const bool mirrored =
      mirror_in(session(), *pointer.placed.panel).is_in_image({pointer.data().x(), pointer.data().y()});
  try_edit(session().document(), "place a gauge",
           [&](Case& setup) { add_probe_at(setup, place_in_plane(session(), pointer, mirrored)); });
}

void PlaneView::extend_menu(const Pointer& pointer, QMenu& menu) {
  if (pointer.placed.panel->to_scale) shapes_.extend_menu(pointer, menu);
  if (!session().display().cut) return;
  menu.addAction("Remove the cut", this, [this] {
    Display display = session().display();
    display.cut.reset();
    session().set_display(display);
  });
}

}  // namespace mixtube::ui
