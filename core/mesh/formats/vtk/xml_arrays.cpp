#include "core/mesh/formats/vtk/xml_arrays.hpp"

#include <fmt/format.h>

#include "core/io/input_file.hpp"
#include "core/mesh/formats/base64.hpp"

namespace polyrate {
namespace {

/// Appended data may be raw bytes, which are no XML.
std::string xml_before(const MeshFile& file, std::size_t mark) {
  if (mark == std::string_view::npos) return file.text();
  return decode_text(file.bytes.substr(0, mark), file.name) + "</AppendedData></VTKFile>";
}

}  // namespace

VtkXmlArrays::VtkXmlArrays(const MeshFile& file)
    : VtkXmlArrays(file, file.bytes.find('_', file.bytes.find("<AppendedData"))) {}

VtkXmlArrays::VtkXmlArrays(const MeshFile& file, std::size_t mark)
    : xml_(xml_before(file, mark), file.name),
      big_endian_(attribute(xml_.root(), "byte_order") == "BigEndian"),
      raw_(attribute(xml_.root().child("AppendedData"), "encoding") == "raw"),
      blocks_({Scalar::Kind::natural, attribute(xml_.root(), "header_type") == "UInt64" ? 8U : 4U,
               big_endian_},
              attribute(xml_.root(), "compressor"), file.reading) {
  if (mark != std::string_view::npos) appended_ = file.bytes.substr(mark + 1);
  if (raw_) return;
  appended_ = appended_.substr(0, appended_.find('<'));
  for (const auto& found : xml_.root().select_nodes(".//@offset")) {
    starts_.insert(found.attribute().as_ullong());
  }
}

std::vector<double> VtkXmlArrays::appended_values(std::size_t offset, Scalar type) {
  if (offset >= appended_.size()) throw InputError("its offset lies past the appended data");
  if (!used_.insert(offset).second) throw InputError("another array has the same offset");
  if (raw_) return blocks_.unpack(appended_.substr(offset), type);
  const auto next = starts_.upper_bound(offset);
  const std::size_t end = next == starts_.end() ? appended_.size() : *next;
  return blocks_.unpack(decode_base64(appended_.substr(offset, end - offset)), type);
}

std::vector<double> VtkXmlArrays::decode(pugi::xml_node array) {
  const auto type = vtk_scalar(attribute(array, "type"), big_endian_);
  if (!type) throw InputError(fmt::format("'{}' is no type of number", attribute(array, "type")));
  const std::string_view format = attribute(array, "format");
  if (format == "appended") return appended_values(array.attribute("offset").as_ullong(), *type);
  if (format == "binary") return blocks_.unpack(decode_base64(array.text().get()), *type);
  std::vector<double> numbers;
  for (const pugi::xml_node text : array.children()) append_reals(text.value(), numbers);
  return numbers;
}

std::vector<double> VtkXmlArrays::values(pugi::xml_node array) {
  try {
    return decode(array);
  } catch (const InputError& error) {
    throw InputError(xml_.place(array),
                     fmt::format("array '{}': {}", attribute(array, "Name"), error.what()));
  }
}

}  // namespace polyrate
