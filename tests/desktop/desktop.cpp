#include "tests/desktop/desktop.h"

#include <QRegularExpression>

#include "core/io/case_file.h"
#include "core/view/saved_picture.h"

namespace mixtube::test {
namespace {

constexpr int patience = 60'000;  // milliseconds

void wait_until(const QString& what, const std::function<bool()>& holds) {
  if (!QTest::qWaitFor(holds, patience)) throw std::runtime_error("waited in vain for " + what.toStdString());
}

QByteArray line_from(QProcess& process) {
  while (!process.canReadLine()) {
    if (process.waitForReadyRead(patience)) continue;
    throw std::runtime_error(
        (process.program() + " does not answer: " + process.errorString()).toStdString());
  }
  return process.readLine().trimmed();
}

void stop(QProcess& process) {
  process.terminate();
  if (!process.waitForFinished(5000)) process.kill();
}

QRect box_of(const nlohmann::json& entry) {
  const std::array<int, 4> numbers = entry["rect"];
  return {numbers[0], numbers[1], numbers[2], numbers[3]};
}

std::optional<nlohmann::json> find_widget(const nlohmann::json& screen, const QString& name) {
  std::optional<nlohmann::json> found;
  for (const nlohmann::json& entry : screen["widgets"]) {
    const QString own = QString::fromStdString(entry["name"]);
    if (own == name) return entry;
    if (name.contains(' ') && own.startsWith(name) && !found) found = entry;
  }
  return found;
}

QString place(QPoint at) {
  return QString("mousemove %1 %2 ").arg(at.x()).arg(at.y());
}

}  // namespace

Desktop::Desktop(const QString& preset) {
  start_server();
  start_program(preset);
}

Desktop::Desktop(const Case& setup) {
  write("case.json", to_json(setup).c_str());
  start_server();
  start_program("case.json");
}

Desktop::~Desktop() {
  for (QProcess* process : {&program_, &manager_, &server_}) stop(*process);
}

void Desktop::start_server() {
  // The server picks a free display, and listens on no network.
  server_.start("Xvfb", QProcess::splitCommand(u"-displayfd 1 -screen 0 1366x768x24 -nolisten tcp -noreset"));
  environment.insert("DISPLAY", ':' + QString(line_from(server_)));
  for (const char* name : {"HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME"}) {
    environment.insert(name, path("."));
  }
  environment.insert("QT_QPA_PLATFORM", "xcb");
  manager_.setProcessEnvironment(environment);
  manager_.start("openbox", {"--sm-disable", "--startup", "echo ready"});
  line_from(manager_);
}

void Desktop::start_program(const QString& argument) {
  QProcessEnvironment inspected = environment;
  inspected.insert("QT_PLUGIN_PATH", PLUGIN_FOLDER);
  inspected.insert("QT_QPA_GENERIC_PLUGINS", "inspector");
  program_.setProcessEnvironment(inspected);
  program_.setWorkingDirectory(path("."));
  program_.setProcessChannelMode(QProcess::ForwardedErrorChannel);
  program_.start(PROGRAM, {argument});
  wait_until("the window", [&] { return !screen()["title"].get<std::string>().empty() && !plots().empty(); });
}

void Desktop::reopen() {
  keys("ctrl+q");
  if (!program_.waitForFinished(patience) || program_.exitCode() != 0) {
    throw std::runtime_error("it did not quit");
  }
  start_program("case.json");
}

nlohmann::json Desktop::screen(bool with_picture) {
  program_.write(with_picture ? "p" : "s");
  return nlohmann::json::parse(line_from(program_).toStdString());
}

bool Desktop::shows(const QString& name) {
  return find_widget(screen(), name).has_value();
}

nlohmann::json Desktop::widget(const QString& name) {
  std::optional<nlohmann::json> found;
  wait_until(name, [&] { return (found = find_widget(screen(), name)).has_value(); });
  return found.value_or(nullptr);
}

QRect Desktop::box(const QString& name) {
  return box_of(widget(name));
}

std::vector<Plot> Desktop::plots() {
  std::vector<Plot> list;
  for (const nlohmann::json& plot : screen().value("plots", nlohmann::json::array())) {
    list.push_back(
        {box_of(plot), {plot["x"][0], plot["x"][1]}, {plot["y"][0], plot["y"][1]}, plot["logarithmic"]});
  }
  return list;
}

int Desktop::step() {
  static const QRegularExpression number(R"(step (\d+))");
  return number.match(text("step_status")).captured(1).toInt();
}

void Desktop::settle() {
  std::string before;
  wait_until("the plots to settle", [&] {
    QTest::qWait(60);
    const nlohmann::json now = screen(true);
    const bool is_busy = std::ranges::any_of(now["widgets"], [](const nlohmann::json& entry) {
      return entry["name"].get<std::string>().ends_with("progress");
    });
    return std::exchange(before, now["picture"]) == now["picture"] && !is_busy;
  });
}

void Desktop::xdotool(const QString& commands) {
  const Outcome outcome = execute("xdotool", QProcess::splitCommand(commands));
  if (outcome.status != 0) {
    throw std::runtime_error(("xdotool " + commands + ": " + outcome.err).toStdString());
  }
}

void Desktop::keys(const QString& names) {
  xdotool("key " + names);
}

void Desktop::type(const QString& text) {
  xdotool("type -- \"" + text + '"');
}

void Desktop::move(QPoint to) {
  xdotool(place(to + QPoint(1, 0)) + "sleep 0.02 " + place(to));
}

void Desktop::click(QPoint at, int button, int times) {
  xdotool(place(at) + QString("sleep 0.02 click --repeat %1 --delay 30 %2").arg(times).arg(button));
}

void Desktop::click(const QString& name) {
  const auto is_cut_off = [&] { return widget(name).value("hidden_part", false); };
  for (int tries = 0; tries < 30 && is_cut_off() && box(name).left() < box("sidebar").right(); ++tries) {
    const QRect controls = box("sidebar");
    wheel({controls.left() + 4, controls.center().y()}, box(name).top() > controls.center().y() ? -1 : 1);
  }
  // The window manager may still be placing a dialog that has just opened.
  QRect target = box(name);
  wait_until(name + " to hold still", [&] {
    QTest::qWait(40);
    return std::exchange(target, box(name)) == target && !screen()["title"].get<std::string>().empty();
  });
  click(QPoint{target.left() + std::min(target.width() / 2, 20), target.center().y()});
}

void Desktop::drag(QPoint from, QPoint to) {
  QString commands = place(from) + "sleep 0.02 mousedown 1 ";
  for (int part = 1; part <= 4; ++part) commands += "sleep 0.04 " + place(from + (to - from) * part / 4);
  xdotool(commands + "sleep 0.1 mouseup 1");
}

void Desktop::wheel(QPoint at, int notches, const QString& held_key) {
  if (!held_key.isEmpty()) xdotool("keydown " + held_key);
  click(at, notches > 0 ? 4 : 5, std::abs(notches));
  if (!held_key.isEmpty()) xdotool("keyup " + held_key);
}

void Desktop::follow_entries(const QStringList& entries) {
  for (const QString& entry : entries) {
    const QRect target = box("item " + entry);
    if (!QRect(0, 0, 1366, 768).contains(target)) {
      throw std::runtime_error(entry.toStdString() + " is off screen");
    }
    // A menu takes a release that follows its opening at once for the end of the opening click.
    move(target.center() - QPoint(12, 0));
    QTest::qWait(80);
    click(target.center());
  }
  wait_until("the menu to close", [&] { return !screen()["has_popup"]; });
}

void Desktop::choose_at(QPoint at, const QStringList& entries) {
  click(at, 3);
  follow_entries(entries);
}

void Desktop::choose(const QString& name, const QStringList& entries) {
  click(name);
  QTest::qWait(450);  // a list ignores a click within the time of a double one
  follow_entries(entries);
}

void Desktop::enter(const QString& name, const QString& text) {
  click(name);
  keys("ctrl+a");
  type(text);
  keys("Return");
}

void Desktop::drop(const QString& file, QPoint at) {
  QProcess icon;
  icon.setProcessEnvironment(environment);
  icon.start(FILE_ICON, {path(file)});
  line_from(icon);
  xdotool(place({8, 8}) + "sleep 0.1 mousedown 1 sleep 0.3 " + place(at / 2) + "sleep 0.2 " +
          place(at - QPoint(5, 5)) + "sleep 0.2 " + place(at) + "sleep 0.5 mouseup 1 sleep 0.5");
  screen();  // the program has fetched the name by the time that it answers again
  stop(icon);
}

Case Desktop::saved_case() {
  const auto written = [&] { return std::filesystem::last_write_time(path("case.json").toStdString()); };
  const auto before = written();
  keys("ctrl+s");
  wait_until("the case to be saved", [&] { return written() != before; });
  return parse_case(read("case.json").toStdString());
}

Arrangement Desktop::saved_picture() {
  const Case setup = saved_case();
  return read_saved_picture(read("case.json").toStdString(), setup).value_or(Arrangement());
}

}  // namespace mixtube::test
