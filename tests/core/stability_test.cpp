#include "core/study/stability_report.h"

#include <numbers>

#include "core/io/presets.h"
#include "core/study/remedy.h"
#include "core/study/stability_text.h"
#include "core/study/sweep.h"
#include "core/study/tuning.h"
#include "tests/support/checks.h"
#include "tests/support/planes.h"

namespace mixtube::test {

class StabilityTest : public testing::Test {
 protected:
  /// Air in a periodic tube or square, with a ripple of every wavelength on its pressure.
  static Case rippled(bool plane, const std::string& velocity, const std::vector<std::string>& settings) {
    const std::string ripple = plane ? "sin(977 * x * x + 1301 * y * y + 533 * x * y)" : "sin(9770 * x * x)";
    return case_of("'fluids': [{'gamma': 1.4, 'cv': 1}], 't_final': 1, 'scheme': {'N': " +
                       std::string(plane ? "16" : "48") + "}, 'regions': [{'rho': 1.4, 'p': '1 + 1e-4 *  " +
                       ripple + "', " + velocity + "}]," +
                       (plane ? "'domain': {'left': 0, 'right': 1, 'bottom': 0, 'top': 1}, 'boundaries': "
                                "{'bottom': 'periodic', 'top': 'periodic', "
                              : "'domain': {'left': 0, 'right': 1}, 'boundaries': {") +
                       "'left': 'periodic', 'right': 'periodic'}",
                   settings);
  }

