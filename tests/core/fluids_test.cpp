#include <fmt/core.h>

#include "core/case/fluid_report.h"
#include "core/case/materials.h"
#include "core/edit/edits.h"
#include "core/io/presets.h"
#include "core/io/settings.h"
#include "core/support/text.h"
#include "core/support/units.h"
#include "tests/support/checks.h"
#include "tests/support/planes.h"

namespace mixtube::test {

// The library of fluids, and what is reported of them.

TEST(FluidsTest, the_water_of_new_cases_is_real_water_at_room_conditions) {
  const Fluid water = new_case().fluids.at(1);
  const FluidState state = fluid_state(water, 101325, 293.15).value();
  CHECK_NEAR(state.rho, 998, 0.01);
  CHECK_NEAR(state.cs, 1482, 0.01);
  CHECK_RELATIVE(water.cp(), 4184, 1e-3);
}

TEST(FluidsTest, the_older_waters_keep_their_values) {
  ASSERT_TRUE(material("water") == (Fluid{"water", 2.8, 1495, 8.5e8}));
  CHECK_NEAR(fluid_state(material("water"), 101325, 293.15).value().rho, 1078, 0.5);
  CHECK_NEAR(fluid_state(material("water near boiling"), 1e5, 354.728).value().rho, 1150, 0.5);
}

TEST(FluidsTest, a_new_case_runs_with_every_method_filling_and_geometry) {
  const auto finishes = [](Case setup) {
    setup.scheme.N = setup.is_plane ? 40 : 100;
    setup.t_final = suggested_t_final(setup);
    return run(setup).status == RunStatus::finished;
  };
  for (const std::string_view key : method_keys) {
    Case setup = new_case();
    apply_setting(setup, "method=" + std::string(key));
    ASSERT_TRUE(finishes(setup)) << key;
  }
  for (const char* setting :
       {"geometry=cylindrical", "geometry=spherical", "dimensions=2", "regions.0.shock=1.5"}) {
    Case setup = new_case();
    apply_setting(setup, setting);
    ASSERT_TRUE(finishes(setup)) << setting;
  }
  for (int fillings = 0; fillings < 9; ++fillings) {
    Case setup = new_case();
    fill_region(setup, 0, fillings / 3);
    fill_region(setup, 1, fillings % 3);
    ASSERT_TRUE(finishes(setup));
  }
}

TEST(FluidsTest, a_report_has_the_parts_state_and_the_nearest_check) {
  const Case setup = case_with("co2-pipe", {"regions.0.p=11.27e6", "regions.0.theta=281.89"});
  const FluidReport liquid = report_fluid(setup, 1, 0);
  CHECK_RELATIVE(liquid.state.value().rho, region_level(setup, 0, Field::rho), 1e-12);
  CHECK_RELATIVE(liquid.state.value().cs, region_level(setup, 0, Field::cs), 1e-12);
  ASSERT_EQ(liquid.values, "905.6 kg/m³, 441.1 m/s at 11.3 MPa, 282 K");
  ASSERT_EQ(liquid.fit, "Fitted for boiling near 283 K");
  ASSERT_EQ(liquid.errors, "ρ 3 % low, c 26 % low at 11.3 MPa, 282 K");
  CHECK_CONTAINS(report_fluid(setup, 0, 1).errors, "at 2.5 MPa, 280 K");
  ASSERT_EQ(report_fluid(case_with("wedge"), 0, 1).errors, "ρ and c within 0.5 % at 101 kPa, 293 K");
}

TEST(FluidsTest, a_report_claims_nothing_that_is_unknown) {
  const FluidReport own = report_fluid(case_with("sod"), 0, 0);
  ASSERT_TRUE(own.fit.ends_with("unknown accuracy") && own.errors.empty());
  const FluidReport pulled = report_fluid(case_with("A", {"regions.1.alpha1=0", "regions.1.p=-1e6"}), 0, 1);
  ASSERT_TRUE(!pulled.state && pulled.values.starts_with("It cannot exist"));
  const Case wedge = case_with("wedge");
  ASSERT_TRUE(!report_fluid(wedge, 0, 2).state && fluid_table(wedge).rows.size() == 2);
}

TEST(FluidsTest, every_preset_has_a_table) {
  for (const Preset& preset : presets()) {
    ASSERT_TRUE(fluid_table(preset.setup).rows.size() >=
                preset.setup.regions.size() * preset.setup.fluids.size())
        << preset.name;
  }
}

TEST(FluidsTest, the_manual_has_every_fit_and_check) {
  const std::string manual = whole_file(SOURCE_DIR "/docs/fluids.md");
  std::string missing;
  const auto expect = [&](const std::string& row) {
    if (manual.find(row) == std::string::npos) missing += row + '\n';
  };
  std::ptrdiff_t checks = 0;
  for (const Material& each : materials()) {
    expect(fmt::format("| `{}` | {} |", each.fluid.name, each.fitted_for));
    for (const FitCheck& check : fit_checks(each.fluid)) {
      ++checks;
      expect(fmt::format("| `{}` | {} | {} | {} | {} | {} | {} |", each.fluid.name,
                         format_quantity(check.fit.p, "Pa"), format_number(check.fit.theta, 5),
                         format_number(check.fit.rho, 5), describe_error(check.density_error()),
                         format_number(check.fit.cs), describe_error(check.sound_speed_error())));
    }
  }
  ASSERT_TRUE(missing.empty()) << "docs/fluids.md lacks these rows:\n" << missing;
  const std::string measured = whole_file(SOURCE_DIR "/resources/real-fluids.csv");
  ASSERT_EQ(checks, std::ranges::count(trimmed(measured), '\n'));
}

}  // namespace mixtube::test
