#include "core/model/fields.h"

#include <stdexcept>
#include <vector>

#include "core/model/properties.h"
#include "core/model/transport.h"

namespace mixtube {
namespace {

template <double Node<double>::*Member>
double stored(const Mixture& /*mixture*/, const Node<double>& node) {
  return node.*Member;
}

double mass_fraction(const Mixture& /*mixture*/, const Node<double>& node) {
  return node.rho1 / node.rho;
}

double internal_energy(const Mixture& /*mixture*/, const Node<double>& node) {
  return node.rho_eps / node.rho;
}

double physical_viscosity(const Mixture& mixture, const Node<double>& node) {
  return mixture.diffuses() ? transport_of(mixture, node).longitudinal() : 0;
}

double physical_conductivity(const Mixture& mixture, const Node<double>& node) {
  return mixture.diffuses() ? transport_of(mixture, node).kappa : 0;
}

double sound_speed(const Mixture& /*mixture*/, const Node<double>& node) {
  return std::sqrt(node.cs2);
}

double mach_number(const Mixture& /*mixture*/, const Node<double>& node) {
  return std::abs(node.u) / std::sqrt(node.cs2);
}

double undriven_evaporation(const Mixture& mixture, const Node<double>& node) {
  return evaporation_rate(mixture, node, {});
}

double none_in_a_tube(const Mixture& /*mixture*/, const Node<double>& /*node*/) {
  return 0;
}
double unknown_at_a_node(const Mixture& /*mixture*/, const Node<double>& /*node*/) {
  return std::nan("");
}
double tube_speed(const Mixture& /*mixture*/, const Node<double>& node) {
  return std::abs(node.u);
}

double upward_velocity(const Surroundings& at) {
  return at.velocity.t;
}
double flow_speed(const Surroundings& at) {
  return std::sqrt(dot(at.velocity, at.velocity));
}
double plane_mach_number(const Surroundings& at) {
  return flow_speed(at) / std::sqrt(at.cs2);
}
double vorticity(const Surroundings& at) {
  return at.grad_v.n - at.grad_u.t;
}
double density_steepness(const Surroundings& at) {
  return std::sqrt(dot(at.grad_ln_rho, at.grad_ln_rho));
}

template <double Stagnation::*Member>
double total(const Mixture& mixture, const Node<double>& node) {
  return stagnation_of(mixture, node).*Member;
}

double mass_flux(const Mixture& /*mixture*/, const Node<double>& node) {
  return node.rho * node.u;
}

/// r_k; where a fluid is absent, what a trace of it would have.
template <int K>
double own_density(const Mixture& mixture, const Node<double>& node) {
  const Phase& phase = K == 1 ? mixture.first : mixture.second;
  const bool absent = (K == 1 ? node.rho1 : node.rho2) == 0;
  const double margin = absent ? node.p + phase.p_inf : K == 1 ? node.p1 : node.p2;
  return margin / (phase.R * own_temperatures(mixture, node)[K - 1] + phase.b * margin);
}

/// θ_k. A trace may have any temperature without changing the flow, so there the other fluid's is shown.
template <int K>
double own_temperature(const Mixture& mixture, const Node<double>& node) {
  constexpr double least_shown = 1e-5;
  const bool is_shown = (K == 1 ? alpha1(mixture, node) : alpha2(mixture, node)) > least_shown;
  return own_temperatures(mixture, node)[is_shown ? K - 1 : 2 - K];
}

}  // namespace

std::span<const FieldInfo> all_fields() {
  // clang-format off
  static constexpr FieldInfo table[] = {
      {Field::rho, "rho", "ρ", "Density", "kg/m³", 0, 0, false, stored<&Node<double>::rho>},
      {Field::y1, "y1", "y_1", "Mass fraction", "", 1, 0, false, mass_fraction},
      {Field::alpha1, "alpha1", "α_1", "Volume fraction", "", 1, 0, false, alpha1},
      {Field::p, "p", "p", "Pressure", "Pa", 0, 0, false, stored<&Node<double>::p>},
      {.field = Field::u, .key = "u", .symbol = "u", .name = "Velocity", .unit = "m/s", .noise = 1e-8,
       .of_node = stored<&Node<double>::u>, .odd = {true, false}},
      {Field::theta, "theta", "θ", "Temperature", "K", 0, 0, false, stored<&Node<double>::theta>},
      {Field::alpha2, "alpha2", "α_2", "Volume fraction", "", 2, 0, false, alpha2},
      {Field::cs, "cs", "c_s", "Sound speed", "m/s", 0, 0, false, sound_speed},
      {.field = Field::mach, .key = "mach", .symbol = "M", .name = "Mach number", .noise = 1e-10,
       .of_node = mach_number, .of_place = plane_mach_number},
      {Field::entropy, "entropy", "s", "Entropy", "J/(kg K)", 0, 0, false, entropy},
      {Field::r1, "r1", "r_1", "Own density", "kg/m³", 1, 0, false, own_density<1>},
      {Field::r2, "r2", "r_2", "Own density", "kg/m³", 2, 0, false, own_density<2>},
      {Field::tau, "tau", "τ", "Relaxation time", "s", 0, 0, true, nullptr, &Dissipation::tau},
      {.field = Field::w_hat, .key = "w_hat", .symbol = "ŵ", .name = "Regularizing velocity", .unit = "m/s",
       .noise = 1e-8, .of_scheme = true, .of_face = &Dissipation::w_hat, .peaks_at_start = true,
       .of_gradients = true, .odd = {true, false}},
      {Field::nu, "nu", "ν", "Artificial viscosity", "Pa s", 0, 0, true, nullptr, &Dissipation::nu, false, Field::viscosity},
      {Field::kappa, "kappa", "ϰ", "Artificial conductivity", "W/(m K)", 0, 0, true, nullptr, &Dissipation::kappa, false, Field::conductivity},
      {Field::eps, "eps", "ε", "Internal energy", "J/kg", 0, 0, false, internal_energy},
      {Field::viscosity, "viscosity", "μ_L", "Physical viscosity", "Pa s", 0, 0, false, physical_viscosity},
      {Field::conductivity, "conductivity", "ϰ_0", "Physical conductivity", "W/(m K)", 0, 0, false, physical_conductivity},
      {.field = Field::superheat, .key = "superheat", .symbol = "θ − θ_sat", .name = "Superheat", .unit = "K", .noise = 1e-4, .of_node = superheat, .of_pair = true},
      {.field = Field::evaporation, .key = "evaporation", .symbol = "Γ", .name = "Rate of evaporation", .unit = "kg/(m³ s)", .noise = 1e-6,
       .of_node = undriven_evaporation, .peaks_at_start = true, .of_driven_node = evaporation_rate, .of_pair = true, .of_gradients = true},
      {.field = Field::v, .key = "v", .symbol = "v", .name = "Velocity", .unit = "m/s", .noise = 1e-8,
       .of_node = none_in_a_tube, .of_place = upward_velocity, .of_plane = true, .odd = {false, true}},
      {.field = Field::speed, .key = "speed", .symbol = "V", .name = "Flow speed", .unit = "m/s", .noise = 1e-8,
       .of_node = tube_speed, .of_place = flow_speed, .of_plane = true},
      {.field = Field::vorticity, .key = "vorticity", .symbol = "ω", .name = "Vorticity", .unit = "1/s",
       .noise = 1e-5, .of_node = none_in_a_tube, .of_place = vorticity, .of_plane = true, .of_gradients = true,
       .odd = {true, true}},
      {.field = Field::schlieren, .key = "schlieren", .symbol = "|∇ρ|/ρ", .name = "Schlieren", .unit = "1/m",
       .noise = 1e-8, .of_node = unknown_at_a_node, .of_place = density_steepness, .of_plane = true,
       .of_gradients = true},
      {Field::p_total, "p_total", "p_0", "Total pressure", "Pa", 0, 0, false, total<&Stagnation::p>},
      {Field::theta_total, "theta_total", "θ_0", "Total temperature", "K", 0, 0, false, total<&Stagnation::theta>},
      {.field = Field::mass_flow, .key = "mass_flow", .symbol = "ṁ", .name = "Mass flow", .unit = "kg/s", .noise = 1e-12,
       .of_node = mass_flux, .odd = {true, false}, .times_area = true},
      {.field = Field::theta1, .key = "theta1", .symbol = "θ_1", .name = "Own temperature", .unit = "K", .fluid = 1,
       .of_node = own_temperature<1>, .of_separate_temperatures = true},
      {.field = Field::theta2, .key = "theta2", .symbol = "θ_2", .name = "Own temperature", .unit = "K", .fluid = 2,
       .of_node = own_temperature<2>, .of_separate_temperatures = true},
      {.field = Field::regularization, .key = "regularization", .symbol = "s_τ", .name = "Regularization in use", .of_scheme = true,
       .of_face = &Dissipation::share, .of_gradients = true},
  };
  // clang-format on
  return table;
}

std::span<const std::string_view> field_keys() {
  static const std::vector<std::string_view> keys = [] {
    std::vector<std::string_view> list;
    for (const FieldInfo& field : all_fields()) list.push_back(field.key);
    return list;
  }();
  return keys;
}

double field_value(Field field, const Mixture& mixture, const Node<double>& node) {
  if (info(field).of_node == nullptr) throw std::invalid_argument("not a field of one node");
  return info(field).of_node(mixture, node);
}

}  // namespace mixtube
