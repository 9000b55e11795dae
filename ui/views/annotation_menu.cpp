#include "ui/views/annotation_menu.h"

#include <QInputDialog>
#include <QLineEdit>

#include "ui/controls/widgets.h"
#include "ui/figure/axis_scale.h"
#include "ui/figure/label.h"

namespace mixtube::ui {
namespace {

/// Asks for a line of text, and changes the look with it.
void ask_for_text(View& view, const QString& title, const QString& prompt, const std::string& text,
                  const std::function<void(Look&, const std::string&)>& change) {
  auto* dialog = new QInputDialog(&view);
  dialog->setObjectName("text_dialog");
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  dialog->setWindowTitle(title);
  dialog->setLabelText(prompt);
  dialog->setTextValue(qt(text));
  dialog->findChild<QLineEdit*>()->setAccessibleName(prompt);
  QObject::connect(dialog, &QInputDialog::textValueSelected, &view, [&view, change](const QString& typed) {
    Look look = view.look();
    change(look, typed.trimmed().toStdString());
    view.set_look(look);
  });
  dialog->open();
}

Point rounded_place(const PlacedPanel& placed, QPointF pixel) {
  const QPointF data = placed.data(pixel);
  return {to_a_pixel(data.x(), placed.panel->x), to_a_pixel(data.y(), placed.panel->y)};
}

}  // namespace

void add_annotation_actions(View& view, const Pointer& pointer, QMenu& menu) {
  const PlacedPanel& placed = pointer.placed;
  const std::string key = placed.panel->key;
  if (!placed.panel->sheet.isEmpty() ||
      std::ranges::count(view.canvas().whole().panels, key, &Panel::key) == 0) {
    return;
  }
  const auto offer = [&](const QString& text, Annotation note) {
    if (placed.panel->to_scale) note.time = view.scene().time;
    QAction* action = menu.addAction(text, &view, [&view, note] {
      ask_for_text(view, note.target ? "Add an arrow" : "Add text", "Text", {},
                   [note](Look& look, const std::string& typed) {
                     if (!typed.empty() || note.target) {
                       look.notes.push_back({note.panel, note.place, typed, note.target, note.time});
                     }
                   });
    });
    action->setEnabled(view.look().notes.size() < Annotation::most);
  };

  // An arrow's text starts on the side that has more room.
  const QPointF to_middle = placed.box.center() - pointer.pixel;
  const QPointF aside(std::copysign(std::min(90.0, placed.box.width() / 3), to_middle.x()),
                      std::copysign(std::min(55.0, placed.box.height() / 3), to_middle.y()));
  offer("Add text here…", {key, rounded_place(placed, pointer.pixel)});
  offer("Add an arrow to here…",
        {key, rounded_place(placed, pointer.pixel + aside), {}, rounded_place(placed, pointer.pixel)});
  menu.addAction("Rename this plot…", &view, [&view, key] {
    ask_for_text(view, "Rename the plot", "Its title, or nothing for the usual one", view.look().titles[key],
                 [key](Look& look, const std::string& typed) {
                   look.titles[key] = typed;
                   if (typed.empty()) look.titles.erase(key);
                 });
  });
  if (std::ranges::count(view.look().notes, key, &Annotation::panel) == 0) return;
  menu.addAction("Remove this plot’s texts", &view, [&view, key] {
    Look look = view.look();
    std::erase_if(look.notes, [&](const Annotation& note) { return note.panel == key; });
    view.set_look(look);
  });
}

void add_actions_of_note(View& view, QPoint pixel, QMenu& menu) {
  const std::optional<std::size_t> note = view.canvas().note_at(pixel);
  if (!note) return;
  menu.addAction("Change this text…", &view, [&view, index = *note] { edit_note(view, index); });
  menu.addAction("Remove this text", &view, [&view, held = view.look().notes[*note]] {
    Look look = view.look();
    std::erase(look.notes, held);
    view.set_look(look);
  });
  menu.addSeparator();
}

void edit_note(View& view, std::size_t note) {
  if (note >= view.look().notes.size()) return;
  ask_for_text(view, "Change the text", "Text", view.look().notes[note].text,
               [note](Look& look, const std::string& typed) {
                 if (note < look.notes.size()) look.notes[note].text = typed;
                 std::erase_if(look.notes,
                               [](const Annotation& each) { return each.text.empty() && !each.target; });
               });
}

}  // namespace mixtube::ui
