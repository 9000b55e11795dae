#pragma once

#include <algorithm>

namespace mixtube {

/// An obstacle's wall pushes as the wave does that stops the flow w towards it:  p + ρ w (c_s + max(w, 0))
template <class Real>
[[gnu::always_inline]] inline Real wall_pressure(const Real& p, const Real& rho, const Real& cs,
                                                 const Real& towards) {
  using std::max;
  return p + rho * towards * (cs + max(towards, Real(0.0)));
}

}  // namespace mixtube
