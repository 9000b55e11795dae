#include <fmt/core.h>

#include "core/run/run_history.h"
#include "tests/support/checks.h"
#include "tests/support/planes.h"

namespace mixtube::test {

/// A periodic tube has no special place and no special direction, whatever acts on its flow. A ghost cell
/// that lacks one of its original's values would give it one.
class SymmetryTest : public testing::TestWithParam<Method> {
 protected:
  static constexpr std::size_t N = 40;

  struct Physics {
    bool has_duct = false;
    bool has_sources = false;
    bool has_separate_temperatures = false;
  };

  /// Its formulas are in `place`, and its vectors are multiplied by `sign`.
  static Case ring(const Physics& physics, const std::string& place, int sign) {
    const auto wave = [&](double phase) { return fmt::format("sin(2 * pi * ({}) + {})", place, phase); };
    std::vector<std::string> settings{"method=" + name_in(method_keys, GetParam())};
    if (physics.has_duct) settings.push_back("duct.area=0.01 + 0.003 * " + wave(0.2));
    if (physics.has_separate_temperatures) settings.emplace_back("temperatures=separate");
    if (physics.has_sources) {
      settings.insert(settings.end(),
                      {"fluids.0.mu=0.3", "fluids.0.kappa=300", "regions.0.Q=1e8 * " + wave(0.4),
                       fmt::format("gravity.x={}", sign * 1e4)});
    }
    if (physics.has_duct && physics.has_sources) {
      settings.insert(settings.end(),
                      {"duct.friction=0.05", "duct.theta=400", "fluids.1.mu=0.1", "fluids.1.kappa=100"});
    }
    return case_of(
        fmt::format(
            "'fluids': ['air', 'helium'], 'domain': {{'left': 0, 'right': 1}}, 't_final': 4e-4,"
            "'boundaries': {{'left': 'periodic', 'right': 'periodic'}}, 'scheme': {{'N': {}}},"
            "'regions': [{{'p': '1e5 + 1e4 * {}', 'theta': '300 + 20 * {}', 'u': '{} * (60 + 10 * {})',"
            "'alpha1': '0.6 + 0.3 * {}'}}]",
            N, wave(0.3), wave(1), sign, wave(2), wave(0.7)),
        settings);
  }

  static void check(const Physics& physics) {
    const Profile plain = finished_profile(ring(physics, "x", 1));
    const Profile shifted = finished_profile(ring(physics, "x + 0.25", 1));
    const Profile mirrored = finished_profile(ring(physics, "1 - x", -1));
    for (const Field field : {Field::rho, Field::p, Field::u}) {
      const double rounding = 1e-11 * range_of(plain[field]).magnitude();
      for (std::size_t i = 0; i <= N; ++i) {
        CHECK_NEAR(shifted[field][i], plain[field][(i + N / 4) % N], rounding);
        CHECK_NEAR((field == Field::u ? -1 : 1) * mirrored[field][i], plain[field][N - i], rounding);
      }
    }
  }
};

TEST_P(SymmetryTest, a_periodic_flow_can_be_shifted_and_mirrored) {
  for (const bool has_duct : {false, true}) {
    for (const bool has_sources : {false, true}) {
      SCOPED_TRACE(fmt::format("duct: {}, sources: {}", has_duct, has_sources));
      check({has_duct, has_sources});
      if (info(GetParam()).has("cfl")) check({has_duct, has_sources, true});
    }
  }
}

TEST_P(SymmetryTest, a_periodic_duct_keeps_its_mass) {
  Case setup = ring({.has_duct = true}, "x", 1);
  setup.t_final *= 10;
  RunHistory history(setup);
  run(setup, {.on_state = [&](const Solver& solver) { history.add_row(solver); }});
  const Table table = history.table();
  const auto mass1 =
      static_cast<std::size_t>(std::ranges::find(table.header, "mass1") - table.header.begin());
  CHECK_RELATIVE(std::get<double>(table.rows.back().at(mass1)),
                 std::get<double>(table.rows.front().at(mass1)), 1e-13);
}

INSTANTIATE_TEST_SUITE_P(EveryMethod, SymmetryTest, every_method(), method_name);

}  // namespace mixtube::test
