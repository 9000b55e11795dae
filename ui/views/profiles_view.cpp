#include "ui/views/profiles_view.h"

#include <QCheckBox>
#include <QMenu>
#include <QToolTip>

#include "ui/controls/data_strip.h"
#include "ui/controls/field_list.h"
#include "ui/controls/widgets.h"
#include "ui/figure/label.h"
#include "ui/session/captions.h"
#include "ui/views/profile_figure.h"
#include "ui/views/sequence_figure.h"

namespace mixtube::ui {

ProfilesView::ProfilesView(Session& session)
    : View(session, "profiles"),
      remark_(new ElidedLabel("muted")),
      pins_(new PinStrip(session)),
      dragger_(session),
      gauges_(session, dragger_),
      cut_(session) {
  canvas().set_handler(&gauges_);
  connect(&session.playback(), &Playback::mode_changed, this, &ProfilesView::refresh);
  add_switch("exact", "Exact",
             "Draws the exact solution, and gives each plot's mean error; or draws a duct's steady theory.",
             &Display::exact);
  add_switch("difference", "Difference", "Plots the computed values less the exact ones.",
             &Display::difference);
  add_switch("fine", "Fine mesh", "Adds the same run on a finer mesh, as in the paper's figures.",
             &Display::fine);
  add_switch("wave_names", "Wave names", "Names the waves of the exact solution above the profiles.",
             &Display::wave_names);
  remark_->setObjectName("remark");
  controls().addWidget(remark_, 1);
  QPushButton* pin_button =
      make_button("pin", "Pin", "Keeps this run as a curve to compare with while you go on changing things.");
  QPushButton* compare =
      make_button("compare", "QGD vs QHD", "Pins the other regularization, with the same parameters.");
  controls().addWidget(make_fields_button());
  controls().addWidget(pin_button);
  controls().addWidget(compare);
  static_cast<QBoxLayout*>(layout())->insertWidget(1, pins_);
  static_cast<QBoxLayout*>(layout())->insertWidget(2, new DataStrip(session, "x"));
  connect(pin_button, &QPushButton::clicked, this, [this] { pin(); });
  connect(compare, &QPushButton::clicked, this, &ProfilesView::compare_regularizations);
}

QPushButton* ProfilesView::make_fields_button() {
  QPushButton* button =
      make_button("fields", "Fields", "Chooses what each plot shows. So does a right-click on a plot.");
  auto* menu = new QMenu(button);
  button->setMenu(menu);
  connect(menu, &QMenu::aboutToShow, this, [this, menu] {
    qDeleteAll(menu->findChildren<QMenu*>());
    menu->clear();
    const FrameRequest shown = request_for(session().document().current(), session().display());
    for (std::size_t panel = 0; panel < plot_count; ++panel) {
      list_fields(*menu->addMenu(QString("Plot &%1: ").arg(panel + 1) + field_menu_text(shown.fields[panel])),
                  panel);
    }
    menu->addAction("The &usual six", this, [this] {
      Display display = session().display();
      display.fields = {};
      session().set_display(display);
      canvas().enlarge(std::nullopt);
    });
  });
  return button;
}

void ProfilesView::extend_menu(QMenu& menu, std::size_t panel) {
  list_fields(*menu.addMenu("Field"), panel);
}

void ProfilesView::list_fields(QMenu& menu, std::size_t panel) {
  const Field shown = request_for(session().document().current(), session().display()).fields[panel];
  add_field_actions(menu, session().document().current(), shown, [this, panel](Field field) {
    Display display = session().display();
    const Field before = request_for(session().document().current(), display).fields[panel];
    Look chosen = look();
    for (std::string& key : chosen.panels) key = key == info(before).key ? info(field).key : key;
    set_look(chosen);
    display.fields[panel] = field;
    session().set_display(display);
  });
}

void ProfilesView::pin(std::optional<Method> method) {
  Case setup = session().document().current();
  setup.scheme.method = method.value_or(setup.scheme.method);
  const std::optional<std::string> refusal = why_not_method(setup, setup.scheme.method);
  if (!refusal && session().pins().add(setup)) return;
  QToolTip::showText(mapToGlobal(remark_->geometry().bottomRight()),
                     refusal ? as_sentence(*refusal) : "Six runs are pinned already. Remove one first.");
}

void ProfilesView::compare_regularizations() {
  for (const Method method : {Method::qgd, Method::qhd}) {
    if (method != session().document().current().scheme.method) pin(method);
  }
}

void ProfilesView::update_contents(Figure& figure) {
  const bool is_cut = profile_cut(session().document().current()).has_value();
  canvas().set_handler(is_cut ? static_cast<PointerHandler*>(&cut_) : &gauges_);
  if (is_cut) return remark_->set_full_text("Drag on the map to cut it.");
  dragger_.add_handles(figure);
  if (dragger_.active()) {
    return remark_->set_full_text("Drag a border or a level to change the initial state.");
  }
  const Scene& scene = session().scene();
  const auto reason =
      scene.display.exact || scene.display.difference ? scene.main.exact_remark() : std::nullopt;
  remark_->set_full_text(reason ? as_sentence(*reason) : QString());
}

void ProfilesView::set_theme(const Theme& theme) {
  View::set_theme(theme);
  pins_->set_theme(theme);
}

Drawing ProfilesView::draw(const SceneRecipe& /*recipe*/, const StudyOptions& /*options*/) {
  // The usual columns, and then any other that is plotted.
  const auto table = [](const Scene& scene) {
    const std::span<const Field> usual = result_fields(*scene.main.setup);
    std::vector<Field> fields(usual.begin(), usual.end());
    for (const Field field : std::span(scene.main.request.fields).first(plot_count)) {
      if (std::ranges::count(fields, field) == 0) fields.push_back(field);
    }
    std::string csv = to_csv(scene.main.snapshot->profile, fields);
    if (scene.main.snapshot->is_cut()) csv.front() = scene.main.snapshot->cut.coordinate().front();
    return csv;
  };
  return {with_sequences(profile_figure), table};
}

QCheckBox* ProfilesView::add_switch(const QString& name, const QString& text, const QString& help,
                                    bool Display::*member) {
  QCheckBox* box = make_check_box(name, text, help);
  controls().addWidget(box);
  connect(box, &QCheckBox::clicked, this, [this, member](bool on) {
    Display display = session().display();
    display.*member = on;
    session().set_display(display);
  });
  const auto follow = [this, box, member] {
    const bool is_possible = member == &Display::fine || !profile_cut(session().document().current());
    box->setEnabled(is_possible);
    box->setChecked(is_possible && session().display().*member);
  };
  connect(&session().document(), &Document::changed, box, follow);
  connect(&session(), &Session::display_changed, box, follow);
  follow();
  return box;
}

}  // namespace mixtube::ui
