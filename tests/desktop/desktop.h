#pragma once

#include <QPoint>
#include <QRect>

#include "core/view/arrangement.h"
#include "tests/support/program.h"

namespace mixtube::test {

/// A plot as it is on screen.
struct Plot {
  QRect box;
  Range x, y;
  bool logarithmic;

  /// The pixel of a point of the data, on linear axes.
  QPoint at(double along, double up) const {
    return {box.left() + qRound(box.width() * (along - x.low) / x.span()),
            box.bottom() - qRound(box.height() * (up - y.low) / y.span())};
  }
};

/// The built program on an X server of its own, at 1366 × 768 and under a window manager. The pointer and the
/// keys are those of the server, moved by xdotool. Whatever cannot be done throws.
///
/// A widget goes by its object name. Tabs, menus and their entries are "tab TEXT", "menu TEXT" and "item
/// TEXT", where the start of the text is enough.
class Desktop : public Sandbox {
 public:
  /// Opens a preset.
  explicit Desktop(const QString& preset);
  /// Opens a case from a file, so that Ctrl+S shows what has become of it.
  explicit Desktop(const Case& setup);
  ~Desktop();

  /// Ends the program, and starts it on the same file.
  void reopen();

  nlohmann::json screen(bool with_picture = false);
  bool shows(const QString& name);
  QString text(const QString& name) { return QString::fromStdString(widget(name)["text"]); }
  bool is_checked(const QString& name) { return widget(name)["checked"]; }
  QRect box(const QString& name);
  std::vector<Plot> plots();
  /// A checksum of the figure on show.
  std::string picture() { return screen(true)["picture"]; }
  /// The step on show, from the status bar.
  int step();
  /// Waits until nothing is being solved and the plots hold still.
  void settle();

  /// As xdotool names them, with spaces between: "ctrl+z End".
  void keys(const QString& names);
  void type(const QString& text);
  void move(QPoint to);
  void click(QPoint at, int button = 1, int times = 1);
  /// Scrolls the controls until the widget is in view.
  void click(const QString& name);
  void drag(QPoint from, QPoint to);
  /// Positive notches zoom in.
  void wheel(QPoint at, int notches, const QString& held_key = {});
  /// Follows these entries of a menu that is open.
  void follow_entries(const QStringList& entries);
  /// Right-clicks, and follows these entries of the menu that opens.
  void choose_at(QPoint at, const QStringList& entries);
  /// Clicks a list or a menu, and follows these entries.
  void choose(const QString& name, const QStringList& entries);
  /// Types into a box in place of its text, and presses Enter.
  void enter(const QString& name, const QString& text);
  /// Drags a file of the sandbox from another program.
  void drop(const QString& file, QPoint at);

  /// Presses Ctrl+S, and reads the file.
  Case saved_case();
  Arrangement saved_picture();

 private:
  void start_server();
  void start_program(const QString& argument);
  void xdotool(const QString& commands);

  /// Waits for it to show.
  nlohmann::json widget(const QString& name);

  QProcess server_, manager_, program_;
};

}  // namespace mixtube::test

/// Real events take effect a little later, and on a busy machine much later.
#define SOON(condition) QTRY_VERIFY_WITH_TIMEOUT(condition, 30'000)
