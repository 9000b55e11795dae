#include <numbers>

#include "core/case/boundaries.h"
#include "core/case/regions.h"
#include "core/edit/boundary_edits.h"
#include "core/edit/edits.h"
#include "core/edit/slider_edits.h"
#include "core/exact/riemann.h"
#include "core/fields/flow_reader.h"
#include "core/run/probes.h"
#include "core/study/history.h"
#include "tests/support/checks.h"
#include "tests/support/planes.h"

namespace mixtube::test {

class BoundariesTest : public testing::Test {
 protected:
  static Case stored(const std::string& name, const std::vector<std::string>& settings = {}) {
    return case_with(stored_path("boundaries/" + name + ".json"), settings);
  }
  static Case in_format_3(const std::string& name) {
    return parse_case(
        replaced(whole_file(stored_path("boundaries/" + name + ".json")), "\"format\": 2", "\"format\": 3"));
  }
  static Case air_tube(const std::string& boundaries, const std::vector<std::string>& settings = {}) {
    return case_of(
        "'fluids': [{'gamma': 1.4, 'cv': 717.5}], 'domain': {'left': 0, 'right': 1}, 't_final': 0.001,"
        "'regions': [{'p': 1e5, 'theta': 300}], 'scheme': {'method': 'lagrange', 'N': 200}, 'boundaries': " +
            boundaries,
        settings);
  }
  static Case channel(const std::string& walls, const std::vector<std::string>& settings) {
    return case_of(
        "'fluids': [{'gamma': 1.4, 'cv': 2.5, 'mu': 0.01, 'kappa': 0.05}], 'regions': [{'p': 1, 'rho': 1}],"
        "'domain': {'left': 0, 'right': 0.2, 'bottom': 0, 'top': 1}, 't_final': 2, 'scheme': {'method': "
        "'muscl'},"
        "'boundaries': {'left': 'periodic', 'right': 'periodic', " +
            walls + '}',
        settings);
  }
  static double furthest_from(double level, const std::vector<double>& values) {
    return std::max(range_of(values).high - level, level - range_of(values).low);
  }

