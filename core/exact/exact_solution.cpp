#include "core/exact/exact_solution.h"

#include <mutex>
#include "core/case/boundaries.h"
#include "core/case/formula.h"
#include "core/case/regions.h"
#include "core/support/errors.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

/// The last solution is kept: it takes a millisecond or two, and the editor and the worker both ask for it
/// again at each move of a slider of the scheme.
RiemannSolution solve_regions(const Case& setup) {
  if (const auto reason = why_not_riemann(setup)) throw InputError("there is no exact solution: " + *reason);
  struct Solved {
    std::vector<Fluid> fluids;
    bool separate_temperatures;
    Primitive left, right;
    RiemannSolution solution;
  };
  static std::mutex mutex;
  static std::optional<Solved> last;
  const Primitive left = region_state(setup, 0);
  const Primitive right = region_state(setup, 1);
  const Mixture mixture = setup.mixture();
  std::unique_lock lock(mutex);
  if (last && last->fluids == setup.fluids && last->separate_temperatures == mixture.separate_temperatures &&
      last->left == left && last->right == right) {
    return last->solution;
  }
  lock.unlock();
  RiemannSolution solution = solve_riemann(mixture, left, right);
  lock.lock();
  last.emplace(Solved{setup.fluids, mixture.separate_temperatures, left, right, solution});
  return solution;
}

}  // namespace

std::optional<std::string> why_not_riemann(const Case& setup) {
  if (setup.is_plane) return "the flow has two dimensions";
  if (setup.regions.size() != 2) return "it needs exactly two regions";
  if (!(is_uniform(setup.regions[0]) && is_uniform(setup.regions[1]))) {
    return "it needs constant regions, not formulas";
  }
  if (std::ranges::any_of(setup.regions, &Region::is_heated)) return "there is a heat source";
  if (setup.phase_change) return "the fluids change phase, so errors are measured against a fine mesh";
  if (setup.gravity != 0) return "there is gravity";
  if (setup.geometry != Geometry::planar) return "the flow is radial";
  if (setup.duct) return "there is a duct";
  const auto is_active = [](const Boundary& each) {
    return !each.is_plain() || holds_pressure(each.type) || each.type == End::piston;
  };
  if (any_boundary(setup, is_active)) return "a boundary starts a wave of its own";
  if (setup.mixture().diffuses()) return "there is viscosity or conduction";
  if (setup.left_end == End::periodic) return "periodic boundaries start waves of their own";
  if ((setup.left_end == End::wall && region_state(setup, 0).u != 0) ||
      (setup.right_end == End::wall && region_state(setup, 1).u != 0)) {
    return "flow at a wall starts a wave of its own";
  }
  return std::nullopt;
}

ExactSolution::ExactSolution(const Case& setup)
    : mixture_(setup.mixture()),
      riemann_(solve_regions(setup)),
      left_(setup.left),
      right_(setup.right),
      origin_(setup.regions[0].until),
      valid_until_(std::numeric_limits<double>::infinity()) {
  const auto travels = [&](double speed) {
    if (speed != 0) valid_until_ = std::min(valid_until_, ((speed < 0 ? left_ : right_) - origin_) / speed);
  };
  if (!riemann_.vacuum && riemann_.has_contact()) travels(riemann_.u_star());
  for (const Wave* wave : {&riemann_.left, &riemann_.right}) {
    if (!wave->has_strength()) continue;
    travels(wave->head());
    travels(wave->tail());
  }
}

std::optional<std::string> ExactSolution::why_absent(double t) const {
  if (t > valid_until_) return "a wave reached an end at t = " + format_quantity(valid_until_, "s");
  if (riemann_.vacuum) {
    return "a vacuum opens, which has no velocity, temperature or fractions to compare with";
  }
  return std::nullopt;
}

double ExactSolution::behind(const Wave& wave, Field field) const {
  const double value = field_value(field, mixture_, wave.behind());
  if (!riemann_.vacuum) return value;
  // The search for a star pressure gives up at 10⁻²⁹⁰ of the initial one, which leaves such traces.
  return std::abs(value) < 1e-20 * std::abs(field_value(field, mixture_, wave.ahead())) ? 0 : value;
}

