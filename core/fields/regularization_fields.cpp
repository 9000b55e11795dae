#include "core/fields/regularization_fields.h"

#include "core/support/errors.h"

namespace mixtube {

std::vector<double> regularization_field(Field field, const Case& setup, const State& state,
                                         const std::stop_token& stop) {
  std::vector<double> values(state.size());
  FindDissipation* const dissipation = info(setup.scheme.method).dissipation;
  if (dissipation == nullptr) return values;
  const Mixture mixture = setup.mixture();
  const auto term = info(field).of_face;
  Node<double> left{};
  for (std::size_t i = 0; i < state.size(); ++i) {
    throw_if_stopped(stop);
    const Node<double> right = closure(mixture, state[i]);
    if (term == &Dissipation::tau) {
      values[i] = dissipation(setup, right, right).tau;
    } else if (i > 0) {
      const double value = dissipation(setup, left, right).*term;
      values[i - 1] += i == 1 ? value : value / 2;
      values[i] += i + 1 == state.size() ? value : value / 2;
    }
    left = right;
  }
  return values;
}

}  // namespace mixtube
