#pragma once

// The vector types of the instruction set that is being compiled for. Only *_kernel.cpp may include this.
//
// The linker keeps one copy of each inline function, so one that is shared with the rest of the program could
// be kept in a form that an older processor cannot run. Hence all that a kernel uses is in this target's own
// namespace, inlined, or a template over this target's own vector type.
//
// A local struct of vectors is not declared const: GCC 12 would keep it in memory, which costs a third of the
// speed.

// GCC 12 takes the deliberately undefined operand in its own AVX-512 intrinsics for a mistake.
#pragma GCC diagnostic push
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wuninitialized"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <xsimd/xsimd.hpp>
#pragma GCC diagnostic pop

#include <cstdint>
#include <numbers>

#include "core/model/separate_closure.h"
#include "core/scheme/kernel.h"

namespace mixtube {
inline namespace MIXTUBE_TARGET {

constexpr Target this_target = Target::MIXTUBE_TARGET;

using Vector = xsimd::batch<double>;
using Mask = Vector::batch_bool_type;
constexpr std::size_t lanes = Vector::size;

/// For positive, normal numbers only. The library's converts 64-bit integers, which below AVX-512 goes lane
/// by lane.
///     x = 2^k m,  √½ ≤ m < √2,  s = (m − 1)/(m + 1),  ln x = k ln 2 + 2 (s + s³/3 + s⁵/5 + …)
[[gnu::always_inline]] inline Vector positive_log(const Vector& x) {
  using Bits = xsimd::batch<std::uint64_t>;
  constexpr std::uint64_t root_half = 0x3fe6a09e667f3bcd;
  constexpr std::uint64_t one = 0x3ff0000000000000;
  constexpr std::uint64_t two_to_52 = 0x4330000000000000;
  const Bits bits = xsimd::bitwise_cast<Bits>(x) + Bits(one - root_half);
  const Vector k = xsimd::bitwise_cast<Vector>((bits >> 52) | Bits(two_to_52)) - (0x1p52 + 1023);
  const Vector m = xsimd::bitwise_cast<Vector>((bits & Bits((1ULL << 52) - 1)) + Bits(root_half));
  const Vector s = (m - 1.0) / (m + 1.0);
  const Vector z = s * s;
  const Vector w = z * z;
  const Vector even = 2.0 + w * (2.0 / 5 + w * (2.0 / 9 + w * (2.0 / 13 + w * (2.0 / 17))));
  const Vector odd = 2.0 / 3 + w * (2.0 / 7 + w * (2.0 / 11 + w * (2.0 / 15 + w * (2.0 / 19))));
  return k * std::numbers::ln2 + s * (even + z * odd);
}

/// Two vectors in step. The closure is a chain of divisions and roots too long for a processor to overlap
/// with the next turn of its loop; two chains side by side keep it busy.
struct Twin {
  struct Masks {
    Mask a, b;
    [[gnu::always_inline]] friend Masks operator&&(const Masks& x, const Masks& y) {
      return {x.a && y.a, x.b && y.b};
    }
    [[gnu::always_inline]] friend Masks operator||(const Masks& x, const Masks& y) {
      return {x.a || y.a, x.b || y.b};
    }
    [[gnu::always_inline]] friend Masks operator!(const Masks& x) { return {!x.a, !x.b}; }
    [[gnu::always_inline]] friend bool any(const Masks& x) { return xsimd::any(x.a || x.b); }
    [[gnu::always_inline]] friend bool all(const Masks& x) { return xsimd::all(x.a && x.b); }
  };
  static constexpr std::size_t size = 2 * lanes;

  Vector a, b;

  Twin() = default;
  // clang-format off
  [[gnu::always_inline]] Twin(double value) : a(value), b(value) {}
  [[gnu::always_inline]] Twin(const Vector& first, const Vector& second) : a(first), b(second) {}
  [[gnu::always_inline]] static Twin load_unaligned(const double* from) { return {Vector::load_unaligned(from), Vector::load_unaligned(from + lanes)}; }
  [[gnu::always_inline]] void store_unaligned(double* to) const { a.store_unaligned(to); b.store_unaligned(to + lanes); }
  [[gnu::always_inline]] friend Twin operator+(const Twin& x, const Twin& y) { return {x.a + y.a, x.b + y.b}; }
  [[gnu::always_inline]] friend Twin operator-(const Twin& x, const Twin& y) { return {x.a - y.a, x.b - y.b}; }
  [[gnu::always_inline]] friend Twin operator*(const Twin& x, const Twin& y) { return {x.a * y.a, x.b * y.b}; }
  [[gnu::always_inline]] friend Twin operator/(const Twin& x, const Twin& y) { return {x.a / y.a, x.b / y.b}; }
  [[gnu::always_inline]] friend Masks operator<(const Twin& x, const Twin& y) { return {x.a < y.a, x.b < y.b}; }
  [[gnu::always_inline]] friend Masks operator>(const Twin& x, const Twin& y) { return y < x; }
  [[gnu::always_inline]] friend Masks operator>=(const Twin& x, const Twin& y) { return {x.a >= y.a, x.b >= y.b}; }
  [[gnu::always_inline]] friend Masks operator==(const Twin& x, const Twin& y) { return {x.a == y.a, x.b == y.b}; }
  [[gnu::always_inline]] friend Twin abs(const Twin& x) { return {abs(x.a), abs(x.b)}; }
  [[gnu::always_inline]] friend Twin sqrt(const Twin& x) { return {sqrt(x.a), sqrt(x.b)}; }
  [[gnu::always_inline]] friend Twin log(const Twin& x) { return {positive_log(x.a), positive_log(x.b)}; }
  [[gnu::always_inline]] friend Twin exp(const Twin& x) { return {exp(x.a), exp(x.b)}; }
  [[gnu::always_inline]] friend Twin min(const Twin& x, const Twin& y) { return {min(x.a, y.a), min(x.b, y.b)}; }
  [[gnu::always_inline]] friend Twin max(const Twin& x, const Twin& y) { return {max(x.a, y.a), max(x.b, y.b)}; }
  [[gnu::always_inline]] friend Twin select(const Masks& m, const Twin& x, const Twin& y) { return {select(m.a, x.a, y.a), select(m.b, x.b, y.b)}; }
  // clang-format on
};

template <class Real = Vector>
[[gnu::always_inline]] inline Real load(const double* from) {
  return Real::load_unaligned(from);
}

template <class Real = Vector, class Pointer, int Dim>
[[gnu::always_inline]] inline Conserved<Real, Dim> load(const Conserved<Pointer, Dim>& arrays,
                                                        std::ptrdiff_t i) {
  return Conserved<Real, Dim>::from([&](std::size_t k)
                                        __attribute__((always_inline)) { return load<Real>(arrays[k] + i); });
}

template <class Real, int Dim>
[[gnu::always_inline]] inline void store(const Conserved<double*, Dim>& arrays, std::ptrdiff_t i,
                                         const Conserved<Real, Dim>& value) {
  for (std::size_t k = 0; k < value.size; ++k) value[k].store_unaligned(arrays[k] + i);
}

template <class Pointer, int Dim>
[[gnu::always_inline]] inline Conserved<const double*, Dim> shifted(const Conserved<Pointer, Dim>& arrays,
                                                                    std::size_t by) {
  return Conserved<const double*, Dim>::from([&](std::size_t k)
                                                 __attribute__((always_inline)) { return arrays[k] + by; });
}

[[gnu::always_inline]] inline void store(double* to, const Vector& value) {
  value.store_unaligned(to);
}
[[gnu::always_inline]] inline void store(double* to, const Twin& value) {
  value.store_unaligned(to);
}

template <class Real = Vector, class Pointer>
[[gnu::always_inline]] inline OwnValues<Real> load(const OwnValues<Pointer>& arrays, std::ptrdiff_t i) {
  return OwnValues<Real>::from([&](std::size_t k)
                                   __attribute__((always_inline)) { return load<Real>(arrays[k] + i); });
}

template <class Real>
[[gnu::always_inline]] inline void store(const OwnValues<double*>& arrays, std::ptrdiff_t i,
                                         const OwnValues<Real>& value) {
  for (std::size_t k = 0; k < value.size; ++k) value[k].store_unaligned(arrays[k] + i);
}

[[gnu::always_inline]] inline OwnValues<const double*> shifted(const OwnValues<const double*>& arrays,
                                                               std::ptrdiff_t by) {
  return {arrays.theta1 + by, arrays.theta2 + by, arrays.volume1 + by, arrays.volume2 + by};
}

/// Four columns in a row, from `first` on.
template <class Number>
[[gnu::always_inline]] inline OwnValues<Number*> own_columns(Number* first, std::size_t stride) {
  return {first, first + stride, first + 2 * stride, first + 3 * stride};
}

/// A copy that can stay in registers. Without `Covolume`, the compiler then knows that there is none.
template <bool Covolume>
[[gnu::always_inline]] inline Mixture copy_for_kernel(Mixture mixture) {
  if (!Covolume) mixture.first.b = mixture.second.b = 0;
  return mixture;
}

/// The largest lane, or 0.
inline double largest(const Vector& vector) {
  alignas(64) double values[lanes];
  vector.store_aligned(values);
  double most = 0;
  for (const double value : values) most = value > most ? value : most;
  return most;
}

/// Nodes are handled in blocks whose columns stay in the first-level cache between the passes.
constexpr std::size_t block_size = 128;

/// Quantities over a block, named by an enumeration that ends in `count`. There is room for a few places
/// before the block and after it.
template <class Name>
struct alignas(64) Columns {
  static constexpr std::size_t count = static_cast<std::size_t>(Name::count);
  static constexpr std::size_t margin = 8;
  static constexpr std::ptrdiff_t stride = margin + block_size + 2 * margin;

  double values[count][stride];

  [[gnu::always_inline]] double* operator[](Name name) {
    return values[static_cast<std::size_t>(name)] + margin;
  }
  [[gnu::always_inline]] const double* operator[](Name name) const {
    return values[static_cast<std::size_t>(name)] + margin;
  }

  /// The columns from `first` on, as the conserved quantities.
  [[gnu::always_inline]] Conserved<double*> arrays(Name first) {
    return Conserved<double*>::from([&](std::size_t k) __attribute__((always_inline)) {
      return values[static_cast<std::size_t>(first) + k] + margin;
    });
  }

  void copy(std::ptrdiff_t from, std::ptrdiff_t to) {
    for (auto& column : values) column[margin + to] = column[margin + from];
  }
};

/// Calls `visit(begin, count)` for each block of a range.
template <class Visit>
[[gnu::always_inline]] inline void for_each_block(std::size_t first, std::size_t end, Visit visit) {
  for (std::size_t begin = first; begin < end; begin += block_size) {
    visit(begin, end - begin < block_size ? end - begin : block_size);
  }
}

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
