#pragma once

#include <stop_token>
#include <vector>

#include "core/case/case.h"
#include "core/model/fields.h"
#include "core/scheme/state.h"

namespace mixtube {

/// τ, ŵ, ν or ϰ on the nodes. The last three live on faces, and a node gets the mean of its two. All are zero
/// for a method with no regularization.
std::vector<double> regularization_field(Field field, const Case& setup, const State& state,
                                         const std::stop_token& stop = {});

}  // namespace mixtube
