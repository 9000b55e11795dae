// A Qt plugin that the tests load into the built program. For each byte on standard input it writes one line
// of JSON that says what is on screen, and where. It only looks: every event comes from the X server.

#include <qcustomplot.h>
#include <unistd.h>

#include <QApplication>
#include <QClipboard>
#include <QGenericPlugin>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QLabel>
#include <QListView>
#include <QMenu>
#include <QMenuBar>
#include <QMimeData>
#include <QSocketNotifier>
#include <QTabBar>

namespace {

QJsonObject entry(const QString& name, const QWidget& widget, const QRect& place) {
  const QPoint corner = widget.mapToGlobal(place.topLeft());
  return {{"name", name}, {"rect", QJsonArray{corner.x(), corner.y(), place.width(), place.height()}}};
}

QJsonObject describe_widget(const QWidget& widget) {
  QJsonObject json = entry(widget.objectName(), widget, widget.rect());
  QStringList texts;
  for (const char* property : {"text", "currentText", "plainText"}) {
    texts << widget.property(property).toString();
  }
  if (widget.inherits("QSlider")) texts << widget.property("value").toString();
  if (widget.metaObject() == &QFrame::staticMetaObject) {  // a banner
    for (const QLabel* label : widget.findChildren<QLabel*>()) texts << label->text();
  }
  json["text"] = texts.join("");
  json["checked"] = widget.property("checked").toBool();
  json["hidden_part"] = widget.visibleRegion().boundingRect() != widget.rect();
  return json;
}

/// Tabs, and the entries of menus and of open lists, go by their text.
void add_parts(const QWidget& widget, QJsonArray& list) {
  if (const auto* tabs = qobject_cast<const QTabBar*>(&widget)) {
    for (int i = 0; i < tabs->count(); ++i) {
      list << entry("tab " + tabs->tabText(i), widget, tabs->tabRect(i));
    }
  }
  const auto* menu = qobject_cast<const QMenu*>(&widget);
  const auto* bar = qobject_cast<const QMenuBar*>(&widget);
  for (QAction* action : menu != nullptr || bar != nullptr ? widget.actions() : QList<QAction*>()) {
    if (action->isSeparator() || !action->isVisible()) continue;
    list << entry((menu != nullptr ? "item " : "menu ") + action->text().remove('&'), widget,
                  menu != nullptr ? menu->actionGeometry(action) : bar->actionGeometry(action));
  }
  const auto* view = qobject_cast<const QListView*>(&widget);
  for (int row = 0;
       view != nullptr && view->window()->windowType() == Qt::Popup && row < view->model()->rowCount();
       ++row) {
    const QModelIndex index = view->model()->index(row, 0);
    list << entry("item " + index.data().toString(), *view->viewport(), view->visualRect(index));
  }
}

/// Row by row, from the top left.
QJsonArray describe_plots(const QCustomPlot& canvas) {
  QList<QCPAxisRect*> plots = canvas.axisRects();
  std::ranges::sort(plots, {}, [](const QCPAxisRect* plot) { return std::pair(plot->top(), plot->left()); });
  QJsonArray list;
  for (const QCPAxisRect* plot : plots) {
    const QCPAxis* x = plot->axis(QCPAxis::atBottom);
    const QCPAxis* y = plot->axis(QCPAxis::atLeft);
    QJsonObject json = entry({}, canvas, plot->rect());
    json["x"] = QJsonArray{x->range().lower, x->range().upper};
    json["y"] = QJsonArray{y->range().lower, y->range().upper};
    json["logarithmic"] = y->scaleType() == QCPAxis::stLogarithmic;
    list << json;
  }
  return list;
}

QJsonObject describe_screen(bool with_picture) {
  const QWidget* active = QApplication::activeWindow();
  QJsonObject screen{{"title", active != nullptr ? active->windowTitle() : QString()},
                     {"full_screen", active != nullptr && active->isFullScreen()},
                     {"dark", QApplication::palette().base().color().lightness() < 128},
                     {"has_popup", QApplication::activePopupWidget() != nullptr},
                     {"copied_image", QApplication::clipboard()->ownsClipboard() &&
                                          QApplication::clipboard()->mimeData()->hasImage()}};
  QJsonArray widgets;
  for (QWidget* widget : QApplication::allWidgets()) {
    if (!widget->isVisible()) continue;
    if (!widget->objectName().isEmpty()) widgets << describe_widget(*widget);
    add_parts(*widget, widgets);
    if (auto* canvas = qobject_cast<QCustomPlot*>(widget)) {
      screen["plots"] = describe_plots(*canvas);
      if (!with_picture) continue;
      const QImage picture = canvas->grab().toImage();
      screen["picture"] = QString::number(qHashBits(picture.constBits(), picture.sizeInBytes()));
    }
  }
  screen["widgets"] = widgets;
  return screen;
}

}  // namespace

class Inspector : public QGenericPlugin {
  Q_OBJECT
  Q_PLUGIN_METADATA(IID QGenericPluginFactoryInterface_iid FILE "inspector.json")

 public:
  QObject* create(const QString& /*name*/, const QString& /*specification*/) override {
    auto* input = new QSocketNotifier(STDIN_FILENO, QSocketNotifier::Read);
    connect(input, &QSocketNotifier::activated, input, [] {
      char question = 0;
      if (read(STDIN_FILENO, &question, 1) != 1) std::_Exit(1);  // the test is gone
      std::puts(QJsonDocument(describe_screen(question == 'p')).toJson(QJsonDocument::Compact).constData());
      std::fflush(stdout);
    });
    return input;
  }
};

#include "inspector.moc"
