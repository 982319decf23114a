#pragma once

#include <array>
#include <string_view>

namespace polyrate {

enum class LinearChoice { automatic, direct, multigrid };

/// As a suite spells them, in the order of the enumeration.
inline constexpr std::array<std::string_view, 3> linear_choices{"auto", "direct", "multigrid"};

/// @throws InputError for an unknown name, and as require_multigrid() does for "multigrid"
[[nodiscard]] LinearChoice linear_choice_named(std::string_view name);

/// Whether this installation has the optional engine that multigrid needs.
[[nodiscard]] bool multigrid_installed();

/// @throws InputError saying what to install, unless multigrid_installed()
void require_multigrid();

/// Whether a system of this size starts with multigrid.
[[nodiscard]] bool takes_multigrid(LinearChoice choice, double unknowns, int dimension);

}  // namespace polyrate
