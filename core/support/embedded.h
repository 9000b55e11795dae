#pragma once

#include <span>
#include <string_view>

namespace mixtube {

/// A text file of the source tree that is compiled into the program.
struct EmbeddedFile {
  std::string_view path;  ///< from the project's root
  std::string_view text;
};

/// In the order of their paths.
std::span<const EmbeddedFile> embedded_files();

}  // namespace mixtube
