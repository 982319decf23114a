#pragma once

#include "studies/python/binding/values.hpp"
#include "studies/solvers/solver.hpp"

namespace polyrate::python {

/// Puts in the answer those of a solver's fields that the study measures.
/// @param fields by name, as fields.py describes each
/// @pre the GIL is held
/// @throws SolveError, InputError if one is no sound field on the case's domain
void take_fields(const py::dict& fields, const Case& c, const CaseMesh& on, Answer& answer);

}  // namespace polyrate::python
