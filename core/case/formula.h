#pragma once

#include <memory>
#include <string>

#include <span>
#include "core/case/case.h"

namespace mixtube {

/// A region's value, ready to be evaluated at any place. One thread may use it at a time.
class Formula {
 public:
  /// This and the evaluation throw InputError, at `key`.
  Formula(const Value& value, std::string key) : Formula(value, std::move(key), false) {}
  Formula(const Value& value, std::string key, bool knows_y);
  /// What a formula may use besides the case's sliders.
  enum class Variables { none, place, place_and_time };
  Formula(const Value& value, std::string key, const Case& setup, Variables variables = Variables::place);
  ~Formula();

  /// Always finite.
  double operator()(double x) const { return (*this)(x, 0); }
  double operator()(double x, double y) const { return (*this)({x, y}, 0); }
  double operator()(Point at, double t) const;

 private:
  struct Compiled;
  class Spares;
  Formula(const Value& value, std::string key, std::size_t dimensions, bool knows_time,
          std::span<const Slider> sliders);

  double number_;
  std::string key_;
  std::unique_ptr<Compiled> compiled_;
};

/// "x = 0.5, y = 2", for a message.
std::string coordinates_text(std::size_t dimensions, Point at);

/// Whether a formula uses a variable or a slider. One that cannot be read uses none.
bool mentions(const Value& value, std::string_view name);
/// Whether it is the same at every place and time, though it may depend on sliders.
bool is_uniform(const Value& value);
bool is_uniform(const Region& region);

/// The value with `text` in place of a variable.
Value substituted(const Value& value, std::string_view variable, std::string_view text);

/// Why a slider cannot have this name; nothing if it can.
std::optional<std::string> why_not_slider_name(std::string_view name);

}  // namespace mixtube
