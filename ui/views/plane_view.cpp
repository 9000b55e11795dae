#include "ui/views/plane_view.h"

#include <QMenu>
#include <QPushButton>
#include <QStandardItemModel>

#include "ui/controls/field_list.h"
#include "ui/figure/label.h"
#include "ui/views/annotation_menu.h"
#include "ui/views/limits_dialog.h"
#include "ui/views/plane_figure.h"
#include "ui/views/sequence_figure.h"

namespace mixtube::ui {

PlaneView::PlaneView(Session& session)
    : View(session, "plane"),
      tools_(new PlaneTools(session, canvas())),
      fillings_(new FillingBar(session)),
      pin_row_(new QWidget),
      pins_(new PinStrip(session)) {
  canvas().set_handler(tools_);
  add_display_controls();
  auto* pin_layout = new QVBoxLayout(pin_row_);
  pin_layout->setContentsMargins({});
  pin_layout->addWidget(pins_);
  static_cast<QBoxLayout*>(layout())->insertWidget(1, tools_);
  static_cast<QBoxLayout*>(layout())->insertWidget(2, pin_row_);
  // It floats over the line of the legend, so that the map stays still under the hand when a shape is
  // selected.
  fillings_->setParent(this);
  fillings_->hide();
  connect(&session.playback(), &Playback::mode_changed, this, &PlaneView::refresh);
  connect(&session, &Session::selection_changed, this, &PlaneView::refresh);
  connect(tools_, &PlaneTools::handles_changed, this, &PlaneView::refresh);
}

void PlaneView::place_fillings() {
  fillings_->adjustSize();
  fillings_->move(canvas().geometry().topLeft() + QPoint(2, 1));
  fillings_->raise();
}

void PlaneView::resizeEvent(QResizeEvent* /*event*/) {
  place_fillings();
}

void PlaneView::add_display_controls() {
  add_field_list("plane_field", "Field", "field", "automatic");
  mirrors_ = add_option_list("plane_mirror", "Mirror", "mirror",
                             {"automatic", "none", "left wall", "right wall", "bottom wall", "top wall"});
  second_ = add_field_list("plane_second", "It shows", "second", "the same");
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
  controls().addWidget(make_more_button());
}

QPushButton* PlaneView::make_more_button() {
  QPushButton* button =
      make_button("plane_more", "More", "Contours, streamlines, particles, and the scale of the colours.");
  auto* menu = new QMenu(button);
  button->setMenu(menu);
  connect(menu, &QMenu::aboutToShow, this, [this, menu] {
    menu->clear();
    add_more_actions(*menu);
  });
  return button;
}

void PlaneView::add_more_actions(QMenu& menu) {
  const auto add_choice = [&](const QString& text, const char* key, const char* on, const char* off) {
    QAction* action =
        menu.addAction(text, this, [=, this](bool checked) { choose(key, checked ? on : off); });
    action->setCheckable(true);
    action->setChecked(option(key) == on);
  };
  add_choice("&Contours", "contours", "yes", "no");
  add_choice("&Streamlines", "streamlines", "yes", "no");
  add_choice("&Particles", "particles", "yes", "no");
  menu.addSeparator();
  add_choice("Colours for the whole &run", "scale", "run", "run");
  add_choice("Colours for this &time", "scale", "time", "time");
  add_choice("Colours for the &zoom", "scale", "zoom", "zoom");
  for (const PlacedBar& placed : canvas().colour_bars()) {
    const Axis axis = placed.bar->axis;
    const QString text = "&Limits of " + to_plain(axis.title).replace('&', "&&") + "…";
    if (std::ranges::count(menu.actions(), text, &QAction::text) > 0) continue;
    menu.addAction(text, this, [this, axis] { ask_for_limits(*this, axis); });
  }
}

void PlaneView::extend_menu(QMenu& menu, std::size_t /*panel*/) {
  const Case& setup = session().document().current();
  add_field_actions(*menu.addMenu("Field"), setup, mapped_fields(setup, look())[0],
                    [this](Field field) { choose("field", info(field).key); });
  add_more_actions(*menu.addMenu("More"));
}

void PlaneView::set_bare(bool bare) {
  set_controls_visible(!bare);
  tools_->setVisible(!bare);
  pin_row_->setVisible(!bare);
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
  return {with_sequences(
              [threads = options.threads](const Scene& scene) { return plane_figure(scene, threads); }),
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
  if (is_to_scale(figure) && info_of_view("plane").suits(setup)) tools_->add_handles(figure.panels.front());
  place_fillings();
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

}  // namespace mixtube::ui