  const double sound = std::sqrt(1.4 * 287 * 300);
  const double density = 1e5 / (287 * 300);
};

TEST_F(BoundariesTest, a_column_under_an_open_top_stays_at_rest) {
  for (const char* method : {"method=muscl", "method=matched", "method=lagrange"}) {
    CHECK_NEAR(furthest_from(0, finished_profile(stored("open-sky", {method, "t_final=600"}))[Field::u]), 0,
               0.01)
        << method;
    const Profile water = finished_profile(stored("open-top-water", {method, "t_final=0.2"}));
    CHECK_RELATIVE(water[Field::p].back(), 1e5, 2e-3) << method;
    CHECK_NEAR(furthest_from(0, water[Field::u]), 0, 1e-6) << method;
  }
}

TEST_F(BoundariesTest, a_spherical_flow_returns_to_the_ambient_pressure) {
  for (const char* mesh : {"N=50", "N=100"}) {
    CHECK_NEAR(furthest_from(1e5, finished_profile(stored("open-burst", {mesh, "t_final=0.1"}))[Field::p]), 0,
               20);
    Range seen;
    run(stored("open-bubble", {mesh, "t_final=0.02"}),
        {.on_state = [&](const Solver& solver) { seen.include(field_at(solver, {0}, Field::p)); }});
    ASSERT_TRUE(seen.low > 0.75e5 && seen.low < 0.9e5 && seen.high < 1.21e5) << seen.low << ' ' << seen.high;
  }
}

TEST_F(BoundariesTest, an_open_side_that_drifts_is_named_and_an_ambient_one_holds) {
  for (const char* name : {"cyl-inflow", "open-runaway-matched"}) {
    const Case saved = with_mesh(stored(name), 24);
    CHECK_CONTAINS(run_warnings(saved, run(saved).progress).back(), "make it ambient") << name;
    const RunResult result = run(with_mesh(in_format_3(name), 24));
    ASSERT_FALSE(result.progress.drift);
    CHECK_NEAR(furthest_from(1e5, result.profile[Field::p]), 0, 0.15e5) << name;
  }
}

TEST_F(BoundariesTest, waves_leave_through_an_ambient_end_with_no_echo) {
  // A shock and a contact leave on the right, and a rarefaction on the left. The star pressures are exact.
  for (const std::string_view method : method_keys) {
    for (const char* driver : {"1.02e5", "3e5"}) {
      Case setup =
          case_of(std::string("'fluids': ['air'], 'domain': {'left': 0, 'right': 1}, 't_final': 0.012,"
                              "'regions': [{'until': 0.5, 'theta': 300, 'p': ") +
                      driver + "}, {'p': 1e5, 'theta': 300}], 'scheme': {'N': 100, 'beta': 0.1}",
                  {"method=" + std::string(method)});
      const double star =
          solve_riemann(setup.mixture(), region_state(setup, 0), region_state(setup, 1)).p_star();
      make_open_sides_ambient(setup);
      CHECK_NEAR(furthest_from(star, finished_profile(setup)[Field::p]), 0, 0.002 * (star - 1e5))
          << method << driver;
    }
  }
}

TEST_F(BoundariesTest, an_echo_from_an_open_end_or_an_inflow_is_reported) {
  const auto weak_shock = [](const std::string& method, const std::string& end, const std::string& t_final) {
    return case_of(
        "'fluids': ['air'], 'domain': {'left': 0, 'right': 1}, 'scheme': {'N': 200},"
        "'regions': [{'until': 0.5, 'p': 1.04e5, 'theta': 300}, {'p': 1e5, 'theta': 300}], 't_final': " +
            t_final,
        {"method=" + method, "boundaries.right=" + end, "boundaries.left=ambient"});
  };
  for (const char* end : {"open", "inflow"}) {
    Case setup = weak_shock("matched", end, "2.5e-3");
    const double star =
        solve_riemann(setup.mixture(), region_state(setup, 0), region_state(setup, 1)).p_star();
    const RunResult result = run(setup);
    const PressureDrift echo = result.progress.drift.value();
    CHECK_RELATIVE(echo.mean - echo.initial, result.profile[Field::p][180] - star, 0.05) << end;
    CHECK_CONTAINS(run_warnings(setup, result.progress).at(0), "the right end has sent a false wave");
    make_open_sides_ambient(setup);
    make_inflow_ambient(setup, echo.edge);
    CHECK_NEAR(finished_profile(setup)[Field::p][180], star, 1e-3 * (star - 1e5)) << end;
    // An upwind scheme has no such echo, also while the shock is on the boundary.
    for (const char* t_final : {"1.42e-3", "2.5e-3"}) {
      ASSERT_FALSE(run(weak_shock("muscl", end, t_final)).progress.drift);
    }
  }
}

TEST_F(BoundariesTest, a_wave_that_follows_a_contact_out_is_reported) {
  const auto blowdown = [](const std::string& left_end) {
    return case_of(
        "'fluids': ['air'], 'domain': {'left': 0, 'right': 1}, 't_final': 0.01, 'scheme': {'method': "
        "'muscl', 'N': 100},"
        "'regions': [{'until': 0.2, 'p': 2e6, 'theta': 300}, {'p': 1e5, 'theta': 300}]",
        {"boundaries.left=" + left_end, "boundaries.right=ambient"});
  };
  CHECK_CONTAINS(run_warnings(blowdown("wall"), run(blowdown("wall")).progress).at(0),
                 "has left through the right end");
  const Progress endless = run(blowdown("ambient")).progress;
  ASSERT_EQ(endless.departed_contacts.size(), 1);
  ASSERT_TRUE(run_warnings(blowdown("ambient"), endless).empty());
}

TEST_F(BoundariesTest, given_surroundings_drive_a_shock_into_a_supersonic_stream) {
  const Case setup = case_of(
      "'fluids': ['air'], 'domain': {'left': 0, 'right': 1}, 't_final': 1e-3, 'scheme': {'method': 'muscl', "
      "'N': 100},"
      "'regions': [{'p': 1e5, 'u': 360, 'theta': 300}]",
      {R"(boundaries.right={"type": "ambient", "p": 1e6, "u": 0, "theta": 300})"});
  const Primitive stream = region_state(setup, 0);
  Primitive tank = stream;
  std::tie(tank.p, tank.u) = std::pair(1e6, 0.0);
  const double star = solve_riemann(setup.mixture(), stream, tank).p_star();
  for (const int N : {100, 200}) {
    CHECK_RELATIVE(finished_profile(with_mesh(setup, N))[Field::p][N * 4 / 5], star, 0.005);
  }
}

TEST_F(BoundariesTest, a_supersonic_inflow_that_a_shock_has_reached_is_reported) {
  // This throat passes a stream of Mach 2, but cannot swallow a shock (Kantrowitz's limit).
  const auto diffuser = [](const std::string& initial_u) {
    return case_of(
        "'fluids': ['air'], 'domain': {'left': 0, 'right': 1}, 't_final': 0.03, 'scheme': {'method': "
        "'muscl', 'N': 50},"
        "'regions': [{'p': 1e5, 'theta': 300}]",
        {"duct.area=[[0, 0.02], [0.5, 0.014], [1, 0.02]]", R"(boundaries.left={"type": "inflow", "u": 694})",
         "boundaries.right=outlet", "regions.0.u=" + initial_u});
  };
  CHECK_CONTAINS(run_warnings(diffuser("0"), run(diffuser("0")).progress).at(0),
                 "upstream to the left inflow");
  ASSERT_FALSE(run(diffuser("694")).progress.blocked_inflow);
}

TEST_F(BoundariesTest, a_plane_shock_along_an_ambient_side_stays_plane) {
  for (const std::string& method : plane_methods) {
    const Profile profile = finished_profile(
        case_of("'fluids': [{'gamma': 1.4}], 'domain': {'left': 0, 'right': 1, 'bottom': 0, 'top': 0.2},"
                "'regions': [{'until': 0.2, 'p': 4.5, 'rho': 3.73333333, 'u': 1.25}, {'p': 1, 'rho': 1.4}],"
                "'boundaries': {'bottom': 'ambient', 'top': 'ambient'}, 't_final': 0.25, 'scheme': {'N': 40, "
                "'beta': 0.1}",
                {method}));
    const std::vector<double>& p = profile[Field::p];
    for (std::size_t k = 0; k < p.size(); ++k) CHECK_NEAR(p[k], p[k % 41], 1e-9) << method;
  }
}

TEST_F(BoundariesTest, moving_cells_meet_an_inflow_as_a_fixed_mesh_does) {
  for (const char* name : {"lagrange-inflow-gravity", "lagrange-inflow-sphere", "lagrange-inner-inflow"}) {
    Case setup = stored(name);
    const std::vector<double> moving = finished_profile(setup)[Field::p];
    setup.scheme.method = Method::muscl;
    const std::vector<double> fixed = finished_profile(setup)[Field::p];
    double sum = 0;
    for (std::size_t i = 0; i < fixed.size(); ++i) sum += std::abs(moving[i] - fixed[i]);
    CHECK_NEAR(sum / 401 / range_of(fixed).high, 0, 0.01) << name;
  }
}

TEST_F(BoundariesTest, a_pistons_shock_meets_rankine_and_hugoniot) {
  for (const double speed : {100.0, 400.0}) {
    for (const char* mesh : {"N=200", "N=400"}) {
      const Profile profile =
          finished_profile(air_tube(fmt::format("{{'left': {{'type': 'piston', 'u': {}}}}}", speed), {mesh}));
      const double shock = 0.6 * speed + std::hypot(0.6 * speed, sound);
      const auto node = [&](double x) { return static_cast<std::size_t>(x / profile.mesh.h()); };
      CHECK_RELATIVE(profile[Field::p][node(0.0005 * (speed + shock))], 1e5 + density * shock * speed, 0.005);
      ASSERT_TRUE(std::isnan(profile[Field::p][node(0.0009 * speed)]));
    }
  }
}

/// m du/dt = Δp − ρ c_s u for a weak push, so u = (Δp / ρ c_s) (1 − exp(−ρ c_s t / m)).
TEST_F(BoundariesTest, a_free_piston_gains_speed_as_its_mass_allows) {
  const Progress progress = run(air_tube("{'left': {'type': 'piston', 'mass': 0.2, 'p': 100100}}")).progress;
  const double lag = 0.2 / (density * sound);
  CHECK_RELATIVE(progress.piston_travel[0],
                 100 / (density * sound) * (0.001 - lag * (1 - std::exp(-0.001 / lag))), 0.005);
}

TEST_F(BoundariesTest, a_tone_that_is_sent_in_keeps_its_amplitude_and_its_phase) {
  const std::string tone = fmt::format(
      "{{'left': {{'type': 'inflow', 'p': '1e5 + 10 * sin(2000 * pi * t)', 'u': '{} * sin(2000 * pi * "
      "t)'}}}}",
      10 / (density * sound));
  for (const char* method : {"method=muscl", "method=lagrange"}) {
    const Profile profile = finished_profile(air_tube(tone, {method, "N=800", "t_final=0.004"}));
    for (std::size_t i = 0; i < profile.mesh.nodes(); ++i) {
      const double phase = 2000 * std::numbers::pi * (0.004 - profile.mesh.x(i) / sound);
      CHECK_NEAR(profile[Field::p][i] - 1e5, 10 * std::sin(phase), 0.3) << method;
    }
  }
}

TEST_F(BoundariesTest, a_dragged_plate_meets_stokes) {
  for (const char* mesh : {"N=6", "N=10"}) {
    const Profile profile = finished_profile(
        channel("'bottom': {'type': 'wall', 'slip': false, 'u': 0.1}, 'top': 'wall'", {mesh}));
    const Grid grid = profile.grid();
    for (std::size_t j = 0; j < grid.y.nodes(); ++j) {
      CHECK_NEAR(profile[Field::u][j * grid.x.nodes()] / 0.1, std::erfc(grid.y.x(j) / (2 * std::sqrt(0.02))),
                 0.005);
    }
  }
}

TEST_F(BoundariesTest, couette_flow_is_straight_and_heats_itself) {
  const Profile profile =
      finished_profile(channel("'bottom': {'type': 'wall', 'slip': false, 'theta': 1}, 'top': {'type': "
                               "'wall', 'slip': false, 'u': 0.5, 'theta': 1}",
                               {"N=4", "domain.right=0.4", "t_final=100"}));
  const Grid grid = profile.grid();
  const double rise = 0.01 * 0.25 / (2 * 0.05);  // μ U² / (2ϰ)
  for (std::size_t j = 0; j < grid.y.nodes(); ++j) {
    const double y = grid.y.x(j);
    CHECK_NEAR(profile[Field::u][j * grid.x.nodes()], 0.5 * y, 1e-3);
    CHECK_NEAR(profile[Field::theta][j * grid.x.nodes()] - 1, rise * y * (1 - y), 0.02 * rise / 4);
  }
}

TEST_F(BoundariesTest, what_flows_back_through_an_outlet_gains_no_total_pressure) {
  const Case pipe = air_tube("{'left': {'type': 'outlet', 'p': 1.1e5}, 'right': 'outlet'}",
                             {"method=muscl", "N=40", "t_final=0.1"});
  Solver solver(pipe);
  finish(solver);
  CHECK_RELATIVE(field_at(solver, {0.5}, Field::p_total), 1.1e5, 1e-3);
  const Profile jet = finished_profile(case_with("underexpanded-jet", {"N=48", "t_final=12"}));
  CHECK_NEAR(jet[Field::p][jet.mesh.nodes() * (jet.grid().y.N - 1) + 24], 1, 0.1);
}

TEST_F(BoundariesTest, a_restored_run_and_one_on_two_threads_are_the_same_to_the_bit) {
  for (const Case& setup :
       {case_with(stored_path("formats/case-3-boundaries.json")),
        case_with(stored_path("formats/case-3-boundaries.json"),
                  {"method=matched", "beta=0.1", "t_final=0.1"}),
        case_with(stored_path("formats/case-3-duct.json")), stored("open-burst", {"N=40"}),
        case_with("laval-nozzle", {"N=40", "t_final=0.01"})}) {
    Solver whole(setup, {.threads = 1});
    for (int step = 0; step < 7; ++step) whole.step();
    Solver resumed(setup, {.threads = 2});
    resumed.restore(whole.checkpoint());
    finish(whole);
    finish(resumed);
    ASSERT_FALSE(whole.progress().breakdown) << setup.title;
    ASSERT_EQ(to_csv(make_profile(setup, whole.state())), to_csv(make_profile(setup, resumed.state())))
        << setup.title;
    ASSERT_EQ(parse_case(to_json(setup)), setup);
  }
}

TEST_F(BoundariesTest, what_crosses_the_boundaries_is_counted) {
  for (const Case& setup :
       {case_with("laval-nozzle", {"N=40", "t_final=0.01"}), case_with("piston", {"N=40"}),
        case_with("underexpanded-jet", {"N=32", "t_final=0.2"})}) {
    const Balances balances = record_balances(setup);
    for (const std::size_t k : {0, 3}) {
      CHECK_NEAR(balances.net.back()[k], 0, 1e-12 * balances.scale[k]) << setup.title;
    }
    ASSERT_GT(std::abs(balances.change.back()[3]), 1e-4 * balances.scale[3]);
  }
}

TEST_F(BoundariesTest, a_boundary_that_makes_no_sense_is_named) {
  const auto fault = [](const std::string& left, const std::vector<std::string>& settings = {}) {
    return refusal([&] { air_tube("{'right': 'wall', 'left': " + left + '}', settings); });
  };
  CHECK_CONTAINS(fault("{'type': 'reservoir', 'p': 0}"), "boundaries.left.p: must be above 0");
  CHECK_CONTAINS(fault("{'type': 'piston', 'u': 10}", {"method=muscl"}), "choose the method lagrange");
  CHECK_CONTAINS(fault("{'type': 'piston'}"), "either its speed u, or its mass");
  CHECK_CONTAINS(fault("{'type': 'piston', 'u': 2000}"), "would reach the other boundary");
  CHECK_CONTAINS(fault("{'type': 'inflow', 'p': '1e5 - 2e8 * t'}"), "at t = 500 µs");
  CHECK_CONTAINS(fault("{'type': 'inflow', 'u': 'sqrt(0.0005 - t)'}"), "boundaries.left.u");
  CHECK_CONTAINS(fault("{'type': 'outlet', 'u': 3}"), "boundaries.left");
  CHECK_CONTAINS(fault("{'type': 'wall', 'u': 3}"), "a wall can move only along itself");
}

TEST_F(BoundariesTest, a_wall_that_the_fluid_cannot_feel_gives_a_warning) {
  CHECK_CONTAINS(case_warnings(air_tube("{'left': {'type': 'wall', 'theta': 400}}")).at(0),
                 "no conductivity");
  CHECK_CONTAINS(case_warnings(case_with("wedge", {"shapes.0.slip=false"})).at(0), "no viscosity");
  ASSERT_TRUE(case_warnings(case_with(stored_path("formats/case-3-boundaries.json"))).empty());
}

TEST_F(BoundariesTest, every_change_of_type_leaves_a_valid_case) {
  for (const char* name : {"sod", "laval-nozzle", "piston", "underexpanded-jet"}) {
    for (std::size_t type = 0; type < end_keys.size(); ++type) {
      Case setup = case_with(name);
      if (setup.is_plane && static_cast<End>(type) == End::piston) continue;
      set_edge(setup, Edge::left, static_cast<End>(type));
      ASSERT_EQ(refusal([&] { validate(setup); }), "") << name << ' ' << end_keys[type];
      ASSERT_EQ(setup.side(Edge::left).size(), 1U);
    }
  }
}

TEST_F(BoundariesTest, a_sliders_formulas_follow_its_name_and_keep_its_value) {
  const Case before = case_with("fanno", {"N=20", "t_final=0.01"});
  Case setup = before;
  rename_slider(setup, 0, "outside");
  ASSERT_EQ(setup.side(Edge::right)[0].p.value().formula, "outside * 5e5");
  CHECK_CONTAINS(refusal([&] { rename_slider(setup, 0, "darcy"); }), "another slider");
  remove_slider(setup, 1);
  remove_slider(setup, 0);
  ASSERT_EQ(finished_profile(setup)[Field::u], finished_profile(before)[Field::u]);
}

}  // namespace mixtube::test
