#include <nlohmann/json.hpp>

#include "core/io/case_file.h"
#include "core/lesson/lesson.h"
#include "core/support/errors.h"

namespace mixtube {
namespace {

using LessonJson = nlohmann::ordered_json;

LessonJson slide_json(const Slide& slide) {
  LessonJson json;
  const bool is_preset = !slide.preset.empty() && slide.setup == slide.base;
  json["case"] = is_preset ? LessonJson(slide.preset) : LessonJson::parse(to_json(slide.setup));
  json.update(LessonJson::parse(to_json(slide.arrangement)));
  for (const char* key : {"format", "layout", "times"}) json.erase(key);
  if (slide.plays) json["play"] = true;
  return json;
}

/// What an answer's slide leaves out is taken from the question's, so it must say what it no longer has.
LessonJson reveal_json(const LessonJson& asked, LessonJson answered) {
  for (const auto& [key, value] : asked.items()) {
    if (answered.contains(key) || value.is_string() || key == "pin_slots") continue;
    answered[key] = value.is_boolean() ? LessonJson(false) : LessonJson(value.type());
  }
  return answered;
}

}  // namespace

std::string to_json(const Lesson& lesson) {
  LessonJson json{{"format", Lesson::format}, {"title", lesson.title}};
  for (const LessonStep& step : lesson.steps) {
    LessonJson entry{{"question", step.question}};
    if (step.has_answer) entry["answer"] = step.answer;
    const LessonJson asked = slide_json(step.asked);
    const LessonJson answered = slide_json(step.answered);
    entry.update(asked);
    if (step.has_answer && answered != asked) entry["reveal"] = reveal_json(asked, answered);
    json["steps"].push_back(entry);
  }
  for (const int indent : {1, -1}) {
    std::string text = json.dump(indent, ' ', false, LessonJson::error_handler_t::replace) + '\n';
    if (text.size() <= limits::file_bytes) return text;
  }
  throw InputError("a lesson's file may hold only 1 MB; remove some steps, or their overlaid data");
}

}  // namespace mixtube