double ExactSolution::value(Field field, double speed) const {
  if (const auto node = riemann_.at(speed)) return field_value(field, mixture_, *node);
  return field == Field::u ? speed : 0;
}

void ExactSolution::for_each_node(
    const Mesh& mesh, double t, std::span<const Field> fields, const std::stop_token& stop,
    const std::function<void(std::size_t, std::span<const double>)>& visit) const {
  std::vector<double> values(fields.size());
  std::optional<Node<double>> before;
  for (std::size_t i = 0; i < mesh.nodes(); ++i) {
    throw_if_stopped(stop);
    const double distance = mesh.x(i) - origin_ - 1e-9 * mesh.h();  // a node on a jump belongs to its left
    const double speed = t > 0 ? distance / t : distance > 0 ? HUGE_VAL : -HUGE_VAL;
    const std::optional<Node<double>> node = riemann_.at(speed);
    if (!node || node != before) {
      for (std::size_t k = 0; k < fields.size(); ++k) {
        values[k] = node ? field_value(fields[k], mixture_, *node) : value(fields[k], speed);
      }
      before = node;
    }
    visit(i, values);
  }
}

Profile ExactSolution::profile(const Mesh& mesh, double t, std::span<const Field> fields,
                               const std::stop_token& stop) const {
  std::vector<std::vector<double>> columns(fields.size());
  for (std::vector<double>& column : columns) column.reserve(mesh.nodes());
  for_each_node(mesh, t, fields, stop, [&](std::size_t /*node*/, std::span<const double> values) {
    for (std::size_t k = 0; k < fields.size(); ++k) columns[k].push_back(values[k]);
  });
  return profile_of(mesh, fields, std::move(columns));
}

ExactSolution::Outline ExactSolution::outline(Field field, double t) const {
  constexpr int fan_points = 96;
  Outline line;
  const auto add_value = [&](double x, double y) {
    line.x.push_back(std::clamp(x, left_, right_));
    line.y.push_back(y);
  };
  const auto add = [&](double x, const Node<double>& node) {
    add_value(x, field_value(field, mixture_, node));
  };
  const double gap = std::nan("");
  // From the tube's end in to the contact.
  const auto add_side = [&](const Wave& wave, double end) {
    add(end, wave.ahead());
    if (t == 0) return add(origin_, wave.ahead());
    add(origin_ + t * wave.head(), wave.ahead());
    for (int i = 1; i < fan_points && wave.head() != wave.tail(); ++i) {
      const double speed = std::lerp(wave.head(), wave.tail(), static_cast<double>(i) / fan_points);
      add(origin_ + t * speed, wave.at(speed));
    }
    const bool unbounded = field == Field::mach && behind(wave, Field::rho) == 0;
    for (const double speed : {wave.tail(), wave.behind().u}) {
      add_value(origin_ + t * speed, unbounded ? gap : behind(wave, field));
    }
    if (riemann_.vacuum) add_value(line.x.back(), field == Field::rho || field == Field::p ? 0 : gap);
  };
  add_side(riemann_.left, left_);
  const auto middle = static_cast<std::ptrdiff_t>(line.x.size());
  add_side(riemann_.right, right_);
  std::reverse(line.x.begin() + middle, line.x.end());
  std::reverse(line.y.begin() + middle, line.y.end());
  return line;
}

std::optional<std::string> why_no_errors(const Case& setup) {
  if (const auto reason = why_not_riemann(setup)) return "there is no exact solution: " + *reason;
  return ExactSolution(setup).why_absent(setup.t_final);
}

std::optional<ExactSolution> exact_at_end(const Case& setup) {
  if (why_not_riemann(setup)) return std::nullopt;
  ExactSolution exact(setup);
  if (exact.why_absent(setup.t_final)) return std::nullopt;
  return exact;
}

}  // namespace mixtube
