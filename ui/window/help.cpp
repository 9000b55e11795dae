#include "ui/window/help.h"

#include <QDialog>
#include <QHBoxLayout>
#include <QMenu>
#include <QMessageBox>

#include "ui/controls/actions.h"
#include "ui/controls/widgets.h"

namespace mixtube::ui {
namespace {

QString shortcut_row(const QString& keys, const QString& effect) {
  return "<tr><td align=\"right\"><b>" + keys.toHtmlEscaped() + "</b>&nbsp;&nbsp;</td><td>" +
         effect.toHtmlEscaped() + "</td></tr>";
}

void show_shortcuts(QWidget& window) {
  QStringList rows;
  for (const QAction* action : window.actions()) {
    if (!action->shortcut().isEmpty()) {
      rows << shortcut_row(action->shortcut().toString(QKeySequence::NativeText), action->iconText());
    }
  }
  const std::pair<const char*, const char*> on_the_plots[] = {
      {"1 to 6", "Enlarge one plot, or show all again"},
      {"Wheel, + and −", "Zoom x"},
      {"Ctrl+wheel, ↑ and ↓", "Zoom y"},
      {"Drag, Shift+arrow", "Pan"},
      {"Double-click, 0", "Fit"},
      {"Alt+arrow", "Move the cursor"},
      {"Click on the tube", "Place a gauge"},
      {"Drag on the small map", "Cut a plane"},
      {"Right-click, Menu", "A plot's field and scale; a shape; a gauge"}};
  for (const auto& [keys, effect] : on_the_plots) rows << shortcut_row(keys, effect);

  auto* sheet = new QDialog(&window);
  sheet->setObjectName("shortcut_sheet");
  sheet->setWindowTitle("Shortcuts");
  sheet->setAttribute(Qt::WA_DeleteOnClose);
  auto* layout = new QHBoxLayout(sheet);
  layout->setContentsMargins(18, 14, 18, 14);
  layout->setSpacing(24);
  const qsizetype half = (rows.size() + 1) / 2;
  for (const QStringList& column : {rows.mid(0, half), rows.mid(half)}) {
    layout->addWidget(new QLabel("<table cellpadding=\"2\">" + column.join("") + "</table>"), 0,
                      Qt::AlignTop);
  }
  sheet->open();
}

}  // namespace

void add_help_commands(QMenu& menu, QWidget& window) {
  add_action(menu, "shortcuts", "&Shortcuts", Qt::Key_F1, [&window] { show_shortcuts(window); });
  add_action(menu, "about", "&About MixTube", {}, [&window] {
    QMessageBox::about(&window, "About MixTube",
                       "<b>MixTube " MIXTUBE_VERSION
                       "</b><p>A laboratory for shock waves in mixtures of two stiffened gases.</p>"
                       "<p>The model, the QGD and QHD schemes and tests A–G are from A. Zlotnik and T. "
                       "Lomonosov, <i>On a Doubly "
                       "Reduced Model for Dynamics of Heterogeneous Mixtures of Stiffened Gases, its "
                       "Regularizations and their "
                       "Implementations</i>.</p><p>Free software under the GNU GPL, version 3 or later, with "
                       "no warranty.</p>");
  });
}

}  // namespace mixtube::ui
