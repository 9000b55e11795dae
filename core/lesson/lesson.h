#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "core/view/arrangement.h"

// Release 1.1 declared the studies through this header, and other programs may rely on that.
#include "core/study/history.h"

namespace mixtube {

/// What the window shows at one moment of a lesson.
struct Slide {
  std::string preset;  ///< the name of `base`, if it is one
  Case base;
  Case setup;  ///< `base`, with the lesson's changes to its scheme
  Arrangement arrangement;
  bool plays = false;
};

/// A question, and then its answer. The texts are Markdown.
struct LessonStep {
  std::string question, answer;
  Slide asked, answered;
  bool has_answer = true;  ///< without one, the step is a single picture with its text
};

struct Lesson {
  static constexpr int format = 3;
  static constexpr std::size_t most_steps = 100;

  std::string title;
  std::vector<LessonStep> steps;
};

/// Both throw InputError.
Lesson parse_lesson(std::string_view bytes);
Lesson read_lesson(const std::filesystem::path& path);

/// The text of a lesson's file. Throws InputError if the lesson is too large for one.
std::string to_json(const Lesson& lesson);

/// Those in resources/lessons.
const std::vector<Lesson>& built_in_lessons();

}  // namespace mixtube
