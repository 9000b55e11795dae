#pragma once

#include <QByteArray>
#include <span>

namespace mixtube::ui {

/// Arrays of numbers, in the compact form that resources/web/runs.js reads.
///
/// An array is its length in 4 bytes, an offset in 8, and then three bytes for each value. The offset is the
/// number in the array's range that is nearest to 0. A value less the offset is kept as the upper three bytes
/// of a float, so its error is at most 2⁻¹⁶ of both itself and that range, or 10⁻⁹ of the offset. The
/// differences between neighbours are stored, a byte of each at a time, as that compresses best.
class PackedArrays {
 public:
  static constexpr int bytes_per_value = 3;

  void add(std::span<const double> values);
  /// Compressed with zlib, in Base64.
  QByteArray text() const;

 private:
  QByteArray bytes_;
};

}  // namespace mixtube::ui
