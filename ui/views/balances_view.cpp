#include "ui/views/balances_view.h"

#include "core/case/duct.h"
#include "core/support/units.h"
#include "ui/figure/axis_scale.h"
#include "ui/figure/label.h"
#include "ui/session/captions.h"

namespace mixtube::ui {
namespace {

constexpr Stroke net_stroke{Ink::current, Dash::solid, 2};
constexpr Stroke force_stroke{Ink::pin1, Dash::solid, 2};
constexpr Stroke held_stroke{Ink::fine, Dash::dashed, 1.5};

/// One conserved quantity against time.
struct Balance {
  std::string key;
  QString name, short_name;
  std::string unit;
  double scale;
  std::vector<double> change, net;
};

/// With phase change the two masses are not conserved apart, and their sum comes last.
std::vector<Balance> balances_of(const Balances& balances, const Case& setup) {
  static constexpr std::array<std::array<const char*, 5>, 3> all_units{
      {{"kg/m²", "kg/m²", "Pa s", "J/m²", "J/K per m²"},
       {"kg/m", "kg/m", "N s/m", "J/m", "J/K per m"},
       {"kg", "kg", "N s", "J", "J/K"}}};
  const Domain domain = domain_with_areas(setup);
  const auto& units = all_units[domain.volume_power() - 1];
  const auto balance = [&](std::size_t k, const QString& name, const QString& short_name) {
    Balance one{std::string(Balances::keys[k]), name, short_name, units[k], balances.scale[k]};
    for (const Balances::Amounts& amounts : balances.change) one.change.push_back(amounts[k]);
    for (const Balances::Amounts& amounts : balances.net) one.net.push_back(amounts[k]);
    return one;
  };

  std::vector<Balance> list;
  for (std::size_t k = 0; k < setup.fluids.size(); ++k) {
    list.push_back(
        balance(k, "Mass of " + user_label(setup.fluids[k].name).left(60), QString("Mass %1").arg(k + 1)));
  }
  // The momentum of a whole ring or shell is zero, and the push of a duct's wall is not counted.
  if (domain.axes()[0].mesh.has_uniform_area()) {
    list.push_back(balance(2, domain.dimensions() > 1 ? "Momentum along x" : "Momentum", "Momentum"));
  }
  if (!balances.change_momentum_y.empty()) {
    list.push_back({"momentum_y", "Momentum along y", "Momentum y", units[2], balances.scale[2],
                    balances.change_momentum_y, balances.net_momentum_y});
  }
  list.push_back(balance(3, domain.has_gravity() ? "Energy, with the potential" : "Energy", "Energy"));
  list.push_back(balance(4, "Entropy", "Entropy"));
  if (setup.phase_change) {
    Balance both{"mass",         "Mass of both", "Mass", units[0], list[0].scale + list[1].scale,
                 list[0].change, list[0].net};
    std::ranges::transform(both.change, list[1].change, both.change.begin(), std::plus());
    std::ranges::transform(both.net, list[1].net, both.net.begin(), std::plus());
    list.push_back(std::move(both));
  }
  return list;
}

std::vector<Aside> balance_aside(const Balance& balance, const Balances& all) {
  if (all.vapour && (balance.key == Balances::keys[0] || balance.key == Balances::keys[1])) {
    const double evaporated = all.net.back()[*all.vapour];
    return {{evaporated < 0 ? "condensed" : "boiled"},
            {qt(format_number(std::abs(evaporated), 3) + ' ' + balance.unit), "net", net_stroke}};
  }
  if (balance.key == "entropy" || !(balance.scale > 0)) return {};
  return {{"drift"},
          {qt(format_number(range_of(balance.net).magnitude() / balance.scale, 1)), "net", net_stroke}};
}

Panel balance_panel(const Balance& balance, const Balances& all, const Scene& scene) {
  const double rounding = 1e-11 * balance.scale;
  Panel panel{.key = balance.key,
              .titles = {balance.name, balance.short_name},
              .x = time_axis(*scene.main.setup),
              .y = {.title = balance.short_name, .unit = balance.unit, .key = balance.key, .noise = rounding},
              .shares_x = true};
  Range extent{0, 0};
  const auto add_curve = [&](const std::vector<double>& values, const Stroke& stroke, const char* key) {
    extent.include(range_of(values));
    panel.curves.push_back(curve_through(all.times, values, stroke, key));
    panel.curves.back().tabulated = true;
  };
  add_curve(balance.change, held_stroke, "change");
  add_curve(balance.net, net_stroke, "net");
  if (!balance.net.empty()) panel.aside = balance_aside(balance, all);
  panel.y.range =
      extent.span() > rounding ? display_range(extent) : display_range({-1e8 * rounding, 1e8 * rounding});
  panel.curves.push_back(rule_at(scene.main.snapshot->progress.t, now_rule, "now"));
  return panel;
}

Panel force_panel(const Balances& all, bool along_x, const Scene& scene) {
  const Case& setup = *scene.main.setup;
  const std::vector<double>& force = along_x ? all.force_x : all.force_y;
  const std::string key = along_x ? "force_x" : "force_y";
  const QString name = along_x ? "Drag" : "Lift";
  Panel panel{
      .key = key,
      .titles = {name + (along_x ? ": the force along x" : ": the force along y"), name},
      .x = time_axis(setup),
      .y = {.title = name,
            .unit = setup.plane.axisymmetric ? "N" : "N/m",
            .key = key,
            .noise = 1e-9 * std::max(range_of(all.force_x).magnitude(), range_of(all.force_y).magnitude())},
      .shares_x = true};
  panel.y.range = display_range(range_of(force), panel.y.noise);
  panel.aside = {{"at the end"},
                 {qt(format_number(force.back(), 4) + ' ' + panel.y.unit), "force", force_stroke}};
  panel.curves = {curve_through(all.times, force, force_stroke, "force"),
                  rule_at(scene.main.snapshot->progress.t, now_rule, "now")};
  panel.curves.front().tabulated = true;
  return panel;
}

Figure balances_figure(const Balances& balances, const Scene& scene) {
  const Case& setup = *scene.main.setup;
  Figure figure = titled_figure(scene);
  figure.legend = {{"change in the total", held_stroke, "change"},
                   {QString("change less what the boundaries and heat") +
                        (setup.domain().has_gravity() ? " and gravity" : "") + " added",
                    net_stroke, "net"},
                   {"now", now_rule, "now"}};
  for (const Balance& balance : balances_of(balances, setup)) {
    figure.panels.push_back(balance_panel(balance, balances, scene));
  }
  if (!balances.force_x.empty()) {
    figure.legend.push_back({"force on the obstacles", force_stroke, "force"});
    figure.panels.push_back(force_panel(balances, true, scene));
    if (!setup.plane.axisymmetric) figure.panels.push_back(force_panel(balances, false, scene));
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
