#include "core/case/duct.h"
#include "core/exact/theory.h"
#include "core/run/run_history.h"
#include "core/run/steadiness.h"
#include "core/study/measures.h"
#include "core/support/root.h"
#include "core/view/frame.h"
#include "tests/support/checks.h"
#include "tests/support/planes.h"

namespace mixtube::test {

/// The theory is held against the closed forms of the textbooks, and the runs against the theory.
class DuctsTest : public testing::TestWithParam<Method> {
 protected:
  static double mach(const Station& station) { return station.node.u / std::sqrt(station.node.cs2); }
  static std::vector<Station> steady(const Case& setup) { return find_theory(setup).theory->stations(0); }
  static double area_ratio(double M) { return std::pow((1 + 0.2 * M * M) / 1.2, 3) / M; }
  /// f L*/D
  static double fanno_length(double M) {
    return (1 - M * M) / (1.4 * M * M) + 1.2 / 1.4 * std::log(1.2 * M * M / (1 + 0.2 * M * M));
  }
  /// θ₀/θ₀*
  static double rayleigh_heating(double M) {
    return 4.8 * M * M * (1 + 0.2 * M * M) / std::pow(1 + 1.4 * M * M, 2);
  }

  /// The mean relative difference from the theory, in the worst of p, u and θ.
  static double departure(const Case& setup) {
    const Profile computed = finished_profile(setup);
    const Profile theory = find_theory(setup).theory->profile(setup.mesh(), setup.t_final);
    double worst = 0;
    for (const Field field : {Field::p, Field::u, Field::theta}) {
      double sum = 0;
      for (std::size_t i = 0; i < computed.mesh.nodes(); ++i) {
        sum += std::abs(computed[field][i] / theory[field][i] - 1);
      }
      worst = std::max(worst, sum / static_cast<double>(computed.mesh.nodes()));
    }
    return worst;
  }

