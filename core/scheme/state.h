#pragma once

#include <cstddef>
#include <memory>
#include <stop_token>

#include "core/model/mixture.h"

namespace mixtube {

/// One array for each conserved quantity (or its flux), aligned and padded for vector code.
class State {
 public:
  /// Each array has room for a whole number of these groups, and one more.
  static constexpr std::size_t group = 8;

  State() = default;
  /// All zero. Taking a large mesh's memory from the system is slow, so it heeds `stop`.
  explicit State(std::size_t size, const std::stop_token& stop = {});
  State(const State& other);
  State& operator=(const State& other);
  State(State&&) = default;
  State& operator=(State&&) = default;
  ~State() = default;

  std::size_t size() const { return size_; }
  /// `size` rounded up to whole groups.
  std::size_t padded_size() const { return (size_ + group - 1) / group * group; }
  std::size_t bytes() const { return 4 * stride() * sizeof(double); }

  Conserved<double*> arrays() {
    return {data_.get(), data_.get() + stride(), data_.get() + 2 * stride(), data_.get() + 3 * stride()};
  }
  Conserved<const double*> arrays() const {
    return {data_.get(), data_.get() + stride(), data_.get() + 2 * stride(), data_.get() + 3 * stride()};
  }

  Conserved<double> operator[](std::size_t i) const {
    const Conserved<const double*> all = arrays();
    return {all.rho1[i], all.rho2[i], all.momentum[i], all.energy[i]};
  }
  void set(std::size_t i, const Conserved<double>& value) {
    const Conserved<double*> all = arrays();
    all.rho1[i] = value.rho1;
    all.rho2[i] = value.rho2;
    all.momentum[i] = value.momentum;
    all.energy[i] = value.energy;
  }

  /// Bit for bit, but for the sign of zero.
  bool operator==(const State& other) const;

 private:
  struct Release {
    void operator()(double* data) const;
  };

  std::size_t stride() const { return padded_size() + group; }

  std::size_t size_ = 0;
  std::unique_ptr<double, Release> data_;
};

}  // namespace mixtube
