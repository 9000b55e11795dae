#include "core/run/regularization_fields.h"

#include "core/scheme/regularized.h"
#include "core/support/errors.h"

namespace mixtube {

std::vector<double> regularization_field(Field field, const Case& setup, const State& state,
                                         const std::stop_token& stop) {
  std::vector<double> values(state.size());
  if (!is_regularized(setup.scheme.method)) return values;
  const Mixture mixture = setup.mixture();
  const Regularization with = regularization_of(setup.scheme);
  const double h = setup.mesh().h();
  Node<double> left{};
  double left_tau = 0;
  for (std::size_t i = 0; i < state.size(); ++i) {
    throw_if_stopped(stop);
    const Node<double> right = closure(mixture, state[i]);
    const double tau = relaxation(with, std::sqrt(right.cs2), right.u);
    if (field == Field::tau) {
      values[i] = h * tau;
    } else if (i > 0) {
      const Face<double> face =
          flux_regularized<false, double>(with, left, right, (left_tau + tau) / 2, nullptr);
      const double value =
          field == Field::w_hat ? face.w_hat : h * (field == Field::nu ? face.nu : face.kappa);
      values[i - 1] += i == 1 ? value : value / 2;
      values[i] += i + 1 == state.size() ? value : value / 2;
    }
    left = right;
    left_tau = tau;
  }
  return values;
}

}  // namespace mixtube
