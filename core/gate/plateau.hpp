#pragma once

#include <cstddef>

#include "core/results/results.hpp"

namespace polyrate {

/// In a study over dt, errors level off at the error in space, and their rate then says nothing.
/// If they do, this names the plateau and judges by the differences of successive solutions, from
/// which it cancels. A bug that does not depend on dt would cancel too, so a pass also needs the
/// plateau to shrink on a finer mesh; until that is known the remedy is Remedy::finer_mesh.
/// @param convergence the judgement of the errors themselves, which stands if there is no plateau
void judge_plateau(const StudyInfo& info, const Series& series, std::size_t column,
                   Convergence& convergence);

}  // namespace polyrate
