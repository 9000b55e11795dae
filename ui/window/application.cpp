#include "ui/window/application.h"

#include <QApplication>
#include <QDoubleSpinBox>
#include <QFile>
#include <QKeyEvent>
#include <QPainter>
#include <QProxyStyle>
#include <QStyleOption>
#include <QWidget>
#include "ui/controls/typing.h"

static void link_resources() {
  Q_INIT_RESOURCE(resources);  // must stand outside any namespace
}

namespace mixtube::ui {
namespace {

class WindowStyle : public QProxyStyle {
 public:
  WindowStyle() : QProxyStyle("Fusion") {}

  /// Fusion's own box has no visible edge on a dark ground.
  void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                     const QWidget* widget) const override {
    if (element != PE_IndicatorCheckBox) return QProxyStyle::drawPrimitive(element, option, painter, widget);
    const QPalette palette = QApplication::palette();
    const bool on = option->state.testFlag(State_On);
    const QColor edge = palette.color(
        on && option->state.testFlag(State_Enabled) ? QPalette::Highlight : QPalette::PlaceholderText);
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    painter->translate(option->rect.topLeft());
    painter->scale(option->rect.width() / 14.0, option->rect.height() / 14.0);
    painter->setPen(edge);
    painter->setBrush(on ? edge : palette.color(QPalette::Base));
    painter->drawRoundedRect(QRectF(0.5, 0.5, 13, 13), 3, 3);
    painter->setPen(QPen(palette.color(QPalette::Base), 1.8, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    if (on) painter->drawPolyline(QPolygonF{{3.5, 7.2}, {6, 9.7}, {10.5, 4.5}});
    painter->restore();
  }

  int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                QStyleHintReturn* data) const override {
    if (hint == SH_Slider_AbsoluteSetButtons) return Qt::LeftButton;
    if (hint == SH_ComboBox_Popup || hint == SH_DialogButtonBox_ButtonsHaveIcons) return 0;
    return QProxyStyle::styleHint(hint, option, widget, data);
  }
};

/// A box keeps only the keys that edit its text, and Esc takes back what was typed. True keeps the event from
/// it.
bool route_typing(QObject& box, QKeyEvent& event) {
  auto* number = qobject_cast<QDoubleSpinBox*>(&box);
  if (event.type() == QEvent::KeyPress) {
    if (event.key() != Qt::Key_Escape) return false;
    if (number != nullptr) number->setValue(number->value());
    for (auto* line = qobject_cast<QLineEdit*>(&box); line != nullptr && line->isUndoAvailable();) {
      line->undo();
    }
    return false;
  }
  if (event.key() == Qt::Key_Escape) {
    event.accept();
    return true;
  }
  const bool is_letter = event.key() >= Qt::Key_A && event.key() <= Qt::Key_Z;
  const bool is_command = event.modifiers().testFlag(Qt::ControlModifier) && is_letter &&
                          !QString("ACVXYZ").contains(QChar(event.key()));
  return is_command || (number != nullptr && event.key() == Qt::Key_Space);
}

bool steps_a_value(const QObject& widget) {
  return widget.inherits("QAbstractSpinBox") || widget.inherits("QComboBox") || widget.inherits("QSlider");
}

/// A presenter's remote sends Page Up and Page Down, so in the main window they move through a lesson and do
/// nothing else.
bool is_stray_page_key(const QObject& target, const QEvent& event) {
  if (event.type() != QEvent::KeyPress || !steps_a_value(target)) return false;
  const int key = static_cast<const QKeyEvent&>(event).key();
  return (key == Qt::Key_PageUp || key == Qt::Key_PageDown) &&
         static_cast<const QWidget&>(target).window()->inherits("QMainWindow");
}

/// Space and the arrows control playback, unless the widget in focus has its own use for them. The wheel
/// changes a box only once it has the focus, so that scrolling a panel edits nothing.
class InputRouter : public QObject {
 public:
  using QObject::QObject;

