#include <QApplication>
#include <cstdlib>

#include "app/command.h"
#include "app/output.h"
#include "ui/window/application.h"
#include "ui/window/main_window.h"

namespace mixtube::app {
namespace {

constexpr const char* without_window = "The subcommands, such as `mixtube run A`, need no display.";

/// Qt aborts if it cannot reach the display. This says why, and exits in good order.
void report_startup_message(QtMsgType type, const QMessageLogContext& /*context*/, const QString& message) {
  if (type == QtWarningMsg) tell(message.toStdString());
  if (type != QtFatalMsg) return;
  tell(std::string("cannot open the window: the display cannot be reached. ") + without_window);
  std::_Exit(static_cast<int>(Exit::failure));
}

bool has_display() {
#ifdef Q_OS_LINUX
  return !(qEnvironmentVariableIsEmpty("DISPLAY") && qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") &&
           qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM"));
#else
  return true;
#endif
}

Exit open_window(const CaseArguments& arguments) {
  const ui::Origin origin = ui::origin_of(arguments.source.empty() ? "A" : arguments.source);
  const Case setup = arguments.with_settings(origin.setup);
  if (!has_display()) {
    tell(std::string("cannot open the window: there is no display (DISPLAY is not set). ") + without_window);
    return Exit::failure;
  }
  QtArguments qt_arguments;
  qInstallMessageHandler(report_startup_message);
  QApplication application(qt_arguments.count, qt_arguments.values.data());
  qInstallMessageHandler(nullptr);
  ui::set_up_application(application);
  ui::MainWindow window(origin);
  window.session().document().edit(setup, "apply --set");
  window.show();
  return QApplication::exec() == 0 ? Exit::done : Exit::failure;
}

}  // namespace

Action define_window(CLI::App& command) {
  const auto arguments = std::make_shared<CaseArguments>();
  command.add_option("CASE", arguments->source, "A case file, or the name of a preset (default: A)");
  arguments->add_settings_to(command);
  return [=] { return open_window(*arguments); };
}

}  // namespace mixtube::app
