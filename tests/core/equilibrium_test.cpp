#include "core/model/equilibrium.h"

#include "core/case/pairs.h"
#include "core/case/regions.h"
#include "core/exact/exact_solution.h"
#include "core/io/case_file.h"
#include "core/io/settings.h"
#include "core/model/properties.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"

namespace mixtube::test {

/// The thermodynamics of a liquid and its vapour, at one place.
class EquilibriumTest : public testing::Test {
 protected:
  static Mixture pair_of(const std::string& vapour, bool vapour_first = true) {
    Case setup{
        .fluids = {material(vapour),
                   material(std::ranges::find(materials(), material(vapour), &Material::fluid)->liquid)},
        .phase_change = PhaseChange()};
    if (!vapour_first) std::swap(setup.fluids[0], setup.fluids[1]);
    return setup.mixture();
  }

  static double gibbs(const Phase& phase, double p, double theta) {
    const double s = phase.cp * std::log(theta) - phase.R * std::log(p + phase.p_inf) + phase.s0;
    return phase.e0 + phase.b * p + theta * (phase.cp - s);
  }

  static std::string refusal_of(const Case& setup) {
    return refusal([&] { parse_case(to_json(setup)); });
  }
};

TEST_F(EquilibriumTest, the_curves_meet_published_points) {
  const Mixture water = pair_of("water vapour");
  CHECK_NEAR(saturation_pressure(water, 373).value(), 100408.298, 1e-3);
  CHECK_NEAR(saturation_temperature(water, 1e5).value(), 372.88, 0.005);
  CHECK_NEAR(saturation_temperature(water, 2e5).value(), 394.25, 0.005);
  CHECK_NEAR(saturation_pressure(pair_of("CO2 vapour"), 283.13).value(), 4.5e6, 5e3);
  CHECK_NEAR(saturation_pressure(pair_of("dodecane vapour"), 498).value(), 124e3, 500);
  ASSERT_TRUE(!saturation_temperature(water, -1) && !saturation_pressure(water, 5000));
}

/// The bounds are those of docs/phase-change.md.
TEST_F(EquilibriumTest, the_curves_are_near_the_real_ones_over_their_whole_ranges) {
  const Columns real = csv_columns(whole_file(stored_path("saturation.csv")));
  for (const auto& [vapour, column, up_to, bound] : {std::tuple("water vapour", "water", 400, 0.04),
                                                     {"water vapour", "water", 450, 0.11},
                                                     {"NASG steam", "water", 420, 0.03},
                                                     {"NASG steam", "water", 450, 0.07},
                                                     {"NASG steam", "water", 500, 0.15},
                                                     {"dodecane vapour", "dodecane", 500, 0.09},
                                                     {"CO2 vapour", "co2", 300, 0.03}}) {
    const Range range{library_entry(material(vapour))->fitted.low, 1.0 * up_to};
    for (std::size_t row = 0; row < real.at("theta").size(); ++row) {
      const double theta = real.at("theta")[row];
      if (!range.contains(theta)) continue;
      CHECK_RELATIVE(saturation_pressure(pair_of(vapour), theta).value(), real.at(column)[row], bound);
    }
  }
}

TEST_F(EquilibriumTest, any_state_relaxes_to_equal_gibbs_energies_or_a_stable_phase) {
  Dice dice(15);
  int mixed = 0;
  int pure = 0;
  for (const Material& vapour : materials()) {
    for (int i = 0; i < 4000 && !vapour.liquid.empty(); ++i) {
      const bool first = i % 2 == 0;
      const Mixture mixture = pair_of(vapour.fluid.name, first);
      const double theta = dice.uniform(vapour.fitted.low, vapour.fitted.high);
      const double boiling = saturation_pressure(mixture, theta).value();
      const double trace = dice.log_uniform(1e-14, 1);
      const double y = std::array{0.0, 1.0, trace, 1 - trace, dice.uniform(0, 1)}[dice.below(5)];
      const double p =
          y == 0 && i % 3 == 0 ? -dice.log_uniform(1e3, 5e7) : boiling * dice.log_uniform(0.02, 10);
      const Conserved<double> before =
          to_conserved(mixture, {first ? y : 1 - y, first ? 1 - y : y, p, dice.uniform(-50, 50), theta});
      const Conserved<double> after = relaxed(mixture, before, 1.0, 1);
      const Node<double> node = closure(mixture, after);
      ASSERT_TRUE(is_physical(node) && after.momentum == before.momentum && after.energy == before.energy);
      CHECK_NEAR(node.rho / (before.rho1 + before.rho2), 1, 5e-16);
      ASSERT_TRUE(entropy(mixture, node) >= entropy(mixture, closure(mixture, before)) - 1e-9);

      // As a part of the pressure, whose rounding in a liquid is 10⁻¹⁵ of p*.
      const double drive =
          (gibbs(mixture.liquid(), node.p, node.theta) - gibbs(mixture.vapour(), node.p, node.theta)) /
          (mixture.vapour().R * node.theta);
      const double rounding = 1e-8 + 1e-15 * mixture.liquid().p_inf / std::abs(node.p);
      if ((first ? after.rho1 : after.rho2) > 0) {
        ASSERT_TRUE(drive > -rounding) << drive;
      }
      if ((first ? after.rho2 : after.rho1) > 0) {
        ASSERT_TRUE(drive < rounding) << drive;
      }
      ++(after.rho1 > 0 && after.rho2 > 0 ? mixed : pure);
      CHECK_NEAR(relaxed(mixture, after, 1.0, 1).rho1 / node.rho, after.rho1 / node.rho, 1e-14);
    }
  }
  ASSERT_TRUE(mixed > 4000 && pure > 1000);
}

TEST_F(EquilibriumTest, vapour_that_may_not_condense_keeps_its_bits) {
  Mixture mixture = pair_of("water vapour");
  const Conserved<double> cold = to_conserved(mixture, {0.3, 0.7, 1e5, 0, 350});
  const Conserved<double> hot = to_conserved(mixture, {0.3, 0.7, 1e5, 0, 390});
  const Conserved<double> boiled = relaxed(mixture, hot, 1.0, 1);
  ASSERT_TRUE(relaxed(mixture, cold, 1.0, 1).rho1 < cold.rho1 && boiled.rho1 > hot.rho1);
  mixture.change.condensation = false;
  ASSERT_TRUE(relaxed(mixture, cold, 1.0, 1) == cold && relaxed(mixture, hot, 1.0, 1) == boiled);
}

TEST_F(EquilibriumTest, the_equilibrium_sound_speed_is_that_of_a_slow_compression) {
  for (const char* name : {"water vapour", "NASG steam", "CO2 vapour"}) {
    const Mixture mixture = pair_of(name);
    const double theta = name[0] == 'C' ? 280 : 400;
    for (const double alpha : {0.05, 0.5, 0.999}) {
      const Node<double> node =
          node_at_fraction(mixture, alpha, saturation_pressure(mixture, theta).value(), theta);
      const auto pressure = [&](double squeeze) {  // dε = −p dv
        const double f = 1 + squeeze;
        return closure(mixture, relaxed(mixture,
                                        Conserved<double>{f * node.rho1, f * node.rho2, 0,
                                                          f * node.energy + squeeze * node.p},
                                        1.0, 1))
            .p;
      };
      const double speed = std::sqrt((pressure(1e-3) - pressure(-1e-3)) / (2e-3 * node.rho));
      CHECK_NEAR(equilibrium_sound_speed(mixture, node) / speed, 1, 1e-3);
      ASSERT_TRUE(speed < std::sqrt(node.cs2));
    }
  }
}

TEST_F(EquilibriumTest, a_covolume_enters_the_closure_and_the_sound_speed) {
  const Mixture mixture = pair_of("NASG steam");
  const Phase& water = mixture.second;
  Dice dice(3);
  for (int i = 0; i < 200; ++i) {
    const double y = i % 4 == 0 ? 0 : dice.log_uniform(1e-6, 1);
    const Primitive state{y, 1 - y, dice.log_uniform(1e4, 1e9), 0, dice.uniform(300, 500)};
    const Node<double> node = node_of(mixture, state);
    CHECK_NEAR(node.p, state.p, 1e-9 * state.p + 1e-5);
    CHECK_NEAR(node.theta, state.theta, 1e-9);
    CHECK_NEAR(alpha1(mixture, node) + alpha2(mixture, node), 1, 1e-12);
    const Node<double> back = inverse_closure<1, double>(mixture, node.rho1, node.rho2, 0.0, node.p);
    CHECK_NEAR(back.rho_eps, node.rho_eps, 1e-4);
    CHECK_NEAR(back.cs2 / node.cs2, 1, 1e-7);
    const Primitive dense = primitive_of(
        mixture, state.p, 0, {{alpha1(mixture, node), alpha2(mixture, node)}, true, node.rho, true});
    CHECK_NEAR(dense.theta, state.theta, 1e-5);
    if (y > 0) continue;
    // Le Métayer and Saurel (2016): c² = γ v² (p + p*) / (v − b)
    const double v = water.b + water.R * state.theta / (state.p + water.p_inf);
    CHECK_NEAR(node.cs2 / (water.cp / water.cv * v * v * (state.p + water.p_inf) / (v - water.b)), 1, 1e-12);
    CHECK_NEAR(sound_speeds(mixture, node).wood / std::sqrt(node.cs2), 1, 1e-12);
  }
  ASSERT_TRUE(!is_admissible(closure(mixture, Conserved<double>{1, 1600, 0, 1e9})));
}

TEST_F(EquilibriumTest, a_shock_with_a_covolume_conserves_all) {
  const RiemannSolution exact =
      solve_riemann(pair_of("NASG steam"), {0, 1, 1e9, 0, 450}, {1e-4, 1 - 1e-4, 1e5, 0, 350});
  const auto through = [speed = exact.right.head()](const Node<double>& node) {
    const double j = node.rho * (node.u - speed);
    return std::array{j, j * node.u + node.p, j * node.energy / node.rho + node.p * node.u};
  };
  for (const std::size_t k : {0, 1, 2}) {
    CHECK_NEAR(through(exact.right.behind())[k] / through(exact.right.ahead())[k], 1, 1e-9);
  }
}

TEST_F(EquilibriumTest, fluids_that_are_no_pair_are_refused_with_the_reason) {
  const auto says = [](const Case& setup, const char* words) {
    return refusal_of(setup).find(words) != std::string::npos;
  };
  const auto boiling = [](const char* preset) {
    Case setup = case_with(preset);
    setup.phase_change.emplace();
    return setup;
  };
  ASSERT_TRUE(says(boiling("A"), "are no pair") && says(boiling("bubble"), "are no pair") &&
              says(boiling("sod"), "two fluids"));
  Case setup = boiling("C");
  ASSERT_EQ(refusal_of(setup), "");
  setup.fluids[1] = material("water");
  ASSERT_TRUE(says(setup, "water near boiling"));
  setup = boiling("C");
  setup.fluids[0].s0 = 0;
  ASSERT_TRUE(says(setup, "-23400"));
  setup.fluids[0].s0 = 1e5;
  setup.fluids[0].e0 = -1e9;
  ASSERT_TRUE(says(setup, "no saturation curve"));
  setup = boiling("C");
  setup.phase_change = {-1};
  ASSERT_TRUE(says(setup, "phase_change.time"));
  ASSERT_TRUE(says(case_with("flashing-pipe", {"regions.0.rho=1600"}), "covolume"));
  ASSERT_TRUE(says(case_with("flashing-pipe", {"regions.1.p=1e12"}), "no boiling point"));
}

TEST_F(EquilibriumTest, files_keep_it_and_format_1_is_as_it_was) {
  const Case pipe = case_with("flashing-pipe", {"phase_change.time=1e-4", "phase_change.condensation=off"});
  ASSERT_TRUE(parse_case(to_json(pipe)) == pipe && pipe.phase_change == (PhaseChange{1e-4, false}));
  CHECK_NEAR(node_of(pipe.mixture(), region_state(pipe, 1)).theta, 372.76, 0.5);

  Case old = parse_case(
      replaced("{'format': 1, 'fluids': ['water vapour', 'water near boiling'], 't_final': 1e-3, "
               "'domain': {'left': 0, 'right': 1}, 'regions': [{'p': 1e5, 'theta': 380, 'y1': 0.5}]}",
               "'", "\""));
  ASSERT_TRUE(to_json(old).find("\"format\": 1") != std::string::npos);
  const Node<double> node = node_of(old.mixture(), region_state(old, 0));
  ASSERT_EQ(entropy(case_with("C").mixture(), node), entropy(old.mixture(), node));
  apply_setting(old, "phase_change=on");
  ASSERT_EQ(old.fluids[0].s0, -23400.0);
}

}  // namespace mixtube::test
