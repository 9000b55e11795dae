#include <nlohmann/json.hpp>

#include "core/io/case_file.h"
#include "core/io/json_input.h"
#include "core/io/json_text.h"
#include "core/support/errors.h"
#include "core/support/text.h"

namespace mixtube {
namespace {

/// Changes a user's JSON text only where its meaning changes.
class Rewriter {
 public:
  using Json = nlohmann::ordered_json;

  /// With `fills_in`, keys that the text leaves to their defaults are written even if they have not changed.
  Rewriter(std::string_view bytes, bool fills_in)
      : text_(decoded_text(bytes)), strict_(strict_json_text(bytes)), fills_in_(fills_in) {}

  /// `before` is what the text means, in the form that `after` has.
  std::string whole(const Json& before, const Json& after) const {
    const std::size_t begin = skip_blanks(0);
    return text_.substr(0, begin) + value(begin, before, after) + text_.substr(value_end(begin));
  }

 private:
  /// A member of an object or a list, with the blanks and comments on each side of it.
  struct Item {
    std::string lead, body, trail;
    std::string key;
    std::size_t value_begin = 0;
  };
  struct Container {
    std::vector<Item> items;
    std::string tail;  ///< before the closing bracket
  };

  std::size_t skip_blanks(std::size_t i) const { return strict_.find_first_not_of(" \t\r\n", i); }
  std::string slice(std::size_t begin, std::size_t end) const { return text_.substr(begin, end - begin); }

  std::size_t value_end(std::size_t i) const {
    if (strict_[i] == '"') return string_end(strict_, i);
    if (strict_[i] != '{' && strict_[i] != '[') return strict_.find_first_of(",}] \t\r\n", i);
    for (i = skip_blanks(i + 1); strict_[i] != '}' && strict_[i] != ']';) {
      i = skip_blanks(strict_[i] == ',' || strict_[i] == ':' ? i + 1 : value_end(i));
    }
    return i + 1;
  }

  /// An item's body is, so far, only what stands before its value.
  Container take_apart(std::size_t open) const {
    Container container;
    const std::size_t close = value_end(open) - 1;
    std::size_t done = open + 1;
    for (std::size_t begin = skip_blanks(done); begin < close; begin = skip_blanks(done)) {
      Item item{.lead = slice(done, begin), .value_begin = begin};
      if (strict_[open] == '{') {
        item.key = Json::parse(slice(begin, value_end(begin)));
        item.value_begin = skip_blanks(skip_blanks(value_end(begin)) + 1);
        item.body = slice(begin, item.value_begin);
      }
      done = value_end(item.value_begin);
      if (const std::size_t next = skip_blanks(done); strict_[next] == ',') {
        item.trail = slice(done, next);
        done = next + 1;
      }
      container.items.push_back(std::move(item));
    }
    container.tail = slice(done, close);
    if (trimmed(container.tail).starts_with(',')) container.tail.erase(container.tail.find(','), 1);
    return container;
  }

  std::string as_typed(std::size_t begin) const { return slice(begin, value_end(begin)); }

  /// Its comments stay, in front of whatever follows.
  void remove(Container& container, std::size_t index) const {
    const Item& item = container.items[index];
    std::string& next = index + 1 < container.items.size() ? container.items[index + 1].lead : container.tail;
    std::string comments = comments_in(item.lead + item.body + as_typed(item.value_begin) + item.trail);
    if (!comments.empty() && next.find_first_of("\r\n") == 0) comments.pop_back();
    next = comments.empty() && index == 0 && comments_in(next).empty() ? item.lead : comments + next;
    container.items.erase(container.items.begin() + static_cast<std::ptrdiff_t>(index));
  }

  /// It is indented like its neighbour, and leaves a comment on the line before it in place.
  static void insert(Container& container, std::size_t index, std::string body) {
    std::vector<Item>& items = container.items;
    const auto last_line = [](const std::string& blanks) {
      const std::size_t feed = blanks.rfind('\n');
      return feed != std::string::npos && feed > 0 && blanks[feed - 1] == '\r' ? feed - 1 : feed;
    };
    std::string lead = items.empty() ? "" : " ";
    if (!items.empty()) {
      const std::string& model = items[std::min(index, items.size() - 1)].lead;
      if (const std::size_t line = last_line(model); line != std::string::npos) {
        lead = model.substr(line, model.find_first_not_of(" \t\r\n", line) - line);
      }
    }
    std::string& next = index < items.size() ? items[index].lead : container.tail;
    const std::size_t line = last_line(next);
    if (line != std::string::npos && !comments_in(next.substr(0, line)).empty() &&
        comments_in(next.substr(0, line)) + comments_in(next.substr(line)) == comments_in(next)) {
      lead = next.substr(0, line) + (lead.find('\n') == std::string::npos ? next.substr(line) : lead);
      next.erase(0, line);
    }
    items.insert(items.begin() + static_cast<std::ptrdiff_t>(index), {lead, std::move(body)});
  }

