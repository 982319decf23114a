#pragma once

#include <polyrate/study.hpp>

#include "studies/solvers/solver.hpp"

namespace polyrate {

/// The fields and sources of a system on batches of points.
[[nodiscard]] api::System to_public(const std::shared_ptr<const System>& system);

/// The fields of a callback's answer that the study measures, by their index in the system.
/// @throws SolveError if one is no polynomial of its degree, or the cells are not sound
/// @throws InputError if the cells do not cover the domain
[[nodiscard]] std::map<int, NodalField> system_fields(
    const std::map<std::string, api::Field>& answered,
    const std::vector<std::vector<Position>>& cells, const Case& c, const CaseMesh& on);

}  // namespace polyrate
