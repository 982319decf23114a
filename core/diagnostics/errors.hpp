#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace polyrate {

/// A place in a user's file. Lines and columns count from 1; 0 means unknown.
struct Location {
  std::string file;
  int line = 0;
  int column = 0;
};

/// "file:line:column: message", without the parts that are unknown.
[[nodiscard]] std::string located(const Location& where, std::string_view message);

/// A mistake in what the user gave us: exit status 2.
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& message) : std::runtime_error(message) {}
  InputError(const Location& where, std::string_view message)
      : std::runtime_error(located(where, message)), has_location_(!where.file.empty()) {}

  /// This error, placed at `where` unless it names a place of its own.
  [[nodiscard]] InputError at(const Location& where) const {
    return has_location_ ? *this : InputError(where, what());
  }

 private:
  friend class Mistakes;

  bool has_location_ = false;
};

/// A solve that gave no trustworthy numbers: exit status 3.
class SolveError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A file that could not be written: exit status 3.
class WriteError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace polyrate