  void change_members(Container& object, const Json& before, const Json& after) const {
    const auto find = [&](const std::string& key) {
      return std::ranges::find_if(object.items, [&](const Item& item) { return same_name(item.key, key); });
    };
    for (const auto& member : before.items()) {
      const auto item = find(member.key());
      if (item != object.items.end() && !after.contains(member.key())) {
        remove(object, item - object.items.begin());
      }
    }
    for (Item& item : object.items) {
      const auto is_it = [&](const auto& member) { return same_name(item.key, member.first); };
      const auto& members = after.get_ref<const Json::object_t&>();
      const auto now = std::find_if(members.begin(), members.end(), is_it);
      item.body += now == members.end()
                       ? as_typed(item.value_begin)
                       : value(item.value_begin, before.value(now->first, Json()), now->second);
    }
    for (const auto& member : after.items()) {
      const bool differs = fills_in_ || before.value(member.key(), Json()) != member.value();
      if (differs && find(member.key()) == object.items.end()) {
        insert(object, object.items.size(), Json(member.key()).dump() + ": " + on_one_line(member.value()));
      }
    }
  }

  /// Elements come and go just before the run of unchanged ones at the end.
  void change_elements(Container& list, Json before, const Json& after) const {
    const std::size_t kept = std::min(before.size(), after.size());
    std::size_t seam = kept;
    while (seam > 0 && before[seam - 1 + before.size() - kept] == after[seam - 1 + after.size() - kept]) {
      --seam;
    }
    while (before.size() > kept) {
      remove(list, seam);
      before.erase(seam);
    }
    for (std::size_t i = 0; i < kept; ++i) {
      list.items[i].body =
          value(list.items[i].value_begin, before[i], after[i < seam ? i : i + after.size() - kept]);
    }
    for (std::size_t i = seam; list.items.size() < after.size(); ++i) insert(list, i, on_one_line(after[i]));
  }

  static std::string on_one_line(const Json& json) {
    if (!json.is_structured()) return json.dump();
    std::string line;
    for (const auto& member : json.items()) {
      line += (line.empty() ? "" : ", ") + (json.is_object() ? Json(member.key()).dump() + ": " : "") +
              on_one_line(member.value());
    }
    return json.is_object() ? '{' + line + '}' : '[' + line + ']';
  }

  std::string value(std::size_t begin, const Json& before, const Json& after) const {
    const bool is_object = strict_[begin] == '{' && before.is_object() && after.is_object();
    const bool is_list = strict_[begin] == '[' && before.is_array() && after.is_array();
    if (before == after && !(fills_in_ && (is_object || is_list))) return as_typed(begin);
    if (!is_object && !is_list) return comments_in(as_typed(begin)) + on_one_line(after);
    Container container = take_apart(begin);
    is_object ? change_members(container, before, after) : change_elements(container, before, after);
    std::string text(1, strict_[begin]);
    for (const Item& item : container.items) {
      text += item.lead + item.body + item.trail + (&item == &container.items.back() ? "" : ",");
    }
    return text + container.tail + (is_object ? '}' : ']');
  }

  std::string text_;
  std::string strict_;  // the same with its comments blanked out
  bool fills_in_;
};

/// Format 3 has other defaults for these keys. Taking them out of what the text is known to say has them
/// written, so that a file which moves up to that format keeps its run.
void forget_changed_defaults(Rewriter::Json& before) {
  before["boundaries"] = Rewriter::Json::object();
  before["scheme"].erase("method");
  before["scheme"].erase("beta");
  before.erase("temperatures");
}

}  // namespace

std::optional<std::string> rewrite_case(std::string_view bytes, const Case& setup) {
  try {
    return rewrite_case_with_picture(bytes, setup, picture_in_case(bytes));
  } catch (const InputError&) {  // there is no case in it to start from
    return std::nullopt;
  }
}

std::optional<std::string> rewrite_case_with_picture(std::string_view bytes, const Case& setup,
                                                     std::string_view picture) {
  using Json = Rewriter::Json;
  try {
    Json before = Json::parse(to_json_with_picture(parse_case(bytes), picture_in_case(bytes)));
    const Json after = Json::parse(to_json_with_picture(setup, picture));
    const nlohmann::json typed = parse_json(bytes);
    if (after["format"] >= 3 && JsonInput(typed).at("format").number() < 3 && before != after) {
      before.erase("format");
      forget_changed_defaults(before);
    }
    const Case wanted = parse_case(to_json(setup));
    const auto attempt = [&](bool fills_in) -> std::optional<std::string> {
      try {
        std::string text = Rewriter(bytes, fills_in).whole(before, after);
        if (parse_case(text) == wanted) return text;
      } catch (const InputError&) {  // the next attempt may do better
      }
      return std::nullopt;
    };
    // One change can take away the default of another key, as giving a temperature does that of c_V.
    for (const bool fills_in : {false, true}) {
      if (auto text = attempt(fills_in)) return text;
    }
    // From format 2 on a material's name brings its s0, so the constants must take the name's place.
    for (Json& fluid : before["fluids"]) fluid = nullptr;
    return attempt(false);
  } catch (const InputError&) {  // there is no case in it to start from
    return std::nullopt;
  }
}

}  // namespace mixtube
