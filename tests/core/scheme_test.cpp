#include "core/run/run.h"
#include "core/scheme/kernel.h"
#include "core/support/range.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"

namespace mixtube::test {

class SchemeTest : public testing::Test {
 protected:
  using NamedCases = std::vector<std::pair<std::string, Case>>;

  static NamedCases regularized_cases() {
    NamedCases all;
    for (const char* name : {"A", "B", "C", "F", "G"}) all.emplace_back(name, case_with(name, {"N=101"}));
    all.emplace_back("B, QHD, past the ends", case_with("B", {"N=101", "method=qhd", "t_final=0.04"}));
    all.emplace_back("A, matched", case_with("A", {"N=101", "method=matched"}));
    all.emplace_back("D, upwind, i_tau", case_with("D", {"N=101", "upwind=0.5", "i_tau=1"}));
    return all;
  }

  static NamedCases cases() {
    NamedCases all = regularized_cases();
    all.emplace_back("B, HLLC", case_with("B", {"N=101", "method=hllc"}));
    all.emplace_back("A, MUSCL", case_with("A", {"N=101", "method=muscl"}));
    return all;
  }

  static Case heated(const std::string& method) {
    Case setup = case_with("B", {"N=60", "method=" + method});
    setup.regions[0].heat.number = 3e9;
    setup.regions[1].heat.number = -1e9;
    return setup;
  }

  static Conserved<double> inner_total(const Solver& solver) {
    Conserved<double> total{};
    for (std::size_t i = 1; i + 1 < solver.state().size(); ++i) total = total + solver.state()[i];
    return solver.setup().mesh().h() * total;
  }

