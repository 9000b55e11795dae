#include "core/model/wave_curve.h"

#include <boost/math/quadrature/gauss.hpp>

#include "core/model/separate_closure.h"

namespace mixtube {

namespace {

Primitive without_faint_trace(const Mixture& mixture, const Primitive& state) {
  if (!mixture.separate_temperatures || has_both_fluids(state.y1, state.y2)) return state;
  return {std::round(state.y1), std::round(state.y2), state.p, state.u, state.theta};
}

}  // namespace

WaveCurve::WaveCurve(const Mixture& mixture, const Primitive& given)
    : mixture_(mixture), start_(without_faint_trace(mixture, given)) {
  const Primitive& start = start_;
  const double p_inf1 = start.y1 == 0 ? mixture.second.p_inf : mixture.first.p_inf;
  const double p_inf2 = start.y2 == 0 ? mixture.first.p_inf : mixture.second.p_inf;
  origin_ = std::min(p_inf1, p_inf2);
  gap1_ = p_inf1 - origin_;
  gap2_ = p_inf2 - origin_;
  P0_ = start.p + origin_;
  is_separate_ = mixture.separate_temperatures && start.y1 > 0 && start.y2 > 0;
  theta0_ = is_separate_ ? own_temperatures(mixture, start.y1, start.y2, start.theta, start.theta_ratio)
                         : std::array{start.theta, start.theta};
  v0_ = theta0_[1] * volume_per_kelvin(mixture, start.y1 * (theta0_[0] / theta0_[1]), start.y2, start.p);
  b_ = start.y1 * mixture.first.b + start.y2 * mixture.second.b;
  cp_ = start.y1 * mixture.first.cp + start.y2 * mixture.second.cp;
}

double WaveCurve::strength(double base, double excess) const {
  return std::log((base + origin_ + excess) / P0_);
}

/// Along an isentrope, θ_k is proportional to (p + p*_k)^(R_k/c_pk). A shock adds the same μ to both
/// s_k/c_Vk, and so μ/γ_k to ln θ_k. Newton's method finds the μ for which Δh = Δp (v_0 + v)/2.
std::array<double, 2> WaveCurve::own_warming(double w) const {
  const std::array phases{&mixture_.first, &mixture_.second};
  const std::array masses{start_.y1, start_.y2};
  const std::array gaps{gap1_, gap2_};
  const double jump = P0_ * std::expm1(w);
  std::array<double, 2> warming{};
  for (std::size_t k = 0; k < 2; ++k) {
    warming[k] = phases[k]->R / phases[k]->cp * (gaps[k] == 0 ? w : std::log1p(jump / (P0_ + gaps[k])));
  }
  for (int iteration = 0; w > 0 && iteration < 100; ++iteration) {
    double gained = 0, wanted = 0, slope = 0;
    for (std::size_t k = 0; k < 2; ++k) {
      const Phase& phase = *phases[k];
      const double half_work = 0.5 * jump * phase.R / (P0_ + jump + gaps[k]);
      const double weight = masses[k] * theta0_[k] * (phase.cp - half_work);
      gained += weight * std::expm1(warming[k]);
      wanted += masses[k] * theta0_[k] * (half_work + 0.5 * jump * phase.R / (P0_ + gaps[k]));
      slope += weight * std::exp(warming[k]) * phase.cv / phase.cp;
    }
    const double step = std::min((wanted - gained) / slope, 8.0);
    for (std::size_t k = 0; k < 2; ++k) warming[k] += step * phases[k]->cv / phases[k]->cp;
    if (!(std::abs(wanted - gained) > 1e-14 * wanted)) break;
  }
  return warming;
}

WaveCurve::Point WaveCurve::point(double w) const {
  const double R1 = start_.y1 * mixture_.first.R;
  const double R2 = start_.y2 * mixture_.second.R;
  const double P = P0_ * std::exp(w);
  Point at{P, theta0_[0], theta0_[1], R1 * (P / (P + gap1_)), R2 * (P / (P + gap2_))};
  if (is_separate_) {
    const auto [warming1, warming2] = own_warming(w);
    at.theta1 *= std::exp(warming1);
    at.theta2 *= std::exp(warming2);
  } else if (w > 0) {  // θ = (c_p θ_0 + Δp v_0/2) / (c_p − Δp S(p)/2)
    const double jump = P0_ * std::expm1(w);
    at.theta1 = at.theta2 =
        (cp_ * start_.theta + jump * v0_ / 2) / (cp_ - jump / P * (at.share1 + at.share2) / 2);
  } else {  // θ = θ_0 Π ((p + p*_k)/(p_0 + p*_k))^(y_k R_k / c_p)
    const auto log_ratio = [&](double gap) { return gap == 0 ? w : std::log((P + gap) / (P0_ + gap)); };
    at.theta1 = at.theta2 *= std::exp((R1 * log_ratio(gap1_) + R2 * log_ratio(gap2_)) / cp_);
  }
  return at;
}

Node<double> WaveCurve::state(double w, double u) const {
  const Point at = point(w);
  const double ratio = at.theta1 / at.theta2;
  const double rho = at.P / (at.theta2 * (ratio * at.share1 + at.share2) + b_ * at.P);
  Node<double> node =
      node_at_pressure(mixture_, start_.y1 * rho, start_.y2 * rho, u, at.P + gap1_, at.P + gap2_, ratio);
  node.p = w == 0 ? start_.p : at.P - origin_;
  return node;
}

double WaveCurve::isentrope_integral(double from, double to) const {
  // With dp = P dw, the integrand is P/(ρ c_s). Its square is θ (Σ y_k R_k P²/(p + p*_k)² − (P S)²/c_p), or
  // with separate temperatures Σ y_k R_k θ_k P²/(γ_k (p + p*_k)²).
  const auto integrand = [&](double w) {
    const Point at = point(w);
    const double square1 = at.share1 * (at.P / (at.P + gap1_));
    const double square2 = at.share2 * (at.P / (at.P + gap2_));
    if (is_separate_) {
      return std::sqrt(at.theta1 * square1 * mixture_.first.cv / mixture_.first.cp +
                       at.theta2 * square2 * mixture_.second.cv / mixture_.second.cp);
    }
    return std::sqrt(at.theta2 *
                     (square1 + square2 - (at.share1 + at.share2) * (at.share1 + at.share2) / cp_));
  };
  const double middle = (from + to) / 2;
  const double half = (to - from) / 2;
  return half * boost::math::quadrature::gauss<double, 7>::integrate(
                    [&](double s) { return integrand(middle + s * half); });
}

/// (v_0 − v)/Δp across a shock, arranged so that a weak one loses no digits. With S_0 − S = Δp D and
/// θ − θ_0 = Δp (v_0 + v)/(2 c_p), it is (θ_0 D − S v_0/c_p) / (1 − Δp S/(2 c_p)).
double WaveCurve::compression(double w) const {
  if (is_separate_) {
    const double jump = P0_ * std::expm1(w);
    const auto lost = [&](double y_R_theta, double before, double warming) {
      return -y_R_theta / before * std::expm1(warming - std::log1p(jump / before));
    };
    const auto [warming1, warming2] = own_warming(w);
    return (lost(start_.y1 * mixture_.first.R * theta0_[0], P0_ + gap1_, warming1) +
            lost(start_.y2 * mixture_.second.R * theta0_[1], P0_ + gap2_, warming2)) /
           jump;
  }
  const Point at = point(w);
  const double S = (at.share1 + at.share2) / at.P;
  const double D = (at.share1 / (P0_ + gap1_) + at.share2 / (P0_ + gap2_)) / at.P;
  return (start_.theta * D - S * v0_ / cp_) / (1 - P0_ * std::expm1(w) * S / (2 * cp_));
}

double WaveCurve::velocity_change(double w) const {
  if (w > 0) return P0_ * std::expm1(w) * std::sqrt(compression(w));  // √(Δp (v_0 − v))
  const int panels = static_cast<int>(std::ceil(-w));
  double sum = 0;
  for (int i = 0; i < panels; ++i) sum += isentrope_integral(w * i / panels, w * (i + 1) / panels);
  return sum;
}

double WaveCurve::shock_speed(double w) const {
  return (v0_ + b_) / std::sqrt(compression(w));
}

}  // namespace mixtube
