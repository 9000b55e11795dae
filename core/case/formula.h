#pragma once

#include <string>

#include "core/case/case.h"
#include "core/support/errors.h"

namespace mixtube {

/// A region's value, ready to be evaluated at any x.
class Formula {
 public:
  Formula(const Value& value, const std::string& key) : number_(value.number) {
    if (!value.is_constant()) throw InputError(key, "formulas are not supported yet; give a number");
  }

  double operator()(double /*x*/) const { return number_; }

 private:
  double number_;
};

}  // namespace mixtube
