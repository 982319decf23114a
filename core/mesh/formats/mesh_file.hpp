#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace polyrate {

/// The limit on the files of one mesh together.
constexpr std::size_t most_mesh_bytes = std::size_t{1} << 30U;

/// The bytes of the file at a path; empty if there is none.
using FileOpener = std::function<std::optional<std::string>(const std::string& path)>;

/// What the files of one mesh share while it is read: a way to open each other, and the limits.
class MeshReading {
 public:
  /// @param size of the first file
  /// @param fields whether the arrays matter for more than the groups that they may hold
  MeshReading(FileOpener open, std::size_t size, bool fields);

  [[nodiscard]] bool fields() const { return fields_; }

  /// @throws InputError if the files pass their limit together
  [[nodiscard]] std::optional<std::string> open_if_present(const std::string& path);
  /// @throws InputError, with no place, if it is missing too
  [[nodiscard]] std::string open(const std::string& path);

  /// To be called before memory is taken for data that is compressed, repeated or only implied.
  /// @throws InputError, with no place, once that is out of all proportion to the files
  void expand(double bytes);

 private:
  FileOpener open_;
  std::size_t size_;
  double expanded_ = 0;
  bool fields_;
};

struct MeshFile {
  std::string_view bytes;
  std::string name;
  MeshReading& reading;

  /// The bytes as decode_text() gives them.
  [[nodiscard]] std::string text() const;
  /// The path of a file that this one names.
  [[nodiscard]] std::string beside(std::string_view path) const;
};

}  // namespace polyrate
