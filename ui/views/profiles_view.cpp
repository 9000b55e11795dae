#include "ui/views/profiles_view.h"

#include <QCheckBox>

#include "ui/controls/widgets.h"
#include "ui/views/profile_figure.h"

namespace mixtube::ui {

ProfilesView::ProfilesView(Session& session) : View(session, "profiles", "Profiles") {
  add_switch("fine", "Fine mesh", "Adds the same run on a finer mesh, as in the paper's figures.",
             &Display::fine);
  controls().addStretch();
}

FigureMaker ProfilesView::figure_maker() const {
  return profile_figure;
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
  const auto follow = [this, box, member] { box->setChecked(session().display().*member); };
  connect(&session(), &Session::display_changed, box, follow);
  follow();
  return box;
}

}  // namespace mixtube::ui
