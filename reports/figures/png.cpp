#include "reports/figures/png.hpp"

#include <new>
#include <vector>

#include <zlib.h>

namespace polyrate {
namespace {

std::string big_endian(std::uint64_t value, int bytes = 4) {
  std::string out;
  for (int byte = bytes - 1; byte >= 0; --byte) out += static_cast<char>(value >> (8 * byte));
  return out;
}

std::string chunk(std::string_view type, std::string_view data) {
  const std::string body = std::string(type).append(data);
  const uLong checksum = crc32_z(0, reinterpret_cast<const Bytef*>(body.data()), body.size());
  return big_endian(data.size()) + body + big_endian(checksum);
}

/// Each row as its difference from the row above, which is nearly all zeros in a smooth field.
std::vector<Bytef> filtered(std::span<const std::uint8_t> pixels, std::size_t width) {
  constexpr Bytef filter_up = 2;
  std::vector<Bytef> rows(pixels.size() + pixels.size() / width);
  Bytef* out = rows.data();
  for (std::size_t start = 0; start < pixels.size(); start += width) {
    *out++ = filter_up;
    for (std::size_t i = start; i < start + width; ++i) {
      *out++ = static_cast<Bytef>(pixels[i] - (start == 0 ? 0 : pixels[i - width]));
    }
  }
  return rows;
}

/// Looks for runs only, which on such rows is far faster than a search and nearly as small.
std::string compressed(std::vector<Bytef> bytes) {
  z_stream stream{};
  if (deflateInit2(&stream, 1, Z_DEFLATED, 12, 6, Z_RLE) != Z_OK) throw std::bad_alloc();
  std::string out(deflateBound(&stream, bytes.size()), '\0');
  stream.next_in = bytes.data();
  stream.avail_in = static_cast<uInt>(bytes.size());
  stream.next_out = reinterpret_cast<Bytef*>(out.data());
  stream.avail_out = static_cast<uInt>(out.size());
  deflate(&stream, Z_FINISH);
  out.resize(stream.total_out);
  deflateEnd(&stream);
  return out;
}

}  // namespace

std::string palette_png(std::span<const std::uint8_t> pixels, int width,
                        std::span<const std::uint32_t> palette) {
  // Eight bits per pixel, with a palette; the standard compression and filters; not interlaced.
  const std::string header =
      big_endian(width) + big_endian(pixels.size() / width) + std::string{8, 3, 0, 0, 0};
  std::string colours;
  for (const std::uint32_t colour : palette) colours += big_endian(colour, 3);
  return "\x89PNG\r\n\x1a\n" + chunk("IHDR", header) + chunk("PLTE", colours) +
         chunk("tRNS", std::string(1, '\0')) + chunk("IDAT", compressed(filtered(pixels, width))) +
         chunk("IEND", "");
}

}  // namespace polyrate
