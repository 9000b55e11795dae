#include "ui/views/balances_view.h"

#include "core/support/units.h"
#include "ui/figure/axis_scale.h"
#include "ui/figure/label.h"
#include "ui/session/captions.h"

namespace mixtube::ui {
namespace {

constexpr Stroke net_stroke{Ink::current, Dash::solid, 2};
constexpr Stroke now_rule{Ink::muted, Dash::solid, 1};
constexpr Stroke held_stroke{Ink::fine, Dash::dashed, 1.5};

/// With phase change the two masses are not conserved apart, and their sum comes last.
Figure balances_figure(const Balances& balances, const Scene& scene) {
  const Case& setup = *scene.main.setup;
  const std::array<QString, 6> names{
      "Mass of " + user_label(setup.fluids.front().name).left(60),
      "Mass of " + user_label(setup.fluids.back().name).left(60),
      "Momentum",
      setup.gravity != 0 || setup.plane.gravity != 0 ? "Energy, with the potential" : "Energy",
      "Entropy",
      "Mass of both"};
  static constexpr std::array short_names{"Mass 1", "Mass 2", "Momentum", "Energy", "Entropy", "Mass"};
  static constexpr std::array<std::array<const char*, 5>, 3> all_units{
      {{"kg/m²", "kg/m²", "Pa s", "J/m²", "J/K per m²"},
       {"kg/m", "kg/m", "", "J/m", "J/K per m"},
       {"kg", "kg", "", "J", "J/K"}}};
  const auto& units = all_units[setup.is_plane ? (setup.plane.axisymmetric ? 2 : 1)
                                               : static_cast<std::size_t>(setup.geometry)];
  Figure figure = titled_figure(scene);

  figure.legend = {{"change in the tube", held_stroke, "change"},
                   {QString("change less what came through the ends, or was added as heat") +
                        (setup.gravity != 0 ? " or by gravity" : ""),
                    net_stroke, "net"},
                   {"now", now_rule, "now"}};
  for (std::size_t k = 0; k < names.size(); ++k) {
    if (k == 1 && setup.fluids.size() == 1) continue;
    if (k == 2 && setup.geometry != Geometry::planar) continue;  // that of a whole ring or shell is zero
    if (k == 2 && setup.is_plane) continue;                      // nothing counts the push of its walls
    const bool is_sum = k == Balances::keys.size();
    if (is_sum && !setup.phase_change) continue;
    const auto pick = [&](const Balances::Amounts& amounts) {
      return is_sum ? amounts[0] + amounts[1] : amounts[k];
    };
    const double scale = pick(balances.scale);
    const std::string key(is_sum ? "mass" : Balances::keys[k]);
    Panel panel{
        .key = key,
        .titles = {names[k], short_names[k]},
        .x = time_axis(setup),
        .y = {.title = short_names[k], .unit = units[is_sum ? 0 : k], .key = key, .noise = 1e-11 * scale},
        .shares_x = true};
    Range extent{0, 0};
    for (const auto* series : {&balances.change, &balances.net}) {
      std::vector<double> values;
      for (const Balances::Amounts& amounts : *series) extent.include(values.emplace_back(pick(amounts)));
      const bool is_net = series == &balances.net;
      if (is_net && k < 2 && balances.vapour && !values.empty()) {
        const double evaporated = balances.net.back()[*balances.vapour];
        panel.aside = {{evaporated < 0 ? "condensed" : "boiled"},
                       {qt(format_number(std::abs(evaporated), 3)) + ' ' + units[k], "net", net_stroke}};
      } else if (is_net && key != "entropy" && scale > 0) {
        panel.aside = {{"drift"},
                       {qt(format_number(range_of(values).magnitude() / scale, 1)), "net", net_stroke}};
      }
      panel.curves.push_back(curve_through(balances.times, std::move(values),
                                           is_net ? net_stroke : held_stroke, is_net ? "net" : "change"));
      panel.curves.back().tabulated = true;
    }
    const double rounding = panel.y.noise;
    panel.y.range =
        extent.span() > rounding ? display_range(extent) : display_range({-1e8 * rounding, 1e8 * rounding});
    panel.curves.push_back(rule_at(scene.main.snapshot->progress.t, now_rule, "now"));
    figure.panels.push_back(std::move(panel));
  }
  figure.columns = figure.panels.size() == 4 ? 2 : 3;
  return figure;
}

Drawing balances_drawing(Balances recorded) {
  const auto balances = std::make_shared<const Balances>(std::move(recorded));
  return {[balances](const Scene& scene) { return balances_figure(*balances, scene); },
          [balances](const Scene& /*scene*/) { return to_csv(balances->table()); }};
}

}  // namespace

BalancesView::BalancesView(Session& session)
    : StudyView(session, "balances"), drawing_(balances_drawing({})) {
  finish_controls();
}

Drawing BalancesView::draw(const SceneRecipe& recipe, const StudyOptions& options) {
  return balances_drawing(record_balances(recipe.setup, options));
}

void BalancesView::discard() {
  drawing_ = balances_drawing({});
}

void BalancesView::study() {
  set_message("Changes since t = 0. Drift is the largest net change, as a part of the total.");
  task().start([recipe = subject()](const StudyOptions& options) { return draw(recipe, options); },
               [this](const Drawing& made) { drawing_ = made; });
}

}  // namespace mixtube::ui
