#include "core/study/interface_check.h"

#include <fmt/format.h>

#include "core/case/interfaces.h"
#include "core/case/regions.h"
#include "core/support/units.h"

namespace mixtube {

InterfaceError interface_error(const Case& setup, int liquid, std::span<const double> pressure,
                               const Profile& reference) {
  const auto error_in = [&](int fluid) {
    std::vector<double> right;
    double sum = 0;
    for (std::size_t i = 0; i < pressure.size(); ++i) {
      if ((reference[Field::alpha1][i] > 0.5) != (fluid == 1)) continue;
      right.push_back(reference[Field::p][i]);
      sum += std::abs(pressure[i] - right.back());
    }
    if (right.empty()) return 0.0;
    const double mean = sum / static_cast<double>(right.size());
    // The gas of a bubble has one pressure throughout, so the range takes in those that the fluid started
    // with.
    const Mixture mixture = setup.shared_mixture();
    for (const Primitive& state : typical_initial_states(setup)) {
      if ((alpha1(mixture, node_of(mixture, state)) > 0.5) == (fluid == 1)) right.push_back(state.p);
    }
    return mean / field_scale(Field::p, right);
  };
  return {error_in(liquid), error_in(3 - liquid)};
}

std::optional<std::string> interface_warning(const Case& setup, std::span<const double> pressure,
                                             const StudyOptions& options) {
  const std::optional<int> liquid = liquid_at_interface(setup);
  if (!liquid || info(setup.scheme.method).moving_cells) return std::nullopt;
  const std::optional<Reference> reference = Reference::independent(setup, options);
  if (!reference) return std::nullopt;
  const Profile right = reference->on(setup.mesh(), options.stop);
  const InterfaceError error = interface_error(setup, *liquid, pressure, right);
  const char* fault =
      setup.has_separate_temperatures()
          ? "a fixed mesh smears the interface between liquid and gas"
          : "a fixed mesh smears the interface between liquid and gas, and gives both one temperature";
  if (error.worst() <= InterfaceError::large) {
    // A false cavity can be too narrow, beside the range of a liquid's pressure, to show in the mean.
    const double least = range_of(pressure).low;
    const double right_least = range_of(right[Field::p]).low;
    if (right_least <= 0 || least > 0.01 * right_least) return std::nullopt;
    return fmt::format("{}: the pressure falls to nothing in places, where {} stays above {}", fault,
                       reference->name(), format_quantity(right_least, "Pa", 3));
  }
  return fmt::format("{}: against {}, the pressure in the {} is off by {} % of its range there, on average",
                     fault, reference->name(), error.in_liquid >= error.in_gas ? "liquid" : "gas",
                     format_number(rounded(100 * error.worst(), 2)));
}

}  // namespace mixtube
