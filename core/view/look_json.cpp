#include "core/view/look_json.h"

namespace mixtube {
namespace {

using nlohmann::ordered_json;

/// Calls `visit(key, value)` for each member of an object whose keys are free.
template <class Visit>
void for_each_member(const JsonInput& input, Visit visit) {
  if (!input.json().is_object()) input.refuse_type("an object");
  for (const auto& member : input.json().items()) {
    const JsonInput value = input.at(member.key());
    try {
      visit(member.key(), value);
    } catch (const InputError& error) {
      if (error.key().empty()) value.refuse(error.reason());
      throw;
    }
  }
}

std::string text_or_number(const JsonInput& input) {
  return input.json().is_number() ? input.json().dump() : input.text();
}

AxisChoice read_axis(const JsonInput& input) {
  input.expect_keys({"from", "to", "log"});
  AxisChoice choice;
  if (const auto from = input.find("from")) choice.low = from->number();
  if (const auto to = input.find("to")) choice.high = to->number();
  if (const auto log = input.find("log")) choice.logarithmic = log->flag();
  if (choice.low && choice.high && !(*choice.low < *choice.high)) input.refuse("from must be below to");
  return choice;
}

Point read_place(const JsonInput& input) {
  if (input.items().size() != 2) input.refuse("must be two numbers, [x, y]");
  return {input.items()[0].number(), input.items()[1].number()};
}

Annotation read_note(const JsonInput& input) {
  input.expect_keys({"panel", "at", "text", "arrow", "time"});
  const auto time = input.find("time");
  const auto arrow = input.find("arrow");
  return {input.at("panel").text(), read_place(input.at("at")), input.at("text").text(),
          arrow ? std::optional(read_place(*arrow)) : std::nullopt,
          time ? std::optional(time->number()) : std::nullopt};
}

std::vector<std::string> read_words(const JsonInput& input) {
  std::vector<std::string> words;
  for (const JsonInput& item : input.items()) words.push_back(item.text());
  return words;
}

std::vector<double> read_numbers(const JsonInput& input) {
  std::vector<double> numbers;
  for (const JsonInput& item : input.items()) numbers.push_back(item.number());
  return numbers;
}

}  // namespace

void read_look(const JsonInput& input, std::string_view view, Look& look) {
  if (const auto options = input.find("options")) {
    look.options.clear();
    for_each_member(*options, [&](const std::string& key, const JsonInput& value) {
      set_option(look, view, key, text_or_number(value));
    });
  }
  if (const auto panels = input.find("panels")) look.panels = read_words(*panels);
  if (const auto axes = input.find("axes")) {
    look.axes.clear();
    for_each_member(
        *axes, [&](const std::string& key, const JsonInput& value) { look.set_axis(key, read_axis(value)); });
  }
  if (const auto curves = input.find("curves")) {
    look.curves.clear();
    for_each_member(*curves, [&](const std::string& curve, const JsonInput& style) {
      for_each_member(style, [&](const std::string& key, const JsonInput& value) {
        look.curves[curve].set(key, value.text());
      });
    });
  }
  if (const auto hide = input.find("hide")) {
    const std::vector<std::string> words = read_words(*hide);
    look.hidden = {words.begin(), words.end()};
  }
  if (const auto letters = input.find("letters")) look.letters = letters->flag();
  if (const auto notes = input.find("notes")) {
    if (notes->items().size() > Annotation::most) notes->refuse("may list at most 100");
    look.notes.clear();
    for (const JsonInput& note : notes->items()) look.notes.push_back(read_note(note));
  }
  if (const auto titles = input.find("titles")) {
    look.titles.clear();
    for_each_member(*titles,
                    [&](const std::string& key, const JsonInput& value) { look.titles[key] = value.text(); });
  }
}

void write_look(const Look& look, ordered_json& object) {
  for (const auto& [key, value] : look.options) object["options"][key] = value;
  if (!look.panels.empty()) object["panels"] = look.panels;
  for (const auto& [key, choice] : look.axes) {
    if (choice.low) object["axes"][key]["from"] = *choice.low;
    if (choice.high) object["axes"][key]["to"] = *choice.high;
    if (choice.logarithmic) object["axes"][key]["log"] = *choice.logarithmic;
  }
  for (const auto& [curve, style] : look.curves) {
    for (const auto& [key, value] : style.settings()) object["curves"][curve][key] = value;
  }
  for (const std::string& key : look.hidden) object["hide"].push_back(key);
  if (look.letters) object["letters"] = true;
  for (const auto& [panel, place, text, target, time] : look.notes) {
    object["notes"].push_back({{"panel", panel}, {"at", {place.x, place.y}}, {"text", text}});
    if (target) object["notes"].back()["arrow"] = {target->x, target->y};
    if (time) object["notes"].back()["time"] = *time;
  }
  for (const auto& [key, title] : look.titles) object["titles"][key] = title;
}

Layout read_layout(const JsonInput& input) {
  input.expect_keys({"width", "height", "dpi", "font", "columns", "tube", "title", "caption"});
  const Layout layout{input.at("width").whole_number(64, 16384),
                      input.at("height").whole_number(64, 16384),
                      input.at("dpi").whole_number(10, 4800),
                      input.at("font").number(),
                      input.at("columns").whole_number(1, 3),
                      input.at("tube").flag(),
                      input.at("title").flag(),
                      input.at("caption").flag()};
  if (!Range{3, 72}.contains(layout.font)) input.at("font").refuse_type("from 3 to 72");
  return layout;
}

ordered_json layout_json(const Layout& layout) {
  return {{"width", layout.width}, {"height", layout.height},   {"dpi", layout.dpi},
          {"font", layout.font},   {"columns", layout.columns}, {"tube", layout.tube},
          {"title", layout.title}, {"caption", layout.caption}};
}

DataSet read_data_set(const JsonInput& input) {
  constexpr std::array<std::string_view, 2> alongs{"x", "t"};
  input.expect_keys({"name", "along", "series"});
  DataSet set{input.at("name").text()};
  if (const auto along = input.find("along")) set.along = alongs[along->choice<std::size_t>(alongs)];
  for (const JsonInput& each : input.at("series").items()) {
    each.expect_keys({"field", "x", "y", "header", "shift"});
    const auto header = each.find("header");
    Series series{each.at("field").choice<Field>(field_keys()), share(read_numbers(each.at("x"))),
                  share(read_numbers(each.at("y"))), header ? header->text() : ""};
    if (series.x->empty() || series.x->size() != series.y->size() || !std::ranges::is_sorted(*series.x)) {
      each.refuse("x must rise, and have as many numbers as y");
    }
    if (const auto shift = each.find("shift")) {
      if (set.along != "t") shift->refuse("only a record along t has a shift");
      series.shift = shift->number();
    }
    set.series.push_back(series);
  }
  if (set.series.size() > DataSet::most_series) input.at("series").refuse("may list at most 16");
  return set;
}

ordered_json data_set_json(const DataSet& set) {
  ordered_json json{{"name", set.name}, {"along", set.along}, {"series", ordered_json::array()}};
  for (const Series& series : set.series) {
    if (series.x->empty()) continue;
    json["series"].push_back(
        {{"field", info(series.field).key}, {"header", series.header}, {"x", *series.x}, {"y", *series.y}});
    if (series.shift) json["series"].back()["shift"] = *series.shift;
  }
  return json;
}

}  // namespace mixtube
