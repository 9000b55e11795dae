#include "core/io/json_input.h"

#include <fmt/core.h>

#include <cmath>
#include <locale>
#include <set>

#include "core/case/case.h"
#include "core/io/json_text.h"

namespace mixtube {
namespace {

/// Reads the text once, building nothing, to refuse what the parser would let through or not locate.
class JsonChecker : public nlohmann::json::json_sax_t {
 public:
  explicit JsonChecker(std::string_view text) : text_(text) {}

  bool null() override { return true; }
  bool boolean(bool /*value*/) override { return true; }
  bool number_integer(number_integer_t /*value*/) override { return true; }
  bool number_unsigned(number_unsigned_t /*value*/) override { return true; }
  bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return true; }
  bool string(string_t& /*value*/) override { return true; }
  bool binary(binary_t& /*value*/) override { return true; }
  bool start_object(std::size_t /*size*/) override { return enter(); }
  bool start_array(std::size_t /*size*/) override { return enter(); }
  bool end_object() override { return leave(); }
  bool end_array() override { return leave(); }

  bool key(string_t& name) override {
    std::string folded(trimmed(name));
    for (char& letter : folded) letter = std::tolower(letter, std::locale::classic());
    if (!keys_.back().insert(folded).second) {
      throw InputError("the key " + in_quotes(name) + " is given twice");
    }
    return true;
  }

  bool parse_error(std::size_t position, const std::string& token,
                   const nlohmann::json::exception& error) override {
    const std::string_view before = text_.substr(0, position == 0 ? 0 : position - 1);
    const std::string line = fmt::format("line {}", 1 + std::ranges::count(before, '\n'));
    constexpr int number_overflow = 406;
    if (error.id == number_overflow) {
      throw InputError(line, "the number " + in_quotes(token) + " is too large");
    }
    if (position > text_.size()) throw InputError(line, "the text ends too early; is the file cut off?");
    std::string_view cause = error.what();
    if (const std::size_t dash = cause.find(" - "); dash != std::string_view::npos) {
      cause.remove_prefix(dash + 3);
    }
    const std::string_view whole_line = split(text_.substr(before.rfind('\n') + 1), '\n').front();
    throw InputError(line,
                     fmt::format("not valid JSON ({}) in {}", cause.substr(0, cause.find("; last read")),
                                 in_quotes(trimmed(whole_line))));
  }

 private:
  bool enter() {
    keys_.emplace_back();
    if (keys_.size() <= limits::nesting) return true;
    throw InputError(fmt::format("nested deeper than the limit of {} levels", limits::nesting));
  }
  bool leave() {
    keys_.pop_back();
    return true;
  }

  std::string_view text_;
  std::vector<std::set<std::string>> keys_;
};

}  // namespace

nlohmann::json parse_json(std::string_view bytes, std::size_t most_bytes) {
  if (bytes.size() > most_bytes) {
    throw InputError("the file is larger than the limit of " + std::to_string(most_bytes >> 20) + " MB");
  }
  const std::string text = strict_json_text(bytes);
  if (trimmed(text).empty()) throw InputError("the file is empty");
  JsonChecker checker(text);
  nlohmann::json::sax_parse(text, &checker);
  return nlohmann::json::parse(text);
}

void JsonInput::refuse_type(std::string_view expected) const {
  const std::string found = value_->is_string()   ? in_quotes(value_->get<std::string>())
                            : value_->is_object() ? "an object"
                            : value_->is_array()  ? "a list"
                                                  : value_->dump();
  refuse(fmt::format("{}must be {}, not {}", path_.empty() ? "the file " : "", expected, found));
}

void JsonInput::expect_keys(const std::vector<std::string_view>& known) const {
  if (!value_->is_object()) refuse_type("an object with the keys " + alternatives(known));
  for (const auto& member : value_->items()) index_of_name("key", member.key(), known, path_);
}

void JsonInput::expect_format(int newest) const {
  if (!value_->is_object()) refuse_type("a JSON object");
  const std::optional<JsonInput> format = find("format");
  if (!format) return;  // `at` reports it, after any misspelling
  if (format->number() > newest) {
    format->refuse(fmt::format("this file has format {}, and this MixTube reads up to {}: upgrade MixTube",
                               format->number(), newest));
  }
  format->whole_number(1, newest);
}

std::optional<JsonInput> JsonInput::find(std::string_view key) const {
  for (const auto& member : value_->items()) {
    if (same_name(member.key(), key)) return JsonInput(member.value(), path_to(key));
  }
  return std::nullopt;
}

JsonInput JsonInput::at(std::string_view key) const {
  if (auto member = find(key)) return *member;
  throw InputError(path_to(key), "is missing");
}

std::vector<JsonInput> JsonInput::items() const {
  if (!value_->is_array()) refuse_type("a list");
  std::vector<JsonInput> list;
  for (const auto& item : *value_) list.emplace_back(item, fmt::format("{}[{}]", path_, list.size()));
  return list;
}

double JsonInput::number() const {
  if (value_->is_number()) return value_->get<double>();
  if (const auto in_text = value_->is_string() ? parse_number(text()) : std::nullopt) return *in_text;
  refuse_type("a number");
}

int JsonInput::whole_number(int least, int most) const {
  const double value = number();
  if (value >= least && value <= most && value == std::floor(value)) return static_cast<int>(value);
  refuse_type(least == most ? std::to_string(least)
                            : fmt::format("a whole number from {} to {}", least, most));
}

bool JsonInput::flag() const {
  const std::string word = value_->is_string() ? text() : value_->is_structured() ? "" : value_->dump();
  if (same_name(word, "true") || same_name(word, "on") || parse_number(word) == 1) return true;
  if (same_name(word, "false") || same_name(word, "off") || parse_number(word) == 0) return false;
  refuse_type("true or false");
}

std::string JsonInput::text() const {
  if (!value_->is_string()) refuse_type("text in quotes");
  return value_->get<std::string>();
}

std::string JsonInput::path_to(std::string_view key) const {
  return fmt::format("{}{}{}", path_, path_.empty() ? "" : ".", key);
}

}  // namespace mixtube
