#include "core/lesson/lesson.h"

#include <algorithm>

#include "core/case/validation.h"
#include "core/io/case_json.h"
#include "core/io/presets.h"
#include "core/support/embedded.h"
#include "core/support/files.h"
#include "core/view/arrangement_json.h"

namespace mixtube {
namespace {

std::vector<std::string_view> slide_keys(std::initializer_list<std::string_view> more) {
  std::vector<std::string_view> keys(more);
  keys.insert(keys.end(), {"case", "scheme", "set", "play", "pin_slots"});
  keys.insert(keys.end(), arrangement_keys.begin(), arrangement_keys.end());
  return keys;
}

/// A preset's name or a whole case, and never a path: a lesson loads nothing from outside.
void read_base(const JsonInput& input, Slide& slide) {
  slide.preset.clear();
  if (input.json().is_string()) {
    std::vector<std::string_view> names;
    for (const Preset& preset : presets()) names.emplace_back(preset.name);
    const Preset& preset = presets()[input.choice<std::size_t>(names)];
    slide.preset = preset.name;
    slide.base = preset.setup;
  } else {
    slide.base = case_from_json(input);
  }
}

/// `slide` is what stands where the input is silent.
Slide read_slide(const JsonInput& input, Slide slide) {
  if (const auto base = input.find("case")) {
    read_base(*base, slide);
    slide.setup = slide.base;
    if (usual_view(slide.base) == "plane" || slide.arrangement.view == "plane") {
      slide.arrangement.view = usual_view(slide.base);
    }
  }
  if (const auto scheme = input.find("scheme")) {
    read_scheme(*scheme, slide.setup.scheme);
    validate(slide.setup);
  }
  if (const auto settings = input.find("set")) read_settings(*settings, slide.setup);
  if (input.find("pins") || input.find("pin_slots")) slide.arrangement.pin_slots.clear();
  slide.arrangement = read_figure_keys(input, slide.setup, slide.arrangement);
  const auto play = input.find("play");
  slide.plays = play && play->flag();
  return slide;
}

LessonStep read_step(const JsonInput& input, const Slide* previous) {
  input.expect_keys(slide_keys({"question", "answer", "reveal"}));
  Slide fresh;
  if (previous == nullptr) {
    input.at("case");
  } else {
    fresh = {previous->preset, previous->base, previous->base, {std::string(usual_view(previous->base))}};
  }
  const auto answer = input.find("answer");
  LessonStep step{input.at("question").text(), answer ? answer->text() : "", read_slide(input, fresh)};
  step.answered = step.asked;
  step.has_answer = answer.has_value();
  if (const auto reveal = input.find("reveal")) {
    if (!answer) reveal->refuse("comes with the answer, and this step has none");
    reveal->expect_keys(slide_keys({}));
    step.answered = read_slide(*reveal, step.asked);
  }
  return step;
}

}  // namespace

Lesson parse_lesson(std::string_view bytes) {
  const nlohmann::json json = parse_json(bytes);
  const JsonInput root(json);
  root.expect_format(Lesson::format);
  root.expect_keys({"format", "title", "steps"});
  root.at("format");
  Lesson lesson{root.at("title").text()};
  const std::vector<JsonInput> steps = root.at("steps").items();
  if (steps.empty() || steps.size() > Lesson::most_steps) {
    root.at("steps").refuse("must list from 1 to 100 steps");
  }
  for (const JsonInput& step : steps) {
    lesson.steps.push_back(read_step(step, lesson.steps.empty() ? nullptr : &lesson.steps.back().answered));
  }
  return lesson;
}

Lesson read_lesson(const std::filesystem::path& path) {
  return naming_errors(path.string(),
                       [&] { return parse_lesson(read_file_start(path, limits::file_bytes + 1)); });
}

const std::vector<Lesson>& built_in_lessons() {
  static const std::vector<Lesson> all = [] {
    std::vector<EmbeddedFile> files;
    std::ranges::copy_if(embedded_files(), std::back_inserter(files), [](const EmbeddedFile& file) {
      return file.path.starts_with("resources/lessons/");
    });
    std::ranges::stable_sort(files, {},
                             [](const EmbeddedFile& file) { return file.path.find('-'); });  // 10 after 9
    std::vector<Lesson> list(files.size());
    std::ranges::transform(files, list.begin(),
                           [](const EmbeddedFile& file) { return parse_lesson(file.text); });
    return list;
  }();
  return all;
}

}  // namespace mixtube
