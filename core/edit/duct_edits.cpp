#include "core/edit/duct_edits.h"

#include <fmt/format.h>

#include <numbers>
#include <utility>

#include "core/model/duct_wall.h"
#include "core/support/units.h"

namespace mixtube {

void set_duct(Case& setup, bool on) {
  if (!on) return setup.duct.reset();
  if (setup.duct) return;
  setup.duct =
      Duct{.measure = Duct::Measure::diameter, .size = {rounded((setup.right - setup.left) / 20, 1)}};
}

void express_by(Duct& duct, Duct::Measure measure) {
  if (std::exchange(duct.measure, measure) == measure) return;
  const bool to_area = measure == Duct::Measure::area;
  const auto converted = [&](double size) {
    return rounded(to_area ? std::numbers::pi / 4 * size * size : diameter_of(size), 12);
  };
  for (Point& point : duct.points) point.y = converted(point.y);
  if (!duct.points.empty()) return;
  if (duct.size.is_constant()) {
    duct.size.number = converted(duct.size.number);
  } else {
    duct.size.formula = to_area ? fmt::format("pi / 4 * ({})^2", duct.size.formula)
                                : fmt::format("sqrt(4 / pi * ({}))", duct.size.formula);
  }
}

}  // namespace mixtube
