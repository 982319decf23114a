#include "core/mesh/formats/vtk/blocks.hpp"

#include <cstdint>
#include <span>

#include <fmt/format.h>
#include <lz4.h>
#include <lzma.h>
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

/// Whether the block is sound, and fills `plain` exactly.
bool decompress(std::string_view compressor, std::string_view packed, std::span<char> plain) {
  const auto* const in = reinterpret_cast<const std::uint8_t*>(packed.data());
  auto* const out = reinterpret_cast<std::uint8_t*>(plain.data());
  if (compressor == "vtkZLibDataCompressor") {
    uLongf written = plain.size();
    return uncompress(out, &written, in, packed.size()) == Z_OK && written == plain.size();
  }
  if (compressor == "vtkLZ4DataCompressor") {
    return LZ4_decompress_safe(packed.data(), plain.data(), static_cast<int>(packed.size()),
                               static_cast<int>(plain.size())) == std::ssize(plain);
  }
  if (compressor == "vtkLZMADataCompressor") {
    std::uint64_t memory = std::uint64_t{128} << 20U;  // twice what the highest level needs
    std::size_t read = 0;
    std::size_t written = 0;
    return lzma_stream_buffer_decode(&memory, 0, nullptr, in, &read, packed.size(), out, &written,
                                     plain.size()) == LZMA_OK &&
           written == plain.size();
  }
  throw InputError(
      fmt::format("{} is not read. Save with zlib, LZ4, LZMA or no compression.", compressor));
}

}  // namespace

std::size_t VtkBlocks::take_size(std::string_view& bytes) const {
  const double size = header_.read(take(bytes, header_.size).data());
  if (size > most_mesh_bytes) throw InputError("a block of the data is past the limit of 1 GiB");
  return static_cast<std::size_t>(size);
}

std::string VtkBlocks::inflate(std::string_view bytes) {
  const std::size_t blocks = take_size(bytes);
  const std::size_t full = take_size(bytes);
  const std::size_t last = take_size(bytes);
  std::string_view sizes = take(bytes, blocks * header_.size);
  std::string plain;
  for (std::size_t block = 1; block <= blocks; ++block) {
    const std::string_view packed = take(bytes, take_size(sizes));
    const std::size_t size = block == blocks && last > 0 ? last : full;
    reading_.expand(static_cast<double>(size));
    plain.resize(plain.size() + size);
    if (!decompress(compressor_, packed, std::span(plain).last(size))) {
      throw InputError("the compressed data is damaged");
    }
  }
  return plain;
}

std::vector<double> VtkBlocks::unpack(std::string_view bytes, Scalar type) {
  const bool compressed = !compressor_.empty();
  const std::string inflated = compressed ? inflate(bytes) : std::string();
  const std::size_t size = compressed ? inflated.size() : take_size(bytes);
  const std::string_view plain = compressed ? inflated : take(bytes, size);
  reading_.expand(static_cast<double>(size) / type.size * sizeof(double));
  return type.read_all(plain);
}

}  // namespace polyrate
