#pragma once

#include <functional>

#include "core/support/range.h"

namespace mixtube {

/// Where a function is zero in a range, to about twelve digits. If it does not change sign there, the end at
/// which it is nearer to zero.
double root_in(const Range& range, const std::function<double(double)>& function);

}  // namespace mixtube