 protected:
  bool eventFilter(QObject* target, QEvent* event) override {
    if (event->type() == QEvent::Wheel) {
      if (!steps_a_value(*target) || static_cast<QWidget*>(target)->hasFocus()) return false;
      event->ignore();
      return true;
    }
    if (is_stray_page_key(*target, *event)) return true;
    const bool overrides = event->type() == QEvent::ShortcutOverride;
    if ((overrides || event->type() == QEvent::KeyPress) && is_typed_in(target) &&
        static_cast<QWidget*>(target)->window()->inherits("QMainWindow")) {
      return route_typing(*target, *static_cast<QKeyEvent*>(event));
    }
    if (!overrides) return false;
    const int key = static_cast<QKeyEvent*>(event)->key();
    const bool is_button = target->inherits("QAbstractButton");
    const bool takes_arrows = is_button || target->inherits("QSlider") || target->inherits("QTabBar") ||
                              target->inherits("QAbstractItemView");
    if ((key == Qt::Key_Space && is_button) ||
        ((key == Qt::Key_Left || key == Qt::Key_Right) && takes_arrows)) {
      event->accept();
    }
    return false;
  }
};

}  // namespace

void set_up_application(QApplication& application) {
  link_resources();
  QApplication::setApplicationName("mixtube");
  QApplication::setOrganizationName("mixtube");
  QApplication::setApplicationDisplayName("MixTube");
  QApplication::setApplicationVersion(MIXTUBE_VERSION);
  QApplication::setDesktopFileName("mixtube");
  QApplication::setWindowIcon(QIcon(":/mixtube.png"));
  QApplication::setStyle(new WindowStyle);
  application.installEventFilter(new InputRouter(&application));
  apply_theme({}, 14, 13);
}

void apply_theme(const Theme& theme, int lesson_pixels, int notice_pixels) {
  const auto pick = [&](QRgb light, QRgb dark) { return QColor(theme.dark ? dark : light); };
  const QColor window = pick(0xf5f6f8, 0x23262e);
  const QColor faint = pick(0xa0a5b0, 0x666d7c);
  const QColor text = theme.colour(Ink::text);
  const QColor accent = theme.colour(Ink::current);

  QPalette palette(text, window, theme.paper(), theme.frame(), theme.frame(), text, text, theme.paper(),
                   window);
  palette.setColor(QPalette::Button, theme.dark ? QColor(0x30343e) : theme.paper());
  palette.setColor(QPalette::Highlight, accent);
  palette.setColor(QPalette::HighlightedText, theme.paper());
  palette.setColor(QPalette::PlaceholderText, faint);
  palette.setColor(QPalette::Link, theme.colour(Ink::fine));
  for (const auto role : {QPalette::Text, QPalette::WindowText, QPalette::ButtonText}) {
    palette.setColor(QPalette::Disabled, role, faint);
  }

  QFile file(":/style.qss");
  file.open(QIODevice::ReadOnly);
  QString sheet = file.readAll();
  const std::pair<const char*, QColor> colours[] = {{"@paper", theme.paper()},
                                                    {"@text", text},
                                                    {"@muted", theme.colour(Ink::muted)},
                                                    {"@faint", faint},
                                                    {"@accent", accent},
                                                    {"@danger", theme.colour(Ink::danger)},
                                                    {"@warning", pick(0x8f5a00, 0xf0c060)},
                                                    {"@line", pick(0xd5d8df, 0x3f4451)},
                                                    {"@tint", pick(0xf6ebf7, 0x392c41)},
                                                    {"@alarm", pick(0xfdeeee, 0x3d2226)}};
  for (const auto& [name, colour] : colours) sheet.replace(name, colour.name());
  sheet.replace("@size", QString::number(theme.font_pixels) + "px")
      .replace("@notice", QString::number(notice_pixels) + "px")
      .replace("@lesson", QString::number(lesson_pixels) + "px");
  // While presenting, the sliders and the play controls grow with the type.
  const bool is_large = theme.font_pixels > Theme().font_pixels;
  for (const auto& [name, usual, large] : {std::tuple("@row", 18, 30),
                                           {"@groove", 4, 8},
                                           {"@handle", 12, 22},
                                           {"@overhang", 6, 9},
                                           {"@round", 8, 13},
                                           {"@icon", 18, 28},
                                           {"@play", 24, 36}}) {
    sheet.replace(name, QString::number(is_large ? large : usual) + "px");
  }
  if (sheet == qApp->styleSheet()) return;
  QApplication::setPalette(palette);
  QApplication::setFont(theme.font());
  qApp->setStyleSheet(sheet);
}

}  // namespace mixtube::ui
