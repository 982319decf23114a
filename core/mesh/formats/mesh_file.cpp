#include "core/mesh/formats/mesh_file.hpp"

#include <algorithm>
#include <filesystem>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/io/input_file.hpp"

namespace polyrate {

MeshReading::MeshReading(FileOpener open, std::size_t size, bool fields)
    : open_(std::move(open)), size_(size), fields_(fields) {}

std::optional<std::string> MeshReading::open_if_present(const std::string& path) {
  std::optional<std::string> bytes = open_ ? open_(path) : std::nullopt;
  if (bytes) size_ += bytes->size();
  if (size_ > most_mesh_bytes) throw InputError("the mesh's files pass the limit of 1 GiB in all");
  return bytes;
}

std::string MeshReading::open(const std::string& path) {
  if (auto bytes = open_if_present(path)) return std::move(*bytes);
  throw InputError(fmt::format("part of the mesh is in '{}', but there is no such file", path));
}

void MeshReading::expand(double bytes) {
  constexpr double mebibyte = 1 << 20;
  expanded_ += bytes;
  if (expanded_ <= std::min(2048 * mebibyte, 64 * mebibyte + 400.0 * size_)) return;
  throw InputError(
      "the data expands past the limit: 64 MiB plus 400 times the size of the file, or 2 GiB. If "
      "it is sound, save it as an unstructured grid without compression.");
}

std::string MeshFile::text() const {
  return decode_text(bytes, name);
}

std::string MeshFile::beside(std::string_view path) const {
  std::string slashed(path);
  std::replace(slashed.begin(), slashed.end(), '\\', '/');
  return (std::filesystem::path(name).parent_path() / slashed).lexically_normal().string();
}

}  // namespace polyrate