  /// The factor on the ripple after so many steps of the real solver.
  static double ripple_growth(Case setup, int steps) {
    setup.t_final = 1e4;
    const RunResult result = run(setup, {.step_budget = steps});
    if (result.progress.breakdown) return HUGE_VAL;
    double largest = 0;
    for (const Field field : {Field::rho, Field::u, Field::p}) {
      largest = std::max(largest, range_of(result.profile[field]).span());
    }
    return largest / 2e-4;
  }
};

TEST_F(StabilityTest, meets_the_closed_form_for_a_gas_at_rest) {
  constexpr double gamma = 1.4;
  for (const auto& [method, q] : {std::pair(Method::qgd, 1), {Method::qhd, 0}}) {
    for (const double a : {0.001, 0.1, 0.3, 1.0, 5.0}) {
      for (const auto& [a_S, a_Pr] : {std::pair(1.0, 1.0), {0.0, 0.0}, {0.2, 3.0}, {4.0, 0.1}}) {
        Case setup = rippled(false, "'u': 0", {"regions.0.p=1"});
        setup.scheme = {.method = method, .a = a, .a_S = a_S, .a_Pr = a_Pr};
        const double sound = a * (1 + q + a_S / gamma + a_Pr * (gamma - 1) / gamma);
        const double largest =
            std::max(q + a_S / gamma, (1 + a_Pr) / 2 + std::sqrt(std::pow(1 + a_Pr, 2) / 4 - a_Pr / gamma));
        const StabilityLimit limit = stability_limit(setup);
        CHECK_RELATIVE(limit.courant, std::min(sound, 1 / (2 * a * largest)), 0.01) << a << ' ' << a_S;
        ASSERT_EQ(limit.bound == StabilityBound::sound, sound < 1 / (2 * a * largest));
      }
    }
  }
}

TEST_F(StabilityTest, meets_the_limits_of_the_papers_tests) {
  for (const auto& [name, at_1, at_tenth] :
       {std::tuple("A", 0.390, 0.226), {"B", 0.391, 0.227}, {"D", 0.291, 0.247}, {"F", 0.356, 0.280}}) {
    CHECK_RELATIVE(stability_limit(case_with(name, {"a=1"})).courant, at_1, 0.02) << name;
    CHECK_RELATIVE(stability_limit(case_with(name, {"a=0.1"})).courant, at_tenth, 0.02) << name;
  }
}

TEST_F(StabilityTest, a_viscous_stream_has_its_limit_with_muscl) {
  for (const bool plane : {false, true}) {
    for (const char* viscosity : {"fluids.0.mu=1e-4", "fluids.0.mu=0.02"}) {
      Case setup = rippled(plane, "'u': 0.6", {"method=muscl", viscosity});
      const double limit = stability_limit(setup).courant;
      setup.scheme.cfl = 0.95 * limit;
      ASSERT_LT(ripple_growth(setup, 1500), 1) << plane << viscosity << limit;
      setup.scheme.cfl = 1.1 * limit;
      ASSERT_GT(ripple_growth(setup, 1500), 3) << plane << viscosity << limit;
    }
  }
}

TEST_F(StabilityTest, a_ripple_dies_inside_the_limit_and_grows_past_it) {
  const std::vector<std::vector<std::string>> schemes{{"method=qgd", "a=1"},
                                                      {"method=qgd", "a=0.1"},
                                                      {"method=qgd", "a=0.5", "upwind=1", "i_tau=1"},
                                                      {"method=qhd", "a=0.7"},
                                                      {"method=matched"},
                                                      {"method=matched", "adapt=0.7"},
                                                      {"method=qgd", "a=1", "fluids.0.mu=0.002"},
                                                      {"method=hllc"},
                                                      {"method=muscl"}};
  for (const bool plane : {false, true}) {
    for (const std::string& velocity :
         {std::string("'u': 0"), std::string(plane ? "'u': 0.5, 'v': -0.3" : "'u': 0.6")}) {
      for (const std::vector<std::string>& settings : schemes) {
        SCOPED_TRACE(testing::PrintToString(std::tie(plane, velocity, settings)));
        Case setup = rippled(plane, velocity, settings);
        const double limit = stability_limit(setup).courant;
        double& courant = setup.scheme.*info(setup.scheme.method).courant;
        courant = 0.95 * limit;
        EXPECT_LT(ripple_growth(setup, 3000), 1.1);  // MUSCL keeps a standing ripple of the density as it is.
        // The limit is that of the roughest flow, and a chequerboard does not look so to the sensor.
        if (plane && setup.scheme.adapt > 0) continue;
        // Where sound is the bound, the waves that grow are long, and grow slowly.
        courant = (setup.scheme.a < 0.2 ? 1.4 : 1.08) * limit;
        EXPECT_GT(ripple_growth(setup, 3000), 10);
      }
    }
  }
}

TEST_F(StabilityTest, the_dispersion_is_that_of_the_solver) {
  for (const char* method : {"method=qgd", "method=matched", "method=hllc"}) {
    // A sound wave that runs to the right, with 20 cells to its length.
    const Case setup = rippled(false, "'u': '1e-6 / 1.4 * sin(4 * pi * x)'",
                               {method, "N=40", "a=0.1", "beta=0.2", "regions.0.p=1 + 1e-6 * sin(4 * pi * x)",
                                "regions.0.rho=1.4 + 1e-6 * sin(4 * pi * x)", "t_final=2"});
    const Dispersion waves = dispersion_of(report_stability(setup), Smoothness::rough);
    const auto nearest =
        std::ranges::min_element(waves.wavelengths, {}, [](double each) { return std::abs(each - 20); });
    const double scale = std::pow(*nearest / 20, 2);
    const std::size_t k = nearest - waves.wavelengths.begin();
    const std::vector<double> p = finished_profile(setup)[Field::p];
    const std::complex wave(p[5] - 1, p[0] - 1);
    CHECK_RELATIVE(std::log(std::abs(wave) / 1e-6),
                   scale * waves.steps * std::log(waves.branches.back().growth[k]), 0.03)
        << method;
    CHECK_NEAR(-std::arg(wave) / (8 * std::numbers::pi), scale * (waves.branches.back().speed[k] - 1), 5e-4)
        << method;
  }
}

TEST_F(StabilityTest, warns_past_the_limit_and_of_no_preset) {
  const Case ringing = case_with("B", {"a=0.001"});
  CHECK_CONTAINS(instability_warning(ringing.scheme, stability_limit(ringing)).value(),
                 "sound is damped too little");
  const Case long_step = case_with("B", {"beta=0.3"});
  CHECK_CONTAINS(
      explain_with_limit(long_step, run(long_step).progress.breakdown.value(), stability_limit(long_step)),
      "limit of 0.196, so the step is too long for the diffusion");
  ASSERT_EQ(find_remedy(long_step).value().beta, 0.15);
  for (const Preset& preset : presets()) {
    const Case setup = case_with(preset.name);
    ASSERT_EQ(instability_warning(setup.scheme, any_stability_limit(setup)), std::nullopt) << preset.name;
  }
}

TEST_F(StabilityTest, sees_a_shock_that_enters_late) {
  const auto limit_with = [](const std::string& before, const std::string& t_final) {
    return stability_limit(case_of("'fluids': ['air'], 'domain': {'left': 0, 'right': 1}, 'regions': [{'p': "
                                   "1e5, 'theta': 300}], 'scheme': {'method': 'qgd'}, "
                                   "'boundaries': {'left': {'type': 'inflow', 'p': '" +
                                   before + " ? 1e5 : 1e6', 'u': '" + before + " ? 0 : 750', 'theta': '" +
                                   before + " ? 300 : 790'}}, 't_final': " + t_final))
        .courant;
  };
  CHECK_RELATIVE(limit_with("t < 0.05", "0.052"), limit_with("t < 0", "0.002"), 0.05);
}

TEST_F(StabilityTest, a_courant_number_has_the_limit_1_round_a_centre_too) {
  for (const char* method : {"method=hllc", "method=muscl"}) {
    CHECK_RELATIVE(stability_limit(case_with("sedov", {method})).courant, 1, 0.005);
  }
}

TEST_F(StabilityTest, safe_step_guards_the_diffusion_but_not_the_sound) {
  ASSERT_TRUE(stability_limit(case_with("B", {"a=2", "safe_step=true"})).is_guarded);
  ASSERT_EQ(run(case_with("B", {"a=2", "safe_step=true", "beta=1"})).status, RunStatus::finished);
  ASSERT_FALSE(stability_limit(case_with("B", {"a=0.01", "safe_step=true"})).is_guarded);
}

TEST_F(StabilityTest, reports_qhds_undamped_wave_apart) {
  const StabilityLimit limit = stability_limit(case_with("B", {"method=qhd", "a=1"}));
  ASSERT_TRUE(limit.has_undamped_wave);
  ASSERT_GT(limit.courant, 0.2);
  ASSERT_FALSE(stability_limit(case_with("B", {"method=qhd", "upwind=1"})).has_undamped_wave);
  ASSERT_FALSE(stability_limit(case_with("B")).has_undamped_wave);
  CHECK_CONTAINS(refusal([] { stability_limit(case_with("bubble")); }), "fixed mesh");
}

TEST_F(StabilityTest, the_broken_runs_of_a_map_lie_past_the_limit) {
  for (const char* name : {"B", "D"}) {
    const Case setup = case_with(name, {"N=100"});
    const std::vector axes{parse_sweep_axis("a=0.2:4:8:log"), parse_sweep_axis("beta=0.05:1:8:log")};
    const ParameterSweep sweep = sweep_parameters(setup, axes);
    const Table limits = sweep_stability(setup, axes);
    int broken = 0;
    for (std::size_t k = 0; k < sweep.trials.size(); ++k) {
      if (sweep.trials[k].value().finished()) continue;
      ++broken;
      ASSERT_GT(std::get<double>(limits.rows[k][1]), std::get<double>(limits.rows[k][2])) << name << k;
    }
    ASSERT_GT(broken, 10);
  }
}

TEST_F(StabilityTest, the_stretches_of_a_slider_end_at_the_two_bounds) {
  const Case air = rippled(false, "'u': 0", {"regions.0.p=1", "method=qgd"});
  const std::vector<Range> unstable = report_stability(air).over_a.unstable_stretches(0.3);
  ASSERT_EQ(unstable.size(), 2U);
  CHECK_NEAR(unstable[0].high, parameter("a").usual_position(0.3 / 3), 0.003);
  CHECK_NEAR(unstable[1].low, parameter("a").usual_position(0.2917 / 0.3), 0.003);
  ASSERT_EQ(std::pair(unstable[0].low, unstable[1].high), std::pair(0.0, 1.0));
}

TEST_F(StabilityTest, auto_tune_accepts_a_fixed_step_that_is_near_the_limit) {
  Case setup = case_with("B", {"beta=0.16", "N=100"});
  setup.scheme = tune_for(setup, {.keys = {"a_S"}}).after.scheme;
  ASSERT_FALSE(stability_limit(setup).is_passed_by(setup.scheme));
}

TEST_F(StabilityTest, auto_tune_stays_a_margin_inside) {
  for (const char* start : {"beta=0.1", "a=0.001"}) {
    Case setup = case_with("D", {start});
    setup.scheme = tune_for(setup, {.sharpness = 1}).after.scheme;
    ASSERT_LE(setup.scheme.beta * 1.249, stability_limit(setup).courant) << start;
  }
}

}  // namespace mixtube::test
