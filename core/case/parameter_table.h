#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/case/case.h"
#include "core/support/range.h"

namespace mixtube {

/// A numeric key of `scheme`. The file reader, `--set`, the controls and the studies all read this table.
struct Parameter {
  enum class Kind { real, integer, flag };
  enum class Scope { all, regularized, godunov };

  std::string_view key;
  std::string_view symbol;  ///< what follows an underscore is a subscript
  std::string_view name;
  std::string_view help;
  Kind kind;
  Scope scope;  ///< the family that it comes from; `applies_to` says which methods have it
  Range allowed;
  bool positive;  ///< whether the low end of `allowed`, zero, is itself refused
  Range usual;    ///< what a slider covers
  bool logarithmic;
  double (*get)(const Scheme&);
  void (*put)(Scheme&, double);

  bool is_switch() const { return kind != Kind::real && allowed.span() == 1; }
  bool applies_to(Method method) const { return info(method).has(key); }
  /// The value at a place from 0 to 1 along `usual`, rounded as one would type it; and the way back.
  double usual_value(double position) const;
  double usual_position(double value) const;
  /// Whether it is a real parameter of the scheme's method, with a value outside `usual`.
  bool is_unusual_in(const Scheme& scheme) const {
    return kind == Kind::real && applies_to(scheme.method) && !usual.contains(get(scheme));
  }
  /// "a number from 0 to 1"
  std::string allowed_values() const;
  bool allows(double value) const;
  /// Throws InputError unless the value is allowed.
  void check(double value) const;
  void set(Scheme& scheme, double value) const;
  /// As `--set` takes it.
  std::string text(const Scheme& scheme) const;
};

std::span<const Parameter> parameters();
std::vector<std::string_view> parameter_keys();

/// Throws InputError for an unknown key.
const Parameter& parameter(std::string_view key);

/// The keys that a setting such as `a=0.5` may have without a dotted path, besides the names of a case's
/// sliders.
std::vector<std::string_view> setting_keys();

}  // namespace mixtube
