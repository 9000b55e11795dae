#include "app/series_output.h"

#include <fmt/format.h>

#include "core/io/vtk_image.h"
#include "core/support/table.h"
#include "core/support/text.h"

namespace mixtube::app {

bool names_paraview_series(const std::string& path) {
  return same_name(std::filesystem::path(path).extension().string(), ".pvd");
}

SeriesOutput::SeriesOutput(const std::string& path, std::vector<double> times, std::vector<Field> fields)
    : path_(path), times_(std::move(times)), fields_(std::move(fields)), file_(path) {
  if (!names_paraview_series(path)) return;
  images_.emplace(absolute(path_).parent_path(),
                  [](const std::filesystem::path& folder) { create_directory(folder); });
  for (std::size_t index = 0; index < times_.size(); ++index) {
    const std::filesystem::path image = path_.parent_path() / image_name(index);
    if (exists(image)) check_writable(image);
  }
}

std::string SeriesOutput::image_name(std::size_t index) const {
  return fmt::format("{}_{:04}.vti", path_.stem().string(), index + 1);
}

std::string SeriesOutput::encoded(std::size_t index, const Profile& profile) const {
  return images_ ? to_vti(profile, fields_, times_[index])
                 : with_time_column(to_csv(profile, fields_), times_[index], index == 0);
}

void SeriesOutput::add(std::string_view bytes) {
  images_ ? write_file(images_->path() / image_name(added_), bytes) : file_.write(bytes);
  ++added_;
}

void SeriesOutput::commit() {
  if (images_) {
    std::vector<std::string> names(times_.size());
    for (std::size_t index = 0; index < names.size(); ++index) names[index] = image_name(index);
    file_.write(to_pvd(times_, names));
    for (const std::string& name : names) rename(images_->path() / name, path_.parent_path() / name);
  }
  file_.commit();
}

}  // namespace mixtube::app
