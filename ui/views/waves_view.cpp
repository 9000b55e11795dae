#include "ui/views/waves_view.h"

#include "core/support/units.h"
#include "ui/figure/axis_scale.h"
#include "ui/figure/label.h"
#include "ui/session/captions.h"
#include "ui/views/profile_figure.h"

namespace mixtube::ui {
namespace {

constexpr Stroke left_curve{Ink::pin1, Dash::long_dash, 1.8};
constexpr Stroke right_curve{Ink::pin2, Dash::dash_dot, 1.8};
constexpr Stroke node_dots{Ink::current, Dash::none, 2, Marker::dot};
constexpr Stroke crossing{Ink::text, Dash::none, 2.2, Marker::ring};

/// From left to right: each state, and the wave that follows it.
Table star_table(const Frame& frame) {
  Table table{
      {"State", "ρ (kg/m³)", "α₁", "p (Pa)", "u (m/s)", "θ (K)", "Next wave", "From (m/s)", "To (m/s)"}};
  if (!frame.exact) return table;
  const auto& [left, right, vacuum] = frame.exact->riemann();
  const auto add = [&](const char* name, const Wave& side, bool behind, const Cell& wave, const Cell& from,
                       const Cell& to) {
    std::vector<Cell>& cells = table.rows.emplace_back(1, name);
    for (const Field field : {Field::rho, Field::alpha1, Field::p, Field::u, Field::theta}) {
      cells.emplace_back(behind ? frame.exact->behind(side, field)
                                : field_value(field, frame.setup->mixture(), side.ahead()));
    }
    cells.insert(cells.end(), {wave, from, to});
  };
  const auto kind = [](const Wave& wave) {
    return !wave.has_strength() ? "none" : wave.is_shock() ? "shock" : "rarefaction";
  };
  add("left", left, false, kind(left), left.head(), left.tail());
  add("left star", left, true,
      vacuum                                 ? "vacuum"
      : frame.exact->riemann().has_contact() ? "contact"
                                             : "none",
      left.behind().u, right.behind().u);
  add("right star", right, true, kind(right), right.tail(), right.head());
  add("right", right, false, {}, {}, {});
  return table;
}

Panel pressure_velocity_panel(const Frame& frame) {
  Panel panel{.key = "p",
              .titles = field_titles(Field::p, *frame.setup),
              .x = field_axis(Field::u),
              .y = field_axis(Field::p)};
  panel.x.title.prepend("Velocity ");
  Range speeds = frame.ranges.at(Field::u);
  Range pressures = frame.ranges.at(Field::p);
  if (frame.exact) {
    const RiemannSolution& riemann = frame.exact->riemann();
    for (const Wave* wave : {&riemann.left, &riemann.right}) {
      speeds.include(wave->behind().u);
      pressures.include(wave->behind().p);
    }
  }
  panel.x.range = display_range({speeds.at(-0.15), speeds.at(1.15)}, info(Field::u).noise);
  panel.y.range = display_range({pressures.at(-0.05), pressures.at(1.05)});

  const Profile& profile = frame.snapshot->profile;
  std::vector<double> u, p;
  for (std::size_t i = 0; i < profile.mesh.nodes(); ++i) {  // all but those that would land on the one before
    const auto moved = [](const std::vector<double>& kept, double value, const Axis& axis) {
      return kept.empty() || std::abs(value - kept.back()) > 0.004 * axis.range.span();
    };
    if (u.size() == 3000 ||
        !(moved(u, profile[Field::u][i], panel.x) || moved(p, profile[Field::p][i], panel.y))) {
      continue;
    }
    u.push_back(profile[Field::u][i]);
    p.push_back(profile[Field::p][i]);
  }
  panel.curves.push_back(curve_through(std::move(u), std::move(p), node_dots, "nodes"));
  if (!frame.exact) return panel;

  const RiemannSolution& riemann = frame.exact->riemann();
  for (const bool is_left : {true, false}) {
    const Wave& wave = is_left ? riemann.left : riemann.right;
    Wave::Locus locus = wave.locus(panel.y.range);
    panel.curves.insert(panel.curves.begin(),
                        curve_through(std::move(locus.u), std::move(locus.p),
                                      is_left ? left_curve : right_curve, is_left ? "left" : "right"));
    panel.curves.push_back(
        curve_through({wave.ahead().u}, {wave.ahead().p},
                      {is_left ? Ink::pin1 : Ink::pin2, Dash::none, 2.2, Marker::square, true}));
  }
  if (!riemann.vacuum) {
    panel.curves.push_back(curve_through({riemann.u_star()}, {riemann.p_star()}, crossing, "star"));
  }
  return panel;
}

/// With words in its headings, and each column in the unit that suits it, as the plots are.
Table readable_states(const Frame& frame) {
  Table table = star_table(frame);
  const Panel plot = pressure_velocity_panel(frame);
  const QString fluid = user_label(frame.setup->fluids.front().name).left(16);
  const std::array<std::pair<QString, std::string_view>, 9> columns{{{"State", ""},
                                                                     {"Density", "kg/m³"},
                                                                     {fluid + " by volume", ""},
                                                                     {"Pressure", "Pa"},
                                                                     {"Velocity", "m/s"},
                                                                     {"Temperature", "K"},
                                                                     {"Next wave", ""},
                                                                     {"From", "m/s"},
                                                                     {"To", "m/s"}}};
  for (std::size_t k = 0; k < columns.size(); ++k) {
    Range range;
    for (const std::vector<Cell>& row : table.rows) {
      if (const double* number = std::get_if<double>(&row[k])) range.include(*number);
    }
    const bool is_plotted = columns[k].second == plot.y.unit;
    const ScaledUnit unit = is_plotted ? unit_of(plot.y) : scaled_unit(columns[k].second, range.magnitude());
    table.header[k] =
        (columns[k].first + (unit.symbol.empty() ? "" : "\n(" + qt(unit.symbol) + ')')).toStdString();
    for (std::vector<Cell>& row : table.rows) {
      if (double* number = std::get_if<double>(&row[k])) *number /= unit.factor;
    }
  }
  return table;
}

Figure waves_figure(const Scene& scene) {
  Figure figure = titled_figure(scene);
  figure.columns = 2;
  if (scene.main.exact) {
    figure.legend = {{"reached from the left state", left_curve, "left"},
                     {"reached from the right state", right_curve, "right"}};
    if (!scene.main.exact->riemann().vacuum) figure.legend.push_back({"star state", crossing, "star"});
  }
  figure.legend.push_back({"computed nodes", node_dots, "nodes"});
  figure.panels = {pressure_velocity_panel(scene.main), lone_profile(figure, scene.main, Field::rho, true)};
  return figure;
}

}  // namespace

WavesView::WavesView(Session& session)
    : View(session, "waves"),
      remark_(new ElidedLabel("muted")),
      table_(new TableWidget("Exact states and wave speeds")) {
  controls().addWidget(remark_);
  layout()->addWidget(table_);
  table_->hide();
}

Drawing WavesView::draw(const SceneRecipe& /*recipe*/, const StudyOptions& /*options*/) {
  return {waves_figure, [](const Scene& scene) { return to_csv(star_table(scene.main)); }};
}

void WavesView::update_contents(Figure& /*figure*/) {
  const Frame& frame = session().scene().main;
  const auto reason = frame.exact
                          ? frame.exact_remark()
                          : "this is no Riemann problem: " + why_not_riemann(*frame.setup).value_or("");
  const bool answers = !look().hidden.contains("star");
  remark_->set_full_text(reason ? as_sentence(*reason)
                                : QString("Each curve holds the states that one wave can reach.") +
                                      (answers ? " Both sides of the contact lie where they cross." : ""));
  if (std::exchange(tabulated_, frame.exact) != frame.exact || !frame.complete) {
    table_->show_table(readable_states(frame));
  }
  table_->setVisible(frame.exact && !look().hidden.contains("table"));
}

}  // namespace mixtube::ui
