#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/io/case_file.h"
#include "core/io/presets.h"
#include "core/io/settings.h"
#include "core/model/closure.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"

namespace mixtube::test {

class CaseFileTest : public testing::Test {
 protected:
  /// Test B with a value put at a JSON pointer, or with that key removed.
  static std::string changed(const std::string& pointer, const std::string& value) {
    nlohmann::json json = nlohmann::json::parse(to_json(load_case("B")));
    const nlohmann::json::json_pointer place(pointer);
    if (value.empty()) {
      json[place.parent_pointer()].erase(place.back());
    } else {
      json[place] = nlohmann::json::parse(value);
    }
    return json.dump(1);
  }
};

TEST_F(CaseFileTest, presets_describe_themselves_and_round_trip) {
  ASSERT_TRUE(presets().size() >= 7);
  for (const Preset& preset : presets()) {
    ASSERT_TRUE(!preset.setup.title.empty() && !preset.setup.description.empty());
    ASSERT_TRUE(parse_case(to_json(preset.setup)) == preset.setup);
  }
  ASSERT_EQ(find_preset("g"), find_preset("G"));
}

TEST_F(CaseFileTest, every_number_round_trips_exactly) {
  Dice dice(3);
  for (int i = 0; i < 200; ++i) {
    Case setup = load_case("B");
    setup.regions[0].p.number = dice.log_uniform(1e3, 1e9);
    setup.regions[0].until = dice.uniform(-4, 4);
    setup.scheme.a = dice.log_uniform(0.01, 10);
    ASSERT_TRUE(parse_case(to_json(setup)) == setup);
  }
}

TEST_F(CaseFileTest, format_1_opens_whole) {
  const Case setup = read_case(stored_path("formats/case-1.json"));
  ASSERT_EQ(setup.title, "Format 1");
  ASSERT_EQ(setup.fluids.at(1).e0, -1167e3);
  ASSERT_EQ(setup.regions.at(1).thermal_kind, Thermal::rho);
  ASSERT_EQ(setup.regions.at(1).fraction_kind, Fraction::y2);
  ASSERT_EQ(setup.regions.at(0).heat.number, 1e5);
  ASSERT_TRUE(setup.scheme == (Scheme{Method::qhd, 120, 0.7, 0.15, 0.5, 0.25, 1, 0.5, false, 0.6}));
  ASSERT_EQ(setup.volume_fraction, 2);
  ASSERT_EQ(setup.fine_N, 600);
}

TEST_F(CaseFileTest, format_2_has_other_defaults_and_is_written_only_where_it_is_needed) {
  Case setup = parse_case(
      replaced(whole_file(stored_path("interfaces/water-at-rest.json")), "\"format\": 1", "\"format\": 2"));
  ASSERT_TRUE(setup.scheme == (Scheme{.method = Method::matched, .beta = 0.3}));
  CHECK_CONTAINS(to_json(setup), "\"format\": 2");
  ASSERT_TRUE(parse_case(to_json(setup)) == setup);
  setup.scheme.method = Method::muscl;
  CHECK_CONTAINS(to_json(setup), "\"format\": 1");
  ASSERT_TRUE(parse_case(to_json(setup)) == setup);
}

TEST_F(CaseFileTest, format_2_opens_whole) {
  const Case setup = read_case(stored_path("formats/case-2.json"));
  ASSERT_TRUE(setup.scheme == (Scheme{.method = Method::matched, .N = 150, .a = 0.6, .beta = 0.3}));
  ASSERT_EQ(setup.regions.size(), 3U);
  ASSERT_TRUE(setup.geometry == Geometry::cylindrical && setup.gravity == -9.81 &&
              setup.left_end == End::wall && setup.right_end == End::inflow);
  ASSERT_TRUE(setup.fluids[0] == (Fluid{"air", 1.4, 717.5, 0, 0, 1.8e-5, 1e-5, 0.026}));
  ASSERT_TRUE(setup.probes == (std::vector<Probe>{{"near", 0.2}, {"probe2", 0.7}}));

  const Case boiling = read_case(stored_path("formats/case-2-boiling.json"));
  ASSERT_TRUE(boiling.phase_change == (PhaseChange{1e-5, false}) && boiling.regions[1].saturated);
  ASSERT_TRUE(boiling.fluids[0].s0 == 14317 && boiling.fluids[1].s0 == 1 && boiling.fluids[1].b == 6.61e-4);
}

TEST_F(CaseFileTest, a_missing_scheme_takes_the_defaults) {
  ASSERT_TRUE(parse_case(changed("/scheme", "")).scheme ==
              (Scheme{Method::qgd, 400, 0.5, 0.1, 1, 1, 0, 0, false, 0.8}));
}

TEST_F(CaseFileTest, every_way_to_give_a_state_agrees) {
  const Case by_theta = load_case("B");
  const Node<double> node = closure(by_theta.mixture(), Solver(by_theta).state()[0]);
  const double fractions[] = {0.25, 0.75, node.rho1 / node.rho, node.rho2 / node.rho};
  for (std::size_t kind = 0; kind < fraction_keys.size(); ++kind) {
    Case setup = by_theta;
    setup.regions[0].thermal_kind = Thermal::rho;
    setup.regions[0].thermal.number = node.rho;
    setup.regions[0].fraction_kind = static_cast<Fraction>(kind);
    setup.regions[0].fraction.number = fractions[kind];
    const Conserved<double> state = Solver(setup).state()[0];
    CHECK_RELATIVE(state.rho1, node.rho1, 1e-13);
    CHECK_RELATIVE(state.energy, node.energy, 1e-13);
  }
}

TEST_F(CaseFileTest, refuses) {
  struct Fault {
    const char *pointer, *value, *message;
  };
  const Fault faults[] = {
      {"/format", "5", "upgrade"},
      {"/temperatures", "\"separate\"", "needs a shared temperature"},
      {"/format", "", "format: is missing"},
      {"/t_final", "0", "t_final: must be above 0"},
      {"/t_final", "1e30", "steps, over the limit"},
      {"/title", "7", "title: must be text"},
      {"/fluids", "[]", "fluids: must list one fluid or two"},
      {"/fluids/0/gamma", "1", "fluids[0].gamma: must be above 1, not 1"},
      {"/fluids/1/cv", "-1", "fluids[1].cv: must be above 0"},
      {"/domain/right", "-5", "domain.right: must be above"},
      {"/regions/0/theta", "0", "regions[0].theta: must be above 0"},
      {"/regions/0/theta", "", "needs one of theta or rho"},
      {"/regions/0/rho", "1", "gives both theta and rho"},
      {"/regions/1/alpha1", "1.5", "regions[1].alpha1: must be from 0 to 1"},
      {"/regions/1/p", "0", "regions[1].p: must be above 0"},
      {"/regions/1/p", "1e300", "too extreme"},
      {"/regions/0/until", "7", "regions[0].until: must be between -5 and 5"},
      {"/regions/0/until", "", "regions[0].until: is missing"},
      {"/regions/0/thetta", "1", "unknown key \"thetta\". Did you mean \"theta\"?"},
      {"/scheme/N", "3", "scheme.N: must be a whole number from 4 to 1000000"},
      {"/scheme/N", "100.5", "scheme.N: must be a whole number"},
      {"/scheme/a", "null", "scheme.a: must be a number, not null"},
      {"/scheme/method", "\"weno\"", "Allowed: qgd, qhd, hllc, muscl, matched or lagrange"},
      {"/view/volume_fraction", "3", "view.volume_fraction: must be a whole number from 1 to 2"},
      {"/scheme/safe_step", "2", "scheme.safe_step: must be true or false"},
      {"/boundaries/left", "\"periodic\"", "boundaries: one of left and right alone is periodic"},
      {"/fluids/0", "\"aire\"", "fluids[0]: unknown material \"aire\". Did you mean \"air\"?"},
      {"/regions/0/p", "\"1e5 * (x\"", "regions[0].p: \"1e5 * (x\" is neither a number nor a valid formula"},
      {"/regions/0/p", "\"1e5 * y\"", "neither a number nor a valid formula"},
      {"/regions/0/p", "\"2,5\"", "write a decimal point"},
      {"/regions/0/u", "\"x = 0 ? 1 : 2\"", "write =="},
      {"/regions/0/u", "\"1 / x\"", "regions[0].u: the formula is not finite at x = 0"},
      {"/regions/0/Q", "\"sqrt(x)\"", "regions[0].Q: the formula is not finite"},
      {"/regions/1/alpha1", "\"x / 4\"", "must be from 0 to 1, not 1.005"}};
  for (const Fault& fault : faults) {
    SCOPED_TRACE(fmt::format("{}={}", fault.pointer, fault.value));
    CHECK_CONTAINS(refusal([&] { parse_case(changed(fault.pointer, fault.value)); }), fault.message);
  }
}

TEST_F(CaseFileTest, settings_are_checked) {
  Case setup = load_case("B");
  CHECK_CONTAINS(refusal([&] { apply_setting(setup, "betta=1"); }), "Did you mean \"beta\"");
  CHECK_CONTAINS(refusal([&] { apply_setting(setup, "a=nan"); }), "above 0");
  CHECK_CONTAINS(refusal([&] { apply_setting(setup, "a"); }), "KEY=VALUE");
  ASSERT_TRUE(setup == load_case("B"));
}

}  // namespace mixtube::test
