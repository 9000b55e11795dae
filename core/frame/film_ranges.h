#pragma once

#include <map>
#include <span>

#include "core/case/cut.h"
#include "core/model/fields.h"
#include "core/run/film.h"

namespace mixtube {

/// The ranges of a plane's fields over its run, as far as it is filmed. It reads each still once.
class FilmRanges {
 public:
  std::map<Field, Range> along(const Case& setup, const Film& film, const Cut& cut,
                               std::span<const Field> fields);
  /// Of the whole plane, for the scales of colours. A gradient peaks in a few cells, which would leave the
  /// rest pale, so its range leaves out the highest and the lowest two thousandth of the nodes.
  std::map<Field, Range> over(const Case& setup, const Film& film, std::span<const Field> fields);

 private:
  struct Known {
    std::size_t stills = 0;
    Range range;
  };

  Cut cut_;
  std::vector<Field> cut_fields_;
  std::size_t cut_stills_ = 0;
  std::map<Field, Range> along_;
  std::map<Field, Known> over_;
};

}  // namespace mixtube
