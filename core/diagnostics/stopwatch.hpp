#pragma once

#include <chrono>
#include <map>
#include <string>
#include <utility>

namespace polyrate {

/// Splits elapsed time into named phases.
class Stopwatch {
 public:
  /// Adds the time since the last lap, or since the start, to `phase`.
  void lap(const std::string& phase) {
    const auto now = std::chrono::steady_clock::now();
    seconds_[phase] += std::chrono::duration<double>(now - std::exchange(last_, now)).count();
  }

  /// The phases so far, which start again from nothing.
  [[nodiscard]] std::map<std::string, double> take() { return std::exchange(seconds_, {}); }

 private:
  std::chrono::steady_clock::time_point last_ = std::chrono::steady_clock::now();
  std::map<std::string, double> seconds_;
};

}  // namespace polyrate
