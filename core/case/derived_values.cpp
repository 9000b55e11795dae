#include "core/case/derived_values.h"

#include "core/case/boundaries.h"
#include "core/case/boundary_sampler.h"
#include "core/case/formula.h"
#include "core/case/regions.h"
#include "core/case/shock.h"
#include "core/case/validation.h"
#include "core/support/errors.h"
#include "core/support/text.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

double at_slider_values(const Case& setup, const Value& value, const std::string& key) {
  return Formula(value, key, setup, Formula::Variables::none)(0);
}

void update_wedge(Case& setup, std::size_t part) {
  Shape& shape = setup.shapes[part - setup.regions.size()];
  if (!shape.wedge) return;
  const Wedge wedge = *shape.wedge;
  const double angle = wedge_angle(setup, part);
  if (!(std::abs(angle) > 0 && std::abs(angle) < 90)) {
    throw InputError(part_key(setup, part, "wedge.angle"),
                     "must lie between −90 and 90 degrees, and not be 0, but is " + format_exact(angle));
  }
  if (!(wedge.length > 0)) {
    throw InputError(part_key(setup, part, "wedge.length"),
                     "must be above 0, not " + format_exact(wedge.length));
  }
  // Rounding makes a turn by right angles exact, so that the base can lie on a side of the domain.

  const auto exact = [](double value) { return std::abs(value) < 1e-14 ? 0 : value; };
  const Point along{exact(std::cos(in_radians(wedge.direction))),
                    exact(std::sin(in_radians(wedge.direction)))};
  const auto end_at = [&](double height) {
    return Point{wedge.tip.x + wedge.length * along.x - height * along.y,
                 wedge.tip.y + wedge.length * along.y + height * along.x};
  };
  const double rise = wedge.length * std::tan(in_radians(angle));
  shape.corners = {wedge.tip, end_at(wedge.symmetric ? -rise : 0), end_at(rise)};
}

/// Sets the velocities of a region or a boundary that are given as Mach numbers. `state()` gives its state.
template <class GiveState>
void update_velocities(const Case& setup, Value* u, Value* v, const std::string& key, GiveState state) {
  for (const auto& [name, value] : {std::pair("u", u), {"v", v}}) {
    if (value == nullptr || value->mach.empty()) continue;
    const double mach = at_slider_values(setup, value_of_text(value->mach), key + name);
    value->number = mach * std::sqrt(node_of(setup.mixture(), state(key + name)).cs2);
  }
}

constexpr const char* needs_one_sound_speed =
    "a Mach number needs one speed of sound, but the pressure, temperature or composition varies here";

void update_part(Case& setup, std::size_t part) {
  if (const std::optional<Value> shock = setup.part(part).shock) {
    fill_with_shock(setup, part, at_slider_values(setup, *shock, part_key(setup, part, "shock")));
    setup.part(part).shock = shock;
    return;
  }
  Region& region = setup.part(part);
  update_velocities(
      setup, &region.u, &region.v, part_key(setup, part, "") + '.', [&](const std::string& key) {
        if (!is_uniform(region.p) || !is_uniform(region.thermal) || !is_uniform(region.fraction)) {
          throw InputError(key, needs_one_sound_speed);
        }
        return region_state(setup, part);
      });
}

void update_boundary(Case& setup, Edge edge, std::size_t index) {
  Boundary& boundary = setup.sides[static_cast<std::size_t>(edge)][index];
  const auto state = [&](const std::string& key) {
    const BoundarySampler sampler(setup, edge, index);
    std::vector<Primitive> states;
    for (const EdgeSample& sample : initial_state_on_part(setup, edge, index)) {
      states.push_back(sampler.state(sample.place, 0, sample.initial).state);
    }
    const auto differs = [&](const Primitive& other) {
      return other.p != states[0].p || other.theta != states[0].theta || other.y1 != states[0].y1;
    };
    const bool changes =
        std::ranges::any_of(std::array{boundary.p, boundary.thermal, boundary.fraction},
                            [](const std::optional<Value>& value) { return value && mentions(*value, "t"); });
    if (states.empty()) throw InputError(key, "this boundary holds no node, and so has no speed of sound");
    if (changes || std::ranges::any_of(states, differs)) throw InputError(key, needs_one_sound_speed);
    return states[0];
  };
  std::string key = boundary_key(setup, edge, index, "u");
  key.pop_back();
  update_velocities(setup, boundary.u ? &*boundary.u : nullptr, boundary.v ? &*boundary.v : nullptr, key,
                    state);
}

}  // namespace

Value value_of_text(std::string_view text) {
  const std::optional<double> number = parse_number(text);
  return number ? Value{*number} : Value{0, std::string(trimmed(text))};
}

std::optional<Value> parse_mach(std::string_view text) {
  text = trimmed(text);
  if (!same_name(text.substr(0, 4), "mach") || !text.substr(4).starts_with(' ')) return std::nullopt;
  // "mach * 2" and "mach - 1" are formulas in a slider of that name.
  const std::string_view rest = trimmed(text.substr(4));
  const bool begins_a_value = std::isalnum(static_cast<unsigned char>(rest.front())) != 0 ||
                              rest.front() == '.' || rest.front() == '(';
  const bool is_negative = text.front() == 'M' && rest.front() == '-';
  if (!begins_a_value && !is_negative) return std::nullopt;
  return Value{.mach = std::string(rest)};
}

double wedge_angle(const Case& setup, std::size_t part) {
  return at_slider_values(setup, setup.shape_of(part)->wedge.value_or(Wedge()).angle,
                          part_key(setup, part, "wedge.angle"));
}

bool has_derived_values(const Case& setup) {
  const auto has_mach = [](const std::optional<Value>& value) { return value && !value->mach.empty(); };
  const auto in_side = [&](const std::vector<Boundary>& side) {
    return std::ranges::any_of(side,
                               [&](const Boundary& each) { return has_mach(each.u) || has_mach(each.v); });
  };
  return setup.any_part([&](const Region& part) {
    return part.shock || has_mach(part.u) || has_mach(part.v);
  }) || std::ranges::any_of(setup.shapes, [](const Shape& shape) { return shape.wedge.has_value(); }) ||
         std::ranges::any_of(setup.sides, in_side);
}

void update_derived_values(Case& setup) {
  if (!has_derived_values(setup)) return;
  validate_before_derived_values(setup);
  for (std::size_t part = setup.regions.size(); part < setup.parts(); ++part) {
    update_wedge(setup, part);
    update_part(setup, part);
  }

  // Each shock needs the region ahead of it first. That is the next one, but for the last region's.
  const std::size_t count = setup.regions.size();
  std::vector<std::size_t> order;
  for (std::size_t region = count; region-- > 0;) order.push_back(region);
  if (count > 1 && setup.regions.back().shock) {
    if (setup.regions[count - 2].shock) {
      throw InputError(region_key(count - 1, "shock"),
                       "this shock and the one before it each run into the other; give one of them a state");
    }
    std::swap(order[0], order[1]);
  }
  for (const std::size_t region : order) update_part(setup, region);

  for (std::size_t edge = 0; edge < setup.sides.size(); ++edge) {
    for (std::size_t index = 0; index < setup.sides[edge].size(); ++index) {
      update_boundary(setup, static_cast<Edge>(edge), index);
    }
  }
}

void update_derived_values_of_draft(Case& setup) {
  if (!has_derived_values(setup)) return;
  try {
    validate_before_derived_values(setup);
  } catch (const InputError&) {
    return;
  }
  update_derived_values(setup);
}

}  // namespace mixtube
