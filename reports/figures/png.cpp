#include "reports/figures/png.hpp"

#include <new>
#include <vector>

#include <png.h>
#include <zlib.h>

#include "core/diagnostics/errors.hpp"

namespace polyrate {
namespace {

[[noreturn]] void throw_png_error(png_structp /*png*/, const char* cause) {
  throw WriteError(std::string("cannot make a PNG picture: ") + cause);
}

void append_png_bytes(png_structp png, png_bytep bytes, std::size_t count) {
  static_cast<std::string*>(png_get_io_ptr(png))->append(bytes, bytes + count);
}

struct PngWriter {
  png_structp png =
      png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, throw_png_error, nullptr);
  png_infop info = png_create_info_struct(png);

  ~PngWriter() { png_destroy_write_struct(&png, &info); }
};

}  // namespace

std::string palette_png(std::span<const std::uint8_t> pixels, int width,
                        std::span<const std::uint32_t> palette) {
  const PngWriter writer;
  if (writer.info == nullptr) throw std::bad_alloc();
  std::string file;
  png_set_write_fn(writer.png, &file, append_png_bytes, [](png_structp) {});
  png_set_IHDR(writer.png, writer.info, width, pixels.size() / width, 8, PNG_COLOR_TYPE_PALETTE,
               PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
  std::vector<png_color> colours;
  for (const std::uint32_t rgb : palette) {
    colours.push_back({png_byte(rgb >> 16U), png_byte(rgb >> 8U), png_byte(rgb)});
  }
  png_set_PLTE(writer.png, writer.info, colours.data(), static_cast<int>(colours.size()));
  const png_byte transparent = 0;
  png_set_tRNS(writer.png, writer.info, &transparent, 1, nullptr);

  // In a smooth field a row differs from the one above by runs of zeros. Looking for those alone
  // takes under half the time of libpng's defaults, and the file is as small.
  png_set_filter(writer.png, PNG_FILTER_TYPE_BASE, PNG_FILTER_UP);
  png_set_compression_strategy(writer.png, Z_RLE);
  png_set_compression_window_bits(writer.png, 12);
  png_set_compression_mem_level(writer.png, 6);
  png_set_check_for_invalid_index(writer.png, 0);

  png_write_info(writer.png, writer.info);
  for (std::size_t row = 0; row < pixels.size(); row += width) {
    png_write_row(writer.png, &pixels[row]);
  }
  png_write_end(writer.png, nullptr);
  return file;
}

}  // namespace polyrate