  template <bool Qgd>
  static void check_internal_energy_balance() {
    const Case setup = heated(Qgd ? "qgd" : "qhd");
    const double h = setup.mesh().h();
    const HeatSource heat(setup);
    const Regularization with = regularization_of(setup.scheme);
    Solver solver(setup);
    for (int i = 0; i < 40; ++i) solver.step();
    const State before = solver.state();
    solver.step();
    const double dt = solver.progress().dt;

    struct Terms {
      double V, carried, q, work;
    };
    const auto terms_left_of = [&](std::size_t i) {
      const Node<double> l = closure(setup.mixture(), before[i - 1]);
      const Node<double> r = closure(setup.mixture(), before[i]);
      const double tau =
          (relaxation(with, std::sqrt(l.cs2), l.u) + relaxation(with, std::sqrt(r.cs2), r.u)) / 2;
      const double h_heat = h * heat.faces[i];
      const Face<double> face = flux_regularized<Qgd>(with, l, r, tau, &h_heat);
      const double V = (face.flux.rho1 + face.flux.rho2) / ((l.rho + r.rho) / 2);
      const double w = (l.u + r.u) / 2 - V;
      return Terms{V, (l.rho_eps + r.rho_eps) / 2 * V, face.q,
                   (face.stress * (r.u - l.u) + w * (r.p - l.p)) / h + heat.faces[i]};
    };
    for (std::size_t i = 1; i + 1 < before.size(); ++i) {
      const Node<double> old_node = closure(setup.mixture(), before[i]);
      const Node<double> new_node = closure(setup.mixture(), solver.state()[i]);
      const Terms l = terms_left_of(i);
      const Terms r = terms_left_of(i + 1);
      const double change = (new_node.rho_eps - old_node.rho_eps) / dt +
                            new_node.rho * std::pow(new_node.u - old_node.u, 2) / (2 * dt) +
                            (r.carried - l.carried) / h;
      const double sources = -(r.q - l.q) / h - old_node.p * (r.V - l.V) / h + (l.work + r.work) / 2;
      CHECK_NEAR(change, sources, 1e-14 * old_node.rho_eps / dt);
    }
  }
};

TEST_F(SchemeTest, conserves) {
  for (const auto& [name, setup] : cases()) {
    SCOPED_TRACE(name);
    Solver solver(setup);
    const Conserved<double> start = inner_total(solver);
    finish(solver);
    ASSERT_TRUE(!solver.progress().breakdown);
    const Conserved<double> end =
        inner_total(solver) - solver.progress().through_left + solver.progress().through_right;
    CHECK_RELATIVE(end.rho1, start.rho1, 1e-13);
    CHECK_RELATIVE(end.rho2, start.rho2, 1e-13);
    CHECK_NEAR(end.momentum, 0, 1e-12 * solver.progress().through_left.momentum);
    CHECK_RELATIVE(end.energy, start.energy, 1e-13);
  }
}

TEST_F(SchemeTest, is_mirror_symmetric) {
  for (const auto& [name, setup] : cases()) {  // with 101 intervals no node lies on the border
    SCOPED_TRACE(name);
    Case mirrored = setup;
    std::swap(mirrored.regions[0], mirrored.regions[1]);
    mirrored.regions[0].until = -setup.regions[0].until;
    const Profile one = run(setup).profile;
    const Profile other = run(mirrored).profile;
    for (const Field field : primary_fields) {
      const double size = range_of(one[field]).magnitude();
      for (std::size_t i = 0; i <= 101; ++i) {
        CHECK_NEAR(other[field][101 - i], (field == Field::u ? -1 : 1) * one[field][i], 1e-10 * size);
      }
    }
  }
}

TEST_F(SchemeTest, skipping_still_stretches_changes_no_bit) {
  for (auto& [name, setup] : regularized_cases()) {
    SCOPED_TRACE(name);
    setup.regions[0].u.number = 3;
    for (const int N : {101, 103, 104, 105, 400}) {
      Solver skipping(with_mesh(setup, N));
      Solver sweeping(with_mesh(setup, N));
      while (skipping.running()) {
        skipping.step();
        sweeping.restore(Checkpoint(sweeping.checkpoint()));  // the step after a restore sweeps every node
        sweeping.step();
        ASSERT_TRUE(skipping.state() == sweeping.state());
      }
    }
  }
}

TEST_F(SchemeTest, heat_and_safe_steps_follow_the_scalar_formulas_on_every_instruction_set) {
  Case setup = heated("qgd");
  setup.scheme.safe_step = true;
  setup.scheme.beta = 1;  // so that the diffusion sets the step
  const double h = setup.mesh().h();
  const HeatSource heat(setup);
  const Regularization with = regularization_of(setup.scheme);
  for (const InstructionSet& set : instruction_sets()) {
    Solver solver(setup, {.instruction_set = std::string(set.name)});
    for (int i = 0; i < 20; ++i) solver.step();
    const State before = solver.state();
    solver.step();
    std::vector<Conserved<double>> fluxes;
    double diffusion = 0;
    for (std::size_t i = 1; i < before.size(); ++i) {
      const Node<double> l = closure(setup.mixture(), before[i - 1]);
      const Node<double> r = closure(setup.mixture(), before[i]);
      const double tau =
          (relaxation(with, std::sqrt(l.cs2), l.u) + relaxation(with, std::sqrt(r.cs2), r.u)) / 2;
      const double h_heat = h * heat.faces[i];
      const Face<double> face = flux_regularized<true>(with, l, r, tau, &h_heat);
      fluxes.push_back(face.flux);
      diffusion = std::max(diffusion, diffusion_speed(face, l, r, tau, 2.8));
    }
    const double dt = solver.progress().dt;
    CHECK_RELATIVE(dt, 0.4 * h / diffusion, 1e-12);
    for (std::size_t i = 1; i < fluxes.size(); ++i) {
      const Conserved<double> plain = before[i] - dt / h * (fluxes[i] - fluxes[i - 1]);
      CHECK_RELATIVE(solver.state()[i].energy, plain.energy + dt * heat.nodes[i], 1e-13);
      CHECK_NEAR(solver.state()[i].momentum, plain.momentum, 1e-9);
    }
  }
}

TEST_F(SchemeTest, internal_energy_balances) {
  check_internal_energy_balance<true>();
  check_internal_energy_balance<false>();
}

TEST_F(SchemeTest, heat_enters_the_qgd_stress_and_heat_flux) {
  const Mixture mixture = case_with("B").mixture();
  const Node<double> node = node_of(mixture, {0.3, 0.7, 1e6, 40, 300});
  const double tau = 0.01;
  const double h_heat = 1e6;
  const Face<double> face = flux_regularized<true>(regularization_of({}), node, node, tau, &h_heat);
  CHECK_RELATIVE(face.stress, -tau * node.cs2 * h_heat / (node.cp * node.theta), 1e-14);
  CHECK_RELATIVE(face.q, tau * h_heat * node.u, 1e-14);
  ASSERT_EQ(flux_regularized<false>(regularization_of({}), node, node, tau, &h_heat).stress, 0.0);
}

TEST_F(SchemeTest, a_node_on_a_border_takes_the_left_state) {
  const Solver solver(case_with("A"));
  ASSERT_TRUE(solver.state()[150] == solver.state()[0]);
  ASSERT_TRUE(solver.state()[151] == solver.state()[300]);
}

TEST_F(SchemeTest, open_ends_copy_their_neighbours_at_any_mesh_size) {
  for (const int N : {4, 6, 7, 8, 9, 127, 128, 129, 256}) {
    Solver solver(with_mesh(case_with("C", {"t_final=2e-3"}), N));
    finish(solver);
    ASSERT_TRUE(!solver.progress().breakdown);
    ASSERT_TRUE(solver.state()[0] == solver.state()[1] && solver.state()[N] == solver.state()[N - 1]);
    ASSERT_TRUE(solver.state()[N].momentum > 0);
  }
}

TEST_F(SchemeTest, a_breakdown_keeps_the_last_good_state) {
  Solver solver(case_with("G", {"upwind=0"}));
  finish(solver);
  const Breakdown breakdown = solver.progress().breakdown.value();
  ASSERT_EQ(breakdown.step, 23);
  ASSERT_EQ(solver.progress().steps, 22);
  ASSERT_EQ(breakdown.quantity(), "d");
  CHECK_NEAR(breakdown.x, 10, 0.2);
  for (std::size_t i = 0; i < solver.state().size(); ++i) {
    ASSERT_TRUE(is_admissible(closure(solver.setup().mixture(), solver.state()[i])));
  }
}

TEST_F(SchemeTest, a_collapsing_time_step_is_a_breakdown) {
  Case setup = case_with("D", {"N=8", "method=qhd", "t_final=1"});
  setup.regions.pop_back();
  setup.regions[0].heat.number = 1e22;  // the sound speed soars
  const RunResult result = run(setup, {.step_budget = 1'000'000});
  ASSERT_EQ(result.status, RunStatus::breakdown);
  ASSERT_EQ(result.progress.breakdown->quantity(), "dt");
}

TEST_F(SchemeTest, a_negative_fraction_is_reported) {
  const RunResult result = run(case_with("A"));
  CHECK_NEAR(result.progress.least_y, -0.023, 0.001);
  CHECK_CONTAINS(run_warnings(case_with("A"), result.progress).at(0), "negative");
  ASSERT_TRUE(run_warnings(case_with("G"), run(case_with("G")).progress).empty());
}

}  // namespace mixtube::test
