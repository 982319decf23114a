#pragma once

#include <cstddef>

namespace polyrate {

// What one suite may ask for. docs/suite.md states each of these.
inline constexpr std::size_t most_studies = 1000;
inline constexpr std::size_t most_problems = 1000;
inline constexpr std::size_t most_cases = 20'000;
inline constexpr std::size_t most_includes = 100;

// What one study may ask for.
inline constexpr std::size_t most_columns = 100;
inline constexpr std::size_t most_overrides = 100;
inline constexpr std::size_t most_variants = 64;
inline constexpr std::size_t longest_name = 100;
inline constexpr int largest_level = 30;
inline constexpr int largest_base = 100'000;
inline constexpr int most_seeds = 1000;
inline constexpr int most_lloyd_steps = 1000;
inline constexpr int largest_file_count = 1000;
inline constexpr int largest_command_k = 1000;

}  // namespace polyrate
