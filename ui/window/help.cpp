#include "ui/window/help.h"

#include <QApplication>
#include <QDialog>
#include <QDir>
#include <QHBoxLayout>
#include <QMenu>
#include <QMessageBox>

#include "ui/controls/actions.h"
#include "ui/controls/widgets.h"
#include "ui/window/manual.h"

namespace mixtube::ui {
namespace {

QString shortcut_row(const QString& keys, const QString& effect) {
  return "<tr><td align=\"right\"><b>" + keys.toHtmlEscaped() + "</b>&nbsp;&nbsp;</td><td>" +
         effect.toHtmlEscaped() + "</td></tr>";
}

/// Over a dialog that blocks the window, the manual must be that dialog's own to be usable.
void show_manual(QWidget& window, const QString& page) {
  const QString folder = manual_folder();
  if (folder.isEmpty()) {
    QMessageBox::information(
        &window, "Manual",
        "The manual is not installed. Its folder should be " +
            QDir::cleanPath(QCoreApplication::applicationDirPath() + "/" MIXTUBE_MANUAL_FROM_PROGRAM) + '.');
    return;
  }
  QWidget* owner = QApplication::activeModalWidget() != nullptr ? QApplication::activeModalWidget() : &window;
  auto* manual = owner->findChild<ManualWindow*>({}, Qt::FindDirectChildrenOnly);
  (manual != nullptr ? manual : new ManualWindow(folder, owner))->show_page(page);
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
      {"Right-click, Menu", "A plot's field and scale; text; a shape; a gauge"},
      {"Comma, full stop", "Select the previous or the next shape"},
      {"Arrow, Shift+arrow", "Nudge the selected shape"},
      {"Ctrl+arrow", "Turn or resize it"},
      {"Delete, Ctrl+C, Ctrl+V", "Remove, copy or paste it"}};
  for (const auto& [keys, effect] : on_the_plots) rows << shortcut_row(keys, effect);

  auto* sheet = new QDialog(&window);
  sheet->setObjectName("shortcut_sheet");
  sheet->setWindowTitle("Shortcuts");
  sheet->setAttribute(Qt::WA_DeleteOnClose);
  auto* layout = new QHBoxLayout(sheet);
  layout->setContentsMargins(18, 14, 18, 14);
  layout->setSpacing(24);
  const qsizetype third = (rows.size() + 2) / 3;
  for (const QStringList& column : {rows.mid(0, third), rows.mid(third, third), rows.mid(2 * third)}) {
    layout->addWidget(new QLabel("<table cellpadding=\"2\">" + column.join("") + "</table>"), 0,
                      Qt::AlignTop);
  }
  sheet->open();
}

}  // namespace

QString manual_page_for(const HelpContext& context) {
  static const std::map<QString, QString> of_views{
      {"xt", "window.md#views"},       {"waves", "window.md#views"}, {"sound", "window.md#views"},
      {"balances", "window.md#views"}, {"map", "tuning.md#the-map"}, {"convergence", "tuning.md#convergence"},
      {"method", "method.md"},         {"probes", "probes.md"},      {"phase", "phase-change.md"},
      {"plane", "planes.md#the-map"},  {"oblique", "obstacles.md"},  {"bubble", "trust.md#bubbles"},
      {"stability", "stability.md"}};
  if (context.exports) return "export.md";
  if (context.has_lesson) return "lessons.md";
  if (context.view == "plane" && (context.draws || context.edits_case)) return "drawing.md";
  if (const auto page = of_views.find(context.view); page != of_views.end()) return page->second;
  return context.edits_case ? "editor.md" : context.setup.duct ? "ducts.md" : "window.md";
}

void add_help_commands(QMenu& menu, QWidget& window, const std::function<HelpContext()>& context) {
  add_action(menu, "manual", "&Manual", Qt::Key_F1,
             [&window, context] { show_manual(window, manual_page_for(context())); });
  add_action(menu, "shortcuts", "&Shortcuts", Qt::SHIFT | Qt::Key_F1, [&window] { show_shortcuts(window); });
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
