#pragma once

#include <type_traits>

namespace mixtube {

// Vectors in one or two dimensions, in the frame of a face: one component across it and one along it.
// Formulas are written for two. In one dimension a vector is a plain number, the component along the face is
// Nil, and every term that holds it drops out when the formula is compiled.

struct Nil {
  bool operator==(const Nil&) const = default;
};

template <class T>
concept NotNil = !std::is_same_v<T, Nil>;

// clang-format off
template <NotNil T> [[gnu::always_inline]] inline T operator+(const T& a, Nil /*zero*/) { return a; }
template <NotNil T> [[gnu::always_inline]] inline T operator-(const T& a, Nil /*zero*/) { return a; }
template <NotNil T> [[gnu::always_inline]] inline Nil operator*(const T& /*factor*/, Nil zero) { return zero; }
template <class T> [[gnu::always_inline]] inline T operator+(Nil /*zero*/, const T& b) { return b; }
template <class T> [[gnu::always_inline]] inline Nil operator*(Nil zero, const T& /*factor*/) { return zero; }
[[gnu::always_inline]] inline Nil operator-(Nil zero, Nil /*other*/) { return zero; }
// clang-format on

template <class Real>
struct Vec2 {
  Real n, t;
  bool operator==(const Vec2&) const = default;
};

template <class Real, int Dim>
using Vec = std::conditional_t<Dim == 1, Real, Vec2<Real>>;

/// The type of a component, or a derivative, along the face.
template <class Real, int Dim>
using Along = std::conditional_t<Dim == 1, Nil, Real>;

// clang-format off
template <class Real> [[gnu::always_inline]] inline const Real& across(const Real& v) { return v; }
template <class Real> [[gnu::always_inline]] inline const Real& across(const Vec2<Real>& v) { return v.n; }
template <class Real> [[gnu::always_inline]] inline Nil along(const Real& /*v*/) { return {}; }
template <class Real> [[gnu::always_inline]] inline const Real& along(const Vec2<Real>& v) { return v.t; }
template <class Real> [[gnu::always_inline]] inline Real vec(const Real& n, Nil /*t*/) { return n; }
template <class Real> [[gnu::always_inline]] inline Vec2<Real> vec(const Real& n, const Real& t) { return {n, t}; }
// clang-format on

template <class Real>
[[gnu::always_inline]] inline Vec2<Real> operator+(const Vec2<Real>& a, const Vec2<Real>& b) {
  return {a.n + b.n, a.t + b.t};
}

template <class Real>
[[gnu::always_inline]] inline Vec2<Real> operator-(const Vec2<Real>& a, const Vec2<Real>& b) {
  return {a.n - b.n, a.t - b.t};
}

template <class Real>
[[gnu::always_inline]] inline Vec2<Real> operator*(const std::type_identity_t<Real>& factor,
                                                   const Vec2<Real>& a) {
  return {factor * a.n, factor * a.t};
}

template <class V>
[[gnu::always_inline]] inline auto dot(const V& a, const V& b) {
  return across(a) * across(b) + along(a) * along(b);
}

/// The scalar twins of the vector library's `any`, `all` and `select`, so that each formula is written once
/// for both.
[[gnu::always_inline]] inline bool any(bool condition) {
  return condition;
}

[[gnu::always_inline]] inline bool all(bool condition) {
  return condition;
}

[[gnu::always_inline]] inline double select(bool condition, double if_true, double if_false) {
  return condition ? if_true : if_false;
}

template <class Mask, class Real>
[[gnu::always_inline]] inline Vec2<Real> select(const Mask& condition, const Vec2<Real>& a,
                                                const Vec2<Real>& b) {
  return {select(condition, a.n, b.n), select(condition, a.t, b.t)};
}

}  // namespace mixtube