  const std::vector<std::string> supersonic_pipe{R"(boundaries.left={"type": "inflow", "p": 1e5, "u": 1030})",
                                                 "regions.0.u=1030", "regions.0.p=1e5", "back=0.1"};
};

TEST_F(DuctsTest, the_nozzles_theory_is_isentropic_on_either_side_of_its_shock) {
  const Case setup = case_with("laval-nozzle");
  const std::vector<Station> stations = steady(setup);
  const double shock = find_theory(setup).theory->shock.value();
  CHECK_NEAR(shock, 2.0993, 1e-4);
  for (const Station& station : stations) {
    const double throat = station.area / area_ratio(mach(station));
    CHECK_RELATIVE(throat, station.x < shock || mach(station) > 1 ? 0.01 : 0.01 / 0.68817, 1e-4);
    CHECK_RELATIVE(station.node.momentum * station.area, 0.01 * 0.684731 * 1e6 / std::sqrt(287 * 293.15),
                   1e-5);
  }
  CHECK_RELATIVE(stations.back().node.p, 678400, 1e-6);
  ASSERT_FALSE(find_theory(case_with("laval-nozzle", {"back=0.2"})).theory->shock);
  ASSERT_LT(mach(steady(case_with("laval-nozzle", {"back=0.995"}))[300]), 0.8);
}

TEST_F(DuctsTest, the_theory_meets_fanno_and_rayleigh) {
  const std::vector<Station> rough = steady(case_with("fanno"));
  CHECK_RELATIVE(fanno_length(mach(rough.front())) - fanno_length(mach(rough.back())), 4, 1e-4);
  const std::vector<Station> choked = steady(case_with("fanno", {"back=0.1"}));
  CHECK_RELATIVE(fanno_length(mach(choked.front())), 4, 1e-3);
  const Case heated = case_with("rayleigh");
  const std::vector<Station> hot = steady(heated);
  const auto total = [&](const Station& at) {
    return field_value(Field::theta_total, heated.mixture(), at.node);
  };
  CHECK_RELATIVE(1004.5 * (total(hot.back()) - total(hot.front())) * hot[0].node.momentum, 60e6 * 1.2, 1e-9);
  CHECK_RELATIVE(rayleigh_heating(mach(hot.back())) / rayleigh_heating(mach(hot.front())),
                 total(hot.back()) / total(hot.front()), 1e-5);

  std::vector<std::string> settings = supersonic_pipe;
  settings.emplace_back("darcy=0.004");
  const Case shocked = case_with("fanno", settings);
  const double entering = mach(steady(shocked).front());
  const auto length_with_shock = [&](double M) {
    return fanno_length(entering) - fanno_length(M) + fanno_length(std::sqrt((M * M + 5) / (7 * M * M - 1)));
  };
  const double ahead = root_in({1.01, entering}, [&](double M) { return length_with_shock(M) - 0.8; });
  CHECK_RELATIVE(find_theory(shocked).theory->shock.value(),
                 (fanno_length(entering) - fanno_length(ahead)) * 0.05 / 0.004, 2e-3);
}

TEST_F(DuctsTest, where_there_is_no_theory_it_says_why) {
  const auto reason = [](const char* name, const std::vector<std::string>& settings) {
    return find_theory(case_with(name, settings)).why_not.value_or("");
  };
  CHECK_CONTAINS(reason("laval-nozzle", {"back=1.1"}), "not below the reservoir's");
  CHECK_CONTAINS(reason("laval-nozzle", {"boundaries.right=wall"}), "an outlet at the right");
  CHECK_CONTAINS(reason("laval-nozzle", {"gravity.x=1"}), "no gravity");
  CHECK_CONTAINS(
      reason("laval-nozzle", {"duct.area=[[0, 3], [1, 1], [1.5, 4], [2, 1.1], [3, 3]]", "back=0.1"}),
      "a second time");
  CHECK_CONTAINS(reason("fanno", supersonic_pipe), "out through the inflow");
  CHECK_CONTAINS(reason("closing-valve", {}), "not constant");
}

TEST_F(DuctsTest, every_regime_meets_the_theory) {
  for (const char* mesh : {"N=200", "N=300"}) {
    for (const char* back : {"back=0.9", "back=0.4", "back=0.1"}) {
      CHECK_NEAR(departure(case_with("laval-nozzle", {mesh, back, "t_final=0.12"})), 0, 0.02) << back;
    }
    for (const char* name : {"fanno", "rayleigh"}) {
      for (const char* back : {"back=0.7", "back=0.2"}) {
        CHECK_NEAR(departure(case_with(name, {mesh, back})), 0, 0.02) << name << back;
      }
    }
  }
  // Here the flow hangs on a difference of 0.4 % in pressure, so the boundaries must hold theirs closely.
  CHECK_NEAR(departure(case_with("laval-nozzle", {"back=0.996", "t_final=3.5"})), 0, 0.02);
}

TEST_F(DuctsTest, the_nozzles_shock_stands_in_its_place_for_good) {
  for (const char* time : {"t_final=0.1", "t_final=1"}) {
    const Case setup = case_with("laval-nozzle", {time});
    const RunResult result = run(setup);
    const std::vector<double>& p = result.profile[Field::p];
    std::size_t steepest = 0;
    for (std::size_t i = 0; i + 1 < p.size(); ++i) {
      steepest = p[i + 1] - p[i] > p[steepest + 1] - p[steepest] ? i : steepest;
    }
    CHECK_NEAR(setup.mesh().x(steepest) + 0.005, 2.099, 0.02);
    CHECK_RELATIVE(result.profile[Field::rho][150] * result.profile[Field::u][150],
                   0.6847e6 / std::sqrt(287 * 293.15), 0.01);
    ASSERT_LT(result.progress.steadiness.since.value(), 0.07);
  }
}

TEST_F(DuctsTest, an_overexpanded_nozzle_keeps_no_shock_at_its_exit) {
  for (const char* method : {"method=muscl", "method=hllc", "method=matched", "method=lagrange"}) {
    for (const char* back : {"back=0.1", "back=0.17", "back=0.19"}) {
      // The shock of `matched` is six cells thick, and so still reaches inside at 0.19 (docs/ducts.md).
      if (std::string(method) == "method=matched" && std::string(back) == "back=0.19") continue;
      const Case setup = case_with("laval-nozzle", {method, back, "N=150", "t_final=0.06"});
      const Profile profile = finished_profile(setup);
      const Node<double> exit = steady(setup).back().node;
      CHECK_RELATIVE(profile[Field::u].back(), exit.u, 0.02) << method << back;
      CHECK_RELATIVE(profile[Field::p].back(), exit.p, 0.15) << method << back;
    }
  }
}

TEST_F(DuctsTest, the_theory_chokes_at_a_sharp_throat) {
  const Case setup = case_with("laval-nozzle", {"duct.area=[[0, 2], [1.2024, 1], [3, 2]]", "back=0.05"});
  const Station exit = steady(setup).back();
  CHECK_RELATIVE(exit.node.momentum * exit.area, 0.684731 * 1e6 / std::sqrt(287 * 293.15), 1e-5);
  CHECK_RELATIVE(area_ratio(mach(exit)), 2, 1e-5);
}

TEST_F(DuctsTest, an_open_end_of_a_duct_lets_a_stream_through) {
  const Case setup = case_with("laval-nozzle", {"boundaries.right=open", "N=100", "t_final=0.05"});
  const Case ambient = case_with("laval-nozzle", {"boundaries.right=ambient", "N=100", "t_final=0.05"});
  ASSERT_EQ(finished_profile(setup)[Field::u], finished_profile(ambient)[Field::u]);
  ASSERT_GT(finished_profile(setup)[Field::u].back(), 20);
}

TEST_F(DuctsTest, a_throat_that_the_mesh_misses_is_reported) {
  const auto warning = [](const std::vector<std::string>& settings) {
    return duct_warning(case_with("laval-nozzle", settings)).value_or("");
  };
  const std::string orifice = "duct.area=[[0, 1], [1.499, 1], [1.5, 0.5], [1.501, 1], [3, 1]]";
  CHECK_CONTAINS(warning({orifice}), "throat at x = 1.5 m 100 % too large");
  CHECK_CONTAINS(warning({"duct.area=[[0, 2], [1500, 1], [3000, 2]]"}), "check that they are in metres");
  CHECK_CONTAINS(warning({"boundaries.right=open"}), "make it an outlet");
  ASSERT_EQ(warning({}), "");
  ASSERT_EQ(warning({"duct.area=[[0, 2], [1, 2], [1, 1], [3, 1]]"}), "");
}

TEST_F(DuctsTest, a_run_can_be_lengthened_until_it_is_steady) {
  const Case brief = case_with("laval-nozzle", {"N=40", "t_final=0.01"});
  ASSERT_FALSE(run(brief).progress.steadiness.since);
  ASSERT_TRUE(run(until_steady(brief).value()).progress.steadiness.since);
  ASSERT_FALSE(until_steady(case_with("laval-nozzle", {"N=40", "t_final=1e-4"})));
  CHECK_CONTAINS(refusal([] { until_steady(case_with("sod")); }), "no steady state");
}

TEST_F(DuctsTest, a_long_history_is_thinned_and_keeps_both_ends) {
  const Case setup = case_with("laval-nozzle", {"N=8", "t_final=8"});
  RunHistory history(setup);
  const Progress progress =
      run(setup, {.on_state = [&](const Solver& solver) { history.add_row(solver); }}).progress;
  const auto& rows = history.table().rows;
  ASSERT_GT(progress.steps, RunHistory::most_rows);
  ASSERT_TRUE(rows.size() >= RunHistory::most_rows / 2 && rows.size() <= RunHistory::most_rows);
  ASSERT_EQ(std::get<double>(rows.front()[0]), 0);
  ASSERT_EQ(std::get<double>(rows.back()[0]), 8);
  ASSERT_TRUE(std::ranges::is_sorted(rows, {}, [](const auto& row) { return std::get<double>(row[0]); }));
}

TEST_F(DuctsTest, the_pistons_theory_meets_the_simple_wave) {
  const std::vector<Station> stations =
      find_theory(case_with("piston", {"speed=-300"})).theory->stations(1e-3);
  const double sound = std::sqrt(1.4 * 287 * 293.15);
  CHECK_NEAR(stations.front().x, -0.3, 1e-9);
  for (const Station& at : stations) {
    CHECK_RELATIVE(at.node.p, 1e5 * std::pow(1 + 0.2 * at.node.u / sound, 7), 1e-8);
  }
}

TEST_F(DuctsTest, a_frame_has_the_difference_from_theory_and_an_error_once_it_is_steady) {
  const Case setup = case_with("laval-nozzle", {"N=60"});
  const std::vector<double> theory = find_theory(setup).theory->profile(setup.mesh(), 0)[Field::p];
  FrameSource source(setup);
  for (const double t : {0.002, setup.t_final}) {
    const Frame frame = source.frame_at(t, {.errors = true, .difference = true});
    const Snapshot& shown = *frame.snapshot;
    ASSERT_EQ(shown.difference[Field::p][20], shown.profile[Field::p][20] - theory[20]);
    ASSERT_EQ(shown.errors.contains(Field::p), t == setup.t_final);
    if (t < setup.t_final) continue;
    CHECK_RELATIVE(shown.errors.at(Field::p), mean_error(shown.profile[Field::p], theory), 1e-12);
  }
}

TEST_F(DuctsTest, an_area_that_reaches_zero_is_refused) {
  CHECK_CONTAINS(refusal([] { validate(case_with("laval-nozzle", {"duct.area=(x - 1.2345)^2"})); }),
                 "duct.area: the duct closes at x = 1.2345");
  CHECK_CONTAINS(refusal([] { validate(case_with("laval-nozzle", {"duct.friction=auto"})); }),
                 "give the viscosity");
}

TEST_P(DuctsTest, a_gas_at_rest_stays_at_rest_at_a_step_in_area) {
  Case setup = case_of(
      "'fluids': ['air'], 'domain': {'left': 0, 'right': 1}, 'regions': [{'p': 1e5, 'theta': 300}], "
      "'t_final': 0.01,"
      "'duct': {'area': [[0, 1], [0.5, 1.3], [0.5, 0.01], [1, 0.02]]}, 'scheme': {'N': 41, 'beta': 0.1}");
  setup.scheme.method = GetParam();
  CHECK_NEAR(range_of(finished_profile(setup)[Field::u]).magnitude(), 0, 1e-10);
}

INSTANTIATE_TEST_SUITE_P(EveryMethod, DuctsTest, every_method(), method_name);

}  // namespace mixtube::test
