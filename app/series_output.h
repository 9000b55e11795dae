#pragma once

#include "core/fields/profile.h"
#include "core/support/files.h"
#include "core/support/scratch.h"

namespace mixtube::app {

/// Whether the path ends in .pvd.
bool names_paraview_series(const std::string& path);

/// Writes a run's profiles at several times as they come: as one CSV file with a first column t, or as a
/// ParaView collection with a .vti file for each. Nothing is in place until `commit`.
class SeriesOutput {
 public:
  /// Fails now if the files could not be written later.
  SeriesOutput(const std::string& path, std::vector<double> times, std::vector<Field> fields);

  std::string encoded(std::size_t index, const Profile& profile) const;
  /// Takes the `encoded` profiles in order.
  void add(std::string_view bytes);
  void commit();

 private:
  std::string image_name(std::size_t index) const;

  std::filesystem::path path_;
  std::vector<double> times_;
  std::vector<Field> fields_;
  AtomicFile file_;
  std::optional<Scratch> images_;  ///< of a collection
  std::size_t added_ = 0;
};

}  // namespace mixtube::app
