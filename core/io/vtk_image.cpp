#include "core/io/vtk_image.h"

#include <fmt/format.h>

#include <bit>
#include <cmath>
#include <cstdint>

namespace mixtube {
namespace {

/// The arrays lie after the XML, each behind its length in bytes.
class AppendedArrays {
 public:
  template <class Number>
  void add(std::string_view name, std::string_view type, int components, const std::vector<Number>& values) {
    tags_ += fmt::format(
        "    <DataArray type=\"{}\" Name=\"{}\" NumberOfComponents=\"{}\" format=\"appended\" "
        "offset=\"{}\"/>\n",
        type, name, components, bytes_.size());
    const std::uint64_t length = values.size() * sizeof(Number);
    bytes_.append(reinterpret_cast<const char*>(&length), sizeof length);
    bytes_.append(reinterpret_cast<const char*>(values.data()), length);
  }

  const std::string& tags() const { return tags_; }
  const std::string& bytes() const { return bytes_; }

 private:
  std::string tags_, bytes_;
};

}  // namespace

std::string to_vti(const Profile& profile, std::span<const Field> fields, double t) {
  constexpr std::uint8_t hidden_point = 2;
  // A tube is an image of one row.
  const Grid grid = profile.grid();
  const int rows = profile.up ? grid.y.N : 0;
  AppendedArrays arrays;
  for (const Field field : fields) arrays.add(info(field).key, "Float64", 1, profile[field]);
  std::vector<double> velocity;
  std::vector<std::uint8_t> ghosts;
  const std::vector<double>& u = profile[Field::u];
  for (std::size_t node = 0; node < u.size(); ++node) {
    velocity.insert(velocity.end(), {u[node], profile.up ? profile[Field::v][node] : 0, 0});
    ghosts.push_back(std::isnan(u[node]) ? hidden_point : 0);
  }
  arrays.add("velocity", "Float64", 3, velocity);
  if (std::ranges::count(ghosts, hidden_point) > 0) arrays.add("vtkGhostType", "UInt8", 1, ghosts);

  const std::string extent = fmt::format("0 {} 0 {} 0 0", grid.x.N, rows);
  return fmt::format(R"(<?xml version="1.0"?>
<VTKFile type="ImageData" version="1.0" byte_order="{0}" header_type="UInt64">
 <ImageData WholeExtent="{1}" Origin="{2} {3} 0" Spacing="{4} {5} {4}">
  <FieldData>
   <DataArray type="Float64" Name="TimeValue" NumberOfTuples="1" format="ascii">{6}</DataArray>
  </FieldData>
  <Piece Extent="{1}">
   <PointData Scalars="rho" Vectors="velocity">
{7}   </PointData>
  </Piece>
 </ImageData>
 <AppendedData encoding="raw">
  _)",
                     std::endian::native == std::endian::little ? "LittleEndian" : "BigEndian", extent,
                     grid.x.left, grid.y.left, grid.x.h(), grid.y.h(), t, arrays.tags()) +
         arrays.bytes() + "\n </AppendedData>\n</VTKFile>\n";
}

std::string to_pvd(std::span<const double> times, std::span<const std::string> files) {
  std::string text =
      "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"1.0\">\n <Collection>\n";
  for (std::size_t k = 0; k < times.size(); ++k) {
    std::string name;
    for (const char letter : files[k]) {
      name += std::string_view("&<>\"").find(letter) != std::string_view::npos
                  ? fmt::format("&#{};", static_cast<int>(letter))
                  : std::string(1, letter);
    }
    text += fmt::format("  <DataSet timestep=\"{}\" part=\"0\" file=\"{}\"/>\n", times[k], name);
  }
  return text + " </Collection>\n</VTKFile>\n";
}

}  // namespace mixtube
