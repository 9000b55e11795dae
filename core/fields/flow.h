#pragma once

#include <array>
#include <vector>

#include "core/case/shapes.h"
#include "core/model/closure.h"
#include "core/scheme/state.h"

namespace mixtube {

/// Evenly spaced nodes of a grid, as a grid of their own.
struct Thinning {
  /// Those that cover `window`, and no more than about `most`.
  Thinning(const Grid& whole, const Bounds& window, std::size_t most);

  std::size_t source_column(std::size_t i) const { return first[0] + i * stride[0]; }
  std::size_t source_row(std::size_t j) const { return first[1] + j * stride[1]; }

  Grid grid;
  std::array<std::size_t, 2> first{}, stride{};
};

inline Bounds bounds_of(const Grid& grid) {
  return {{grid.x.left, grid.x.right}, {grid.y.left, grid.y.right}};
}

/// A flow at one time, in any number of dimensions. It never changes, so threads and figures may share it.
class Flow {
 public:
  /// What is known of a node without its closure. A solid one has no density.
  struct Motion {
    double rho;
    Vec2<double> u;
  };

  virtual ~Flow() = default;

  const Domain& domain() const { return domain_; }
  const Mixture& mixture() const { return mixture_; }
  /// Every so many nodes make a sample that is quick to read. Of a small mesh, that is all of them.
  std::size_t sample_stride() const {
    constexpr std::size_t most_nodes = 20'000;
    return domain_.nodes() / most_nodes + 1;
  }
  /// Of a plane.
  const Grid& grid() const { return grid_; }
  virtual Motion motion(std::size_t node) const = 0;
  virtual Node<double, 2> node(std::size_t node) const = 0;
  /// Whether a node is known to have the very state of the one numbered before it.
  virtual bool repeats_previous(std::size_t /*node*/) const { return false; }
  /// A hint that a node will soon be read.
  virtual void prefetch(std::size_t /*node*/) const {}

 protected:
  Flow(const Mixture& mixture, const Domain& domain)
      : mixture_(mixture), domain_(domain), grid_{domain.axes().front().mesh, domain.axes().back().mesh} {}
  Flow(const Mixture& mixture, const Grid& grid) : Flow(mixture, Domain({grid.x}, {grid.y})) {}

 private:
  Mixture mixture_;
  Domain domain_;
  Grid grid_;
};

/// A solver's own state.
class ExactFlow final : public Flow {
 public:
  /// The state must outlive it.
  ExactFlow(const Case& setup, const State& state)
      : Flow(mixture_of(setup, state), setup.domain()), state_(state) {}
  ExactFlow(const Case& setup, State&& state)
      : Flow(mixture_of(setup, state), setup.domain()), own_(std::move(state)), state_(own_) {}
  ExactFlow(const ExactFlow&) = delete;
  ExactFlow& operator=(const ExactFlow&) = delete;

  Motion motion(std::size_t node) const override;
  Node<double, 2> node(std::size_t node) const override;
  bool repeats_previous(std::size_t node) const override;
  void prefetch(std::size_t node) const override;

 private:
  /// The state shows which model the case has, which is quicker than asking the case.
  static Mixture mixture_of(const Case& setup, const State& state) {
    Mixture mixture = setup.shared_mixture();
    mixture.separate_temperatures = state.theta_ratios() != nullptr;
    return mixture;
  }

  State own_;
  const State& state_;
};

/// A small copy of one: in single precision, and of a large grid only some of the nodes.
class ThinFlow final : public Flow {
 public:
  ThinFlow(const Mixture& mixture, const Flow& source, const Thinning& thinning);

  Motion motion(std::size_t node) const override;
  Node<double, 2> node(std::size_t node) const override;

 private:
  /// With p in place of the energy, which in a liquid would leave it few digits.
  struct Kept {
    float rho1, rho2, u, v, p;
  };

  std::vector<Kept> nodes_;
  std::vector<float> theta_ratios_;  ///< empty with a shared temperature
};

}  // namespace mixtube
