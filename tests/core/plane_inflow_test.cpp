#include "core/study/history.h"
#include "tests/support/checks.h"
#include "tests/support/planes.h"

namespace mixtube::test {

/// A plane counts what crosses its boundaries, and the forces of its walls and obstacles.
class PlaneInflowTest : public testing::Test {
 protected:
  /// The blast lies off centre, so that no balance closes by symmetry alone.
  static Case uneven_blast(std::vector<std::string> settings, const std::string& method, const char* mesh) {
    settings.insert(settings.begin(),
                    {"shapes.0.circle.x=0.2", "shapes.0.circle.y=0.3", "shapes.0.u=90", method, mesh});
    return blast_in_a_box(settings);
  }
};

TEST_F(PlaneInflowTest, every_balance_closes_to_rounding) {
  const std::vector<std::vector<std::string>> variants{
      {},
      {"boundaries.right=open", "boundaries.top=open", "fluids.0.mu=2", "fluids.1.kappa=900"},
      {"boundaries.left=inflow", "boundaries.bottom=inflow", "boundaries.top=open",
       "shapes.0.Q=1e8 * (1 + x)"},
      {"boundaries.left=periodic", "boundaries.right=periodic", "boundaries.top=open"},
      {"shapes.1.where=x > 0.7 and y > 0.2 or y < -0.8 and x < 0", "boundaries.right=open"},
      {"domain.bottom=0", "geometry=axisymmetric", "boundaries.top=open", "boundaries.right=open",
       "fluids.0.mu=2"}};
  for (const std::string& method : plane_methods) {
    for (std::size_t k = 0; k < variants.size(); ++k) {
      const Balances balances =
          record_balances(uneven_blast(variants[k], method, k % 2 == 0 ? "N=16" : "N=19"));
      ASSERT_EQ(balances.times.size(), 121U);
      ASSERT_TRUE(std::abs(balances.change.back()[2]) > 1e-4 * balances.scale[2]);
      for (std::size_t amount = 0; amount < 4; ++amount) {
        CHECK_NEAR(balances.net.back()[amount], 0, 1e-13 * balances.scale[amount]);
      }
      ASSERT_EQ(balances.net_momentum_y.empty(), k + 1 == variants.size());
      for (const double net : balances.net_momentum_y) CHECK_NEAR(net, 0, 1e-13 * balances.scale[2]);
    }
  }
}

/// Gravity's impulse is known only to the order of the scheme, so the momentum's balance closes as h falls.
TEST_F(PlaneInflowTest, gravity_keeps_the_energy_and_nearly_the_momentum) {
  const std::vector<std::string> falling{"gravity.x=1e4", "gravity.y=-2e4", "boundaries.left=periodic",
                                         "boundaries.right=periodic", "boundaries.top=open"};
  for (const char* method : {"method=matched", "method=muscl"}) {
    for (const char* mesh : {"N=16", "N=27"}) {
      const Balances balances = record_balances(uneven_blast(falling, method, mesh));
      CHECK_NEAR(balances.net.back()[3], 0, 1e-13 * balances.scale[3]);
      const double impulse = 2e4 * 0.002 * (balances.scale[0] + balances.scale[1]);
      CHECK_NEAR(balances.net.back()[2], 0, 0.02 * impulse);
      CHECK_NEAR(balances.net_momentum_y.back(), 0, 0.02 * impulse);
    }
  }
}

TEST_F(PlaneInflowTest, a_uniform_stream_brings_in_what_it_carries_out_and_a_wall_gives_its_pressure) {
  const Case stream = case_of(
      "'fluids': [{'gamma': 1.4, 'cv': 1}], 'domain': {'left': 0, 'right': 1, 'bottom': 0, 'top': 0.25},"
      "'regions': [{'until': 0.5, 'p': 3, 'rho': 2, 'u': 4}, {'p': 1, 'rho': 1}], 't_final': 0.01,"
      "'boundaries': {'left': 'inflow', 'right': 'wall', 'bottom': 'wall', 'top': 'wall'},"
      "'scheme': {'method': 'hllc', 'N': 40}");
  const Inflow inflow = run(stream, {.solver = {.counts_inflow = true}}).progress.inflow;
  constexpr double area_time = 0.25 * 0.01;
  CHECK_RELATIVE(inflow.amounts.rho1, 2 * 4 * area_time, 1e-13);
  CHECK_RELATIVE(inflow.amounts.momentum.n, (2 * 4 * 4 + 3 - 1) * area_time, 1e-13);
  CHECK_RELATIVE(inflow.amounts.energy, 4 * (3.5 * 3 + 0.5 * 2 * 4 * 4) * area_time, 1e-13);
}

TEST_F(PlaneInflowTest, the_count_does_not_depend_on_the_threads) {
  const Case setup = blast_in_a_box({"N=130", "domain.bottom=0.2", "domain.top=0.7", "boundaries.top=open"});
  const auto counted = [&](int threads) {
    return run(setup, {.solver = {.threads = threads, .counts_inflow = true}, .step_budget = 4})
        .progress.inflow.amounts;
  };
  ASSERT_TRUE(counted(1).momentum.t != 0 && counted(1) == counted(3));
}

}  // namespace mixtube::test
