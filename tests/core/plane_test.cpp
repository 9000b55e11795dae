#include "core/scheme/node_state.h"

#include <fmt/format.h>

#include "core/case/dimensions.h"
#include "core/exact/riemann.h"
#include "core/io/presets.h"
#include "core/scheme/kernel.h"
#include "core/study/front_speeds.h"
#include "core/study/history.h"
#include "core/study/remedy.h"
#include "tests/support/checks.h"
#include "tests/support/planes.h"

namespace mixtube::test {

/// The schemes in two dimensions.
class PlaneTest : public testing::Test {
 protected:
  static Case reference_case(const std::string& name, const std::vector<std::string>& settings = {}) {
    return case_with(stored_path("plane/" + name + ".json"), settings);
  }

  /// The tube in a strip of square cells along x, or along y.
  static Case as_strip(const Case& tube, bool along_y) {
    Case strip = tube;
    strip.is_plane = true;
    const double width = 4 * tube.mesh().h();
    strip.plane = {0, width, End::wall, End::wall};
    if (!along_y) return strip;
    strip.plane = {tube.left,      tube.right,   tube.left_end,
                   tube.right_end, tube.gravity, tube.geometry == Geometry::cylindrical};
    strip.geometry = Geometry::planar;
    strip.left = strip.gravity = 0;
    strip.right = width;
    strip.scheme.N = 4;
    strip.left_end = strip.right_end = End::periodic;
    for (Region& region : strip.regions) std::swap(region.u, region.v);
    strip.shapes = {{.kind = Shape::Kind::box,
                     .right = width,
                     .bottom = tube.left,
                     .top = tube.regions[0].until,
                     .state = strip.regions[0]}};
    strip.regions.erase(strip.regions.begin());
    return strip;
  }

  static void check_strip(const Case& tube, bool along_y) {
    const RunResult line = run(tube);
    const RunResult plane = run(as_strip(tube, along_y));
    ASSERT_TRUE(line.status == RunStatus::finished);
    ASSERT_EQ(plane.progress.steps, line.progress.steps);
    const Grid grid = plane.profile.grid();
    for (const Field field : primary_fields) {
      const double tolerance = 1e-10 * range_of(line.profile[field]).magnitude();
      const std::vector<double>& found = plane.profile[field == Field::u && along_y ? Field::v : field];
      for (std::size_t node = 0; node < grid.nodes(); ++node) {
        CHECK_NEAR(found[node], line.profile[field][along_y ? node / grid.x.nodes() : node % grid.x.nodes()],
                   tolerance);
      }
    }
    ASSERT_EQ(range_of(plane.profile[along_y ? Field::u : Field::v]).magnitude(), 0.0);
  }

  /// A periodic unit square of one gas.
  static Case periodic_gas(const std::string& fluid, const std::string& state,
                           const std::vector<std::string>& settings) {
    return case_of("'fluids': [{'gamma': 1.4, 'cv': 1" + fluid + "}], 'regions': [{" + state +
                       "}], 't_final': 1,"
                       "'domain': {'left': 0, 'right': 1, 'bottom': 0, 'top': 1},"
                       "'boundaries': {'left': 'periodic', 'right': 'periodic', 'bottom': 'periodic', 'top': "
                       "'periodic'}",
                   settings);
  }

