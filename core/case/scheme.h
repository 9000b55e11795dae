#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>
#include <string_view>

#include "core/model/fields.h"
#include "core/support/columns.h"

namespace mixtube {

enum class Method { qgd, qhd, hllc, muscl, matched, lagrange };

/// A method and its parameters, which core/case/parameter_table.cpp describes.
struct Scheme {
  Method method = Method::qgd;
  int N = 400;
  double a = 0.5;
  double beta = 0.1;
  double a_S = 1;
  double a_Pr = 1;
  int i_tau = 0;
  double upwind = 0;
  bool safe_step = false;
  double cfl = 0.8;
  double adapt = 0;

  bool operator==(const Scheme&) const = default;
};

struct Case;
class Stepper;
struct StepperContext;

// For other programs, and defined in compat/. MixTube itself calls `make_stepper` and `dissipation_between`,
// which choose by a method's reconstruction and flux.
using MakeStepper = std::unique_ptr<Stepper>(const StepperContext& context);
using FindDissipation = Dissipation(const Case& setup, const Node<double>& left, const Node<double>& right);

MakeStepper make_regularized, make_hllc, make_muscl, make_matched, make_lagrange;
FindDissipation regularized_dissipation, matched_dissipation;

/// How a method finds the states on the two sides of a face.
enum class Reconstruction {
  nodal,     ///< There are none: the flux is made from the means and differences of the two nodes.
  constant,  ///< Each side has its cell's own state, as in Godunov's scheme.
  linear     ///< Each side is extrapolated with limited slopes and advanced by half a step (MUSCL–Hancock).
};

/// The numerical flux through a face.
enum class Flux {
  qgd,
  qhd,
  matched,
  hllc,
  contact  ///< The face moves with the contact discontinuity, so only its pressure and its work cross.
};

/// All that the rest of the program knows of a method.
struct MethodInfo {
  std::string_view key;
  std::string_view name;
  std::string_view help;
  std::array<std::string_view, 9> parameters;  ///< their keys, in the order of the controls
  double Scheme::*courant;                     ///< Δt = this · h / max(c_s + |u|)
  double cost;                                 ///< of a node and step, beside QGD's
  MakeStepper* make_stepper;                   ///< for other programs
  FindDissipation* dissipation = nullptr;      ///< likewise; null unless the method is regularized
  int format = 1;                              ///< the first format of a case file that has it
  bool moving_cells = false;  ///< it steps cells that move with the fluid, and samples them at the nodes
  Reconstruction reconstruction;
  Flux flux;

  bool has_regularization() const { return reconstruction == Reconstruction::nodal; }
  bool has(std::string_view parameter) const { return std::ranges::count(parameters, parameter) > 0; }
};

/// In the order of Method.
// clang-format off
inline constexpr MethodInfo methods[] = {
    {"qgd", "QGD", "The quasi-gasdynamic regularization: the fuller and more robust of the paper's two.",
     {"a", "beta", "a_S", "a_Pr", "upwind", "adapt", "N", "i_tau", "safe_step"}, &Scheme::beta, 1, make_regularized, regularized_dissipation, 1, false,
     Reconstruction::nodal, Flux::qgd},
    {"qhd", "QHD", "The quasi-hydrodynamic regularization: QGD with fewer terms.",
     {"a", "beta", "a_S", "a_Pr", "upwind", "N", "i_tau", "safe_step"}, &Scheme::beta, 1, make_regularized, regularized_dissipation, 1, false,
     Reconstruction::nodal, Flux::qhd},
    {"hllc", "HLLC", "For comparison: the first-order Godunov scheme with the HLLC flux.",
     {"cfl", "N"}, &Scheme::cfl, 1, make_hllc, nullptr, 1, false,
     Reconstruction::constant, Flux::hllc},
    {"muscl", "MUSCL", "For comparison: the second-order MUSCL–Hancock scheme, with a limiter.",
     {"cfl", "N"}, &Scheme::cfl, 2.3, make_muscl, nullptr, 1, false,
     Reconstruction::linear, Flux::hllc},
    {"matched", "Matched", "Not the paper's scheme: our variant of QGD, whose means are weighted by impedance, so that a liquid may meet a gas.",
     {"a", "beta", "a_S", "a_Pr", "adapt", "N"}, &Scheme::beta, 1.1, make_matched, matched_dissipation, 2, false,
     Reconstruction::nodal, Flux::matched},
    {"lagrange", "Lagrange", "Second order, on cells that move with the fluid. Nothing mixes, so it is the one to trust at an interface.",
     {"cfl", "N"}, &Scheme::cfl, 1.8, make_lagrange, nullptr, 2, true,
     Reconstruction::linear, Flux::contact},
};
// clang-format on

inline const MethodInfo& info(Method method) {
  return methods[static_cast<std::size_t>(method)];
}

inline constexpr auto method_keys = column_of(methods, &MethodInfo::key);
inline constexpr auto method_names = column_of(methods, &MethodInfo::name);

/// What a case of format 2 has if it names no method.
inline constexpr Scheme modern_scheme{.method = Method::matched, .beta = 0.3};

/// What a new tube starts with, and one of format 3 that names no method.
inline constexpr Scheme adaptive_scheme{.method = Method::matched, .beta = 0.3, .adapt = 1};

/// A step with adaptation costs this many times one without.
inline constexpr double adaptation_cost = 1.4;

/// `adapt`, or 0 if the method does not have it.
inline double adaptation_of(const Scheme& scheme) {
  return info(scheme.method).has("adapt") ? scheme.adapt : 0;
}

inline double courant_number(const Scheme& scheme) {
  return scheme.*info(scheme.method).courant;
}

inline bool takes_safe_steps(const Scheme& scheme) {
  return scheme.safe_step && info(scheme.method).has("safe_step");
}

/// For other programs. MixTube itself asks the table for what it needs.
inline bool is_regularized(Method method) {
  return info(method).has_regularization();
}

}  // namespace mixtube
