#include "ui/views/sound_view.h"

#include "core/case/pairs.h"
#include "core/case/regions.h"
#include "core/model/properties.h"
#include "core/support/units.h"
#include "ui/figure/axis_scale.h"
#include "ui/figure/label.h"
#include "ui/session/captions.h"

namespace mixtube::ui {
namespace {

struct SpeedLine {
  const char* key;
  const char* label;
  double SoundSpeeds::*speed;
  Stroke stroke;
};

constexpr std::array<SpeedLine, 4> speed_lines{{
    {"cs", "this model, c_s", &SoundSpeeds::model, {Ink::current, Dash::solid, 2.2}},
    {"wood", "Wood: no heat passes between the fluids", &SoundSpeeds::wood, {Ink::fine, Dash::dashed, 1.6}},
    {"bound_one_gas",
     "upper bound: as one ideal gas",
     &SoundSpeeds::one_gas,
     {Ink::pin1, Dash::dash_dot, 1.6}},
    {"bound_mass_weighted",
     "upper bound: the two speeds, weighted by mass",
     &SoundSpeeds::mass_weighted,
     {Ink::pin2, Dash::long_dash, 1.6}},
}};

/// The state where the fluids are most evenly mixed now, or an initial one; or a room's, also where tension
/// rules out the other fluid.
Primitive conditions_in(const Scene& scene) {
  const Case& setup = *scene.main.setup;
  const std::string which = option_of(scene.look, "sound", "conditions");
  const Primitive room{.p = 1e5, .theta = 293.15};
  if (which == "room") return room;
  Primitive state = extreme_initial_state(setup, which == "highest");
  if (which == "mixing" && setup.fluids.size() == 2) {
    const Profile& profile = scene.main.snapshot->profile;
    const std::vector<double>& alpha = profile[Field::alpha1];
    const auto node =
        std::ranges::min_element(alpha, {}, [](double each) { return std::abs(each - 0.5); }) - alpha.begin();
    state = {.p = profile[Field::p][node], .theta = profile[Field::theta][node]};
  }
  return state.p > std::max(setup.fluids.front().least_pressure(), setup.fluids.back().least_pressure())
             ? state
             : room;
}

/// Crowded towards both ends, where a trace of the other fluid changes the speed most.
std::vector<double> sample_fractions() {
  std::vector<double> fractions{0};
  for (int i = -160; i <= 160; ++i) fractions.push_back(1 / (1 + std::pow(10.0, -i / 20.0)));
  fractions.push_back(1);
  return fractions;
}

/// Phases are in equilibrium only at the boiling point, so this curve has that temperature.
std::optional<double> boiling_point(const Case& setup, const Primitive& at) {
  return can_change_phase(setup.fluids) ? saturation_temperature(pair_mixture(setup.fluids), at.p)
                                        : std::nullopt;
}

Table speed_table(const Case& setup, const Primitive& at) {
  Table table{{"alpha1"}};
  for (const SpeedLine& line : speed_lines) table.header.emplace_back(line.key);
  const std::optional<double> boiling = boiling_point(setup, at);
  const Mixture pair = pair_mixture(setup.fluids);
  if (boiling) table.header.emplace_back("equilibrium");
  const Mixture mixture = setup.mixture();
  for (const double alpha : sample_fractions()) {
    const SoundSpeeds speeds = sound_speeds_at(mixture, alpha, at.p, at.theta);
    std::vector<Cell>& cells = table.rows.emplace_back(1, alpha);
    for (const SpeedLine& line : speed_lines) cells.emplace_back(speeds.*line.speed);
    if (boiling) {
      cells.emplace_back(equilibrium_sound_speed(pair, node_at_fraction(pair, alpha, at.p, *boiling)));
    }
  }
  return table;
}

Figure sound_figure(const Scene& scene) {
  const bool logarithmic_fraction = scene.look.axis("alpha1").logarithmic.value_or(false);
  const Case& setup = *scene.main.setup;
  const Primitive at = conditions_in(scene);
  const Table table = speed_table(setup, at);
  const auto column = [&](std::size_t index) {
    std::vector<double> values;
    for (const auto& row : table.rows) values.push_back(std::get<double>(row[index]));
    return values;
  };
  Figure figure = titled_figure(scene);
  Panel panel{.key = "cs",
              .titles = {"Sound speed at " + qt(format_quantity(at.p, "Pa")) + " and " +
                         qt(format_quantity(at.theta, "K", 5))},
              .x = {field_titles(Field::alpha1, setup).front(), "",
                    logarithmic_fraction ? Range{1e-7, 1.3} : Range{-0.02, 1.02}, logarithmic_fraction, false,
                    "alpha1"},
              .y = {symbol_label("c_s"), "m/s", {}, true, false, "cs"}};
  Range extent = scene.main.ranges.at(Field::cs);
  extent.low = std::max(extent.low, 1e-4 * extent.high);
  for (std::size_t k = 0; k < speed_lines.size(); ++k) {
    panel.curves.insert(panel.curves.begin(),
                        curve_through(column(0), column(k + 1), speed_lines[k].stroke, speed_lines[k].key));
    panel.curves.front().tabulated = true;
    extent.include(range_of(*panel.curves.front().y));
    figure.legend.push_back({symbol_label(speed_lines[k].label), speed_lines[k].stroke, speed_lines[k].key});
    if (k == 0 && setup.has_separate_temperatures()) {
      figure.legend.back().remark = "with separate temperatures it is Wood’s";
    }
  }
  if (const std::optional<double> boiling = boiling_point(setup, at)) {
    constexpr Stroke stroke{Ink::pin3, Dash::short_dash, 1.8};
    panel.curves.insert(panel.curves.begin(),
                        curve_through(column(0), column(speed_lines.size() + 1), stroke, "equilibrium"));
    panel.curves.front().tabulated = true;
    extent.include(range_of(*panel.curves.front().y));
    figure.legend.push_back(
        {"in equilibrium, boiling at " + qt(format_quantity(*boiling, "K", 4)), stroke, "equilibrium"});
  }
  panel.y.range = display_range_logarithmic({0.8 * extent.low, extent.high});
  const std::vector<double>& model = *panel.curves.back().y;
  const auto slowest = static_cast<std::size_t>(std::ranges::min_element(model) - model.begin());
  if (setup.fluids.size() == 2) {
    panel.notes.push_back({column(0)[slowest], 0.8 * model[slowest],
                           "slowest: " + qt(format_quantity(model[slowest], "m/s", 3)), Ink::current, "cs"});
  }

  const Profile& profile = scene.main.snapshot->profile;
  std::vector<double> fractions, speeds;
  for (std::size_t i = 0; i < profile.mesh.nodes(); i += profile.mesh.nodes() / 600 + 1) {
    fractions.push_back(profile[Field::alpha1][i]);
    speeds.push_back(profile[Field::cs][i]);
  }
  constexpr Stroke states{Ink::text, Dash::none, 2.6, Marker::dot};
  panel.curves.push_back(curve_through(std::move(fractions), std::move(speeds), states, "nodes"));
  figure.legend.push_back({"the tube, each node at its own pressure", states, "nodes"});
  figure.panels.push_back(std::move(panel));
  return figure;
}

}  // namespace

SoundView::SoundView(Session& session) : View(session, "sound"), remark_(new ElidedLabel("muted")) {
  add_option_list("conditions", "Curves at", "conditions",
                  {"the state where the fluids mix", "the lowest initial pressure",
                   "the highest initial pressure", "1 bar and 20 °C"});
  add_look_switch(
      make_check_box("traces", "Logarithmic α₁", "Spreads out the small fractions."),
      [](const Look& look) { return look.axis("alpha1").logarithmic.value_or(false); },
      [](Look& look, bool on) {
        look.set_axis("alpha1", {.logarithmic = on ? std::optional(true) : std::nullopt});
      });
  controls().addWidget(remark_, 1);
}

Drawing SoundView::draw(const SceneRecipe& /*recipe*/, const StudyOptions& /*options*/) {
  return {sound_figure,
          [](const Scene& scene) { return to_csv(speed_table(*scene.main.setup, conditions_in(scene))); }};
}

void SoundView::update_contents(Figure& /*figure*/) {
  remark_->set_full_text(session().scene().main.setup->fluids.size() == 2
                             ? "A mixture can be as soft as its gas and as heavy as its liquid."
                             : "This case has one fluid, so all four speeds are the same.");
}

}  // namespace mixtube::ui
