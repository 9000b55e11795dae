#include "core/io/case_values.h"

#include <fmt/core.h>

#include "core/case/derived_values.h"
#include "core/case/validation.h"

namespace mixtube {

std::optional<JsonInput> find_for_plane(const JsonInput& input, std::string_view key, const Case& setup) {
  std::optional<JsonInput> member = input.find(key);
  if (member && !setup.is_plane) member->refuse(std::string(needs_a_plane));
  return member;
}

Value read_value(const JsonInput& input) {
  const bool is_formula =
      input.json().is_string() && !trimmed(input.text()).empty() && !parse_number(input.text());
  return is_formula ? Value{0, std::string(trimmed(input.text()))} : Value{input.number()};
}

Value read_initial_value(const JsonInput& input) {
  if (!input.json().is_array()) return read_value(input);
  const bool has_rows = !input.json().empty() && input.json().front().is_array();
  Value value{.formula = has_rows && input.json().size() > 1 ? "list(x, y)" : "list(x)"};
  for (const JsonInput& row : has_rows ? input.items() : std::vector{input}) {
    const std::vector<JsonInput> numbers = row.items();
    if (value.samples.columns == 0) value.samples.columns = numbers.size();
    if (numbers.size() < 2) row.refuse("must list at least two numbers");
    if (numbers.size() != value.samples.columns) row.refuse("must have as many numbers as the first row");
    for (const JsonInput& number : numbers) value.samples.numbers.push_back(number.number());
  }
  return value;
}

Value read_velocity(const JsonInput& input, Value (*read_other)(const JsonInput&)) {
  const std::optional<Value> mach = input.json().is_string() ? parse_mach(input.text()) : std::nullopt;
  return mach ? *mach : read_other(input);
}

nlohmann::ordered_json value_json(const Value& value) {
  if (!value.mach.empty()) return "Mach " + value.mach;
  if (const SampledValues& samples = value.samples; samples.rows() > 0) {
    nlohmann::ordered_json rows;
    for (std::size_t row = 0; row < samples.rows(); ++row) {
      const double* first = &samples.numbers[row * samples.columns];
      rows.push_back(std::vector(first, first + samples.columns));
    }
    return rows.size() == 1 ? rows.front() : rows;
  }
  return value.is_constant() ? nlohmann::ordered_json(value.number) : nlohmann::ordered_json(value.formula);
}

std::optional<std::size_t> find_one_of(const JsonInput& input, std::span<const std::string_view> keys) {
  std::optional<std::size_t> given;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    if (!input.find(keys[i])) continue;
    if (given) input.refuse(fmt::format("gives both {} and {}; give only one", keys[*given], keys[i]));
    given = i;
  }
  return given;
}

std::size_t given_key(const JsonInput& input, std::span<const std::string_view> keys) {
  const std::optional<std::size_t> given = find_one_of(input, keys);
  if (!given) input.refuse("needs one of " + alternatives(keys));
  return *given;
}

std::vector<Point> read_points(const JsonInput& input, std::string_view form) {
  std::vector<Point> points;
  for (const JsonInput& item : input.items()) {
    if (!item.json().is_array() || item.json().size() != 2) {
      item.refuse(fmt::format("must be two numbers, {}", form));
    }
    const std::vector<JsonInput> pair = item.items();
    points.push_back({pair[0].number(), pair[1].number()});
  }
  return points;
}

nlohmann::ordered_json points_json(const std::vector<Point>& points) {
  nlohmann::ordered_json json = nlohmann::ordered_json::array();
  for (const Point point : points) json.push_back({point.x, point.y});
  return json;
}

}  // namespace mixtube
