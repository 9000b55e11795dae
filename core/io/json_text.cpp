#include "core/io/json_text.h"

#include <algorithm>

#include "core/support/encoding.h"
#include "core/support/errors.h"

namespace mixtube {
namespace {

/// The length of the comment, or of the blank that JSON does not know, at the start of `text`; else 0.
std::size_t ignorable_length(std::string_view text) {
  if (text.starts_with("//") || text.starts_with('#')) {
    return std::min(text.find_first_of("\r\n"), text.size());
  }
  if (text.starts_with("/*")) return std::min(text.find("*/", 2), text.size() - 2) + 2;
  if (text.starts_with("\u00A0")) return 2;
  return text == "\x1A" ? 1 : 0;  // the end-of-file mark of DOS
}

}  // namespace

std::string decoded_text(std::string_view bytes) {
  using namespace std::string_view_literals;
  const auto is_ascii = [](char byte) { return static_cast<unsigned char>(byte) - 1U < 127U; };
  if (std::ranges::all_of(bytes, is_ascii)) return std::string(bytes);
  // Without a byte-order mark, UTF-16 shows in the zero half of the first character, which is ASCII.
  const char* encoding = nullptr;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) {
    encoding = "UTF-32LE";
  } else if (bytes.starts_with("\xFF\xFE") || (bytes.size() > 1 && bytes[0] != 0 && bytes[1] == 0)) {
    encoding = "UTF-16LE";
  } else if (bytes.starts_with("\xFE\xFF") || (bytes.size() > 1 && bytes[0] == 0 && bytes[1] != 0)) {
    encoding = "UTF-16BE";
  }
  std::optional<std::string> text = to_utf8(bytes, encoding != nullptr ? encoding : "UTF-8");
  if (!text && encoding != nullptr) {
    throw InputError(std::string("the text is not valid ") + encoding + "; is the file cut off?");
  }
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  if (!text && !bytes.starts_with(byte_order_mark)) text = to_utf8(bytes, "WINDOWS-1252");
  if (!text || text->find('\0') != std::string::npos) {
    throw InputError("this is not text in UTF-8, UTF-16 or Windows-1252");
  }
  while (text->starts_with(byte_order_mark)) text->replace(0, byte_order_mark.size(), "");
  return *text;
}

std::size_t string_end(std::string_view text, std::size_t quote) {
  std::size_t i = quote + 1;
  while (i < text.size() && text[i] != '"') i += text[i] == '\\' ? 2 : 1;
  return std::min(i + 1, text.size());
}

std::string comments_in(std::string_view json) {
  std::string comments;
  for (std::size_t i = 0; i < json.size();) {
    const std::size_t length = ignorable_length(json.substr(i));
    if (length > 0 && (json[i] == '/' || json[i] == '#')) {
      comments.append(" ").append(json.substr(i, length)) += '\n';
    }
    i = json[i] == '"' ? string_end(json, i) : i + std::max<std::size_t>(length, 1);
  }
  return comments;
}

std::string strict_json_text(std::string_view bytes) {
  std::string text = decoded_text(bytes);
  std::size_t open_comma = std::string::npos;  // one that follows a value, with only blanks since
  char previous = '[';
  for (std::size_t i = 0; i < text.size();) {
    for (std::size_t k = ignorable_length(std::string_view(text).substr(i)); k-- > 0;) {
      if (text[i + k] != '\n') text[i + k] = ' ';
    }
    const char letter = text[i];
    if (std::string_view(" \t\r\n").find(letter) == std::string_view::npos) {
      if ((letter == '}' || letter == ']') && open_comma != std::string::npos) text[open_comma] = ' ';
      open_comma =
          letter == ',' && previous != '[' && previous != '{' && previous != ',' ? i : std::string::npos;
      previous = letter;
    }
    i = letter == '"' ? string_end(text, i) : i + 1;
  }
  return text;
}

}  // namespace mixtube
