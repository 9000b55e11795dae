#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/case/case.h"
#include "core/support/errors.h"
#include "core/support/text.h"

namespace mixtube {

/// Parses a user's file within the limits on size and nesting. Throws InputError that names the line.
nlohmann::json parse_json(std::string_view bytes, std::size_t most_bytes = limits::file_bytes);

/// A value in a user's file. It knows its path, so that every complaint names the key.
class JsonInput {
 public:
  explicit JsonInput(const nlohmann::json& value, std::string path = {})
      : value_(&value), path_(std::move(path)) {}

  const nlohmann::json& json() const { return *value_; }
  [[noreturn]] void refuse(const std::string& reason) const { throw InputError(path_, reason); }
  /// "must be <expected>, not <what it is>"
  [[noreturn]] void refuse_type(std::string_view expected) const;

  /// Refuses anything but an object whose keys are all among `known`.
  void expect_keys(const std::vector<std::string_view>& known) const;
  /// Refuses a `format` other than 1 to `newest`.
  void expect_format(int newest) const;
  std::optional<JsonInput> find(std::string_view key) const;
  JsonInput at(std::string_view key) const;

  std::vector<JsonInput> items() const;
  double number() const;
  int whole_number(int least, int most) const;
  bool flag() const;
  std::string text() const;

  template <class Enum>
  Enum choice(std::span<const std::string_view> names) const {
    return static_cast<Enum>(index_of_name("value", text(), names, path_));
  }

 private:
  std::string path_to(std::string_view key) const;

  const nlohmann::json* value_;
  std::string path_;
};

}  // namespace mixtube
