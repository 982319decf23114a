#include "core/mesh/formats/collection.hpp"

#include <pugixml.hpp>

#include "core/diagnostics/errors.hpp"
#include "core/io/input_file.hpp"

namespace polyrate {

Snapshot last_snapshot(const std::filesystem::path& path) {
  constexpr std::size_t most_collection_bytes = std::size_t{64} << 20;
  const std::string bytes = read_bytes(path, most_collection_bytes);
  pugi::xml_document document;
  if (const auto parsed = document.load_buffer(bytes.data(), bytes.size()); !parsed) {
    throw InputError({path}, std::string("it is no XML: ") + parsed.description());
  }
  Snapshot last;
  for (const auto set : document.child("VTKFile").child("Collection").children("DataSet")) {
    const double time = set.attribute("timestep").as_double();
    if (last.files.empty() || time > last.time) last = {time};
    if (time == last.time) last.files.push_back(path.parent_path() / set.attribute("file").value());
  }
  if (last.files.empty()) throw InputError({path}, "it lists no DataSet.");
  return last;
}

}  // namespace polyrate
