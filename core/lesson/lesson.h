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
};

struct Lesson {
  static constexpr int format = 2;

  std::string title;
  std::vector<LessonStep> steps;
};

/// Both throw InputError.
Lesson parse_lesson(std::string_view bytes);
Lesson read_lesson(const std::filesystem::path& path);

/// Those in resources/lessons.
const std::vector<Lesson>& built_in_lessons();

}  // namespace mixtube
