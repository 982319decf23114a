#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/mesh/formats/mesh_file.hpp"

namespace polyrate {

/// An HDF5 file in memory. The library is loaded on first use: it needs some thirty others, which
/// would slow every start of the program. Different files may be used in different threads.
class Hdf5File {
 public:
  struct Dataset {
    std::vector<double> values;
    bool single_precision = false;
  };

  /// @throws InputError if the library is not installed, or the bytes are no HDF5
  Hdf5File(std::string bytes, std::string name);
  Hdf5File(const Hdf5File&) = delete;
  Hdf5File& operator=(const Hdf5File&) = delete;
  ~Hdf5File();

  /// @throws InputError unless the file itself holds numbers at this path, within the limits
  [[nodiscard]] Dataset read(const std::string& path, MeshReading& reading) const;

 private:
  std::string name_;
  std::int64_t id_ = -1;
  int (*release_)(std::int64_t) = nullptr;  ///< found early, so that closing cannot fail
};

}  // namespace polyrate
