#pragma once

#include <array>
#include <string_view>

namespace polyrate {

enum class Language { c, fortran, python, latex, freefem, cpp, ufl, julia, matlab, muparser };

/// What `derive --to` takes, in the same order.
inline constexpr std::array<std::string_view, 10> language_names{
    "c", "fortran", "python", "latex", "freefem", "cpp", "ufl", "julia", "matlab", "muparser"};

}  // namespace polyrate
