#include "core/scheme/lagrange/split.h"

#include "core/model/closure.h"
#include "core/scheme/godunov/muscl_reconstruction.h"

namespace mixtube {
namespace {

/// The centre of mass of a density exp(−fall ξ) on 0 < ξ < width.
double centre_of_mass(double fall, double width) {
  return std::abs(fall * width) < 1e-4 ? width / 2 : 1 / fall - width / std::expm1(fall * width);
}

double volume_left_of(const Cells& cells, std::size_t i, double width) {
  return cells.share_of(i, {cells.face(i), cells.extent(i).at(width)});
}

/// Cuts a cell at `width`, where ln ρ falls by `fall` across it and u rises by `parting`, both linearly. The
/// kinetic energy of the parts against each other comes out of the internal one.
LeftPart cut(const Cells& cells, std::size_t i, const Node<double>& cell, double width, double fall,
             double parting) {
  const Conserved<double> whole = cells.content(i);
  const double in_a_tube = std::abs(fall) < 1e-12 ? width : std::expm1(-fall * width) / std::expm1(-fall);
  const double volume = volume_left_of(cells, i, width);
  const double share =
      1 / (1 + (1 - in_a_tube) / in_a_tube * ((1 - volume) / (1 - width)) / (volume / width));
  const double apart = parting * (width + centre_of_mass(fall, 1 - width) - centre_of_mass(fall, width));
  const double u = cell.u - (1 - share) * apart;
  const double eps = cell.rho_eps / cell.rho - share * (1 - share) * apart * apart / 2;
  const double mass = share * (whole.rho1 + whole.rho2);
  return {width, {share * whole.rho1, share * whole.rho2, mass * u, mass * (eps + u * u / 2)}};
}

}  // namespace

LeftPart split_cell(const Mixture& mixture, const Cells& cells, std::size_t i,
                    const std::array<double, 2>& face_u) {
  const Conserved<double> whole = cells.content(i);
  const auto node_in = [&](std::size_t k) { return cells.node(mixture, std::min(k, cells.size() - 1)); };
  const Node<double> cell = node_in(i);
  const double before = i > 0 ? node_in(i - 1).p : cell.p;
  const double after = node_in(i + 1).p;
  // A split must make no new peak of pressure, and leave most of the heat.
  const auto is_sound = [&](const LeftPart& left) {
    const auto holds = [&](const Conserved<double>& content, double volume) {
      const Node<double> node =
          model_closure(mixture, 1 / (volume * cells.volume_of(i)) * content, cell.theta_ratio);
      return is_admissible(node) && node.theta > cell.theta / 2 &&
             node.p <= std::max({before, cell.p, after});
    };
    const double volume = volume_left_of(cells, i, left.width);
    return holds(left.content, volume) && holds(whole - left.content, 1 - volume);
  };
  const double parting = std::max(face_u[1] - face_u[0], 0.0);
  // Across a simple wave ln ρ changes by Δu/c_s.
  const double steepest = std::min(parting / std::sqrt(cell.cs2), 20.0);
  if (steepest > 1) {
    // The faces part faster than sound, so the mass lies at the one that it keeps up with. Its centre is at
    // s.
    const double s = std::clamp((cell.u - face_u[0]) / parting, 1e-3, 1 - 1e-3);
    const double fall = std::clamp(1 / s - 1 / (1 - s), -steepest, steepest);
    for (const double heavy : {0.5, 0.6, 0.7, 0.8, 0.9}) {
      const LeftPart left = cut(cells, i, cell, fall > 0 ? heavy : 1 - heavy, fall, parting);
      if (is_sound(left)) return left;
    }
  } else {
    const double rise = limited(cell.p - before, after - cell.p);
    const LeftPart left =
        cut(cells, i, cell, 0.5, std::clamp(-rise / cell.rho_cs2, -steepest, steepest), parting);
    if (is_sound(left)) return left;
  }
  return {0.5, volume_left_of(cells, i, 0.5) * whole};
}

}  // namespace mixtube
