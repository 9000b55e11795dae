#include "core/study/history.h"
#include "core/edit/edits.h"
#include "core/exact/exact_solution.h"
#include "core/run/tracers.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"
#include "tests/support/planes.h"

namespace mixtube::test {

TEST(HistoryTest, tracers_move_with_a_uniform_flow) {
  for (const End end : {End::open, End::periodic}) {
    Case setup = case_with("sod", {"N=50"});
    setup.regions.pop_back();
    setup.regions[0].u.number = 1.2;  // 0.3 of the tube by t_final
    set_end(setup, true, end);
    Solver solver(setup);
    const Tracers tracers(setup, solver.state(), 4);
    finish(solver);
    std::vector<double> places = tracers.positions(solver.checkpoint());
    std::erase_if(places, [](double x) { return std::isnan(x); });
    std::ranges::sort(places);
    ASSERT_EQ(places.size(), 4U);
    for (std::size_t i = 0; i < 4; ++i) CHECK_NEAR(places[i], 0.175 + 0.25 * static_cast<double>(i), 1e-12);
  }
}

TEST(HistoryTest, tracers_that_start_on_a_face_keep_their_places) {
  const Solver solver(case_with("water-hammer"));
  const std::vector<double> places =
      Tracers(solver.setup(), solver.state(), 48).positions(solver.checkpoint());
  for (std::size_t i = 0; i < 48; ++i) {
    CHECK_NEAR(places.at(48 + i), (static_cast<double>(i) + 0.5) / 48, 1e-12);
  }
}

TEST(HistoryTest, a_tracer_starts_when_the_shock_reaches_it) {
  const Case setup = case_with("B", {"method=muscl"});
  const RiemannSolution exact = ExactSolution(setup).riemann();
  const FieldHistory history = record_field(setup, Field::p, false);
  const std::size_t tracer = 24 + 13;
  const double start = history.paths.front()[tracer];
  CHECK_NEAR(start, 0.625, 1e-12);
  CHECK_NEAR(history.paths.back()[tracer],
             start + exact.u_star() * (setup.t_final - start / exact.right.head()), 0.002);
  ASSERT_TRUE(history.values.back() == run(setup).profile[Field::p]);
}

TEST(HistoryTest, a_plane_has_its_momentum) {
  // Until a wave reaches a wall, the walls across y push with the initial pressures: (2 − 1) bar on 0.5 m.
  for (const char* mesh : {"N=20", "N=45"}) {
    const Balances balances = record_balances(case_of(
        "'fluids': ['air'], 'domain': {'left': 0, 'right': 0.5, 'bottom': 0, 'top': 2}, 't_final': 2e-4,"
        "'regions': [{'p': 'y < 1 ? 2e5 : 1e5', 'theta': 300, 'u': 30}], 'scheme': {'method': 'muscl'},"
        "'boundaries': {'left': 'periodic', 'right': 'periodic', 'bottom': 'wall', 'top': 'wall'}",
        {mesh}));
    const Columns table = csv_columns(to_csv(balances.table()));
    CHECK_RELATIVE(table.at("change_momentum_y").back(), 0.5e5 * 2e-4, 1e-10);
    CHECK_NEAR(table.at("net_momentum").back(), 0, 1e-13 * balances.scale[2]);
    CHECK_NEAR(table.at("net_momentum_y").back(), 0, 1e-13 * balances.scale[2]);
  }
  const Columns along_x =
      csv_columns(to_csv(record_balances(case_with("sod", {"N=100", "t_final=0.05", "boundaries.left=wall",
                                                           "boundaries.right=wall", "dimensions=2"}))
                             .table()));
  CHECK_RELATIVE(along_x.at("change_momentum").back(), 0.9 * 0.25 * 0.05, 1e-6);
  CHECK_NEAR(along_x.at("net_momentum").back(), 0, 1e-14);
}

TEST(HistoryTest, balances_close_and_entropy_rises) {
  for (const End end : {End::open, End::wall, End::periodic}) {
    for (const auto& [method, heated] : {std::pair("method=qgd", false),
                                         {"method=qgd", true},
                                         {"method=matched", true},
                                         {"method=lagrange", false},
                                         {"method=lagrange", true}}) {
      Case setup = case_with("B", {"N=80", "t_final=0.04", method});
      setup.left_end = setup.right_end = end;
      if (heated) setup.regions[0].heat = {0, "1e8 * x * x"};
      const Balances balances = record_balances(setup);
      for (std::size_t k = 0; k < 4; ++k) CHECK_NEAR(balances.net.back()[k], 0, 1e-13 * balances.scale[k]);
      if (heated || end == End::open) {
        ASSERT_TRUE(std::abs(balances.change.back()[3]) > 1e-4 * balances.scale[3]);
      }
      ASSERT_TRUE(balances.net.back()[4] > balances.net[60][4] && balances.net[60][4] > 0);
    }
  }
}

TEST(HistoryTest, the_further_fields_have_their_definitions) {
  const Case setup = case_with("B", {"a_S=0.5", "a_Pr=3"});
  Solver solver(setup);
  finish(solver);
  std::vector<Field> fields;
  for (const FieldInfo& each : all_fields()) fields.push_back(each.field);
  const Profile all = make_profile(setup, solver.state(), fields);
  const auto at = [&](Field field, std::size_t node = 0) { return all[field][node]; };
  CHECK_RELATIVE(at(Field::tau), 2 * 0.02 / at(Field::cs), 1e-13);
  CHECK_RELATIVE(at(Field::nu), 0.5 * at(Field::tau) * 2e7, 1e-9);
  CHECK_RELATIVE(at(Field::kappa), 3 * at(Field::tau) * closure(setup.mixture(), solver.state()[0]).cp * 2e7,
                 1e-9);
  CHECK_RELATIVE(at(Field::alpha1) * at(Field::r1) + at(Field::alpha2) * at(Field::r2), at(Field::rho),
                 1e-13);
  const std::size_t shock = 317;
  CHECK_RELATIVE(at(Field::mach, shock), at(Field::u, shock) / at(Field::cs, shock), 1e-13);
  const auto slope = [&](Field field) { return (at(field, shock + 1) - at(field, shock - 1)) / 0.04; };
  CHECK_RELATIVE(at(Field::w_hat, shock),
                 at(Field::tau, shock) *
                     (at(Field::u, shock) * slope(Field::u) + slope(Field::p) / at(Field::rho, shock)),
                 0.01);
}

}  // namespace mixtube::test
