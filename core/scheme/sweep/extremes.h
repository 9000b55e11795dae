#pragma once

#include "core/scheme/sweep/block.h"
#include "core/scheme/sweep/phase_pass.h"

namespace mixtube {
inline namespace MIXTUBE_TARGET {

[[gnu::noinline]] inline double largest_diffusivity(const Mixture& mixture, const Block& block,
                                                    std::size_t count) {
  Vector most = 0.0;
  for (std::ptrdiff_t i = 0; i < static_cast<std::ptrdiff_t>(count); i += lanes) {
    Node<Vector> node = block.node(i);
    most = max(most, diffusivity(mixture, node, transport_of(mixture, node)));
  }
  return largest(most);
}

/// The extremes of a Survey, lane by lane.
class Extremes {
 public:
  void include(const double* speed, const double* least_y, const double* p, std::size_t first,
               std::size_t count) {
    Vector fastest = speed_;
    Vector lowest_y = least_y_;
    Vector lowest_p = least_p_;
    for (std::size_t i = 0; i < count; i += lanes) {
      fastest = max(fastest, load(speed + i));
      if (least_y != nullptr) lowest_y = min(lowest_y, load(least_y + i));
      lowest_p = min(lowest_p, load(p + i));
    }
    speed_ = fastest;
    least_y_ = lowest_y;
    least_p_ = lowest_p;
    if (failed_node_ != Survey::nowhere || !xsimd::any(fastest == Vector(HUGE_VAL))) return;
    for (failed_node_ = first; speed[failed_node_ - first] != HUGE_VAL;) ++failed_node_;
  }

  void include(const Sweep& sweep, const Block& block, std::size_t first, std::size_t count) {
    if (sweep.forces.diffuses) {
      diffusivity_ = std::max(diffusivity_, largest_diffusivity(sweep.mixture, block, count));
    }
    if (sweep.mixture.changes_phase) {
      survey_coexistence(block[Of::rho1], block[Of::rho2], block[Of::theta], count, two_phase_theta_);
    }
    include(block[Of::speed], block[Of::least_y], block[Of::p], first, count);
  }

  Survey survey() const {
    return {.failed_node = failed_node_,
            .speed = largest(speed_),
            .least_y = -largest(-least_y_),
            .least_p = -largest(-least_p_),
            .diffusivity = diffusivity_,
            .two_phase_theta = two_phase_theta_};
  }

 private:
  Vector speed_ = 0.0, least_y_ = 0.0, least_p_ = 0.0;
  double diffusivity_ = 0;
  Range two_phase_theta_;
  std::size_t failed_node_ = Survey::nowhere;
};

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
