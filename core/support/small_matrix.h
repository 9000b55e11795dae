#pragma once

#include <array>
#include <complex>
#include <vector>

namespace mixtube {

/// A square complex matrix of up to five rows: one for each unknown of a flow.
class SmallMatrix {
 public:
  using Complex = std::complex<double>;
  static constexpr std::size_t most_rows = 5;

  /// Of zeros.
  explicit SmallMatrix(std::size_t rows) : rows_(rows) {}
  static SmallMatrix identity(std::size_t rows);

  Complex& operator()(std::size_t row, std::size_t column) { return entries_[row * most_rows + column]; }
  SmallMatrix operator+(const SmallMatrix& other) const;
  SmallMatrix operator*(const SmallMatrix& other) const;
  friend SmallMatrix operator*(Complex factor, SmallMatrix matrix) {
    for (Complex& entry : matrix.entries_) entry *= factor;
    return matrix;
  }

  SmallMatrix inverse() const;
  std::vector<Complex> eigenvalues() const;

 private:
  std::size_t rows_;
  std::array<Complex, most_rows * most_rows> entries_{};
};

}  // namespace mixtube
