#include "ui/export/packed_arrays.h"

#include <QDataStream>
#include <QIODevice>
#include <algorithm>
#include <bit>
#include <cmath>

#include "core/support/range.h"

namespace mixtube::ui {

void PackedArrays::add(std::span<const double> values) {
  Range range;
  for (const double value : values) {
    if (std::isfinite(value)) range.include(value);
  }
  const double offset = range.empty() ? 0 : std::clamp(0.0, range.low, range.high);
  QDataStream(&bytes_, QIODevice::Append) << static_cast<quint32>(values.size()) << offset;

  const auto count = static_cast<qsizetype>(values.size());
  const qsizetype start = bytes_.size();
  bytes_.resize(start + bytes_per_value * count);
  quint32 before = 0;
  for (qsizetype k = 0; k < count; ++k) {
    // Rounding errors in a uniform region would not compress.
    const double excess = std::abs(values[k] - offset) <= 1e-9 * std::abs(offset) ? 0 : values[k] - offset;
    const quint32 code = (std::bit_cast<quint32>(static_cast<float>(excess)) + 0x80) >> 8;
    // The sign of the difference moves to the lowest bit, so that small ones of either sign have upper bytes
    // of 0.
    const qint32 difference = static_cast<qint32>((code - before) << 8) >> 8;
    const auto folded = static_cast<quint32>((difference * 2) ^ (difference >> 31));
    for (int byte = 0; byte < bytes_per_value; ++byte) {
      bytes_[start + byte * count + k] = static_cast<char>(folded >> (8 * byte));
    }
    before = code;
  }
}

QByteArray PackedArrays::text() const {
  constexpr int length_bytes = 4;  // Qt puts them before the stream.
  return qCompress(bytes_).mid(length_bytes).toBase64();
}

}  // namespace mixtube::ui
