#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/diagnostics/errors.hpp"

namespace polyrate {

/// Collects input errors, so that the user sees all of them at once.
class Mistakes {
 public:
  /// A message that is already there is dropped.
  void add(const InputError& error);
  void add(const Location& where, std::string_view message) { add(InputError(where, message)); }

  /// Runs `step` and records the InputError that it throws, placed at `where` if it names no
  /// place. Returns whether the step finished.
  template <class Step>
  bool attempt(const Location& where, const Step& step) {
    try {
      step();
      return true;
    } catch (const InputError& error) {
      add(error.at(where));
      return false;
    }
  }

  /// How often add() was called, repeats included.
  [[nodiscard]] std::size_t count() const { return count_; }

  /// @throws InputError with a line for each mistake, if there is any
  void throw_if_any() const;

 private:
  std::vector<std::string> messages_;
  std::size_t count_ = 0;
};

}  // namespace polyrate