  template <class Exact>
  static double mean_departure(const Profile& profile, Field field, Exact exact) {
    double sum = 0;
    for (std::size_t node = 0; node < profile.grid().nodes(); ++node) {
      sum += std::abs(profile[field][node] - exact(profile.grid().place(node)));
    }
    return sum / static_cast<double>(profile.grid().nodes());
  }
};

TEST_F(PlaneTest, meets_the_references_on_every_instruction_set) {
  for (const auto& [name, steps] : {std::pair("quadrants-qgd", 290),
                                    {"quadrants-qhd", 193},
                                    {"rayleigh-taylor", 1401},
                                    {"helium-cylinder", 1273},
                                    {"air-cavity", 166},
                                    {"water-column", 396}}) {
    const Columns expected = csv_columns(whole_file(stored_path(fmt::format("plane/{}.csv", name))));
    for (const InstructionSet& set : instruction_sets()) {
      if (steps > 300 && &set != &instruction_sets().front()) continue;
      const RunResult result =
          run(reference_case(name), {.solver = {.instruction_set = std::string(set.name)}});
      ASSERT_EQ(result.progress.steps, steps);
      const Columns found = csv_columns(to_csv(result.profile, plane_fields));
      ASSERT_EQ(found.size(), expected.size());
      for (const auto& [key, column] : expected) {
        ASSERT_EQ(found.at(key).size(), column.size());
        const double tolerance = 1e-8 * range_of(column).magnitude();
        for (std::size_t i = 0; i < column.size(); ++i) CHECK_NEAR(found.at(key)[i], column[i], tolerance);
      }
    }
  }
}

TEST_F(PlaneTest, a_flow_along_either_axis_is_the_tubes) {
  const std::vector<std::vector<std::string>> variants{
      {},
      {"boundaries.left=wall", "boundaries.right=inflow", "gravity.x=-2e4", "regions.0.u=30"},
      {"boundaries.left=periodic", "boundaries.right=periodic", "regions.0.Q=3e8", "upwind=1", "i_tau=1"}};
  for (const char* method : {"method=qgd", "method=qhd", "method=matched"}) {
    for (std::vector<std::string> settings : variants) {
      settings.emplace_back(method);
      const Case tube = case_of(
          "'fluids': ['air', 'helium'], 'domain': {'left': 0, 'right': 1}, 't_final': 5e-4, 'scheme': "
          "{'N': 32, 'beta': 0.15, 'a': 0.7},"
          "'regions': [{'until': 0.4, 'p': 2e5, 'theta': 320, 'alpha1': 0.8}, {'p': 1e5, 'theta': 300, "
          "'alpha1': 0.4}]",
          settings);
      for (const bool along_y : {false, true}) check_strip(tube, along_y);
      if (tube.left_end != End::wall) continue;
      Case cylinder = tube;
      cylinder.geometry = Geometry::cylindrical;
      check_strip(cylinder, true);
    }
  }
}

TEST_F(PlaneTest, a_liquid_boils_as_in_the_tube) {
  const Case tube = case_with("flashing-pipe", {"method=matched", "beta=0.3", "N=24"});
  ASSERT_TRUE(tube.phase_change && tube.mixture().has_covolume());
  for (const bool along_y : {false, true}) check_strip(tube, along_y);
}

TEST_F(PlaneTest, a_symmetric_case_keeps_every_bit_of_its_symmetry) {
  for (const std::string& method : plane_methods) {
    const char* blast = method == "method=muscl" ? "shapes.0.p=2e7"
                                                 : "shapes.0.p=3e5";  // supersonic, for one that can take it
    Solver solver(blast_in_a_box({method, blast, "fluids.0.mu=2", "fluids.1.kappa=900"}));
    finish(solver);
    ASSERT_TRUE(!solver.progress().breakdown);
    const Grid grid = solver.setup().grid();
    const auto at = [&](std::size_t i, std::size_t j) { return solver.state().get<2>(grid.index(i, j)); };
    for (std::size_t j = 0; j <= 16; ++j) {
      for (std::size_t i = 0; i <= 16; ++i) {
        Conserved<double, 2> mirrored = at(16 - i, j);
        mirrored.momentum.n *= -1;
        ASSERT_TRUE(at(i, j) == mirrored && at(i, j) == turned(at(j, i))) << method;
      }
    }
    ASSERT_TRUE(at(2, 7).momentum.t != 0 && is_solid(solver.state(), grid.index(3, 3)));
  }
}

TEST_F(PlaneTest, streams_that_mirror_each_other_in_the_diagonal_stay_so) {
  for (const std::string end : {"open", "wall", "inflow"}) {
    const Profile profile = finished_profile(case_with(
        "four-quadrants", {"N=24", "t_final=0.3", "boundaries.left=" + end, "boundaries.bottom=" + end}));
    const Grid grid = profile.grid();
    for (std::size_t node = 0; node < grid.nodes(); ++node) {
      const std::size_t image = grid.index(node / grid.x.nodes(), node % grid.x.nodes());
      ASSERT_TRUE(profile[Field::p][node] == profile[Field::p][image] &&
                  profile[Field::u][node] == profile[Field::v][image])
          << end;
    }
  }
}

TEST_F(PlaneTest, a_closed_box_with_obstacles_conserves) {
  const std::vector<std::vector<std::string>> variants{
      {"shapes.0.circle.x=0.1", "gravity.y=-3e4", "gravity.x=1e4", "fluids.0.mu=2", "fluids.1.kappa=900"},
      {"domain.bottom=0", "geometry=axisymmetric", "shapes.0.circle.y=0.1", "fluids.0.mu=2",
       "domain.top=0.93"},
      {"boundaries.left=periodic", "boundaries.right=periodic", "shapes.0.u=200", "safe_step=on"}};
  for (const std::string& method : plane_methods) {
    for (std::vector<std::string> settings : variants) {
      settings.push_back(method);
      const Balances balances = record_balances(blast_in_a_box(settings));
      ASSERT_EQ(balances.times.size(), 121U);
      for (const std::size_t k : {0, 1, 3}) {
        CHECK_NEAR(balances.change.back()[k], 0, 1e-13 * balances.scale[k]);
      }
    }
  }
}

/// In a gas at rest, 1/Δt = 2 c_s / (cfl h) + 6 D / h², where D is 4μ/(3ρ) or γϰ/(ρ c_p).
TEST_F(PlaneTest, diffusion_shortens_the_time_step) {
  for (const auto& [setting, diffusivity] :
       {std::pair("fluids.0.mu=0.3", 0.2), {"fluids.0.kappa=0.5", 0.25}}) {
    for (const int N : {10, 23}) {
      const Case setup = with_mesh(
          case_of(
              "'fluids': [{'gamma': 1.4, 'cv': 1}], 'domain': {'left': 0, 'right': 1, 'bottom': 0, 'top': "
              "1},"
              "'regions': [{'p': 1, 'rho': 2}], 't_final': 1, 'scheme': {'method': 'muscl', 'cfl': 0.8}",
              {setting}),
          N);
      Solver solver(setup);
      for (int step = 0; step < 2; ++step, solver.step()) {
        CHECK_RELATIVE(1 / solver.regular_step(), 2 * std::sqrt(0.7) * N / 0.8 + 6 * diffusivity * N * N,
                       1e-12);
      }
    }
  }
}

TEST_F(PlaneTest, a_column_round_an_obstacle_stays_at_rest) {
  for (const std::string& method : plane_methods) {
    const Profile profile =
        finished_profile(case_of("'fluids': [{'gamma': 1.4, 'cv': 1}], 'domain': {'left': 0, 'right': 1, "
                                 "'bottom': 0, 'top': 0.7}, 'gravity': {'x': 0.3, 'y': -1},"
                                 "'regions': [{'p': '2 + 0.3 * x - y', 'rho': 1}], 'shapes': [{'circle': "
                                 "{'x': 0.5, 'y': 0.3, 'radius': 0.15}, 'solid': true}],"
                                 "'boundaries': {'left': 'wall', 'right': 'wall', 'bottom': 'wall', 'top': "
                                 "'wall'}, 't_final': 0.5, 'scheme': {'N': 16, 'a_Pr': 0}",
                                 {method, "beta=0.2"}));
    for (const Field field : {Field::u, Field::v}) {
      CHECK_NEAR(range_of(profile[field]).magnitude(), 0, 1e-13);
    }
  }
}

TEST_F(PlaneTest, a_stream_against_an_obstacle_gives_the_pistons_shock) {
  for (const char* method : {"method=matched", "method=muscl"}) {
    const Case setup = case_of(
        "'fluids': ['air'], 'domain': {'left': 0, 'right': 1, 'bottom': 0, 'top': 0.02}, 'regions': [{'p': "
        "1e5, 'u': 400, 'theta': 300}],"
        "'shapes': [{'where': 'x > 0.9', 'solid': true}], 'boundaries': {'left': 'inflow'}, 't_final': "
        "0.002, 'scheme': {'N': 100}",
        {method});
    const Profile profile = finished_profile(setup);
    const double p_star =
        solve_riemann(setup.mixture(), {1, 0, 1e5, 400, 300}, {1, 0, 1e5, -400, 300}).p_star();
    for (const std::size_t i : {70, 90}) CHECK_RELATIVE(profile[Field::p][i], p_star, 2e-3);
    ASSERT_TRUE(std::isnan(profile[Field::p][91]));
  }
}

TEST_F(PlaneTest, an_axisymmetric_blast_is_the_spherical_one) {
  const Case sphere = case_of(
      "'fluids': ['air'], 'geometry': 'spherical', 'domain': {'left': 0, 'right': 1}, 't_final': 0.0014,"
      "'regions': [{'p': '1e5 + 6e5 * exp(-(x / 0.2)^2)', 'rho': 1}], 'scheme': {'N': 40}");
  for (const auto& [method, tolerance] :
       {std::pair(Method::muscl, 0.01), {Method::matched, 0.01}, {Method::qgd, 0.01}}) {
    Case setup = sphere;
    setup.scheme.method = method;
    setup.scheme.beta = 0.2;
    const Profile line = finished_profile(setup);
    extend_to_plane(setup);
    ASSERT_TRUE(setup.plane.has_axis());
    const Profile plane = finished_profile(setup);
    const auto along_radius = [&](Point at) {
      return line[Field::p][std::min<std::size_t>(std::lround(std::hypot(at.x, at.y) * 40), 40)];
    };
    for (const auto& [across, up] :
         {std::pair(1U, 0U), {0U, 1U}, {4U, 3U}}) {  // along the axis, across it, and between
      double sum = 0;
      double count = 0;
      for (std::size_t k = 0; k * std::max(across, up) <= 32; ++k, ++count) {
        const std::size_t node = plane.grid().index(k * across, k * up);
        sum += std::abs(plane[Field::p][node] - along_radius(plane.grid().place(node)));
      }
      CHECK_NEAR(sum / count / range_of(line[Field::p]).magnitude(), 0, tolerance);
    }
  }
}

TEST_F(PlaneTest, an_oblique_sound_wave_converges_at_the_methods_order) {
  const double period = 1 / std::sqrt(2 * 1.4);
  for (const auto& [method, least_order] :
       {std::pair("method=muscl", 1.8), {"method=hllc", 0.6}, {"method=matched", 0.6}}) {
    const auto error = [&, setting = method](int N) {
      Case setup = periodic_gas(
          "",
          "'p': '1 + 1.4e-5 * sin(2 * pi * (x + y))', 'rho': '1 + 1e-5 * sin(2 * pi * (x + y))',"
          "'u': 'sqrt(0.7) * 1e-5 * sin(2 * pi * (x + y))', 'v': 'sqrt(0.7) * 1e-5 * sin(2 * pi * (x + "
          "y))'",
          {setting, "N=" + std::to_string(N)});
      setup.t_final = period / 2;
      return mean_departure(finished_profile(setup), Field::p,
                            [](Point at) { return 1 - 1.4e-5 * std::sin(2 * M_PI * (at.x + at.y)); });
    };
    ASSERT_TRUE(std::log2(error(24) / error(48)) > least_order) << method;
  }
}

TEST_F(PlaneTest, an_oblique_shear_wave_and_a_warm_wave_decay_at_their_rates) {
  const double k2 = 8 * M_PI * M_PI;
  const Profile sheared = finished_profile(periodic_gas(
      ", 'mu': 0.02",
      "'p': 1, 'rho': 1, 'u': '1e-4 * sin(2 * pi * (x + y))', 'v': '-1e-4 * sin(2 * pi * (x + y))'",
      {"method=muscl", "N=32", "t_final=0.5"}));
  CHECK_RELATIVE(std::log(1e-4 / range_of(sheared[Field::u]).high), 0.02 * k2 * 0.5, 0.02);
  const Profile warm =
      finished_profile(periodic_gas(", 'kappa': 0.014", "'p': 1, 'rho': '1 + 1e-4 * sin(2 * pi * (x + y))'",
                                    {"method=muscl", "N=32", "t_final=0.6"}));
  CHECK_RELATIVE(std::log(2e-4 / range_of(warm[Field::rho]).span()), 0.01 * k2 * 0.6, 0.02);
}

TEST_F(PlaneTest, muscl_carries_a_disc_ten_diameters) {
  for (const char* other : {"helium", "water"}) {
    const Case setup = case_of(fmt::format(
        "'fluids': ['air', '{0}'], 'domain': {{'left': 0, 'right': 1, 'bottom': 0, 'top': 1}},"
        "'regions': [{{{1}, 'alpha1': 1}}], 't_final': 0.005, 'scheme': {{'method': 'muscl', 'N': 36}},"
        "'shapes': [{{{1}, 'alpha1': 0, 'circle': {{'x': 0.5, 'y': 0.5, 'radius': 0.25}}}}],"
        "'boundaries': {{'left': {2}, 'right': {2}, 'bottom': {2}, 'top': {2}}}",
        other, "'p': 1e5, 'theta': 300, 'u': 800, 'v': 600", "'periodic'"));
    const Profile profile = finished_profile(setup);
    for (const auto& [field, value] :
         {std::pair(Field::p, 1e5), {Field::u, 800.0}, {Field::v, 600.0}, {Field::theta, 300.0}}) {
      for (const double found : profile[field]) CHECK_RELATIVE(found, value, 1e-9);
    }
    for (std::size_t node = 0; node < profile.grid().nodes();
         ++node) {  // it is round, and back where it began
      const Point at = profile.grid().place(node);
      const double cells_outside = (std::hypot(at.x - 0.5, at.y - 0.5) - 0.25) * 36;
      if (std::abs(cells_outside) > 2.5) {
        CHECK_NEAR(profile[Field::alpha1][node], cells_outside > 0 ? 1 : 0, 0.01);
      }
    }
  }
}

TEST_F(PlaneTest, muscl_leaves_a_smooth_mixture_smooth) {
  const auto error = [](int N) {
    const Profile profile = finished_profile(
        case_of("'fluids': ['air', 'helium'], 'domain': {'left': 0, 'right': 1, 'bottom': 0, 'top': 0.04}, "
                "'t_final': 0.002,"
                "'regions': [{'p': 1e5, 'theta': 300, 'u': 500, 'alpha1': '0.5 + 0.3 * sin(2 * pi * x)'}], "
                "'boundaries': {'left': 'periodic', 'right': 'periodic'}",
                {"method=muscl", "N=" + std::to_string(N)}));
    return mean_departure(profile, Field::alpha1,
                          [](Point at) { return 0.5 + 0.3 * std::sin(2 * M_PI * at.x); });
  };
  ASSERT_TRUE(std::log2(error(50) / error(100)) > 1.7);
}

TEST_F(PlaneTest, muscl_finishes_the_air_cavity_and_the_water_column) {
  for (const auto& [name, geometry] : {std::pair("air-cavity", "geometry=planar"),
                                       {"air-cavity", "geometry=axisymmetric"},
                                       {"water-column", "geometry=planar"}}) {
    const RunResult result = run(reference_case(name, {"method=muscl", geometry}));
    ASSERT_TRUE(result.status == RunStatus::finished && result.progress.least_y > -1e-12) << name;
  }
}

TEST_F(PlaneTest, every_preset_finishes_on_a_coarse_mesh) {
  int planes = 0;
  for (const Preset& preset : presets()) {
    if (!preset.setup.is_plane) continue;
    ++planes;
    ASSERT_TRUE(run(with_mesh(preset.setup, preset.setup.scheme.N / 8)).status == RunStatus::finished)
        << preset.name;
  }
  ASSERT_EQ(planes, 20);
}

/// Haas and Sturtevant give their speeds to 10 %. The upstream edge's depends on where the circle cuts the
/// mesh: of the meshes in docs/planes.md, N = 114 is among those that make it fastest, and 130 slowest. On
/// some it misses their range, so it is held to the scatter that the manual reports.
TEST_F(PlaneTest, the_helium_cylinder_has_five_measured_speeds_and_is_near_the_sixth) {
  const std::array measured{410.0, 900.0, 393.0, 170.0, 145.0, 230.0};
  for (const char* mesh : {"N=110", "N=114", "N=120", "N=130"}) {
    const std::vector<FrontSpeed> fronts =
        measure_fronts(case_with("helium-cylinder", {mesh, "t_final=2.75e-4"}));
    ASSERT_EQ(fronts.size(), measured.size());
    for (std::size_t i = 0; i < measured.size(); ++i) {
      const Range allowed = fronts[i].name == "upstream edge" ? Range{0.98, 1.15} : Range{0.9, 1.1};
      ASSERT_TRUE(allowed.contains(fronts[i].speed.value() / measured[i]))
          << fmt::format("{}: the {} runs at {}", mesh, fronts[i].name, *fronts[i].speed);
    }
    CHECK_RELATIVE(fronts[0].speed.value(), 1.22 * std::sqrt(1.4 * 287 * 293.15), 0.005);
  }
}

TEST_F(PlaneTest, a_breakdown_names_its_place_and_has_a_remedy) {
  Case setup =
      reference_case("water-column", {"method=qgd", "N=36", "shapes.0.circle.y=0.006", "t_final=1e-5"});
  const Breakdown breakdown = run(setup).progress.breakdown.value();
  CHECK_NEAR(std::hypot(breakdown.x, breakdown.y.value() - 0.006), 0.0024, 1.5 * setup.mesh().h());
  CHECK_CONTAINS(describe(breakdown), ", y = 0.00");
  setup.scheme = find_remedy(setup).value();
  ASSERT_TRUE(run(setup).status == RunStatus::finished);
}

}  // namespace mixtube::test
