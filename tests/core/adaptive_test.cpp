#include <numbers>

#include "core/edit/edits.h"
#include "core/io/presets.h"
#include "core/scheme/kernel.h"
#include "core/study/tuning.h"
#include "tests/support/checks.h"
#include "tests/support/planes.h"

namespace mixtube::test {

class AdaptiveTest : public testing::Test {
 protected:
  static Case adapting(const std::string& name, std::vector<std::string> settings = {}) {
    settings.insert(settings.begin(), {"method=matched", "a=0.5", "beta=0.3", "a_S=1", "a_Pr=1", "adapt=1"});
    return case_with(name, settings);
  }

  template <class Exact>
  static double density_error(const Case& setup, Exact exact) {
    const Profile profile = finished_profile(setup);
    const Domain domain = setup.domain();
    double sum = 0;
    for (std::size_t i = 0; i < domain.nodes(); ++i) {
      sum += std::abs(profile[Field::rho][i] - exact(domain.place(i)));
    }
    return sum / static_cast<double>(domain.nodes());
  }
};

TEST_F(AdaptiveTest, meets_the_references_on_every_instruction_set) {
  for (const auto& [name, steps] : {std::pair("B-qgd", 372),
                                    {"G-matched", 303},
                                    {"plane/quadrants-matched", 91},
                                    {"plane/quadrants-qgd", 205}}) {
    const std::string path = stored_path(std::string("adaptive/") + name);
    const Case setup = case_with(path + ".json");
    for (const InstructionSet& set : instruction_sets()) {
      const RunResult result = run(setup, {.solver = {.instruction_set = std::string(set.name)}});
      ASSERT_EQ(result.progress.steps, steps) << name;
      const Columns actual = csv_columns(to_csv(result.profile, result_fields(setup)));
      for (const auto& [key, column] : csv_columns(whole_file(path + ".csv"))) {
        const double tolerance = 1e-8 * range_of(column).magnitude();
        for (std::size_t i = 0; i < column.size(); ++i) {
          CHECK_NEAR(actual.at(key).at(i), column[i], tolerance) << name << ' ' << key << ' ' << set.name;
        }
      }
    }
  }
}

TEST_F(AdaptiveTest, depends_neither_on_threads_nor_on_a_restart) {
  for (const Case& setup :
       {adapting("B", {"N=40000", "t_final=2e-5"}), adapting("wedge", {"N=200", "t_final=2e-5"}),
        adapting("B", {"method=qgd", "safe_step=true", "beta=1"}),
        adapting("laval-nozzle", {"t_final=1e-4"})}) {
    Solver alone(setup, {.threads = 1});
    for (int k = 0; k < 20; ++k) alone.step();
    Solver shared(setup, {.threads = 3});
    shared.restore(alone.checkpoint());
    finish(alone);
    finish(shared);
    ASSERT_FALSE(alone.progress().breakdown);
    ASSERT_TRUE(alone.state() == shared.state()) << setup.title;
  }
}

TEST_F(AdaptiveTest, a_saved_case_keeps_it_and_its_temperatures) {
  const Case saved = case_with(stored_path("formats/case-3-temperatures.json"));
  ASSERT_TRUE(saved.scheme.adapt == 0.75 && saved.temperatures == Temperatures::separate);
  ASSERT_TRUE(parse_case(to_json(saved)) == saved);
  // A file of an earlier format that moves up to format 3 must not take that format's default.
  ASSERT_EQ(parse_case(to_json(case_with("boiling-cavitation", {"boundaries.left=ambient"}))).scheme.adapt,
            0);
}

TEST_F(AdaptiveTest, has_the_errors_of_the_trial) {
  for (const auto& [name, thousandths] :
       {std::pair("A", 18), {"B", 14}, {"C", 14}, {"D", 16}, {"E", 14}, {"F", 73}, {"G", 23}, {"sod", 13}}) {
    const Case setup = adapting(name, {"N=400"});
    CHECK_RELATIVE(1000 * measure(finished_profile(setup), Reference::exact(setup).on(setup.mesh())).error,
                   thousandths, 0.1)
        << name;
  }
}

TEST_F(AdaptiveTest, a_smooth_wave_converges_at_second_order) {
  for (const char* method : {"method=matched", "method=qgd"}) {
    const auto error_at = [&](int N) {
      const Case setup = case_of(
          "'fluids': [{'gamma': 1.4, 'cv': 1}], 'domain': {'left': 0, 'right': 1}, 't_final': 1, 'regions': "
          "[{'p': 1, 'u': 1, "
          "'rho': '1 + 0.2 * sin(2 * pi * x)'}], 'boundaries': {'left': 'periodic', 'right': 'periodic'}",
          {method, "adapt=1"});
      return density_error(with_mesh(setup, N),
                           [](Point at) { return 1 + 0.2 * std::sin(2 * std::numbers::pi * at.x); });
    };
    const std::array errors{error_at(100), error_at(200), error_at(400)};
    EXPECT_GT(std::log2(errors[0] / errors[1]), 1.9) << method;
    EXPECT_GT(std::log2(errors[1] / errors[2]), 1.9) << method;
  }
}

TEST_F(AdaptiveTest, a_moving_vortex_converges_at_second_order) {
  // The isentropic vortex of strength 5, which the flow carries along the diagonal.
  const std::string theta = "(1 - 10 / (11.2 * pi^2) * exp(1 - x^2 - y^2))";
  const std::string swirl = "2.5 / pi * exp(0.5 * (1 - x^2 - y^2))";
  const Case setup = case_of(
      "'fluids': [{'gamma': 1.4, 'cv': 1}], 'domain': {'left': -6, 'right': 7, 'bottom': -6, 'top': 7}, "
      "'t_final': 1, 'regions': [{'rho': '" +
          theta + "^2.5', 'p': '" + theta + "^3.5', 'u': '1 - y * " + swirl + "', 'v': '1 + x * " + swirl +
          "'}], 'boundaries': {'left': 'periodic', 'right': 'periodic', 'bottom': 'periodic', 'top': "
          "'periodic'}",
      {"adapt=1"});
  const auto error_at = [&](int N) {
    return density_error(with_mesh(setup, N), [](Point at) {
      const double squared = std::pow(at.x - 1, 2) + std::pow(at.y - 1, 2);
      return std::pow(1 - 10 / (11.2 * std::pow(std::numbers::pi, 2)) * std::exp(1 - squared), 2.5);
    });
  };
  const std::array errors{error_at(64), error_at(128), error_at(256)};
  EXPECT_GT(std::log2(errors[0] / errors[1]), 1.9);
  EXPECT_GT(std::log2(errors[1] / errors[2]), 1.9);
}

TEST_F(AdaptiveTest, is_more_accurate_with_forces_ducts_obstacles_and_phase_change) {
  // On Sedov's mesh, the hot ball ends on a face, and so holds the right energy.
  for (const auto& [name, mesh] : {std::pair("laval-nozzle", "N=100"),
                                   {"fanno", "N=60"},
                                   {"rayleigh", "N=60"},
                                   {"laboratory-tube", "N=200"},
                                   {"sedov", "N=140"},
                                   {"condensing-steam", "N=200"},
                                   {"co2-pipe", "N=200"},
                                   {"wedge", "N=70"},
                                   {"rayleigh-taylor", "N=12"}}) {
    const Case setup = adapting(name, {mesh});
    const Examiner examiner(setup, setup.scheme.N, {});
    Scheme first_order = setup.scheme;
    first_order.adapt = 0;
    const Trial adapted = examiner.examine(setup.scheme);
    ASSERT_TRUE(adapted.finished()) << name;
    EXPECT_LT(adapted.measures.error, 0.9 * examiner.examine(first_order).measures.error) << name;
  }
}

TEST_F(AdaptiveTest, conserves_in_a_closed_box_over_a_long_run) {
  for (const char* method : {"method=matched", "method=qgd"}) {
    Solver solver(blast_in_a_box({method, "adapt=1", "t_final=0.2"}));
    const auto total = [&](std::size_t column) {
      double sum = 0;
      for (std::size_t i = 0; i < solver.state().size(); ++i) {
        sum += solver.volume_of(i) * solver.state().column(column)[i];
      }
      return sum;
    };
    const std::array before{total(0), total(1), total(4)};
    finish(solver);
    ASSERT_FALSE(solver.progress().breakdown);
    CHECK_RELATIVE(total(0), before[0], 1e-12);
    CHECK_RELATIVE(total(1), before[1], 1e-12);
    CHECK_RELATIVE(total(4), before[2], 1e-12);
  }
}

TEST_F(AdaptiveTest, a_step_in_a_ducts_area_is_warned_of) {
  const std::string step = "duct.area=x < 1 ? 1 : 0.04";
  CHECK_CONTAINS(case_warnings(adapting("laval-nozzle", {step})).at(0), "25 times within a cell");
  ASSERT_TRUE(case_warnings(adapting("laval-nozzle")).empty());
}

TEST_F(AdaptiveTest, a_field_shows_where_the_regularization_acts) {
  const Case setup = adapting("sod");
  Solver solver(setup);
  finish(solver);
  const std::vector<double> share =
      make_profile(setup, solver.state(), std::array{Field::regularization})[Field::regularization];
  const auto most_near = [&](double x, std::size_t reach) {
    return range_of(std::span(share).subspan(setup.mesh().nearest_node(x) - reach, 2 * reach + 1)).high;
  };
  const ExactSolution exact(setup);
  // Further behind the shock the sensor sees faint noise, which differs between instruction sets.
  CHECK_NEAR(most_near(exact.origin() + 1.7522 * setup.t_final, 2), 0.44, 0.02);
  EXPECT_LT(most_near(exact.origin() - 0.6 * setup.t_final, 6), 0.01);
}

TEST_F(AdaptiveTest, a_faint_wave_on_a_hot_spot_is_right_or_warned_of) {
  Case setup = case_of(
      "'fluids': ['air'], 'domain': {'left': 0, 'right': 1}, 'boundaries': {'left': 'wall', 'right': "
      "'wall'}, 't_final': 0.03, "
      "'regions': [{'p': '1e5 + 10 * cos(2 * pi * x)', 'theta': '300 + 600 * exp(-((x - 0.5) / 0.1)^2)'}]",
      {"adapt=1"});
  CHECK_CONTAINS(run_warnings(setup, run(setup).progress).at(0), "set a_Pr to 0");
  setup.scheme = new_case().scheme;
  const RunResult result = run(setup);
  ASSERT_TRUE(run_warnings(setup, result.progress).empty());
  CHECK_RELATIVE(range_of(result.profile[Field::theta]).high, 900, 1e-3);
  ASSERT_LT(range_of(result.profile[Field::u]).magnitude(), 0.04);
}

TEST_F(AdaptiveTest, auto_tune_varies_it_only_when_asked) {
  ASSERT_EQ(tune_for(case_with("D"), {}).after.scheme.adapt, 0);
  ASSERT_GT(tune_for(case_with("B"), {.keys = {"adapt"}}).after.scheme.adapt, 0);
  CHECK_CONTAINS(refusal([] { tune_for(case_with("C"), {.keys = {"adapt"}}); }), "no effect on QHD");
}

TEST_F(AdaptiveTest, choosing_qgd_on_a_plane_gives_a_scheme_that_runs) {
  for (const Preset& preset : presets()) {
    Case setup = case_with(preset.name);
    if (!setup.is_plane) continue;
    setup.scheme = scheme_with_method(setup, Method::qgd);
    setup.scheme.N = quick_study_mesh(setup, 50);
    EXPECT_EQ(run(setup).status, RunStatus::finished) << preset.name;
    EXPECT_FALSE(stability_limit(setup).is_passed_by(setup.scheme)) << preset.name;
  }
}

}  // namespace mixtube::test
