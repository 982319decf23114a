#include "core/mesh/formats/vtu_data.hpp"

#include <algorithm>

#include <zlib.h>

#include "core/diagnostics/errors.hpp"

namespace polyrate {
namespace {

std::string_view take(std::string_view& bytes, std::size_t count) {
  if (count > bytes.size()) throw InputError("the data is cut short");
  const std::string_view taken = bytes.substr(0, count);
  bytes.remove_prefix(count);
  return taken;
}

InputError too_large() {
  return InputError(
      "the data expands past the limit: 64 MiB plus 400 times the size of the file, or 2 GiB. If "
      "it is sound, save it without compression.");
}

}  // namespace

VtuData::VtuData(Scalar header, bool compressed, std::size_t file_size)
    : header_(header),
      compressed_(compressed),
      budget_(std::min(2 * most_mesh_bytes, (std::size_t{64} << 20U) + 400 * file_size)) {}

void VtuData::spend(std::size_t bytes) {
  if (bytes > budget_) throw too_large();
  budget_ -= bytes;
}

std::size_t VtuData::take_size(std::string_view& bytes) const {
  const double size = header_.read(take(bytes, header_.size).data());
  if (size > most_mesh_bytes) throw too_large();
  return static_cast<std::size_t>(size);
}

std::string VtuData::inflate(std::string_view bytes) {
  const std::size_t blocks = take_size(bytes);
  const std::size_t full = take_size(bytes);
  const std::size_t last = take_size(bytes);
  std::string_view sizes = take(bytes, blocks * header_.size);
  std::string plain;
  for (std::size_t block = 1; block <= blocks; ++block) {
    const std::string_view packed = take(bytes, take_size(sizes));
    const std::size_t size = block == blocks && last > 0 ? last : full;
    spend(size);
    plain.resize(plain.size() + size);
    uLongf written = size;
    if (uncompress(reinterpret_cast<Bytef*>(plain.data() + plain.size() - size), &written,
                   reinterpret_cast<const Bytef*>(packed.data()), packed.size()) != Z_OK ||
        written != size) {
      throw InputError("the compressed data is damaged");
    }
  }
  return plain;
}

std::vector<double> VtuData::unpack(std::string_view bytes, Scalar type) {
  const std::string inflated = compressed_ ? inflate(bytes) : std::string();
  const std::size_t size = compressed_ ? inflated.size() : take_size(bytes);
  const std::string_view plain = compressed_ ? inflated : take(bytes, size);
  spend(size / type.size * sizeof(double));
  std::vector<double> values(size / type.size);
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = type.read(&plain[i * type.size]);
  return values;
}

}  // namespace polyrate
