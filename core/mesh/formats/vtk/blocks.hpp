#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/mesh/formats/mesh_file.hpp"
#include "core/mesh/formats/scalar.hpp"

namespace polyrate {

/// Unpacks the binary arrays of one VTK XML file: a header of sizes, then bytes, or blocks that
/// zlib, LZ4 or LZMA has compressed.
class VtkBlocks {
 public:
  /// @param header the type of the numbers in each header
  /// @param compressor as the file names it; empty for none
  VtkBlocks(Scalar header, std::string_view compressor, MeshReading& reading)
      : header_(header), compressor_(compressor), reading_(reading) {}

  /// The array at the start of `bytes`.
  /// @throws InputError, with no place, if it is cut short, damaged or too large
  [[nodiscard]] std::vector<double> unpack(std::string_view bytes, Scalar type);

 private:
  std::size_t take_size(std::string_view& bytes) const;
  std::string inflate(std::string_view bytes);

  Scalar header_;
  std::string compressor_;
  MeshReading& reading_;
};

}  // namespace polyrate
