#pragma once

#include <memory>
#include <string>

#include "core/case/case.h"

namespace mixtube {

/// A region's value, ready to be evaluated at any place. One thread may use it at a time.
class Formula {
 public:
  /// This and the evaluation throw InputError, at `key`.
  Formula(const Value& value, std::string key) : Formula(value, std::move(key), false) {}
  Formula(const Value& value, std::string key, bool knows_y);
  /// In the coordinates of the case's domain.
  Formula(const Value& value, std::string key, const Case& setup)
      : Formula(value, std::move(key), setup.domain().has(Edge::top)) {}
  ~Formula();

  /// Always finite.
  double operator()(double x) const { return (*this)(x, 0); }
  double operator()(double x, double y) const;

 private:
  struct Compiled;

  double number_;
  std::string key_;
  std::unique_ptr<Compiled> compiled_;
};

/// "x = 0.5, y = 2", for a message.
std::string coordinates_text(std::size_t dimensions, Point at);

}  // namespace mixtube
