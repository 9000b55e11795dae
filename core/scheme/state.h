#pragma once

#include <cstddef>
#include <memory>
#include <stop_token>

#include "core/model/mixture.h"

namespace mixtube {

/// Columns of numbers, aligned and padded for vector code. The first ones hold the conserved quantities, or
/// their fluxes; a scheme may keep more beside them.
class State {
 public:
  /// Each column has room for a whole number of these groups, and then some that vector code may read.
  static constexpr std::size_t group = 8;

  State() = default;
  /// All zero. Taking a large mesh's memory from the system is slow, so it heeds `stop`.
  explicit State(std::size_t size, const std::stop_token& stop = {},
                 std::size_t columns = Conserved<double>::size);
  State(const State& other);
  State& operator=(const State& other);
  State(State&&) = default;
  State& operator=(State&&) = default;
  ~State() = default;

  /// The same, and if the mixture has separate temperatures, with one more column at the end. That holds
  /// θ_1/θ_2, and starts as 1.
  static State for_model(const Mixture& mixture, std::size_t size, const std::stop_token& stop,
                         std::size_t columns);
  /// One of the same size, with the same columns, and none of the contents.
  State blank(const std::stop_token& stop = {}) const;

  /// Keeps the memory if it is large enough, and otherwise takes some to spare. The contents are lost.
  void reset(std::size_t size);

  std::size_t size() const { return size_; }
  std::size_t columns() const { return columns_; }
  /// `size` rounded up to whole groups.
  std::size_t padded_size() const { return (size_ + group - 1) / group * group; }
  std::size_t bytes() const { return columns_ * stride() * sizeof(double); }

  /// From one column to the next. A group of places lies before each too.
  std::size_t stride() const { return room_ + 4 * group; }
  double* column(std::size_t k) { return data_.get() + k * stride() + group; }
  const double* column(std::size_t k) const { return data_.get() + k * stride() + group; }

  /// Null with a shared temperature.
  double* theta_ratios() { return has_theta_ratio_ ? column(columns_ - 1) : nullptr; }
  const double* theta_ratios() const { return has_theta_ratio_ ? column(columns_ - 1) : nullptr; }
  double theta_ratio(std::size_t i) const { return has_theta_ratio_ ? column(columns_ - 1)[i] : 1; }
  void set_theta_ratio(std::size_t i, double ratio) {
    if (has_theta_ratio_) column(columns_ - 1)[i] = ratio;
  }
  /// Of the nodes of a fixed mesh: 2 if they have a momentum along y, and otherwise 1.
  std::size_t dimensions() const {
    return columns_ - (has_theta_ratio_ ? 1 : 0) == Conserved<double, 2>::size ? 2 : 1;
  }

  template <int Dim = 1>
  Conserved<double*, Dim> arrays() {
    return Conserved<double*, Dim>::from([this](std::size_t k) { return column(k); });
  }
  template <int Dim = 1>
  Conserved<const double*, Dim> arrays() const {
    return Conserved<const double*, Dim>::from([this](std::size_t k) { return column(k); });
  }

  template <int Dim>
  Conserved<double, Dim> get(std::size_t i) const {
    return Conserved<double, Dim>::from([&](std::size_t k) { return column(k)[i]; });
  }
  Conserved<double> operator[](std::size_t i) const { return get<1>(i); }

  template <int Dim = 1>
  void set(std::size_t i, const Conserved<double, Dim>& value) {
    for (std::size_t k = 0; k < value.size; ++k) column(k)[i] = value[k];
  }

  /// Bit for bit, but for the sign of zero.
  bool operator==(const State& other) const;

 private:
  struct Release {
    void operator()(double* data) const;
  };

  std::size_t size_ = 0;
  std::size_t room_ = 0;
  std::size_t columns_ = 0;
  bool has_theta_ratio_ = false;
  std::unique_ptr<double, Release> data_;
};

}  // namespace mixtube
