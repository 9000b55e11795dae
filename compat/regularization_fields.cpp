#include "core/fields/regularization_fields.h"

#include "core/fields/profile.h"

namespace mixtube {

std::vector<double> regularization_field(Field field, const Case& setup, const State& state,
                                         const std::stop_token& stop) {
  return make_profile(setup, state, {&field, 1}, stop)[field];
}

}  // namespace mixtube
