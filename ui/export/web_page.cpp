#include "ui/export/web_page.h"

#include <QFile>
#include <QJsonArray>
#include <QJsonDocument>
#include <QRegularExpression>

#include "core/support/errors.h"
#include "core/support/units.h"
#include "ui/export/web_run.h"
#include "ui/figure/axis_scale.h"
#include "ui/figure/label.h"
#include "ui/session/sweep_labels.h"

/// Qt needs this outside any namespace.
static void load_web_resources() {
  Q_INIT_RESOURCE(web);
}

namespace mixtube::ui {
namespace {

QString web_resource(const char* name) {
  load_web_resources();
  QFile file(QString(":/web/") + name);
  if (!file.open(QIODevice::ReadOnly)) throw std::runtime_error(std::string("the program lacks its ") + name);
  return QString::fromUtf8(file.readAll());
}

/// Takes from the recipe what a page cannot show, and says what that was.
std::string drop_unsupported(SceneRecipe& recipe) {
  QStringList dropped;
  if (!std::exchange(recipe.pins, {}).empty()) dropped << "the other runs";
  if (!std::exchange(recipe.data, {}).empty()) dropped << "the measured data";
  if (std::exchange(recipe.display.fine, false)) dropped << "the fine mesh";
  if (std::exchange(recipe.display.difference, false)) dropped << "the differences from the exact solution";
  if (!std::exchange(recipe.look.notes, {}).empty()) dropped << "the texts and arrows";
  for (const char* key : {"arrows", "sonic", "contours", "streamlines", "particles"}) {
    if (recipe.look.options[key] == "yes") dropped << QString("the overlay “%1”").arg(key);
    recipe.look.options.erase(key);
  }
  return dropped.empty() ? std::string() : "the page leaves out " + dropped.join(", ").toStdString();
}

/// One axis that holds every run, so that it stays still while a slider moves. A run that broke down counts
/// only if they all did.
QJsonObject common_axis(const std::vector<WebRun>& runs,
                        const std::function<const Axis&(const WebRun&)>& axis_of) {
  const bool all_broke = std::ranges::all_of(runs, &WebRun::broke_down);
  Axis axis = axis_of(runs.front());
  axis.range = {};
  for (const WebRun& run : runs) {
    if (all_broke || !run.broke_down) axis.range.include(axis_of(run).range);
  }
  const ScaledUnit unit = axis.logarithmic ? ScaledUnit{.factor = 1, .symbol = axis.unit} : unit_of(axis);
  return {{"title", to_plain(axis.title)},
          {"unit", qt(unit.symbol)},
          {"factor", unit.factor},
          {"low", axis.range.low},
          {"high", axis.range.high},
          {"logarithmic", axis.logarithmic},
          {"noise", axis.noise}};
}

QJsonArray web_plots(const std::vector<WebRun>& runs) {
  QJsonArray plots;
  for (std::size_t k = 0; k < runs.front().panels.size(); ++k) {
    const Panel& panel = runs.front().panels[k];
    QJsonObject plot =
        common_axis(runs, [k](const WebRun& run) -> const Axis& { return value_axis(run.panels[k]); });
    if (panel.colour_bar) {
      const QImage& scale = panel.colour_bar->scale;
      QJsonArray palette;
      for (int row = scale.height(); row-- > 0;) {
        palette.append(static_cast<int>(scale.pixel(0, row) & RGB_MASK));
      }
      plot["palette"] = palette;
    } else {
      plot["title"] = to_plain(panel.titles.front());
    }
    plots.append(plot);
  }
  return plots;
}

/// With as many digits as tell them apart. Throws InputError if no number of digits does.
QStringList value_labels(const SweepAxis& axis, std::string_view unit) {
  for (int digits = 5; digits <= 17; ++digits) {
    QStringList labels;
    for (std::size_t k = 0; k < axis.count; ++k) {
      labels << qt(unit.empty() ? format_number(axis.value(k), digits)
                                : format_quantity(axis.value(k), unit, digits));
    }
    if (labels.removeDuplicates() == 0) return labels;
  }
  throw InputError("--vary", "some values of " + axis.key() + " are the same; take fewer, or a wider range");
}

/// It starts at the value that is nearest to the case's own.
QJsonObject web_slider(const Case& setup, const SweepAxis& axis) {
  const SweepLabel label = label_of(setup, axis);
  const double own = own_value(setup, axis).value_or(axis.value(0));
  std::size_t start = 0;
  for (std::size_t k = 0; k < axis.count; ++k) {
    if (std::abs(axis.value(k) - own) < std::abs(axis.value(start) - own)) start = k;
  }
  return {{"label", to_plain(label.name)},
          {"values", QJsonArray::fromStringList(value_labels(axis, label.unit))},
          {"start", static_cast<int>(start)}};
}

/// Fills each {{name}} in one pass, so that a user's text is never taken for one.
QString filled_template(const QString& text, const QHash<QString, QString>& parts) {
  static const QRegularExpression place(R"(\{\{(\w+)\}\})");
  QString filled;
  qsizetype done = 0;
  for (const QRegularExpressionMatch& match : place.globalMatch(text)) {
    filled += text.mid(done, match.capturedStart() - done) + parts.value(match.captured(1));
    done = match.capturedEnd();
  }
  return filled + text.mid(done);
}

}  // namespace

WebPage::WebPage(SceneRecipe recipe, std::span<const std::string> ranges)
    : recipe_(std::move(recipe)), omissions_(drop_unsupported(recipe_)) {
  if (ranges.size() > most_keys) throw InputError("--vary", "a page has sliders for at most three keys");
  if (!ranges.empty()) axes_ = checked_sweep_axes(recipe_.setup, ranges);
  if (runs() > most_runs) {
    throw InputError("--vary", "a page may hold at most " + std::to_string(most_runs) + " runs");
  }
  for (const SweepAxis& axis : axes_) value_labels(axis, {});
  double bytes = 0;
  for (std::size_t run = 0; run < runs(); ++run) bytes += web_run_bytes(recipe_at(run));
  if (bytes <= most_bytes) return;
  const auto fitting = static_cast<int>(static_cast<double>(runs()) * most_bytes / bytes);
  throw InputError(
      QString("the page would hold about %1 MB of values, and the limit is %2 MB; %3lower N, or show fewer "
              "fields")
          .arg(std::ceil(bytes / 1e6))
          .arg(most_bytes / 1e6)
          .arg(fitting > 1 ? QString("take about %1 runs and not %2, ").arg(fitting).arg(runs()) : QString())
          .toStdString());
}

SceneRecipe WebPage::recipe_at(std::size_t run) const {
  SceneRecipe recipe = recipe_;
  if (axes_.empty()) return recipe;
  recipe.setup = case_at(recipe_.setup, axes_, run);
  naming_errors("--vary", [&] { validate(recipe.setup); });
  return recipe;
}

WebPage::Result WebPage::make(const QString& file_stem, const StudyOptions& options) const {
  std::vector<WebRun> solved;
  QJsonArray facts;
  QString arrays;
  const auto share = [this](std::size_t run) {
    return static_cast<double>(run) / static_cast<double>(runs());
  };
  for (std::size_t run = 0; run < runs(); ++run) {
    WebRun& added =
        solved.emplace_back(solve_web_run(recipe_at(run), options.stage(share(run), share(run + 1))));
    facts.append(added.facts);
    arrays += R"(<script type="text/plain" class="run">)" + std::exchange(added.arrays, {}) + "</script>\n";
  }

  const Case& setup = recipe_.setup;
  QJsonArray sliders;
  for (const SweepAxis& axis : axes_) sliders.append(web_slider(setup, axis));
  QJsonObject contents{
      {"description", qt(setup.description)},
      {"fileName", file_stem + ".json"},
      {"sliders", sliders},
      {"runs", facts},
      {"plots", web_plots(solved)},
      {"x", common_axis(solved, [](const WebRun& run) -> const Axis& { return run.panels[0].x; })}};
  if (solved.front().panels.front().to_scale) {
    contents["y"] = common_axis(solved, [](const WebRun& run) -> const Axis& { return run.panels[0].y; });
  }
  // Inside a script, only "<" can end it or begin a comment.
  const QString json =
      QString::fromUtf8(QJsonDocument(contents).toJson(QJsonDocument::Compact)).replace('<', "\\u003c");
  QString scripts;
  for (const char* name : {"runs.js", "charts.js", "profiles.js", "plane_map.js", "page.js"}) {
    scripts += web_resource(name);
  }
  const QString html =
      filled_template(web_resource("page.html"),
                      {{"title", user_label(setup.title.empty() ? "MixTube" : setup.title).toHtmlEscaped()},
                       {"version", MIXTUBE_VERSION},
                       {"style", web_resource("page.css")},
                       {"licence", web_resource("chart-licence.txt").toHtmlEscaped()},
                       {"contents", json},
                       {"arrays", arrays},
                       {"library", web_resource("chart.js")},
                       {"scripts", scripts}});
  return {html.toStdString(), static_cast<std::size_t>(std::ranges::count_if(solved, &WebRun::broke_down))};
}

}  // namespace mixtube::ui
