#include "core/view/field_groups.h"

#include "core/model/saturation.h"

namespace mixtube {

const std::vector<FieldGroup>& field_groups() {
  using enum Field;
  static const std::vector<FieldGroup> groups{
      {"State", {rho, p, theta, eps, entropy, cs}},
      {"Motion", {u, v, speed, mach, vorticity, schlieren, p_total, theta_total, mass_flow}},
      {"The two fluids", {alpha1, alpha2, y1, r1, r2, theta1, theta2, superheat, evaporation}},
      {"Diffusion and the scheme", {viscosity, conductivity, tau, w_hat, nu, kappa, regularization}}};
  return groups;
}

bool has_use_for(const Case& setup, Field field) {
  const FieldInfo& about = info(field);
  if (about.of_pair) return has_two_phases(setup.mixture());
  if (about.of_separate_temperatures) return setup.has_separate_temperatures();
  if (about.fluid != 0) return setup.fluids.size() == 2;
  if (about.times_area) return !setup.has(Field::v);
  if (field == Field::viscosity || field == Field::conductivity) return setup.shared_mixture().diffuses();
  if (field == Field::regularization && setup.scheme.adapt == 0) return false;
  return setup.has(field) && (!about.of_scheme || info(setup.scheme.method).has_regularization());
}

}  // namespace mixtube
