#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "core/mesh/formats/parsers.hpp"
#include "core/mesh/formats/scalar.hpp"

namespace polyrate {

/// Unpacks the binary arrays of one VTU file: a header of sizes, then bytes or zlib blocks.
class VtuData {
 public:
  /// @param header the type of the numbers in each header
  /// @param file_size bounds what the arrays may expand to together
  VtuData(Scalar header, bool compressed, std::size_t file_size);

  /// The array at the start of `bytes`.
  /// @throws InputError, with no place, if it is cut short, damaged or too large
  [[nodiscard]] std::vector<double> unpack(std::string_view bytes, Scalar type);

 private:
  std::size_t take_size(std::string_view& bytes) const;
  std::string inflate(std::string_view bytes);
  void spend(std::size_t bytes);

  Scalar header_;
  bool compressed_;
  std::size_t budget_;  ///< the bytes that may still be unpacked
};

}  // namespace polyrate
