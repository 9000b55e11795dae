#include "core/support/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>

#include "core/support/errors.h"

namespace mixtube {
namespace {

char ascii_lower(char letter) {
  return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}

/// Levenshtein's distance, ignoring letter case.
std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t replaced = diagonal + (ascii_lower(letter) == ascii_lower(to[j - 1]) ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  for (bool changed = true; changed;) {
    changed = false;
    for (const std::string_view blank : {" ", "\t", "\r", "\n", "\u00A0"}) {
      for (; text.starts_with(blank); changed = true) text.remove_prefix(blank.size());
      for (; text.ends_with(blank); changed = true) text.remove_suffix(blank.size());
    }
  }
  return text;
}

bool same_name(std::string_view first, std::string_view second) {
  return std::ranges::equal(trimmed(first), trimmed(second), {}, ascii_lower, ascii_lower);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
    parts.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  parts.push_back(text);
  return parts;
}

std::optional<double> parse_number(std::string_view text) {
  text = trimmed(text);
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value)) return std::nullopt;
  return value;
}

std::string in_quotes(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 60);
  while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80) --length;  // a whole character
  std::string shown(text.substr(0, length));
  std::ranges::replace_if(
      shown, [](unsigned char letter) { return letter < ' ' || letter == 0x7F; }, ' ');
  return '"' + shown + (length < text.size() ? "…\"" : "\"");
}

std::string alternatives(std::span<const std::string_view> names) {
  std::string list;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (i > 0) list += i + 1 == names.size() ? " or " : ", ";
    list += names[i];
  }
  return list;
}

std::string unknown_name(std::string_view kind, std::string_view name,
                         std::span<const std::string_view> known) {
  const std::string_view typed = trimmed(name).substr(0, 60);
  const auto distance = [&](std::string_view candidate) { return edit_distance(typed, candidate); };
  const auto nearest = std::ranges::min_element(known, {}, distance);
  const bool plausible = nearest != known.end() &&
                         distance(*nearest) < std::max(typed.size(), nearest->size()) &&
                         distance(*nearest) <= 2 + typed.size() / 3;
  return fmt::format("unknown {} {}.{} Allowed: {}", kind, in_quotes(name),
                     plausible ? fmt::format(" Did you mean \"{}\"?", *nearest) : "", alternatives(known));
}

std::size_t index_of_name(std::string_view kind, std::string_view name,
                          std::span<const std::string_view> known, const std::string& key) {
  for (std::size_t i = 0; i < known.size(); ++i) {
    if (same_name(name, known[i])) return i;
  }
  throw InputError(key, unknown_name(kind, name, known));
}

}  // namespace mixtube
