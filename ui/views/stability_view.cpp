#include "ui/views/stability_view.h"

#include "core/study/stability_text.h"
#include "core/support/units.h"
#include "ui/figure/axis_scale.h"
#include "ui/figure/label.h"
#include "ui/session/captions.h"
#include "ui/views/profile_figure.h"

namespace mixtube::ui {
namespace {

constexpr Stroke exact_waves_stroke{Ink::muted, Dash::short_dash, 1.2};

/// One branch of one of the schemes.
struct WaveLine {
  std::string key;
  LegendEntry entry;
  WaveBranch branch;
};

struct WaveLines {
  std::vector<double> wavelengths;
  double steps = 0;
  std::vector<WaveLine> lines;
};

WaveLines wave_lines(const StabilityReport& report) {
  const bool has_two = treats_smooth_flow_apart(report.setup.scheme);
  WaveLines all;
  for (const Smoothness smoothness : {Smoothness::rough, Smoothness::smooth}) {
    const bool smooth = smoothness == Smoothness::smooth;
    if (smooth && !has_two) break;
    const Dispersion found = dispersion_of(report, smoothness);
    std::tie(all.wavelengths, all.steps) = std::tie(found.wavelengths, found.steps);
    for (std::size_t b = 0; b < found.branches.size(); ++b) {
      const auto [key, label, ink] = b == 0 ? std::tuple("backward", "sound, u − c_s", Ink::pin1)
                                     : b + 1 == found.branches.size()
                                         ? std::tuple("forward", "sound, u + c_s", Ink::pin2)
                                         : std::tuple("carried", "carried at u", Ink::pin3);
      const std::string name = key + std::string(smooth ? "_smooth" : "");
      const bool is_carried = b > 0 && b + 1 < found.branches.size();
      all.lines.push_back({is_carried ? name + '_' + std::to_string(b) : name,
                           {symbol_label(label) + (smooth ? ", where smooth" : ""),
                            {ink, smooth ? Dash::dashed : Dash::solid, 1.8},
                            name},
                           found.branches[b]});
    }
  }
  return all;
}

template <class Values>
Panel wave_panel(const WaveLines& all, const char* key, QStringList titles, const char* unit,
                 Values values_of) {
  Panel panel{.key = key,
              .titles = std::move(titles),
              .x = {"wavelength, in cells", "", {1.9, all.wavelengths.front()}, true, false, "wavelength"},
              .y = {.title = key, .unit = unit, .key = key}};
  Range extent;
  for (const WaveLine& line : all.lines) {
    const auto [values, exact] = values_of(line.branch);
    extent.include(range_of(values));
    extent.include(exact);
    panel.curves.insert(panel.curves.begin(), curve_through({2, all.wavelengths.front()}, {exact, exact},
                                                            exact_waves_stroke, "exact_waves"));
    panel.curves.push_back(curve_through(all.wavelengths, values, line.entry.stroke, line.entry.key));
  }
  for (Curve& curve : panel.curves) curve.tabulated = true;
  panel.y.range = display_range(extent);
  return panel;
}

/// The factor over a run can be anything from 0 to beyond the largest number, so it is held just off the
/// axis.
Panel whole_run_panel(const WaveLines& all) {
  Panel panel = wave_panel(all, "total", {"Amplitude after the whole run", "After the run"}, "",
                           [&](const WaveBranch& branch) {
                             std::vector<double> factors = branch.growth;
                             for (double& factor : factors) {
                               factor = std::clamp(std::pow(factor, all.steps), 1e-12, 1e12);
                             }
                             return std::pair(factors, 1.0);
                           });
  panel.y.logarithmic = true;
  panel.y.range = {1e-3, 1e3};
  return panel;
}

/// A wave that dies in a step or two can have any speed, so the axis keeps to the exact ones.
Panel speed_panel(const WaveLines& all, const Node<double, 2>& state) {
  const QString where = symbol_label(", with c_s = " + format_number(std::sqrt(state.cs2), 3));
  Panel panel =
      wave_panel(all, "speed", {"Speed of the wave" + where, "Speed"}, "m/s",
                 [](const WaveBranch& branch) { return std::pair(branch.speed, branch.exact_speed); });
  const Range exact{all.lines.front().branch.exact_speed, all.lines.back().branch.exact_speed};
  panel.y.range = {std::min(exact.at(-0.2), 0.0), std::max(exact.at(1.2), 0.0)};
  return panel;
}

Figure stability_figure(const StabilityReport& report, const Scene& scene) {
  const WaveLines all = wave_lines(report);
  const Node<double, 2>& state = report.limit.state.node;
  Figure figure = titled_figure(scene);
  figure.caption += symbol_label(
      ". Small waves on the state that sets the limit: p = " + format_quantity(state.p, "Pa", 3) +
      ", |u| = " + format_quantity(std::sqrt(dot(state.u, state.u)), "m/s", 3) +
      ", c_s = " + format_quantity(std::sqrt(state.cs2), "m/s", 3) + '.');
  for (const WaveLine& line : all.lines) {
    if (figure.legend.empty() || figure.legend.back().key != line.entry.key) {
      figure.legend.push_back(line.entry);
    }
  }
  figure.columns = 2;
  figure.panels = {
      wave_panel(all, "growth", {"Amplitude after one step: above 1, it grows", "After one step"}, "",
                 [](const WaveBranch& branch) { return std::pair(branch.growth, 1.0); }),
      whole_run_panel(all), speed_panel(all, state), lone_profile(figure, scene.main, Field::p, false)};
  figure.legend.insert(figure.legend.begin(), {"exact waves", exact_waves_stroke, "exact_waves"});
  return figure;
}

Table wave_table(const WaveLines& all) {
  Table table{{"wavelength"}, std::vector<std::vector<Cell>>(all.wavelengths.size())};
  for (std::size_t k = 0; k < table.rows.size(); ++k) table.rows[k].emplace_back(all.wavelengths[k]);
  for (const WaveLine& line : all.lines) {
    table.header.insert(table.header.end(), {"growth_" + line.key, "speed_" + line.key});
    for (std::size_t k = 0; k < table.rows.size(); ++k) {
      const double speed = line.branch.speed[k];
      table.rows[k].insert(table.rows[k].end(),
                           {line.branch.growth[k], std::isnan(speed) ? Cell() : Cell(speed)});
    }
  }
  return table;
}

/// Why there are no waves to draw, as HTML; empty if there are.
QString why_no_waves(const Case& setup, const StabilityReport* report, const QString& failure) {
  if (!has_stability_limit(setup.scheme.method)) {
    return "This analysis needs a fixed mesh. Choose a method whose cells do not move.";
  }
  if (!failure.isEmpty()) return "The analysis failed: " + failure.toHtmlEscaped();
  if (report == nullptr) return "Finding the states of the run…";
  if (report->states.empty()) return "The run has no uniform state to analyse.";
  if (!describes_waves(*report)) {
    return "The waves are found with one temperature, and this mixture has two. Its limit is the same.";
  }
  return {};
}

Drawing stability_drawing(const std::shared_ptr<const StabilityReport>& report, const QString& failure = {}) {
  return {[=](const Scene& scene) {
            const QString reason =
                why_no_waves(report ? report->setup : *scene.main.setup, report.get(), failure);
            if (reason.isEmpty()) return stability_figure(*report, scene);
            Figure figure = titled_figure(scene);
            figure.panels = {note_panel("growth", reason)};
            return figure;
          },
          [=](const Scene& /*scene*/) {
            return to_csv(wave_table(report && describes_waves(*report) ? wave_lines(*report) : WaveLines()));
          }};
}

}  // namespace

StabilityView::StabilityView(Session& session)
    : View(session, "stability"), verdict_(new ElidedLabel("muted")) {
  verdict_->setObjectName("stability_verdict");
  controls().addWidget(verdict_, 1);
  connect(&session.stability(), &StabilityWatch::changed, this, &StabilityView::follow_report);
  follow_report();
}

Drawing StabilityView::draw(const SceneRecipe& recipe, const StudyOptions& options) {
  return stability_drawing(
      std::make_shared<const StabilityReport>(report_stability(recipe.setup, nullptr, options.stop)));
}

void StabilityView::follow_report() {
  const std::shared_ptr<const StabilityReport>& report = session().stability().latest();
  drawing_ = stability_drawing(report, session().stability().failure());
  verdict_->set_full_text(report ? qt(brief_text(report->setup.scheme, report->limit)) +
                                       ". This is a linear estimate; point here for more."
                                 : QString());
  verdict_->setToolTip(report ? tooltip(qt(describe(report->setup.scheme, report->limit))) : QString());
  refresh();
}

}  // namespace mixtube::ui
