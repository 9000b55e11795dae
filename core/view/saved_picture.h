#pragma once

#include "core/view/arrangement.h"

// A case file keeps its picture under `view`, with the keys of an exported figure. It holds only what differs
// from the picture that the case would open with anyway, so a file with the usual picture keeps its format.

namespace mixtube {

/// Nothing if the case file `bytes` keeps no picture. Throws InputError.
std::optional<Arrangement> read_saved_picture(std::string_view bytes, const Case& setup);

struct SavedPicture {
  std::string json;      ///< as core/case/case_file.h takes it; empty for the usual picture
  std::string left_out;  ///< what the limit on a file's size has no room for, in words; empty if all fits
};

SavedPicture picture_to_save(Arrangement picture, const Case& setup);

}  // namespace mixtube
