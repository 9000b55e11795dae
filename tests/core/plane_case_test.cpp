#include "core/case/boundaries.h"
#include "core/case/dimensions.h"
#include "core/case/shock.h"
#include "core/edit/edits.h"
#include "core/edit/plane_edits.h"
#include "core/exact/exact_solution.h"
#include "core/fields/flow_reader.h"
#include "core/io/presets.h"
#include "core/io/settings.h"
#include "core/run/probes.h"
#include "core/view/contours.h"
#include "core/view/frame.h"
#include "core/view/mirror.h"
#include "tests/support/checks.h"
#include "tests/support/planes.h"

namespace mixtube::test {

/// A plane's case, its edits, and what is read from its state.
class PlaneCaseTest : public testing::Test {
 protected:
  static Case every_key(const std::vector<std::string>& settings = {}) {
    return case_with(stored_path("formats/case-2-plane.json"), settings);
  }

  static Case turning_gas() {
    return case_of(
        "'fluids': ['air'], 'domain': {'left': -1, 'right': 1, 'bottom': 0, 'top': 1.3}, 't_final': 1e-3, "
        "'scheme': {'N': 20},"
        "'regions': [{'p': '1e5 + 100 * x + 300 * y', 'rho': 'exp(0.3 * x + 0.4 * y)', 'u': '-5 * y', 'v': "
        "'5 * x'}],"
        "'shapes': [{'box': {'left': 0.5, 'right': 0.7, 'bottom': 0.2, 'top': 0.4}, 'solid': true}], "
        "'probes': [{'name': 'g', 'x': -0.33, 'y': 0.71}]");
  }
};

TEST_F(PlaneCaseTest, every_key_is_read_and_saved) {
  const Case setup = every_key();
  ASSERT_TRUE(setup.is_plane &&
              setup.plane == (Plane{0, 0.5, End::wall, End::open, -2, true, Edge::bottom, Field::p}));
  ASSERT_TRUE(setup.regions[0].v.formula == "20 * y" &&
              setup.probes == (std::vector<Probe>{{"behind", 0.8, 0.05}}));
  ASSERT_TRUE(setup.shapes[0].centre == (Point{0, 0.1}) && setup.shapes[0].radius == 0.2 &&
              setup.shapes[0].state.v.number == -3);
  ASSERT_TRUE(setup.shapes[1].solid && setup.shapes[1].top == 0.25 &&
              setup.shapes[2].where.formula == "y > x + 1.2");
  ASSERT_TRUE(setup.scheme.method == Method::matched && setup.grid().y.N == 10);
  ASSERT_TRUE(parse_case(to_json(setup)) == setup);
  ASSERT_TRUE(run(setup).status == RunStatus::finished);

  Case changed = every_key({"shapes.0.circle.radius=0.3", "probes.1.x=0"});
  remove_shape(changed, 3);
  const std::string text =
      rewrite_case("// mine\n" + whole_file(stored_path("formats/case-2-plane.json")), changed).value();
  ASSERT_TRUE(text.starts_with("// mine") && parse_case(text) == changed);
}

TEST_F(PlaneCaseTest, a_refusal_names_its_cause) {
  for (const auto& [setting, reason] :
       {std::pair("method=lagrange", "scheme.method: Lagrange works in one dimension only"),
        {"N=1000000",
         "1000001 × 250001 nodes are over the limit of 4200000 in two dimensions; this domain allows N up "
         "to 4096"},
        {"domain.top=1e300", "make the domain less tall"},
        {"domain.top=-1", "domain.top: must be above"},
        {"domain.bottom=-1", "as it is a radius"},
        {"geometry=spherical", "must be planar or axisymmetric"},
        {"boundaries.top=periodic", "alone is periodic"},
        {"boundaries.bottom=inflow", "as it is the axis"},
        {"shapes.0.circle.radius=0", "shapes[0].circle.radius: must be above 0"},
        {"shapes.1.box.top=-1", "shapes[1].box.top"},
        {"shapes.1.p=1", "a solid shape has no state"},
        {"shapes.0.where=1", "gives both circle and where"},
        {"shapes.2.where=z", "valid formula in x and y"},
        {"shapes.2.where=ln(y)", "not finite at x = -1, y = 0"},
        {"shapes.0.rho=y - 0.1", "shapes[0].rho: must be above 0"},
        {"probes.0.y=2", "probes[0].y: must be in the domain"},
        {"probes.0.x=0.55", "lies inside an obstacle"}}) {
    CHECK_CONTAINS(refusal([given = setting] { validate(every_key({given})); }), reason);
  }
  for (const char* setting :
       {"regions.0.v=1", "boundaries.top=wall", "geometry=axisymmetric", "view.mirror=left"}) {
    CHECK_CONTAINS(refusal([&] { case_with("sod", {setting}); }), "needs two dimensions");
  }
  CHECK_CONTAINS(refusal([] { run(blast_in_a_box({"shapes.1.where=1"})); }), "obstacles cover every node");
  CHECK_CONTAINS(refusal([] { ExactSolution(case_with("sod", {"domain.top=0.1"})); }), "two dimensions");
  CHECK_CONTAINS(case_warnings(every_key({"shapes.0.circle.radius=0.01", "shapes.0.circle.x=0.02"})).at(0),
                 "shapes[0] holds no node");
}

TEST_F(PlaneCaseTest, a_node_on_an_edge_is_inside) {
  const Case setup = every_key();
  ASSERT_EQ(part_at(setup, {0.2 + 4e-11, 0.1}), 2U);
  ASSERT_EQ(part_at(setup, {0.2 + 6e-11, 0.1}), 1U);
  ASSERT_EQ(part_at(setup, {0.6 + 4e-11, 0.25}), 3U);
  ASSERT_EQ(part_at(setup, {-0.5, 0.1}), 0U);
}

TEST_F(PlaneCaseTest, a_shock_fills_a_region) {
  const Case air =
      case_with(stored_path("plane/helium-cylinder.json"), {"regions.0.p=1", "regions.0.shock=1.22"});
  CHECK_RELATIVE(air.regions[0].p.number, 101325 * (1 + 2.8 / 2.4 * (1.22 * 1.22 - 1)), 1e-12);
  CHECK_RELATIVE(air.regions[0].u.number, 114.494465503355, 1e-12);
  CHECK_RELATIVE(air.regions[0].thermal.number, 334.34969176162315, 1e-12);
  for (const std::size_t region : {0, 1}) {
    Case mixed = case_with("B", {"regions.0.u=20", "regions.1.u=-7"});
    fill_with_shock(mixed, region, 2);
    const RiemannSolution exact = ExactSolution(mixed).riemann();
    const Wave& shock = region == 0 ? exact.right : exact.left;
    CHECK_RELATIVE(std::abs(shock.head() - shock.ahead().u), 2 * std::sqrt(shock.ahead().cs2), 1e-9);
    CHECK_RELATIVE(shock.behind().rho, region_level(mixed, region, Field::rho), 1e-9);
    CHECK_RELATIVE(exact.p_star(), mixed.regions[region].p.number, 1e-9);
  }
  CHECK_CONTAINS(refusal([] { case_with("B", {"regions.0.shock=1"}); }), "must be above 1");
}

TEST_F(PlaneCaseTest, every_tube_extends_to_a_plane) {
  for (const Preset& preset : presets()) {
    if (preset.setup.is_plane) continue;
    Case setup = with_mesh(preset.setup, 24);
    if (setup.duct || has_boundary(setup, End::piston)) {
      CHECK_CONTAINS(refusal([&] { apply_setting(setup, "dimensions=2"); }), "cannot be extended");
      continue;
    }
    const Profile tube = make_profile(setup, Solver(setup).state());
    apply_setting(setup, "dimensions=2");
    ASSERT_TRUE(parse_case(to_json(setup)) == setup);
    const Profile plane = make_profile(setup, Solver(setup).state());
    for (std::size_t i = 1;
         tube.mesh == plane.mesh && !info(preset.setup.scheme.method).moving_cells && i < 24; ++i) {
      for (const Field field : {Field::rho, Field::u}) {
        CHECK_RELATIVE(plane[field][i], tube[field][i], 1e-12);
      }
    }
    if (preset.setup.geometry != Geometry::planar) continue;
    reduce_to_tube(setup);
    ASSERT_TRUE(setup.regions == preset.setup.regions && setup.probes == preset.setup.probes &&
                !setup.is_plane);
  }
}

TEST_F(PlaneCaseTest, fields_are_right_between_nodes_and_beside_obstacles) {
  const Case setup = turning_gas();
  const Solver solver(setup);
  const ExactFlow flow(setup, solver.state());
  const FlowReader reader(setup, flow,
                          std::array{Field::vorticity, Field::p, Field::schlieren, Field::speed});
  const Profile whole = reader.whole();
  ASSERT_EQ(std::ranges::count_if(whole[Field::p], [](double p) { return std::isnan(p); }), 9);
  for (std::size_t node = 0; node < whole.grid().nodes(); ++node) {
    if (std::isnan(whole[Field::p][node])) continue;
    CHECK_NEAR(whole[Field::vorticity][node], 10, 1e-10);
    CHECK_NEAR(whole[Field::schlieren][node], 0.5, 1e-3);
    CHECK_NEAR(whole[Field::speed][node],
               5 * std::hypot(whole.grid().place(node).x, whole.grid().place(node).y), 1e-12);
  }
  const Cut cut = cut_through(setup, parse_cut("-3,-1400 mm:0,1"));
  CHECK_NEAR(cut.from.y, 0.2, 1e-15);
  const Profile line = reader.along(cut);
  CHECK_NEAR(line.mesh.right, std::hypot(1, 0.8), 1e-15);
  for (std::size_t i = 0; i < line.mesh.nodes(); ++i) {
    const Point at = cut.at(static_cast<double>(i) / line.mesh.N);
    CHECK_RELATIVE(line[Field::p][i], 1e5 + 100 * at.x + 300 * at.y, 1e-13);
  }
  CHECK_RELATIVE(field_at(solver, {setup.probes[0].x, setup.probes[0].y}, Field::v), 5 * -0.33, 1e-13);
  ASSERT_TRUE(cut_through(setup, Cut{{0, 9}, {1, 9}}) == (Cut{{-1, 0.65}, {1, 0.65}}));
}

TEST_F(PlaneCaseTest, a_contour_closes_round_a_disc) {
  const Case setup = case_of(
      "'fluids': ['air'], 'domain': {'left': -1, 'right': 1, 'bottom': -1, 'top': 1}, 't_final': 1e-3, "
      "'scheme': {'N': 50},"
      "'regions': [{'p': 1e5, 'rho': '1 + sqrt(x^2 + y^2)'}]");
  const Profile profile = make_profile(setup, Solver(setup).state());
  const Strands ring = contours_of(profile, Field::rho, 1.55);
  ASSERT_TRUE(std::isnan(ring.x.back()) && ring.x.front() == ring.x.end()[-2] &&
              ring.y.front() == ring.y.end()[-2]);
  double length = 0;
  for (std::size_t i = 1; i + 1 < ring.x.size(); ++i) {
    length += std::hypot(ring.x[i] - ring.x[i - 1], ring.y[i] - ring.y[i - 1]);
  }
  CHECK_RELATIVE(length, 1.1 * M_PI, 1e-3);
  ASSERT_EQ(
      std::ranges::count_if(contours_of(profile, Field::rho, 2.2).x, [](double x) { return std::isnan(x); }),
      4);  // an arc in each corner
}

TEST_F(PlaneCaseTest, only_a_wall_is_a_mirror) {
  const Case setup = every_key();
  const Mirror mirror(setup, "auto");
  ASSERT_TRUE(mirror.whole().y == (Range{-0.5, 0.5}) && mirror.source({0.3, -0.2}) == (Point{0.3, 0.2}));
  ASSERT_TRUE(mirror.sign_of(Field::v) == -1 && mirror.sign_of(Field::vorticity) == -1 &&
              mirror.sign_of(Field::u) == 1);
  ASSERT_TRUE(!Mirror(setup, "top").edge() && !Mirror(setup, "none").edge());
}

TEST_F(PlaneCaseTest, looking_changes_nothing_and_a_cached_snapshot_is_the_run) {
  const Case setup = every_key({"method=muscl"});
  for (const std::size_t memory : {Timeline::default_memory, std::size_t{1}}) {
    FrameSource source(setup, {}, memory);
    source.timeline().seek(0.7e-3);
    source.timeline().seek(0.2e-3);
    source.timeline().extend();
    const Frame still = source.cached_frame(0.5e-3, {});
    const Frame exact = source.frame_at(0.5e-3, {});
    ASSERT_TRUE(still.snapshot->provisional && !exact.snapshot->provisional &&
                still.snapshot->progress.steps == exact.snapshot->progress.steps);
    for (std::size_t node = 0; node < 20; ++node) {
      CHECK_RELATIVE(still.snapshot->flow->node(node).theta, exact.snapshot->flow->node(node).theta, 1e-6);
    }
    Solver plain(setup);
    while (plain.progress().steps < exact.snapshot->progress.steps) plain.step();
    ASSERT_TRUE(plain.state() == source.timeline().solver().state());
  }
}

TEST_F(PlaneCaseTest, a_thinned_grid_covers_its_window) {
  const Grid grid = every_key({"N=1000"}).grid();
  const Thinning all(grid, bounds_of(grid), 10'000);
  ASSERT_TRUE(all.grid.nodes() <= 10'000 && all.stride[0] == 6 && all.grid.x.right > 0.99);
  const Grid strip = every_key({"N=1000000", "domain.top=1e-6", "probes.0.y=0"}).grid();
  ASSERT_TRUE(Thinning(strip, bounds_of(strip), 10'000).grid.nodes() <= 10'000);
  const Thinning near(grid, {{0.101, 0.199}, {-1, 0.01}}, 10'000);
  ASSERT_TRUE(near.stride[0] == 1 && near.grid.x.left < 0.101 && near.grid.x.right > 0.199 &&
              near.grid.y.left == 0 && near.grid.x.N <= 51);
}

}  // namespace mixtube::test
