#include "core/view/saved_picture.h"

#include "core/io/case_file.h"
#include "core/view/arrangement_json.h"
#include "core/view/look_json.h"

namespace mixtube {
namespace {

void read_other_views(const JsonInput& input, Arrangement& picture) {
  input.expect_keys({view_keys.begin(), view_keys.end()});
  for (const std::string_view view : view_keys) {
    const std::optional<JsonInput> look = input.find(view);
    if (!look) continue;
    if (view == picture.view) look->refuse("this is the view on show, whose keys stand directly under view");
    look->expect_keys({"options", "panels", "axes", "curves", "hide", "letters", "notes", "titles"});
    read_look(*look, view, picture.other_looks[std::string(view)]);
  }
}

std::string picture_json(const Arrangement& picture, const Case& setup) {
  using Json = nlohmann::ordered_json;
  Json json = Json::parse(to_json(picture));
  const Json usual = Json::parse(to_json(Arrangement{.view = std::string(usual_view(setup))}));
  json.erase("format");
  for (const char* key : {"view", "show", "plots"}) {
    if (json[key] == usual[key]) json.erase(key);
  }
  for (const auto& [view, look] : picture.other_looks) {
    if (look != Look() && info_of_view(view).suits(setup)) write_look(look, json["other_views"][view]);
  }
  // Every run comes to rest at its end, so being there is no choice that needs keeping by itself.
  if (picture.plays || (json.size() == 1 && picture.time == setup.t_final)) json.erase("time");
  return json.empty() ? std::string() : json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace

std::optional<Arrangement> read_saved_picture(std::string_view bytes, const Case& setup) {
  const std::string text = picture_in_case(bytes);
  if (text.empty()) return std::nullopt;
  nlohmann::json json = nlohmann::json::parse(text);
  const JsonInput view(json, "view");
  const std::optional<JsonInput> time = view.find("time");
  // The run may have been shortened in a text editor since, which must not make the file unreadable.
  if (time && time->number() > setup.t_final) json["time"] = setup.t_final;
  Arrangement picture = read_figure_keys(view, setup, {.view = std::string(usual_view(setup))});
  picture.plays = !time;
  if (const auto others = view.find("other_views")) read_other_views(*others, picture);
  return picture;
}

SavedPicture picture_to_save(Arrangement picture, const Case& setup) {
  if (!profile_cut(setup)) picture.display.cut.reset();
  SavedPicture saved;
  const auto fits = [&] {
    saved.json = picture_json(picture, setup);
    return to_json_with_picture(setup, saved.json).size() <= limits::file_bytes;
  };
  if (fits()) return saved;
  picture.data.clear();
  saved.left_out = "the overlaid data";
  if (fits()) return saved;
  return {{}, "its picture"};
}

}  // namespace mixtube
