#include "core/support/small_matrix.h"

#include <Eigen/Eigenvalues>
#include <Eigen/LU>

namespace mixtube {
namespace {

constexpr int most = SmallMatrix::most_rows;
using Whole = Eigen::Matrix<SmallMatrix::Complex, most, most, Eigen::RowMajor>;
using Used = Eigen::Matrix<SmallMatrix::Complex, Eigen::Dynamic, Eigen::Dynamic, Eigen::ColMajor, most, most>;

Used used_part(const SmallMatrix::Complex* entries, std::size_t rows) {
  return Eigen::Map<const Whole>(entries).topLeftCorner(rows, rows);
}

}  // namespace

SmallMatrix SmallMatrix::identity(std::size_t rows) {
  SmallMatrix matrix(rows);
  for (std::size_t k = 0; k < rows; ++k) matrix(k, k) = 1;
  return matrix;
}

SmallMatrix SmallMatrix::operator+(const SmallMatrix& other) const {
  SmallMatrix sum = *this;
  for (std::size_t k = 0; k < entries_.size(); ++k) sum.entries_[k] += other.entries_[k];
  return sum;
}

SmallMatrix SmallMatrix::operator*(const SmallMatrix& other) const {
  SmallMatrix product(rows_);
  Eigen::Map<Whole>(product.entries_.data()) =
      Eigen::Map<const Whole>(entries_.data()).lazyProduct(Eigen::Map<const Whole>(other.entries_.data()));
  return product;
}

SmallMatrix SmallMatrix::inverse() const {
  SmallMatrix inverted(rows_);
  Eigen::Map<Whole>(inverted.entries_.data()).topLeftCorner(rows_, rows_) =
      used_part(entries_.data(), rows_).inverse();
  return inverted;
}

std::vector<SmallMatrix::Complex> SmallMatrix::eigenvalues() const {
  const Eigen::ComplexSchur<Used> schur(used_part(entries_.data(), rows_), false);
  const auto diagonal = schur.matrixT().diagonal();
  return {diagonal.begin(), diagonal.end()};
}

}  // namespace mixtube
