#include "core/case/pairs.h"

#include <fmt/core.h>

#include "core/model/saturation.h"
#include "core/support/text.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

std::size_t vapour_among(const std::vector<Fluid>& fluids) {
  return make_mixture(fluids[0], fluids[1]).first_is_vapour() ? 0 : 1;
}

/// The temperatures go in steps of 10 %, over any units in which a case may be written.
bool has_curve(const Mixture& mixture) {
  for (int i = -100; i <= 120; ++i) {
    if (saturation_pressure(mixture, std::pow(1.1, i))) return true;
  }
  return false;
}

}  // namespace

const Material* library_pair(const std::vector<Fluid>& fluids) {
  if (fluids.size() != 2) return nullptr;
  const Material* vapour = library_entry(fluids[vapour_among(fluids)]);
  const Material* liquid = library_entry(fluids[1 - vapour_among(fluids)]);
  return vapour != nullptr && liquid != nullptr && vapour->liquid == liquid->fluid.name ? vapour : nullptr;
}

std::vector<Fluid> with_entropy_constants(std::vector<Fluid> fluids) {
  const Material* vapour = library_pair(fluids);
  if (vapour != nullptr && fluids[0].s0 == 0 && fluids[1].s0 == 0) {
    fluids[vapour_among(fluids)].s0 = vapour->fluid.s0;
  }
  return fluids;
}

Mixture pair_mixture(const std::vector<Fluid>& fluids) {
  const std::vector<Fluid> completed = with_entropy_constants(fluids);
  return make_mixture(completed.front(), completed.back());
}

std::optional<std::string> why_no_pair(const std::vector<Fluid>& fluids) {
  if (fluids.size() != 2) return "it takes two fluids, a liquid and its vapour";
  const std::string both = in_quotes(fluids[0].name) + " and " + in_quotes(fluids[1].name);
  const Material* pair = library_pair(fluids);
  const Mixture mixture = make_mixture(fluids[0], fluids[1]);
  const Material* vapour = library_entry(fluids[vapour_among(fluids)]);
  const bool liquid_is_known = library_entry(fluids[1 - vapour_among(fluids)]) != nullptr;
  if (pair == nullptr && vapour != nullptr &&
      (liquid_is_known || (vapour->liquid.empty() && !has_two_phases(mixture)))) {
    const std::string& liquid = vapour->liquid;
    return both + " are no pair of a liquid and its own vapour" +
           (liquid.empty() ? "" : "; this vapour's liquid is " + in_quotes(liquid));
  }
  if (fluids[0].least_pressure() == fluids[1].least_pressure()) {
    return both + " have the same p_inf, so neither is the other's vapour";
  }
  if (!has_two_phases(mixture)) {
    return "one of the fluids must give an entropy constant s0 other than 0, which sets the boiling point" +
           (pair == nullptr
                ? ""
                : fmt::format("; the library has {} for {}", pair->fluid.s0, in_quotes(pair->fluid.name)));
  }
  if (!has_curve(mixture)) {
    return both +
           " have no saturation curve: nowhere are their Gibbs energies equal, with a vapour that is lighter "
           "and takes heat to make; check e0 and s0";
  }
  return std::nullopt;
}

std::optional<std::string> fit_warning(const std::vector<Fluid>& fluids, const Range& theta) {
  const Material* pair = theta.empty() ? nullptr : library_pair(fluids);
  if (pair == nullptr) return std::nullopt;
  const double beyond =
      theta.low < pair->fitted.low - 0.5 ? theta.low : theta.high;  // half a kelvin is no news
  if (theta.low >= pair->fitted.low - 0.5 && theta.high <= pair->fitted.high + 0.5) return std::nullopt;
  return fmt::format(
      "liquid and vapour met at {} K, and their saturation curve is fitted only from {} to {} K",
      format_number(beyond, 3), pair->fitted.low, pair->fitted.high);
}

}  // namespace mixtube
