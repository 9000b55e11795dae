// A program written against release 1.1: planes, shapes, probes and phase change. It must build and pass
// against every later release, so it is never edited.

#include <core/case/case_file.h>
#include <core/case/edits.h>
#include <core/case/parameters.h>
#include <core/case/presets.h>
#include <core/case/regions.h>
#include <core/case/validation.h>
#include <core/lesson/arrangement.h>
#include <core/lesson/lesson.h>
#include <core/run/duration.h>
#include <core/run/frame.h>
#include <core/run/run.h>
#include <core/scheme/ends.h>
#include <core/scheme/kernel.h>
#include <core/study/history.h>
#include <core/support/errors.h>

#include <cmath>
#include <iostream>

using namespace mixtube;

namespace {

int failures = 0;

void expect(bool holds, const char* what) {
  if (holds) return;
  ++failures;
  std::cout << "wrong: " << what << '\n';
}

bool near(double actual, double expected, double tolerance) {
  return std::abs(actual - expected) <= tolerance * std::abs(expected);
}

/// A disc at twice the pressure and a square obstacle, in a closed box.
Case box_by_hand() {
  Case setup;
  setup.fluids = {Fluid{"gas", 1.4, 2.5}};
  setup.regions = {{.p = {1}, .thermal = {1}}};
  setup.t_final = 0.2;
  setup.scheme = {.method = Method::muscl, .N = 20};
  setup.is_plane = true;
  setup.plane = {.bottom = 0, .top = 0.5};
  for (const Edge edge : {Edge::left, Edge::right, Edge::bottom, Edge::top}) set_edge(setup, edge, End::wall);
  setup.shapes = {
      {.centre = {0.3, 0.25}, .radius = 0.12, .state = {.p = {2}, .thermal = {1}}},
      {.kind = Shape::Kind::box, .left = 0.7, .right = 0.8, .bottom = 0.2, .top = 0.3, .solid = true}};
  return setup;
}

void use_shapes() {
  Case setup = box_by_hand();
  validate(setup);
  expect(parse_case(to_json(setup)) == setup, "a plane reads back");
  expect(setup.parts() == 3 && part_at(setup, {0.3, 0.25}) == 1 && setup.is_solid(2), "the parts");
  const Bounds domain = domain_of(setup);
  expect(domain.contains(middle_of_part(setup, 2)) && domain.y.span() == 0.5, "the domain");
  expect(RegionSampler(setup, 1).state(0.3, 0.25).p == 2, "the state of a shape");
  expect(setup.end_at(Edge::top) == End::wall && opposite(Edge::top) == Edge::bottom, "the edges");
  expect(why_not_in_plane(Method::lagrange) && !why_not_in_plane(Method::qgd), "the methods of a plane");
  apply_setting(setup, "dimensions=1");
  expect(!setup.is_plane && setup.shapes.empty(), "back to a tube");
}

void use_meshes() {
  const Case setup = box_by_hand();
  const Grid grid = setup.grid();
  expect(grid.nodes() == 231 && setup.nodes() == 231 && setup.rows() == 10, "the grid");
  expect(grid.place(grid.index(20, 10)) == Point{1, 0.5} && near(grid.volume(1, 1), 0.0025, 1e-12), "a node");
  const Mesh::Image image = grid.x.image_at(-1);
  expect(image.node == 1 && image.mirrored && owns_its_node(End::wall), "beyond a wall");
  expect(grid.x.crowding() == 1 && hoops_of(Geometry::spherical) == 2, "the geometry");
  expect(setup.mixture().room(1.0, 0.0) == 1, "the free volume");
}

void use_planes() {
  const Case setup = box_by_hand();
  const RunResult result = run(setup);
  const Profile& profile = result.profile;
  expect(result.status == RunStatus::finished && profile.up && profile.grid() == setup.grid(),
         "a plane's run");
  const std::vector<double>& v = profile[Field::v];
  const Grid grid = profile.grid();
  expect(v[grid.index(6, 8)] != 0 && v[grid.index(6, 8)] == -v[grid.index(6, 2)], "its symmetry");
  expect(std::isnan(v[grid.index(15, 5)]), "its obstacle");
  expect(to_csv(profile, result_fields(setup)).starts_with("x,y,rho"), "its table");
  expect(estimated_seconds(setup, 1) > 0 && estimated_steps(setup) > 1, "its estimates");

  Solver solver(setup);
  const std::size_t centre = grid.index(6, 5);
  expect(near(solver.state().get<2>(centre).rho1, 2, 1e-12) && solver.state_at(centre).momentum == 0,
         "its state");
  const ExactFlow flow(setup, solver.state());
  expect(near(flow.node(centre).p, 2, 1e-12) && flow.motion(grid.index(15, 5)).rho == 0, "its flow");
  expect(near(ThinFlow(setup.mixture(), flow, Thinning(grid, bounds_of(grid), 1000)).node(centre).p, 2, 1e-6),
         "a small copy of it");

  expect(!why_no_balances(setup), "it has balances");
  const Balances balances = record_balances(setup);
  expect(std::abs(balances.net.back()[0]) < 1e-12 * balances.scale[0], "it keeps its mass");
  const Cut cut = parse_cut("0,0.1:1,0.1");
  expect(cut.coordinate() == "x" && cut_through(setup, cut) == cut, "a cut");
  expect(record_field_along(setup, cut, Field::p, false).values.size() == FieldHistory::rows, "its history");
}

void use_frames() {
  const Case setup = box_by_hand();
  FrameSource source(setup);
  const FrameRequest request{.fields = {Field::p}, .maps = {Field::p}};
  const Frame frame = source.frame_at(0.1, request);
  expect(frame.complete && frame.snapshot->flow && near(frame.map_ranges.at(Field::p).high, 2, 0.05),
         "a frame");
  expect(source.glimpse(0.1, request).snapshot->provisional, "a provisional frame");
  const Film& film = source.timeline().film();
  const Film::Still& still = film.at(0.1);
  expect(film.stills().size() <= Film::stills_per_run + 1 && still.progress.t <= 0.1 && still.flow,
         "a still");
  expect(FilmRanges().over(setup, film, request.maps).at(Field::p).low < 1.01, "the film's ranges");
  Film own;
  own.offer(Solver(setup));
  expect(own.stills().size() == 1, "a film of one's own");
  expect(usual_view(setup) == "plane" && !info_of_view("plane").why_not(setup), "its view");
}

void use_probes() {
  Case setup = load_case("sod");
  add_probe(setup, setup.mesh().x(10));
  expect(setup.probes.size() == 1 && !setup.probes[0].name.empty(), "a probe");
  Case plane = box_by_hand();
  add_probe_at(plane, {0.5, 0.4});
  expect(parse_case(to_json(plane)).probes.at(0).y == 0.4, "a probe in a plane");

  const DataFile file = parse_data_file("t (ms),p (bar)\n1,2\n2,3\n");
  expect(!why_ambiguous(headers_of(file), "t") && why_unusable(headers_of(file), "x"), "a record's columns");
  const DataSet record = make_data_set(file, "record.csv", headers_of(file), "t");
  expect(record.series.at(0).y->back() == 3e5, "a measured record");
}

void use_phase_change() {
  Case setup = with_mesh(load_case("C"), 50);
  expect(can_change_phase(setup.fluids), "a liquid and its vapour");
  set_phase_change(setup, true);
  const Mixture mixture = setup.mixture();
  expect(mixture.changes_phase && has_two_phases(mixture), "a mixture that boils");
  expect(near(saturation_temperature(mixture, 101325).value_or(0), 373.15, 0.01), "water's boiling point");
  const RunResult result = run(setup);
  expect(result.status == RunStatus::finished && result.progress.two_phase_theta.high > 373,
         "a run that boils");
  expect(record_balances(setup).vapour && !frozen(setup).phase_change, "its balances");
}

void use_methods() {
  const Case setup = with_mesh(load_case("sod"), 50);
  const HeatSource heat(setup);
  const State state = initial_state(setup);
  const StepperContext context{setup, heat, instruction_set(), 1, {}};
  expect(info(Method::qgd).make_stepper(context)->start_from(state).admissible(), "a method's stepper");
  expect(make_hllc(context)->start_from(state).speed > 0, "a stepper by name");
  const Node<double> node = closure(setup.mixture(), state[0]);
  expect(info(Method::matched).dissipation(setup, node, node).tau > 0 && is_regularized(Method::matched),
         "a method's dissipation");
  expect(run(on_moving_cells(setup)).status == RunStatus::finished, "moving cells");
}

}  // namespace

int main() {
  use_shapes();
  use_meshes();
  use_planes();
  use_frames();
  use_probes();
  use_phase_change();
  use_methods();
  std::cout << failures << " failures\n";
  return failures == 0 ? 0 : 1;
}
