#include "ui/editor/filling_bar.h"

#include <QHBoxLayout>

#include "core/edit/shape_contents.h"
#include "ui/controls/try_edit.h"

namespace mixtube::ui {
namespace {

QString filling_help(std::string_view filling) {
  const QString scaled = "The fluid round it, at %1 times the %2.";
  if (filling == hot_filling) return scaled.arg(hot_factor).arg("temperature");
  if (filling == compressed_filling) return scaled.arg(compressed_factor).arg("pressure");
  if (filling == solid_filling) return "An obstacle.";
  return user_label(filling) + ", at the pressure and temperature round it.";
}

}  // namespace

FillingBar::FillingBar(Session& session) : session_(session) {
  constexpr std::size_t most_fillings = 8;
  setObjectName("fillings");
  setAttribute(Qt::WA_StyledBackground);
  auto* layout = new QHBoxLayout(this);
  layout->setContentsMargins(6, 1, 3, 1);
  layout->setSizeConstraint(QLayout::SetFixedSize);
  layout->setSpacing(3);
  layout->addWidget(make_label("It holds", "muted"));
  for (std::size_t k = 0; k < most_fillings; ++k) {
    QPushButton* button = buttons_.emplace_back(make_button({}, "Filling", {}, "filling"));
    button->setCheckable(true);
    layout->addWidget(button);
    connect(button, &QPushButton::clicked, this, [this, k] {
      const std::string filling = fillings_.at(k);
      if (const std::optional<std::size_t> part = session_.selected_shape()) {
        try_edit(session_.document(), "fill a shape",
                 [&](Case& setup) { fill_shape(setup, *part, filling); });
      }
      show_selection();
    });
  }
  connect(&session, &Session::selection_changed, this, &FillingBar::show_selection);
  connect(&session.document(), &Document::changed, this, &FillingBar::show_selection);
  hide();
}

void FillingBar::show_selection() {
  const std::optional<std::size_t> part = session_.selected_shape();
  std::string current;
  fillings_.clear();
  try {
    if (part) current = filling_of(session_.document().current(), *part);
    if (part) fillings_ = fillings_for(session_.document().current(), *part);
  } catch (const InputError&) {
    // A formula beneath the shape may have no value there, and then nothing can be offered.
  }
  setVisible(!fillings_.empty());
  for (std::size_t k = 0; k < buttons_.size(); ++k) {
    buttons_[k]->setVisible(k < fillings_.size());
    const QString name = k < fillings_.size() ? user_label(fillings_[k]) : QString();
    if (name.isEmpty()) continue;
    const QString help = filling_help(fillings_[k]);
    buttons_[k]->setText(name.section(" at ", 0, 0).left(20).replace('&', "&&"));
    describe_widget(buttons_[k], "fill_" + name.section(' ', 0, 0), "The shape holds " + name, help);
    buttons_[k]->setChecked(fillings_[k] == current);
  }
}

}  // namespace mixtube::ui
