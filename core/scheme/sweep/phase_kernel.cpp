#include "core/model/equilibrium.h"
#include "core/scheme/sweep/phase_pass.h"

namespace mixtube {
inline namespace MIXTUBE_TARGET {

[[gnu::flatten]] void change_phase(const Mixture& mixture, double dt, const Conserved<double*>& content,
                                   const double* volume, std::size_t count) {
  const Mixture own = mixture;
  const double part = relaxed_part(own.change, dt);
  Conserved<Twin> before{-1.0, -1.0, 0.0, 0.0};
  Twin size_before = 0.0;
  Conserved<Twin> after = before;
  constexpr auto width = static_cast<std::ptrdiff_t>(lanes);
  const auto end = static_cast<std::ptrdiff_t>(count);
  for (std::ptrdiff_t i = 0; i < end; i += 2 * width) {
    // The places past the end may be another thread's, so a last vector that has no twin is taken twice.
    const std::ptrdiff_t next = i + width < end ? i + width : i;
    const auto pair = [&](const double* column) __attribute__((always_inline)) {
      return Twin(load(column + i), load(column + next));
    };
    Conserved<Twin> here{pair(content.rho1), pair(content.rho2), pair(content.momentum),
                         pair(content.energy)};
    const Twin size = volume == nullptr ? Twin(1.0) : pair(volume);
    // In a uniform stretch the last answer holds again.
    const auto same = here.rho1 == before.rho1 && here.rho2 == before.rho2 &&
                      here.momentum == before.momentum && here.energy == before.energy && size == size_before;
    if (any(!same)) after = relaxed(own, here, size, part);
    store(content.rho1 + i, after.rho1.a);
    store(content.rho2 + i, after.rho2.a);
    store(content.rho1 + next, after.rho1.b);
    store(content.rho2 + next, after.rho2.b);
    before = here;
    size_before = size;
  }
}

void survey_coexistence(const double* rho1, const double* rho2, const double* theta, std::size_t count,
                        Range& range) {
  Vector least = range.low;
  Vector most = range.high;
  const auto include = [&](const Mask& both, const Vector& value) {
    least = select(both, min(least, value), least);
    most = select(both, max(most, value), most);
  };
  std::size_t i = 0;
  for (; i + lanes <= count; i += lanes) {
    include(min(load(rho1 + i), load(rho2 + i)) > Vector(0.0), load(theta + i));
  }
  for (; i < count; ++i) include(Mask(rho1[i] > 0 && rho2[i] > 0), theta[i]);
  alignas(64) double lows[lanes];
  least.store_aligned(lows);
  for (const double low : lows) range.low = low < range.low ? low : range.low;
  if (range.low < HUGE_VAL) range.high = largest(most);
}

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
